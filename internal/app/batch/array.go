package batch

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/germ/germ/internal/arith/limit"
)

// startsJSON reports whether the input is a JSON array, or objects that each take several lines. A
// polynomial may start with a bracket too, but has no quote or brace with a key after it.
func (s *scanner) startsJSON() bool {
	const enough = 3
	var start string
	for n := 0; len(start) < enough && n < maxAhead; n++ {
		l, ok := s.peek(n)
		head := strings.TrimSpace(l.text)
		if !ok || n == 0 && head != "{" && !strings.HasPrefix(head, "[") {
			break
		}
		start += strings.Join(strings.Fields(head[:min(len(head), 80)]), "")
	}
	return start == "[]" || strings.HasPrefix(start, `["`) || strings.HasPrefix(strings.TrimPrefix(start, "["), `{"`)
}

// elements hands on each value as an item, with its place among them for its number.
func (s *scanner) elements(use func(item) bool) error {
	first, _ := s.peek(0)
	isArray := strings.HasPrefix(strings.TrimSpace(first.text), "[")
	decoder := json.NewDecoder(&rejoined{lines: s.lineReader})
	if isArray {
		_, _ = decoder.Token() // the bracket
	}
	for number := 1; decoder.More(); number++ {
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return fmt.Errorf("element %d of the JSON input: %w", number, explainJSON(err))
		}
		if !use(item{rawLine: rawLine{number: number, text: plain(marshal(value)), position: s.last.position}}) {
			return nil
		}
	}
	if isArray {
		if _, err := decoder.Token(); err != nil {
			return errors.New("the JSON array is never closed")
		}
	}
	if _, err := decoder.Token(); err != io.EOF {
		return errors.New("something follows the JSON input")
	}
	return nil
}

// explainJSON names the commonest cause of bad JSON from Python.
func explainJSON(err error) error {
	if strings.Contains(err.Error(), "invalid character 'N'") {
		return fmt.Errorf("%w: NaN and None are no JSON; write null, or leave the key out", err)
	}
	return err
}

// A rejoined reads the lines that are left as one text.
type rejoined struct {
	lines *lineReader
	rest  string
}

func (r *rejoined) Read(buffer []byte) (int, error) {
	if r.rest == "" {
		l, ok := r.lines.next()
		switch {
		case !ok:
			return 0, r.lines.err
		case l.tooLong:
			return 0, limit.ErrInput
		}
		r.rest = l.text + "\n"
	}
	n := copy(buffer, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
