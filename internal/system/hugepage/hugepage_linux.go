//go:build (amd64 || arm64) && !purego

package hugepage

import (
	"syscall"
	"unsafe"
)

const (
	adviseHuge     = 14 // MADV_HUGEPAGE
	adviseCollapse = 25 // MADV_COLLAPSE
)

// Advice changes no content, so a kernel that refuses it does no harm.
func advise(start, size, advice uintptr) { syscall.Syscall(syscall.SYS_MADVISE, start, size, advice) }

func prefer(words []uint64) {
	advise(uintptr(unsafe.Pointer(&words[0])), 8*uintptr(len(words)), adviseHuge)
}

func preferBelow(top *uint64, size uintptr) {
	end := (uintptr(unsafe.Pointer(top)) + pageSize - 1) &^ (pageSize - 1)
	advise(end-size-pageSize, size+pageSize, adviseHuge)
}

// Go maps its heap two huge pages at a time.
func collapseAround(object *int) {
	address := uintptr(unsafe.Pointer(object))
	advise(address&^(2*pageSize-1), 2*pageSize, adviseHuge)
	advise(address&^(pageSize-1), pageSize, adviseCollapse)
}

// growStack does nothing, with a frame of more than half of stackSize. Go would move so
// large a variable to the heap, so it is written in assembly.
func growStack()
