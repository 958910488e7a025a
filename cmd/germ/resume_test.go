package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// process starts the command with a standard input that stays open.
func process(t *testing.T, input string, args ...string) *exec.Cmd {
	command := exec.Command(os.Args[0], args...)
	command.Env = append(os.Environ(), "GERM_TEST_AS_COMMAND=1")
	stdin, _ := command.StdinPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = command.Process.Kill() })
	if _, err := stdin.Write([]byte(input)); err != nil {
		t.Fatal(err)
	}
	return command
}

func TestResumeLeavesAForeignFileAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "notes")
	for _, notes := range []string{"my notes", "1 my notes", `{"notes": 1}`, "1\tok\tnode\nmy notes"} {
		for _, format := range []string{"--json=false", "--json"} {
			write(t, path, notes)
			if _, _, exit := germ("x*y\ny-x\n", "--batch", "-", format, "--resume", "-o", path); exit != exitBadInput || content(path) != notes {
				t.Errorf("%q with %s: exit %d, and the file has %q", notes, format, exit, content(path))
			}
		}
	}
}

// Modulo 7 this is a cusp, and with the id 7 it is a node.
func TestResumeNoticesAnotherHeader(t *testing.T) {
	const rows = "y^2-x^3-7*x^2,7\nx*y,7\n"
	path := filepath.Join(t.TempDir(), "out")
	for _, format := range []string{"--json=false", "--json"} {
		germ("f,id\n"+rows, "--batch", "-", format, "-o", path)
		stale := content(path)
		fresh, _, _ := germ("f,prime\n"+rows, "--batch", "-", format)
		_, _, exit := germ("f,prime\n"+rows, "--batch", "-", format, "--resume", "-o", path)
		isRefused := exit == exitBadInput && content(path) == stale
		if !isRefused && content(path) != fresh {
			t.Errorf("%s: exit %d, and the output is\n%s", format, exit, content(path))
		}
	}
}

func TestSecondResumeIsRefusedAndTheFirstHearsAnInterrupt(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no signals")
	}
	path := filepath.Join(t.TempDir(), "out")
	first := process(t, smallGerms(40), "--batch", "-", "--resume", "-o", path)
	for content(path) == "" {
		time.Sleep(time.Millisecond)
	}
	if _, stderr, exit := germ(smallGerms(40), "--batch", "-", "--resume", "-o", path); exit != exitBadInput || !strings.Contains(stderr, "another") {
		t.Errorf("the second gives exit %d: %s", exit, stderr)
	}
	if first.Process.Signal(os.Interrupt) != nil || first.Wait() == nil {
		t.Fatal("the first went on")
	}
	// This one waits for the line that belongs to the first answer.
	second := process(t, "", "--batch", "-", "--resume", "-o", path)
	time.Sleep(100 * time.Millisecond)
	if second.Process.Signal(os.Interrupt) != nil || second.Wait() == nil {
		t.Fatal("an idle resume went on")
	}
	want, _, _ := germ(smallGerms(40), "--batch", "-")
	if !strings.HasPrefix(want, content(path)) {
		t.Errorf("the output is\n%s", content(path))
	}
}

func TestLimitsHoldWhileALineIsReadAndWritten(t *testing.T) {
	for _, tc := range []struct{ line, limit string }{
		{"y^6000-x^6000", "--max-memory=50M"},
		{"y^20000-x^20000", "--timeout=50ms"},
		{`{"f": "y-x", "field": "a^4000-a^7-3"}`, "--timeout=50ms"},
	} {
		command := exec.Command(os.Args[0], "--batch", "-", "--json", tc.limit)
		command.Env = append(os.Environ(), "GERM_TEST_AS_COMMAND=1")
		command.Stdin = strings.NewReader(tc.line + "\n")
		if stdout, _ := command.Output(); !strings.Contains(string(stdout[:min(len(stdout), 300)]), `"exit":4`) {
			t.Errorf("%s under %s gives %.200s", tc.line, tc.limit, stdout)
		}
	}
}

// The first release read each line of a quoted cell by itself. The digests are the ones that it writes.
func TestReleasedOutputWithACellOfTwoLinesResumes(t *testing.T) {
	const stored = `{"schema":1,"line":1,"digest":"4e09727b","error":"bad input","exit":2,"failed":true}
{"schema":1,"line":2,"digest":"3612e699","error":"bad input","exit":2,"failed":true}
{"schema":1,"line":3,"digest":"7a72328f","error":"bad input","exit":2,"failed":true}
`
	path := filepath.Join(t.TempDir(), "out")
	write(t, path, stored)
	_, stderr, _ := germ("f,id\nx*y,\"a\nb\"\ny^2-x^3,c\n", "irreducible", "--json", "--batch", "-", "--resume", "-o", path)
	if !strings.HasPrefix(content(path), stored+`{"schema":1,"line":4,"id":"c"`) {
		t.Errorf("%s%s", stderr, content(path))
	}
}
