// Package batch answers many questions, each with one line of output in the order of the
// input. docs/batches.md has the formats.
package batch

import (
	"context"
	"errors"
	"io"
	"iter"
	"sync"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/app/guard"
	"github.com/germ/germ/internal/app/progress"
	"github.com/germ/germ/internal/app/query"
)

// A Batch says how to answer each line.
type Batch struct {
	Query     query.Query // without its polynomial
	FieldName string      // the text of its field
	JSON      bool

	// Settings spells out the command and the flags that change answers. It enters the digest
	// of each line, so a change of its form keeps stored output from resuming.
	Settings string

	Jobs          int
	Shard, Shards int // the lines taken are those whose count is Shard modulo Shards
	Guard         *guard.Guard
	ExitCode      func(error) int
	Log           io.Writer // for the progress bar, if it is a terminal, and for times
}

// ErrFailed says that a check failed, which the output has shown.
var ErrFailed = errors.New("a check failed")

// A session is a batch under way.
type session struct {
	Batch
	failed  bool
	readErr error

	mu     sync.Mutex
	fields map[string]field.Field
}

// An Input is the lines of a batch, with their size in bytes or −1.
type Input struct {
	io.Reader
	Size int64
}

// Run answers all the lines. Only whole lines are ever handed to out.
func (b Batch) Run(ctx context.Context, in Input, out io.Writer) error {
	r := &session{Batch: b}
	return r.answerAll(ctx, r.items(in), in.Size, out)
}

func (b *session) answerAll(ctx context.Context, items iter.Seq[item], size int64, out io.Writer) error {
	tasks := func(yield func(task) bool) {
		for it := range items {
			if !it.isRemark && !yield(task{func(ctx context.Context) result { return b.solve(ctx, it) }, it.position}) {
				return
			}
		}
	}
	bar := progress.NewBar(b.Log, size)
	defer bar.Clear()
	var pending []byte
	flush := func() error {
		if len(pending) == 0 {
			return nil
		}
		if progress.IsTerminal(out) {
			bar.Clear()
		}
		_, err := out.Write(pending)
		pending = pending[:0]
		return err
	}
	emit := func(r result, position int64) error {
		b.failed = b.failed || r.failed
		pending = append(pending, r.line...)
		bar.Advance(position)
		if len(pending) > 1<<12 {
			return flush()
		}
		return nil
	}
	switch err := inOrder(ctx, b.Guard, b.Jobs, tasks, emit, flush); {
	case err != nil:
		return err
	case ctx.Err() != nil:
		return ctx.Err()
	case b.readErr != nil:
		return b.readErr
	case b.failed:
		return ErrFailed
	}
	return nil
}
