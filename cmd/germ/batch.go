package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/germ/germ/internal/app/batch"
	"github.com/germ/germ/internal/app/guard"
	"github.com/germ/germ/internal/app/query"
	"github.com/germ/germ/internal/app/safefile"
)

func runBatch(o *options, g *guard.Guard, std streams) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	var q query.Query
	err := g.Run(ctx, func(ctx context.Context) (err error) { // proving the field may take long
		q, err = o.readQuery(ctx, std.in)
		return err
	})
	if ctx.Err() != nil {
		return errStopped
	}
	if err != nil {
		return err
	}
	b := batch.Batch{
		Query: q, FieldName: o.field, JSON: o.json, Settings: o.settings(),
		Jobs: o.jobs, Shard: o.shard, Shards: o.shards,
		Guard: g, ExitCode: exitCode, Log: std.err,
	}
	if o.random > 0 {
		err = withOutput(o.output, std.out, func(out io.Writer) error { return b.Trial(ctx, o.random, o.seed, out) })
	} else {
		err = runLines(ctx, b, o, std)
	}
	switch {
	case ctx.Err() == nil:
		return err
	case o.random > 0:
		return errStopped
	}
	return fmt.Errorf("%w; --resume goes on from the lines written", errStopped)
}

func runLines(ctx context.Context, b batch.Batch, o *options, std streams) error {
	file, err := open(o.batch, std.in)
	if err != nil {
		return err
	}
	defer file.Close()
	in := batch.Input{Reader: file, Size: fileSize(o.batch)}
	if in.Size < 0 {
		in.Reader = untilDone(ctx, file)
	}
	path := o.output
	if o.resume {
		if path, err = outputPath(o.output, std.out); err != nil {
			return err
		}
	}
	if !isStandard(path) {
		unlock, err := safefile.Lock(path)
		if err != nil {
			return err
		}
		defer unlock()
	}
	if o.resume {
		return b.Resume(ctx, in, path)
	}
	return withOutput(path, std.out, func(out io.Writer) error { return b.Run(ctx, in, out) })
}

// untilDone returns a reader that stops waiting for an idle pipe or terminal when ctx ends.
func untilDone(ctx context.Context, stream io.Reader) io.Reader {
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(w, stream)
		w.CloseWithError(err)
	}()
	return r
}

// settings spells out the command and the flags that change answers, in alphabetical order.
// The digests in stored output depend on this form.
func (o *options) settings() string {
	neutral := []string{"batch", "jobs", "shard", "resume", "output", "timeout", "max-memory"}
	text := o.query.Command.Name
	o.flags.Visit(func(f *pflag.Flag) {
		if !slices.Contains(neutral, f.Name) {
			text += f.Name + f.Value.String()
		}
	})
	return text + strings.Join(o.query.Texts, "")
}
