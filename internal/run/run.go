// Package run serves a running computation. It ends one early, from any depth of the arithmetic, names
// its stages, and finds memory for its long buffers.
//
// Formulas would drown in error checks if every product could return one. A
// cancelled context or a size limit therefore unwinds the stack with a private
// panic, and each exported function of the library turns that back into an
// error with [Recover], as encoding/json does.
package run

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/germ/germ/fault"
)

type signal struct{ err error }

// Halt ends the computation with err.
func Halt(err error) { panic(signal{err}) }

// Limit ends the computation with an error that wraps fault.ErrLimit.
func Limit(what string) { Halt(fmt.Errorf("%w: %s", fault.ErrLimit, what)) }

// Check ends the computation if ctx is done.
func Check(ctx context.Context) {
	if ctx.Err() != nil {
		Halt(context.Cause(ctx))
	}
}

// Budget, if a program sets it, may refuse a large allocation with an error.
var Budget atomic.Pointer[func(bytes int) error]

// Reserve ends the computation if the Budget has no room for so many bytes. A watcher
// of the heap would see them too late.
func Reserve(bytes int) {
	if budget := Budget.Load(); bytes >= 8<<20 && budget != nil {
		if err := (*budget)(bytes); err != nil {
			Halt(err)
		}
	}
}

// Must returns v, or ends the computation with err.
func Must[T any](v T, err error) T {
	if err != nil {
		Halt(err)
	}
	return v
}

// Recover, when deferred, stores in *err the reason why the computation ended.
// Other panics pass through.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case signal:
		*err = r.err
	default:
		panic(r)
	}
}

// Try runs work and returns the reason why it ended early, if it did.
func Try(work func()) (err error) {
	defer Recover(&err)
	work()
	return nil
}

// Catch runs work and reports whether it ended with the given error. Any other
// ending goes on unwinding.
func Catch(target error, work func()) bool {
	err := Try(work)
	if err != nil && !errors.Is(err, target) {
		Halt(err)
	}
	return err != nil
}
