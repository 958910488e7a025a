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
	"sync"
	"time"

	"github.com/germ/germ/internal/system/hugepage"
	_ "github.com/germ/germ/internal/system/hugepage/early" // for small work
)

const (
	smallWork   = time.Millisecond // fits in the pages that the process starts with
	firstRegion = 32 << 20
	laterRegion = 512 << 20 // once the first collection shows that the work is heavy
	spacing     = 24 << 20  // the least garbage between two collections
	minPercent  = 33
	maxPercent  = 400 // which also puts off the first collection until 16 MiB
)

// reserving is held while stacks that take no memory would count as in use.
var reserving sync.Mutex

// Tune prepares the heap for heavy work, within a limit on memory. If the work may be
// small, it waits until that has shown otherwise.
func Tune(limit int64, mayBeSmall bool) {
	reserve := func(size int) {
		reserving.Lock()
		defer reserving.Unlock()
		hugepage.Reserve(min(size, int(limit/4)))
	}
	debug.SetGCPercent(maxPercent)
	if mayBeSmall {
		time.AfterFunc(smallWork, func() { reserve(firstRegion) })
	} else {
		go reserve(firstRegion)
	}
	afterCollection(func() {
		pace()
		reserve(laterRegion)
	})
}

func afterCollection(work func()) {
	runtime.AddCleanup(new(*int), func(work func()) { work() }, work)
}

// pace lets a small heap grow many times over, and a large one by a third.
func pace() {
	debug.SetGCPercent(min(maxPercent, minPercent+int(100*spacing/measure().HeapAlloc)))
	afterCollection(pace)
}

func measure() (memory runtime.MemStats) {
	runtime.ReadMemStats(&memory)
	return memory
}

// InUse returns the bytes that the process holds, garbage included.
func InUse() int64 {
	reserving.Lock()
	defer reserving.Unlock()
	memory := measure()
	return int64(memory.Sys - memory.HeapIdle)
}
