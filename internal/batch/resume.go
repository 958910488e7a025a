package batch

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"
)

// Resume is Run for an output that holds the first answers already. It drops a last line that
// a crash left unfinished, and changes nothing if the output is that of another batch.
func (b Batch) Resume(ctx context.Context, in Input, out *os.File) error {
	r := &run{Batch: b}
	next, stop := iter.Pull(r.items(in))
	size, err := r.skipAnswered(bufio.NewReader(out), next)
	if err == nil {
		err = out.Truncate(size)
	}
	if err == nil {
		_, err = out.Seek(size, io.SeekStart)
	}
	if err != nil {
		stop()
		return err
	}
	rest := func(yield func(item) bool) {
		defer stop()
		for {
			if it, ok := next(); !ok || !yield(it) {
				return
			}
		}
	}
	return r.answerAll(ctx, rest, in.Size, out)
}

// skipAnswered returns the size of the whole lines, if each answers the next item.
func (b *run) skipAnswered(output *bufio.Reader, next func() (item, bool)) (size int64, err error) {
	for n := 1; ; n++ {
		line, err := output.ReadString('\n')
		if err != nil && err != io.EOF {
			return 0, err
		}
		if line == "" {
			return size, nil
		}
		foreign := fmt.Errorf("--resume: line %d of the output does not belong to this batch with these flags, so nothing was changed", n)
		if err == io.EOF {
			if b.JSON && line[0] != '{' || !b.JSON && (line[0] < '1' || line[0] > '9') {
				return 0, foreign
			}
			return size, nil
		}
		it, ok := next()
		var done struct {
			Line   int
			Digest string
			Failed bool
		}
		if b.JSON {
			ok = ok && json.Unmarshal([]byte(line), &done) == nil && done.Digest == b.digest(it)
		} else {
			number, rest, _ := strings.Cut(line, "\t")
			done.Line, _ = strconv.Atoi(number)
			done.Failed = strings.HasPrefix(rest, "FAILED")
		}
		if !ok || done.Line != it.number {
			return 0, foreign
		}
		b.failed = b.failed || done.Failed
		size = size + int64(len(line))
	}
}
