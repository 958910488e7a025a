package hugepage

// Go has no switch to put its heap on huge pages, and maps each new part afresh, so advice
// cannot be given ahead. But a goroutine's stack comes from the heap, is not cleared,
// and goes back the moment that the goroutine ends. So a few large stacks, which are
// advised and never touched, leave that much heap ready for what is allocated next.

const stackSize = 32 << 20

// Reserve readies about so many bytes of heap. They take no memory until they are used.
func Reserve(bytes int) {
	if bytes >= stackSize {
		done := make(chan struct{})
		go func() {
			defer close(done)
			var top uint64
			growStack()
			preferBelow(&top, stackSize)
			Reserve(bytes - stackSize)
		}()
		<-done
	}
}
