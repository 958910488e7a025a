package run

// A long computation says what stage it is in. Unless someone watches, that costs one look at the context.

import (
	"context"
	"slices"
	"sync"
)

// A Board holds the stages that have begun and not ended. The zero value is empty.
type Board struct {
	mu   sync.Mutex
	open []*string // in the order of their beginning
}

type boardKey struct{}

// Watch returns a context whose computations report to b.
func (b *Board) Watch(ctx context.Context) context.Context {
	return context.WithValue(ctx, boardKey{}, b)
}

// Stage enters a stage, named as in "lifting the factors", and returns what ends it.
func Stage(ctx context.Context, name string) (end func()) {
	b, ok := ctx.Value(boardKey{}).(*Board)
	if !ok {
		return func() {}
	}
	own := new(name)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.open = append(b.open, own)
	return func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.open = slices.DeleteFunc(b.open, func(other *string) bool { return other == own })
	}
}

// String names the oldest stage and, if it is another, the latest.
func (b *Board) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.open) == 0 {
		return "computing"
	}
	oldest := *b.open[0]
	if latest := *b.open[len(b.open)-1]; latest != oldest {
		return oldest + ": " + latest
	}
	return oldest
}
