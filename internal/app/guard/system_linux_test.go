package guard

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// Each case is a job within a limited slice, as Slurm and systemd set them up. The test runs
// itself with a directory of these files as its root.
func TestAvailableFollowsTheControlGroup(t *testing.T) {
	if root := os.Getenv("GERM_TEST_ROOT"); root != "" {
		if err := syscall.Chroot(root); err != nil {
			t.Skip(err)
		}
		fmt.Println("available", memoryAvailable()>>20)
		return
	}
	for version, files := range map[string]map[string]string{
		"2": {
			"proc/self/cgroup":                   "0::/slice/job\n",
			"proc/self/mountinfo":                "1 0 0:1 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n",
			"sys/fs/cgroup/slice/memory.max":     "104857600\n",
			"sys/fs/cgroup/slice/job/memory.max": "max\n",
			"sys/fs/cgroup/elsewhere/memory.max": "1048576\n",
		},
		"1": {
			"proc/self/cgroup":    "4:memory:/slice/job\n0::/\n",
			"proc/self/mountinfo": "1 0 0:1 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n",
			"sys/fs/cgroup/memory/slice/memory.limit_in_bytes":     "104857600\n",
			"sys/fs/cgroup/memory/slice/job/memory.limit_in_bytes": "9223372036854771712\n",
			"sys/fs/cgroup/memory/slice/job/memory.stat":           "hierarchical_memory_limit 104857600\n",
		},
	} {
		root := t.TempDir()
		for name, content := range files {
			path := filepath.Join(root, name)
			if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(content), 0o666) != nil {
				t.Fatal("cannot write ", path)
			}
		}
		command := exec.Command(os.Args[0], "-test.v", "-test.run", t.Name())
		command.Env = append(os.Environ(), "GERM_TEST_ROOT="+root)
		if os.Getuid() != 0 {
			command.SysProcAttr = &syscall.SysProcAttr{
				Cloneflags:  syscall.CLONE_NEWUSER,
				UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
			}
		}
		out, err := command.Output()
		if len(out) == 0 || strings.Contains(string(out), "SKIP") {
			t.Skip("a process may not change its root here: ", err)
		}
		if !strings.Contains(string(out), "available 100\n") {
			t.Errorf("version %s, with a limit of 100 MiB:\n%s", version, out)
		}
	}
}
