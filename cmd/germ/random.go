package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/puiseux"
)

// A trial holds both algorithms against random germs, and adds up their times.
type trial struct {
	kuo, puiseux atomic.Int64
}

// A corpusLine is a failing germ, ready for --batch.
type corpusLine struct {
	ID     string    `json:"id"`
	F      string    `json:"f"`
	Field  string    `json:"field,omitempty"`
	Expect typeFacts `json:"expect"`
	Note   string    `json:"note"`
}

// run returns nil if all agrees on the germ with the given index.
func (t *trial) run(ctx context.Context, r *request, index int) (failure *corpusLine, err error) {
	f, known, err := crosscheck.Random(ctx, r.field, r.seed, uint64(index))
	if err != nil {
		return nil, err
	}
	note := ""
	err = safely(func() error {
		a, report := comparison(ctx, f, r.order, &known)
		t.kuo.Add(int64(report.Kuo))
		t.puiseux.Add(int64(report.Puiseux))
		if !a.Agree {
			note = a.summary()
		}
		return nil
	})
	if errors.Is(err, puiseux.ErrWild) { // no Puiseux series: Kuo's algorithm stands alone against the known type
		err = safely(func() error {
			note = analysis(ctx, f, "kuo").Intersections.Difference(known)
			return nil
		})
	}
	if err != nil {
		note = err.Error()
	}
	if note == "" {
		return nil, nil
	}
	id := fmt.Sprintf("seed-%d-germ-%d", r.seed, index)
	return &corpusLine{id, f.String(), r.fieldText, newTypeFacts(known, r.field.Characteristic()), note}, nil
}

// trialAnswer is the outcome of compare --random.
type trialAnswer struct {
	header
	Agree       bool              `json:"agree"`
	Count       int               `json:"count"`
	Differences []json.RawMessage `json:"differences"`
}

func (a *trialAnswer) write(context.Context, *doc.Doc) {}

func (a *trialAnswer) summary() string {
	return fmt.Sprintf("# %s, %s", count(a.Count, "random germ"), count(len(a.Differences), "disagreement"))
}

func (t *trial) times() string {
	round := func(n *atomic.Int64) time.Duration { return time.Duration(n.Load()).Round(time.Millisecond) }
	return fmt.Sprintf("Kuo's algorithm took %v, and the classical one %v.", round(&t.kuo), round(&t.puiseux))
}

// runTrial is compare --random. Its text output is a corpus: the failing germs, and
// then the count as a comment. The times, which vary, go to standard error.
func (b *batch) runTrial(ctx context.Context, g *guard, std streams) error {
	if b.resume {
		return errors.New("--random keeps no record to resume from; split it with --shard")
	}
	var t trial
	a := &trialAnswer{header: header{Schema: schema, Prime: b.field.Characteristic()}, Differences: []json.RawMessage{}}
	tasks := func(yield func(task) bool) {
		for index := 1; index <= b.random; index++ {
			work := func(ctx context.Context) result {
				failure, err := t.run(ctx, &request{options: b.options, field: b.field}, index)
				if failure == nil {
					return result{err: err}
				}
				line, err := json.Marshal(failure)
				return result{line: line, failed: true, err: err}
			}
			if index%b.shards == b.shard && !yield(task{work, int64(index)}) {
				return
			}
		}
	}
	out, err := b.openOutput(std.out, nil)
	if err != nil {
		return err
	}
	bar := newProgress(std.err, int64(b.random))
	err = inOrder(ctx, g, b.jobs, tasks, func(r result, position int64) (err error) {
		a.Count++
		if bar.advance(position); r.failed {
			if b.failed, a.Differences = true, append(a.Differences, r.line); !b.json {
				_, err = fmt.Fprintf(out, "%s\n", r.line)
			}
		}
		return errors.Join(err, r.err)
	}, func() error { return nil })
	if bar.clear(); err != nil {
		return err
	}
	a.Agree = !b.failed
	closing := []byte(a.summary() + "\n")
	if b.json {
		closing = marshal(a)
	}
	if ctx.Err() == nil { // an interrupted trial has no verdict
		_, err = out.Write(closing)
	}
	fmt.Fprintln(std.err, t.times())
	return errors.Join(err, out.Close())
}
