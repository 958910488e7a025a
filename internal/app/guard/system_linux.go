package guard

import (
	"os"
	"strconv"
	"strings"
	"syscall"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// memoryAvailable returns the least of the machine's memory, the limits of the process's control
// group and its ancestors in either version, and the room left under the limit on address space.
func memoryAvailable() int64 {
	var info syscall.Sysinfo_t
	least := uint64(1) << 40
	if syscall.Sysinfo(&info) == nil {
		least = info.Totalram * uint64(info.Unit)
	}
	if n, err := memlimit.FromCgroup(); err == nil {
		least = min(least, n)
	}
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil && space.Cur < 1<<46 {
		pages, _ := firstNumber("/proc/self/statm")
		least = min(least, space.Cur-min(space.Cur/8*7, pages*uint64(os.Getpagesize())))
	}
	return int64(least)
}

func firstNumber(path string) (uint64, bool) {
	data, _ := os.ReadFile(path) // a missing file has no number
	word, _, _ := strings.Cut(strings.TrimSpace(string(data)), " ")
	n, err := strconv.ParseUint(word, 10, 64)
	return n, err == nil
}
