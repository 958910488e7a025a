// Package heap tunes the memory of the command. The library never imports it.
//
// The arithmetic makes short-lived vectors at a great rate while little stays alive.
// Left alone, Go's collector would run every few megabytes, and each fresh 4 KiB of
// heap would cost a page fault. In a virtual machine those faults take up to two
// thirds of a run, so the heap is put on huge pages where the system offers them.
package heap

import (
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/germ/germ/internal/huge"
)

const (
	smallWork   = 4 * time.Millisecond // ends before tuning could pay
	ballastSize = 16 << 20
	regionSize  = 256 << 20
)

// ballast is never touched, so it spaces out collections and takes no memory.
var ballast atomic.Pointer[[ballastSize]byte]

// Tune prepares the heap for heavy work, once the process has run for a while and
// unless memory is tight.
func Tune() {
	time.AfterFunc(smallWork, func() {
		if debug.SetMemoryLimit(-1) >= 2*regionSize {
			ballast.Store(new([ballastSize]byte))
			huge.Prefer(make([]byte, regionSize))
			runtime.GC() // hands the region to the allocator
		}
	})
}

// InUse returns the bytes that the process holds, garbage included.
func InUse() int64 {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	if ballast.Load() != nil {
		memory.HeapIdle += ballastSize
	}
	return int64(memory.Sys - memory.HeapIdle)
}
