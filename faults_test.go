package germ_test

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var plant = flag.Bool("plant", false, "plant each fault of testdata/faults.txt, and run the test that must catch it")

// A plantedFault is four lines: a file, "- " and a text that it has once, "+ " and what replaces that, and then
// either "! " with the package and the test that catch the change, or "= " with the reason why it is harmless.
type plantedFault struct{ file, old, new, verdict string }

func readFaults(t *testing.T) (faults []plantedFault) {
	text, err := os.ReadFile("testdata/faults.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n\n")[1:] {
		lines := strings.Split(block, "\n")
		if len(lines) != 4 {
			t.Fatalf("this is no fault:\n%s", block)
		}
		faults = append(faults, plantedFault{lines[0], lines[1][2:], lines[2][2:], lines[3]})
	}
	return faults
}

// Without -plant this only keeps the list in step with the code. A fault that makes a search go on for
// ever is caught by the time limit.
func TestPlantedFaults(t *testing.T) {
	for _, f := range readFaults(t) {
		source, _ := os.ReadFile(f.file)
		if n := strings.Count(string(source), f.old); n != 1 {
			t.Errorf("%s has %d times: %s", f.file, n, f.old)
			continue
		}
		catcher, isHarmful := strings.CutPrefix(f.verdict, "! ")
		if !*plant || !isHarmful {
			continue
		}
		t.Run(f.file, func(t *testing.T) {
			t.Parallel()
			overlay := writeOverlay(t, f.file, strings.Replace(string(source), f.old, f.new, 1))
			pkg, test, _ := strings.Cut(catcher, " ")
			pattern := "^" + strings.ReplaceAll(test, "/", "$/^") + "$"
			out, _ := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-overlay", overlay, "-failfast", "-timeout=40s", "-run", pattern, pkg).CombinedOutput()
			if !strings.Contains(string(out), "--- FAIL") && !strings.Contains(string(out), "panic:") {
				t.Errorf("%s does not catch %s:\n%.500s", catcher, f.new, out)
			}
		})
	}
}

// writeOverlay returns the file that has the go command read other content for a path.
func writeOverlay(t *testing.T, path, content string) string {
	dir := t.TempDir()
	changed, overlay := filepath.Join(dir, "changed.go"), filepath.Join(dir, "overlay.json")
	replacements, _ := json.Marshal(map[string]map[string]string{"Replace": {path: changed}})
	if os.WriteFile(changed, []byte(content), 0o666) != nil || os.WriteFile(overlay, replacements, 0o666) != nil {
		t.Fatal("cannot write the overlay")
	}
	return overlay
}
