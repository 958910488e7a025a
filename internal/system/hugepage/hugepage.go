// Package hugepage puts memory on 2 MiB pages, on Linux. They take far fewer page faults
// to fill and to walk.
package hugepage

const pageSize = 2 << 20

// Words returns n zero words, on huge pages if they would fill several.
func Words(n int) []uint64 {
	words := make([]uint64, n)
	if 8*n >= 2*pageSize {
		prefer(words)
	}
	return words
}

var inHeap *int

// Collapse moves the part of the heap that is now being filled to huge pages.
func Collapse() {
	inHeap = new(int)
	collapseAround(inHeap)
}
