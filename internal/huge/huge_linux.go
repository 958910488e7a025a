package huge

import (
	"syscall"
	"unsafe"
)

const (
	pageSize       = 2 << 20
	adviseHuge     = 14 // MADV_HUGEPAGE
	adviseCollapse = 25 // MADV_COLLAPSE
)

// Advice changes no content, so a kernel that refuses it does no harm.
func advise(start, size, advice uintptr) { syscall.Syscall(syscall.SYS_MADVISE, start, size, advice) }

func prefer(region []byte) {
	advise(uintptr(unsafe.Pointer(&region[0])), uintptr(len(region)), adviseHuge)
}

var inHeap *int

// Go maps its heap two huge pages at a time, and has begun to use one of them.
func init() {
	inHeap = new(int)
	address := uintptr(unsafe.Pointer(inHeap))
	advise(address&^(2*pageSize-1), 2*pageSize, adviseHuge)
	advise(address&^(pageSize-1), pageSize, adviseCollapse)
}
