// Package parallel spreads independent work over the cores that are free.
package parallel

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/germ/germ/internal/run/choice"
)

// helpers counts the goroutines that For has running.
var helpers atomic.Int64

func acquire() bool {
	if helpers.Add(1) < int64(runtime.GOMAXPROCS(0)) {
		return true
	}
	helpers.Add(-1)
	return false
}

// For calls work(i) for 0 ≤ i < n and returns when all calls have. The caller
// works too and helpers join only while cores are free, so calls may nest.
// If some calls panic, the one with the least i panics again in the caller,
// just as it would in a plain loop.
func For(n int, work func(i int)) {
	var (
		next    atomic.Int64
		running sync.WaitGroup
		mu      sync.Mutex
		failed  = n
		rethrow func()
	)
	try := func(i int) {
		defer func() {
			if r := recover(); r != nil {
				next.Store(int64(n))
				mu.Lock()
				defer mu.Unlock()
				if i < failed {
					failed = i
					rethrow = func() { panic(r) }
				}
			}
		}()
		work(i)
	}
	var drain func()
	drain = func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if i+1 < n && acquire() {
				running.Go(func() {
					defer helpers.Add(-1)
					drain()
				})
			}
			try(i)
		}
	}
	drain()
	helpers.Add(-1) // a waiting caller lends its core
	running.Wait()
	helpers.Add(1)
	if rethrow != nil {
		rethrow()
	}
}

// ForIf is For when the work is large enough to repay a goroutine, and a plain
// loop otherwise.
func ForIf(large bool, n int, work func(i int)) {
	if n > 1 && choice.Prefers(large) {
		For(n, work)
		return
	}
	for i := range n {
		work(i)
	}
}

// Do runs the tasks as ForIf would.
func Do(large bool, tasks ...func()) {
	ForIf(large, len(tasks), func(i int) { tasks[i]() })
}

// Ranges covers [0, n) with calls work(lo, hi): a few in parallel if the work
// is large, and a single one otherwise.
func Ranges(large bool, n int, work func(lo, hi int)) {
	if !choice.Prefers(large) {
		work(0, n)
		return
	}
	parts := min(n, 4*runtime.GOMAXPROCS(0))
	For(parts, func(i int) { work(i*n/parts, (i+1)*n/parts) })
}

// InOrder makes n pieces of text as ForIf would, each by appending to an empty buffer, and hands
// them to use one at a time and in order. The buffers are reused.
func InOrder(large bool, n int, produce func(i int, buffer []byte) []byte, use func([]byte)) {
	turns := make([]sync.WaitGroup, n+1)
	for i := range n {
		turns[i+1].Add(1)
	}
	free := make(chan []byte, runtime.GOMAXPROCS(0))
	ForIf(large, n, func(i int) {
		defer turns[i+1].Done()
		defer turns[i].Wait() // even in a panic, so that the order holds
		var buffer []byte
		select {
		case buffer = <-free:
		default:
		}
		buffer = produce(i, buffer[:0])
		turns[i].Wait()
		use(buffer)
		select {
		case free <- buffer:
		default:
		}
	})
}

// Gather joins the results of work on each item, in order. It runs as ForIf would.
func Gather[Item, Result any](large bool, items []Item, work func(Item) []Result) []Result {
	results := make([][]Result, len(items))
	ForIf(large, len(items), func(i int) { results[i] = work(items[i]) })
	return slices.Concat(results...)
}
