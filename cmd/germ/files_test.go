package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o640); err != nil {
		t.Fatal(err)
	}
}

func content(path string) string {
	data, _ := os.ReadFile(path) // a missing file is empty
	return string(data)
}

func TestFailureLeavesFilesAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "old", "precious")
	write(t, "twice.csv", "f,f\nx,y\n")
	for _, args := range [][]string{
		{"-o", "old", "y^"},
		{"resolve", "--svg", "old", "-o", "missing/out", "x*y"},
		{"resolve", "--svg", "missing/out", "-o", "old", "x*y"},
		{"resolve", "--svg", "old", "-o", "./old", "x*y"},
		{"resolve", "--svg", "new", "-o", "./new", "x*y"},
		{"resolve", "--svg", "-", "--json", "x*y"},
		{"factor", slowOrder, "-o", "missing/out", slowGerm},
		{"factor", slowOrder, "-o", ".", slowGerm},
		{"--batch", ".", "-o", "old"},
		{"--batch", "twice.csv", "-o", "old"},
		{"--batch", "old", "-o", "old"},
	} {
		_, stderr, exit := germ("", append(args, "--timeout", "20s")...)
		files, _ := filepath.Glob("*")
		if exit != exitBadInput || content("old") != "precious" || len(files) != 2 {
			t.Fatalf("%q: exit %d, %s leaves %q and %v", args, exit, stderr, content("old"), files)
		}
	}
}

func TestOutputKeepsLinkAndPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "old", "precious")
	if err := os.Symlink("old", "link"); err != nil {
		t.Skip(err)
	}
	want, _, _ := germ("", "resolve", "x*y")
	picture, _, exit := germ("", "resolve", "x*y", "-o", "link", "--svg", "-")
	if info, err := os.Stat("old"); exit != 0 || content("old") != want || err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("exit %d, and the file holds %q", exit, content("old"))
	}
	if alone, _, _ := germ("", "resolve", "x*y", "--svg", "-"); alone != picture || !strings.HasPrefix(picture, "<svg") {
		t.Errorf("standard output is %.80q", alone)
	}
}
