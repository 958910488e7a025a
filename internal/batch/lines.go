package batch

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/reader"
)

// A rawLine is one line of input, decoded and without its line end.
type rawLine struct {
	number   int // from 1
	text     string
	position int64 // of its end in the input
	tooLong  bool
}

// A lineReader hands out lines, and takes back those that were read ahead in vain.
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
	if len(r.pending) == 0 && r.err == nil {
		r.fill()
	}
	if len(r.pending) == 0 {
		return l, false
	}
	l = r.pending[0]
	r.pending = r.pending[1:]
	return l, true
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

// through returns the lines that follow, up to the first with which they are whole. If there
// is none, it takes them back.
func (r *lineReader) through(isWhole func([]rawLine) bool) []rawLine {
	var ahead []rawLine
	for len(ahead) < maxAhead {
		l, ok := r.next()
		if !ok {
			break
		}
		ahead = append(ahead, l)
		if isWhole(ahead) {
			return ahead
		}
	}
	r.pending = append(ahead, r.pending...)
	return nil
}
