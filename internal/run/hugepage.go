package run

// On Linux, long buffers get 2 MiB pages, which take far fewer page faults to fill and to walk.
// GODEBUG=disablethp=1 turns that off, as it does for the runtime.

import (
	"os"
	"runtime"
	"strings"
	"sync"
	"unsafe"
)

const pageSize = 2 << 20

// NewWords returns n zero words.
func NewWords(n int) []uint64 {
	words := make([]uint64, n)
	prefer(unsafe.Pointer(unsafe.SliceData(words)), 8*n)
	return words
}

// GrowText is [strings.Builder.Grow] for an empty text.
func GrowText(text *strings.Builder, n int) {
	text.Grow(n)
	prefer(unsafe.Pointer(unsafe.StringData(text.String())), n)
}

func prefer(start unsafe.Pointer, size int) {
	if size >= pageSize && isAllowed() {
		advise(start, size)
	}
}

var isAllowed = sync.OnceValue(func() bool { return allows(os.Getenv("GODEBUG")) })

// allows reads the settings of GODEBUG, of which the last counts.
func allows(settings string) (allowed bool) {
	allowed = true
	for setting := range strings.SplitSeq(settings, ",") {
		if value, ok := strings.CutPrefix(setting, "disablethp="); ok {
			allowed = value == "0"
		}
	}
	return allowed
}

// PrepareHeap has the next so many bytes of Go's heap come in huge pages, which only a program should ask for.
// The runtime keeps the mapping of a buffer that it has freed, and the advice stays with the mapping. No page
// of it is touched before it is used.
func PrepareHeap(bytes int) {
	if hasHugePages && isAllowed() {
		NewWords(bytes / 8)
		runtime.GC()
	}
}
