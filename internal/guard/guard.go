// Package guard keeps the computations of a process within its limits of time and memory, and
// keeps a bug in one from ending the others.
package guard

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/system/heap"
)

// A Guard enforces the limits of time and memory, by cancelling the computations
// that it has admitted.
type Guard struct {
	timeout   time.Duration
	maxMemory int64
	errMemory error
	timer     *time.Timer

	mu      sync.Mutex
	running map[*context.CancelCauseFunc]bool
}

// ErrInternal is wrapped by the error that stands for a panic.
var ErrInternal = errors.New("internal error, which is a bug in germ")

// Stored output has these words before the limit that a line met.
const (
	tooSlow  = "the computation takes more than "
	tooLarge = "the computation needs more than "
)

const watchInterval = 20 * time.Millisecond

// New starts a guard. Without a timeout there is none, and the default for memory is most of
// what the system has.
func New(timeout time.Duration, maxMemory int64) *Guard {
	if maxMemory == 0 {
		maxMemory = heap.Available() / 4 * 3
	}
	g := &Guard{timeout: timeout, maxMemory: maxMemory, running: map[*context.CancelCauseFunc]bool{}}
	g.errMemory = fmt.Errorf("%w: %s%d MiB of memory (--max-memory)", fault.ErrLimit, tooLarge, maxMemory>>20)
	debug.SetMemoryLimit(maxMemory / 8 * 7) // so that garbage does not count
	halt.Budget.Store(new(g.reserve))
	g.mu.Lock()
	defer g.mu.Unlock()
	g.timer = time.AfterFunc(watchInterval, g.watch)
	return g
}

func (g *Guard) reserve(bytes int) error {
	fits := func() bool { return heap.InUse()+int64(bytes) <= g.maxMemory }
	if fits() {
		return nil
	}
	runtime.GC()
	if fits() {
		return nil
	}
	return g.errMemory
}

func (g *Guard) watch() {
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

// RanOutOfMemory reports whether err is that of the limit on memory.
func (g *Guard) RanOutOfMemory(err error) bool { return errors.Is(err, g.errMemory) }

// AllowsMore reports whether a stored text tells of a limit of time or memory below that of g.
func (g *Guard) AllowsMore(text string) bool {
	if _, rest, found := strings.Cut(text, tooSlow); found {
		spelled, _, _ := strings.Cut(rest, " ")
		timeout, err := time.ParseDuration(spelled)
		return err == nil && (g.timeout == 0 || g.timeout > timeout)
	}
	if _, rest, found := strings.Cut(text, tooLarge); found {
		spelled, _, _ := strings.Cut(rest, " ")
		mebibytes, err := strconv.ParseInt(spelled, 10, 64)
		return err == nil && g.maxMemory>>20 > mebibytes
	}
	return false
}

// Stop ends the watch.
func (g *Guard) Stop() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.running = nil
}

// Admit returns the context for one computation, and what to call at its end.
func (g *Guard) Admit(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	stopClock := func() bool { return true }
	if g.timeout > 0 {
		stopClock = time.AfterFunc(g.timeout, func() {
			cancel(fmt.Errorf("%w: %s%v (--timeout)", fault.ErrLimit, tooSlow, g.timeout))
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

// Safely runs work, and turns even a bug into an error, so that one line of a batch
// cannot take the others with it.
func Safely(work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%w: %v", ErrInternal, r)
		}
	}()
	defer halt.Recover(&err)
	return work()
}

// Run does one computation, and returns as soon as it meets a limit, without waiting for it
// to notice.
func (g *Guard) Run(work func(context.Context) error) error {
	ctx, release := g.Admit(context.Background())
	defer release()
	done := make(chan error, 1)
	go func() { done <- Safely(func() error { return work(ctx) }) }()
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case err := <-done:
		return err
	}
}
