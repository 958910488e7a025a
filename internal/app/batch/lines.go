package batch

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/text/reader"
)

// A rawLine is one line of input, decoded and without its line end.
type rawLine struct {
	number   int // from 1
	text     string
	position int64 // of its end in the input
	tooLong  bool
}

// A lineReader hands out lines, and can look ahead.
type lineReader struct {
	in      *bufio.Reader
	pending []rawLine
	last    rawLine
	err     error
}

func newLineReader(file io.Reader) *lineReader {
	return &lineReader{in: bufio.NewReader(reader.UTF8(file))}
}

func (r *lineReader) next() (l rawLine, ok bool) {
	if l, ok = r.peek(0); ok {
		r.pending = r.pending[1:]
	}
	return l, ok
}

// peek returns the line that has n others before it.
func (r *lineReader) peek(n int) (l rawLine, ok bool) {
	for len(r.pending) <= n && r.err == nil {
		r.fill()
	}
	if len(r.pending) <= n {
		return l, false
	}
	return r.pending[n], true
}

// fill reads up to a line feed. A lone carriage return ends a line too.
func (r *lineReader) fill() {
	var data []byte
	for r.err = bufio.ErrBufferFull; errors.Is(r.err, bufio.ErrBufferFull); {
		var chunk []byte
		chunk, r.err = r.in.ReadSlice('\n')
		r.last.position += int64(len(chunk))
		if len(data) <= limit.MaxInput {
			data = append(data, chunk...)
		}
	}
	if r.err != nil && r.err != io.EOF {
		return // half a line is no question
	}
	for text := range strings.SplitSeq(strings.TrimRight(reader.Decode(data), "\r\n"), "\r") {
		r.last.number++
		r.last.text = strings.TrimPrefix(text, "\ufeff")
		r.last.tooLong = len(data) > limit.MaxInput
		r.pending = append(r.pending, r.last)
	}
}

// maxAhead is the most lines that a quoted cell or a comment can span.
const maxAhead = 1000

// through returns the next lines up to the first that is a last one, or nil. It leaves them to be taken.
func (r *lineReader) through(isLast func(text string) bool) []rawLine {
	for n := range maxAhead {
		l, ok := r.peek(n)
		if !ok {
			break
		}
		if isLast(l.text) {
			return r.pending[: n+1 : n+1]
		}
	}
	return nil
}

// take passes over lines that through returned.
func (r *lineReader) take(lines []rawLine) { r.pending = r.pending[len(lines):] }
