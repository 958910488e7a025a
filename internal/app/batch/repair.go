package batch

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"time"

	"github.com/germ/germ/internal/app/safefile"
)

// A repair is a new answer in the place of the bytes from ≤ i < to of the output.
type repair struct {
	item
	from, to int64
	answer   []byte
	doubted  string // the question of the stored answer, if that stands unless the header has changed
}

// repair answers some items again, and returns the new size of the output. The file is whole
// at every moment, and is rewritten as answers come, as often as a tenth of the time allows.
func (b *session) repair(ctx context.Context, path string, size int64, repairs []repair) (int64, error) {
	tasks := func(yield func(task) bool) {
		for n := range repairs {
			it := repairs[n].item
			if !yield(task{work: func(ctx context.Context) result { return b.solve(ctx, it) }}) {
				return
			}
		}
	}
	var answered, saved int
	var growth int64 // of the file, by the repairs saved
	var due time.Time
	save := func() error {
		if saved == answered {
			return nil
		}
		start := time.Now()
		added, err := splice(path, size+growth, repairs[saved:answered], growth)
		if err == nil {
			saved, growth = answered, growth+added
		}
		due = time.Now().Add(10 * time.Since(start))
		return err
	}
	emit := func(r result, _ int64) error {
		b.failed = b.failed || r.failed
		repairs[answered].answer = r.line
		answered++
		return nil
	}
	err := inOrder(ctx, b.Guard, b.Jobs, tasks, emit, func() error {
		if time.Now().Before(due) {
			return nil
		}
		return save()
	})
	err = cmp.Or(err, save(), ctx.Err())
	return size + growth, err
}

// splice rewrites the first size bytes of a file with some repairs, whose places have moved by
// an offset. It returns by how much that has grown.
func splice(path string, size int64, repairs []repair, offset int64) (growth int64, err error) {
	old, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	var pieces []io.Reader
	var copied int64
	for _, r := range repairs {
		pieces = append(pieces, io.NewSectionReader(old, copied, r.from+offset-copied), bytes.NewReader(r.answer))
		copied = r.to + offset
		growth += int64(len(r.answer)) - (r.to - r.from)
	}
	draft, err := safefile.NewDraft(path, io.MultiReader(append(pieces, io.NewSectionReader(old, copied, size-copied))...))
	_ = old.Close() // it was only read
	if err != nil {
		return 0, err
	}
	defer draft.Discard()
	return growth, draft.Commit()
}
