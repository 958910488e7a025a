package batch

import (
	"context"
	"errors"
	"iter"
	"runtime/debug"
	"sync"

	"github.com/germ/germ/internal/app/guard"
)

// A task computes one result.
type task struct {
	work     func(context.Context) result
	position int64 // in the input, for the progress bar
}

// A result is one line of output, if any.
type result struct {
	line   []byte
	failed bool
	err    error // what made it fail, if it has no answer
}

// window bounds how far the workers may run ahead of a slow task, and so the memory.
const window = 4096

// inOrder runs tasks on the given number of workers, and hands each result over in
// the order of the tasks. It calls idle before it waits for one.
func inOrder(ctx context.Context, g *guard.Guard, jobs int, tasks iter.Seq[task], emit func(result, int64) error, idle func() error) error {
	type slot struct {
		task
		done chan result
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	queue := make(chan slot, min(jobs, window))
	ordered := make(chan slot, window)
	go func() {
		defer close(queue)
		defer close(ordered)
		for t := range tasks {
			s := slot{t, make(chan result, 1)}
			for _, c := range []chan slot{ordered, queue} {
				select {
				case c <- s:
				case <-ctx.Done():
					return
				}
			}
		}
	}()
	var alone sync.RWMutex
	for range min(jobs, window) {
		go func() {
			for s := range queue {
				s.done <- attempt(ctx, g, &alone, s.task)
			}
		}()
	}
	for {
		s, ok, err := receive(ctx, ordered, idle)
		if !ok {
			return errors.Join(err, idle())
		}
		r, ok, err := receive(ctx, s.done, idle)
		if !ok || ctx.Err() != nil {
			return errors.Join(err, idle())
		}
		if err := emit(r, s.position); err != nil {
			return err
		}
	}
}

func receive[T any](ctx context.Context, c <-chan T, idle func() error) (value T, ok bool, err error) {
	select {
	case value, ok = <-c:
		return value, ok, nil
	default:
	}
	if err := idle(); err != nil {
		return value, false, err
	}
	select {
	case value, ok = <-c:
	case <-ctx.Done():
	}
	return value, ok, nil
}

// attempt runs a task under the limits. Memory is shared, so a task that runs out of
// it is given a second chance with no other running.
func attempt(ctx context.Context, g *guard.Guard, alone *sync.RWMutex, t task) result {
	run := func(lock sync.Locker, collect bool) result {
		lock.Lock()
		defer lock.Unlock()
		if collect {
			g.AwaitAbandoned(ctx)
			debug.FreeOSMemory()
			defer debug.FreeOSMemory()
		}
		ctx, release := g.Admit(ctx)
		defer release()
		return t.work(ctx)
	}
	r := run(alone.RLocker(), false)
	if g.RanOutOfMemory(r.err) {
		return run(alone, true)
	}
	return r
}
