// Package heap tunes the memory of the command. The library never imports it.
//
// The arithmetic makes short-lived vectors at a great rate while little stays alive.
// Left alone, Go's collector would run every few megabytes, and each fresh 4 KiB of
// heap would cost a page fault. In a virtual machine those faults take up to two
// thirds of a run, so the heap is put on huge pages where the system offers them.
//
// Go has no switch for that. But a region that is allocated, advised and freed without
// being touched costs no memory, and is what the allocator hands out next.
package heap

import (
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/germ/germ/internal/huge"
	_ "github.com/germ/germ/internal/huge/early" // for small work
)

const (
	smallWork   = 4 * time.Millisecond // ends before tuning could pay
	regionSize  = 512 << 20            // a larger one takes too long to set up
	ballastSize = 48 << 20
	gcPercent   = 33 // enough, since the ballast counts as alive
)

var state struct {
	sync.Mutex
	// The ballast is never touched. It spaces out the collections of a small heap, and
	// keeps the region from starting in used memory, which would have Go clear all of it.
	ballast []byte
}

// Tune prepares the heap for heavy work, once the process has run for a while and
// unless memory is tight.
func Tune() {
	time.AfterFunc(smallWork, func() {
		state.Lock()
		defer state.Unlock()
		size := min(regionSize, debug.SetMemoryLimit(-1)/2)
		if size < 4*ballastSize {
			return
		}
		debug.SetGCPercent(-1)
		state.ballast = make([]byte, ballastSize)
		huge.Words(int(size / 8))
		runtime.GC()
		debug.SetGCPercent(gcPercent)
	})
}

// InUse returns the bytes that the process holds, garbage included.
func InUse() int64 {
	state.Lock()
	defer state.Unlock()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return int64(memory.Sys-memory.HeapIdle) - int64(len(state.ballast))
}
