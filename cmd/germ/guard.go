package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/system/heap"
)

// A guard enforces the limits of time and memory, by cancelling the computations
// that it has admitted.
type guard struct {
	timeout   time.Duration
	maxMemory int64
	errMemory error
	timer     *time.Timer

	mu      sync.Mutex
	running map[*context.CancelCauseFunc]bool
}

const watchInterval = 20 * time.Millisecond

func newGuard(timeout time.Duration, maxMemory int64) *guard {
	if maxMemory == 0 {
		maxMemory = heap.Available() / 4 * 3
	}
	g := &guard{timeout: timeout, maxMemory: maxMemory, running: map[*context.CancelCauseFunc]bool{}}
	g.errMemory = fmt.Errorf("%w: the computation needs more than %d MiB of memory (--max-memory)", field.ErrLimit, maxMemory>>20)
	debug.SetMemoryLimit(maxMemory / 8 * 7) // so that garbage does not count
	halt.Budget.Store(new(g.reserve))
	g.mu.Lock()
	defer g.mu.Unlock()
	g.timer = time.AfterFunc(watchInterval, g.watch)
	return g
}

func (g *guard) reserve(bytes int) error {
	fits := func() bool { return heap.InUse()+int64(bytes) <= g.maxMemory }
	if fits() {
		return nil
	}
	if runtime.GC(); fits() {
		return nil
	}
	return g.errMemory
}

func (g *guard) watch() {
	used := heap.InUse()
	g.mu.Lock()
	defer g.mu.Unlock()
	for cancel := range g.running {
		if used > g.maxMemory {
			(*cancel)(g.errMemory)
		}
	}
	if g.running != nil {
		g.timer.Reset(watchInterval)
	}
}

func (g *guard) stop() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.running = nil
}

// admit returns the context for one computation, and what to call at its end.
func (g *guard) admit(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	stopClock := func() bool { return true }
	if g.timeout > 0 {
		stopClock = time.AfterFunc(g.timeout, func() {
			cancel(fmt.Errorf("%w: the computation takes more than %v (--timeout)", field.ErrLimit, g.timeout))
		}).Stop
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.running != nil {
		g.running[&cancel] = true
	}
	return ctx, func() {
		stopClock()
		cancel(nil)
		g.mu.Lock()
		defer g.mu.Unlock()
		delete(g.running, &cancel)
	}
}

// safely runs work, and turns even a bug into an error, so that one line of a batch
// cannot take the others with it.
func safely(work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%w: %v", errInternal, r)
		}
	}()
	defer halt.Recover(&err)
	return work()
}
