package batch

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/reader"
)

// An item is one line of input that holds a polynomial.
type item struct {
	number   int // of the line, from 1
	text     string
	position int64
	tooLong  bool
}

// items yields this shard's share of the lines that are neither blank nor comments.
func (b *run) items(file io.Reader) iter.Seq[item] {
	return func(yield func(item) bool) {
		lines := bufio.NewReader(reader.UTF8(file))
		var line []byte
		for it, index := (item{number: 1}), 0; ; {
			chunk, err := lines.ReadSlice('\n')
			it.position += int64(len(chunk))
			if len(line) <= limit.MaxInput {
				line = append(line, chunk...)
			}
			if errors.Is(err, bufio.ErrBufferFull) {
				continue
			}
			// A lone carriage return ends a line too.
			for text := range strings.SplitSeq(strings.TrimRight(reader.Decode(line), "\r\n"), "\r") {
				it.text = strings.TrimSpace(strings.TrimPrefix(text, "\ufeff"))
				it.tooLong = len(line) > limit.MaxInput
				if it.text != "" && it.text[0] != '#' && !strings.HasPrefix(it.text, "//") && !strings.HasPrefix(it.text, "```") {
					index++
					if index%b.Shards == b.Shard && !yield(it) {
						return
					}
				}
				it.number++
			}
			line = line[:0]
			if err != nil {
				if err != io.EOF {
					b.readErr = err
				}
				return
			}
		}
	}
}
