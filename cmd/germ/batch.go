package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"io"
	"iter"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/reader"
)

// A batch answers many lines, each with one line of output.
type batch struct {
	*options
	field    field.Field
	settings uint32 // a digest of the flags that change answers
	failed   bool
	readErr  error

	mu     sync.Mutex
	fields map[string]field.Field
}

// An item is one line of input that holds a polynomial.
type item struct {
	number   int // of the line, from 1
	text     string
	position int64
	tooLong  bool
}

func runBatch(o *options, g *guard, std streams) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	k, err := field.Parse(ctx, o.fieldText)
	if err != nil {
		return fmt.Errorf("--field: %w", err)
	}
	b := &batch{options: o, field: k, settings: crc32.ChecksumIEEE([]byte(o.command.name)), fields: map[string]field.Field{}}
	o.flags.Visit(func(f *flag.Flag) {
		if !strings.Contains(batchFlags+" output timeout max-memory ", " "+f.Name+" ") {
			b.settings = crc32.Update(b.settings, crc32.IEEETable, []byte(f.Name+f.Value.String()))
		}
	})
	if o.random > 0 {
		err = b.runTrial(ctx, g, std)
	} else {
		err = b.runLines(ctx, g, std)
	}
	switch {
	case ctx.Err() != nil && o.random > 0:
		return errStopped
	case ctx.Err() != nil:
		return fmt.Errorf("%w; --resume goes on from the lines written", errStopped)
	case err == nil && b.failed:
		return errFailed
	}
	return err
}

func (b *batch) runLines(ctx context.Context, g *guard, std streams) (err error) {
	file, err := open(b.batch, std.in)
	if err != nil {
		return err
	}
	defer file.Close()
	total := int64(-1)
	if info, err := os.Stat(b.batch); err == nil && info.Mode().IsRegular() {
		total = info.Size()
	}
	next, stop := iter.Pull(b.items(file))
	out, err := b.openOutput(std.out, next)
	if err != nil {
		stop()
		return err
	}
	tasks := func(yield func(task) bool) {
		defer stop()
		for it, ok := next(); ok; it, ok = next() {
			if !yield(task{func(ctx context.Context) result { return b.solve(ctx, it) }, it.position}) {
				return
			}
		}
	}
	bar := newProgress(std.err, total)
	defer bar.clear()
	// Only whole lines are ever handed to the system.
	var pending []byte
	flush := func() (err error) {
		if len(pending) > 0 {
			if isTerminal(std.out) {
				bar.clear()
			}
			_, err = out.Write(pending)
		}
		pending = pending[:0]
		return err
	}
	err = inOrder(ctx, g, b.jobs, tasks, func(r result, position int64) error {
		b.failed, pending = b.failed || r.failed, append(pending, r.line...)
		if bar.advance(position); len(pending) > 1<<12 {
			return flush()
		}
		return nil
	}, flush)
	if err == nil && ctx.Err() == nil {
		err = b.readErr
	}
	return errors.Join(err, out.Close())
}

// items yields this shard's share of the lines that are neither blank nor comments.
func (b *batch) items(file io.Reader) iter.Seq[item] {
	return func(yield func(item) bool) {
		lines := bufio.NewReader(reader.UTF8(file))
		var line []byte
		for it, index := (item{number: 1}), 0; ; {
			chunk, err := lines.ReadSlice('\n')
			if it.position += int64(len(chunk)); len(line) <= limit.MaxInput {
				line = append(line, chunk...)
			}
			if errors.Is(err, bufio.ErrBufferFull) {
				continue
			}
			// A lone carriage return ends a line too.
			for text := range strings.SplitSeq(strings.TrimRight(reader.Decode(line), "\r\n"), "\r") {
				it.text, it.tooLong = strings.TrimSpace(strings.TrimPrefix(text, "\ufeff")), len(line) > limit.MaxInput
				if it.text != "" && it.text[0] != '#' && !strings.HasPrefix(it.text, "//") && !strings.HasPrefix(it.text, "```") {
					if index++; index%b.shards == b.shard && !yield(it) {
						return
					}
				}
				it.number++
			}
			if line = line[:0]; err != nil {
				if err != io.EOF {
					b.readErr = err
				}
				return
			}
		}
	}
}

type errorAnswer struct {
	header
	Error string `json:"error"`
	Exit  int    `json:"exit"`
}

func (a *errorAnswer) write(context.Context, *doc.Doc) {}
func (a *errorAnswer) summary() string                 { return fmt.Sprintf("exit %d: %s", a.Exit, a.Error) }

func (b *batch) digest(it item) string {
	return fmt.Sprintf("%08x", crc32.Update(b.settings, crc32.IEEETable, []byte(it.text)))
}

func (b *batch) solve(ctx context.Context, it item) (r result) {
	rec := record{F: &it.text}
	var a answer
	r.err = safely(func() (err error) {
		if it.tooLong {
			return errLongInput
		}
		if rest, ok := strings.CutPrefix(it.text, "{"); ok && strings.HasPrefix(strings.TrimSpace(rest)+`"`, `"`) || it.text == "{}" {
			if err := rec.read(it.text, b.options); err != nil {
				return err
			}
		}
		request, err := b.request(ctx, rec)
		if err == nil {
			a, err = request.answer(ctx)
		}
		return err
	})
	if a == nil {
		a = &errorAnswer{header{Schema: schema}, r.err.Error(), exitCode(r.err)}
	}
	h := a.head()
	h.Line, h.ID, h.Digest = it.number, rec.ID, b.digest(it)
	var mismatches []string
	if r.failed = r.err != nil; rec.Expect != nil {
		mismatches = mismatch(a, rec.Expect)
		r.failed = mismatches != nil || r.failed && rec.Expect["exit"] == nil && rec.Expect["agree"] == nil
	}
	r.line = b.format(a, r.failed, mismatches)
	return r
}

func (b *batch) format(a answer, failed bool, mismatches []string) []byte {
	if b.json {
		line := marshal(a)
		if failed {
			line = append(bytes.TrimSuffix(line, []byte("}\n")), `,"failed":true`...)
			if mismatches != nil {
				encoded, _ := json.Marshal(mismatches) // strings always marshal
				line = append(append(line, `,"mismatches":`...), encoded...)
			}
			line = append(line, "}\n"...)
		}
		return line
	}
	h, status, text := a.head(), "ok", a.summary()
	if failed {
		status = "FAILED"
	}
	if mismatches != nil {
		text = strings.Join(mismatches, "; ")
	}
	if h.ID != nil {
		text = strings.Trim(string(h.ID), `"`) + ": " + text
	}
	return fmt.Appendf(nil, "%d\t%s\t%s\n", h.Line, status, strings.ReplaceAll(text, "\n", " "))
}
