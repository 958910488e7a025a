// Command germ takes plane curve germs and whole plane curves apart. Run
// "germ help", or read docs/commands.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/reader"
	"github.com/germ/germ/internal/system/heap"
	"github.com/germ/germ/series"
)

const (
	exitAnswered  = 0
	exitFailed    = 1 // a comparison, or a line of a batch
	exitBadInput  = 2
	exitTruncated = 3
	exitLimit     = 4
	exitInternal  = 5
	exitStopped   = 130
)

var (
	errFailed   = errors.New("a check failed") // which the output has shown
	errInternal = errors.New("internal error, which is a bug in germ")
	errStopped  = errors.New("interrupted")
)

// tuneHeap acts on the whole process, so only main turns it on.
var tuneHeap = func(limit int64, mayBeSmall bool) {}

func main() {
	tuneHeap = heap.Tune
	os.Exit(run(os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

type streams struct {
	in       io.Reader
	out, err io.Writer
}

func run(args []string, std streams) int {
	err := execute(args, std)
	if err != nil && err != errFailed {
		fmt.Fprintln(std.err, "germ:", err)
		if bad, ok := errors.AsType[*series.SyntaxError](err); ok {
			fmt.Fprintln(std.err, "  "+strings.ReplaceAll(bad.Excerpt, "\n", "\n  "))
		}
	}
	return exitCode(err)
}

func exitCode(err error) int {
	switch {
	case err == nil:
		return exitAnswered
	case errors.Is(err, errFailed):
		return exitFailed
	case errors.Is(err, series.ErrTruncated):
		return exitTruncated
	case errors.Is(err, field.ErrLimit), errors.Is(err, characteristic.ErrTooLarge):
		return exitLimit
	case errors.Is(err, errInternal):
		return exitInternal
	case errors.Is(err, errStopped):
		return exitStopped
	}
	return exitBadInput
}

func execute(args []string, std streams) error {
	o, err := parseArguments(args)
	switch {
	case err != nil:
		return err
	case o.version:
		_, err = fmt.Fprintln(std.out, "germ", version())
		return err
	case o.help:
		_, err = io.WriteString(std.out, helpText(o))
		return err
	}
	guard := newGuard(o.timeout, o.maxMemory)
	defer guard.stop()
	tuneHeap(guard.maxMemory, len(o.operands) > 0)
	if o.batch != "" || o.random > 0 {
		return runBatch(o, guard, std)
	}
	// The answer is written only when it is whole, and a limit does not wait for the
	// computation to notice.
	ctx, release := guard.admit(context.Background())
	defer release()
	type outcome struct {
		output []byte
		err    error
	}
	done := make(chan outcome, 1)
	go func() {
		var result outcome
		result.err = safely(func() (err error) {
			result.output, err = answerOnce(ctx, o, std.in)
			return err
		})
		done <- result
	}()
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case result := <-done:
		if result.output == nil {
			return result.err
		}
		if err := writeOutput(o.output, std.out, result.output); err != nil {
			return err
		}
		return result.err
	}
}

func answerOnce(ctx context.Context, o *options, stdin io.Reader) ([]byte, error) {
	r := &request{options: o, texts: o.operands}
	if o.file != "" {
		text, err := readFile(o.file, stdin)
		if err != nil {
			return nil, err
		}
		r.texts = append([]string{text}, r.texts...)
	}
	a, err := r.answer(ctx)
	if a == nil {
		return nil, err
	}
	if a, ok := a.(drawing); ok && o.svg != "" {
		if err := os.WriteFile(o.svg, []byte(a.picture(ctx)), 0o666); err != nil {
			return nil, err
		}
	}
	return r.render(ctx, a), err
}

func open(path string, stdin io.Reader) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(stdin), nil
	}
	return os.Open(path)
}

func readFile(path string, stdin io.Reader) (string, error) {
	file, err := open(path, stdin)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(reader.UTF8(file), limit.MaxInput+1))
	if len(data) > limit.MaxInput {
		return "", errLongInput
	}
	return reader.Decode(data), err
}

var errLongInput = fmt.Errorf("%w: the input is longer than 128 MiB", field.ErrLimit)

func writeOutput(path string, stdout io.Writer, output []byte) error {
	if path != "" && path != "-" {
		return os.WriteFile(path, output, 0o666)
	}
	_, err := stdout.Write(output)
	return err
}
