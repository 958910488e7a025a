package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestPythonSnippet runs the session of the manual, with the test binary for germ.
func TestPythonSnippet(t *testing.T) {
	pythons := []string{"python3", "/usr/bin/python3"}
	i := slices.IndexFunc(pythons, func(python string) bool { return exec.Command(python, "-c", "import sympy").Run() == nil })
	self, err := os.Executable()
	dir := t.TempDir()
	if i < 0 || err != nil || os.Symlink(self, filepath.Join(dir, "germ")) != nil {
		t.Skip("no Python with SymPy, or no symbolic links")
	}
	doctest := exec.CommandContext(t.Context(), pythons[i], "-m", "doctest", "-v", "../../docs/migrating.md")
	doctest.Env = append(os.Environ(), "GERM_TEST_AS_COMMAND=1", "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	if out, err := doctest.CombinedOutput(); err != nil || !strings.Contains(string(out), "series(") {
		t.Errorf("%v\n%s", err, out)
	}
}
