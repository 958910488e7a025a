package batch

import (
	"cmp"
	"io"
	"iter"
	"strings"

	"github.com/germ/germ/internal/reader"
)

// An item is a line of input, or a row of a table, that is neither blank nor a plain comment.
type item struct {
	rawLine
	row *table // if it is a row

	// The first release answered headers and most kinds of comment, and took a spreadsheet's
	// error for a comment. Both keep their old place in the count of shards, and in its output.
	isRemark, isUncounted bool
}

// items yields this shard's share of the items.
func (b *run) items(file io.Reader) iter.Seq[item] {
	return func(yield func(item) bool) {
		s := scanner{lineReader: newLineReader(file)}
		for index := 0; b.readErr == nil; {
			l, ok := s.next()
			if !ok {
				break
			}
			var items []item
			items, b.readErr = s.classify(l)
			for _, it := range items {
				if !it.isUncounted {
					index++
				}
				if index%b.Shards == b.Shard && !yield(it) {
					return
				}
			}
		}
		if s.err != io.EOF {
			b.readErr = cmp.Or(b.readErr, s.err)
		}
	}
}

// A scanner tells what each line is.
type scanner struct {
	*lineReader
	table      *table
	hasContent bool // whether any line has been more than a remark
}

// maxTitle is how far down a header of several columns may stand, below lines that then fail.
const maxTitle = 10

// isPlainComment also covers blank lines.
func isPlainComment(text string) bool {
	text = strings.TrimSpace(text)
	return text == "" || text[0] == '#' || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}

// remarks returns the items of lines that ask nothing.
func remarks(lines ...rawLine) (items []item) {
	for _, l := range lines {
		if !isPlainComment(l.text) {
			items = append(items, item{rawLine: l, isRemark: true})
		}
	}
	return items
}

// classify returns the items that start with a line.
func (s *scanner) classify(l rawLine) ([]item, error) {
	text := strings.TrimSpace(l.text)
	if s.table == nil && (!s.hasContent || l.number <= maxTitle && strings.ContainsAny(text, "\t,;")) {
		if strings.HasPrefix(text, "sep=") && len(text) <= 5 { // Excel's hint
			return remarks(l), nil
		}
		t, err := newTable(l.text)
		if t != nil || err != nil {
			s.table, s.hasContent = t, true
			return remarks(l), err
		}
	}
	isRow := s.table != nil && s.table.looksLikeRow(l.text)
	if !isRow && !isSpreadsheetError(text) && (isPlainComment(text) || reader.IsComment(text)) || s.table.isEmptyRow(text) {
		return remarks(l), nil
	}
	for opener, closer := range map[string]string{"/*": "*/", "(*": "*)"} {
		if strings.HasPrefix(text, opener) && !strings.Contains(text, closer) {
			rest := s.through(func(ahead []rawLine) bool {
				return strings.HasSuffix(strings.TrimSpace(ahead[len(ahead)-1].text), closer)
			})
			if rest != nil {
				return append(remarks(l), remarks(rest...)...), nil
			}
		}
	}
	s.hasContent = true
	it := item{rawLine: l, row: s.table, isUncounted: isPlainComment(text)}
	var rest []rawLine
	if s.table != nil && s.table.isOpen(l.text) {
		rest = s.through(func(ahead []rawLine) bool { return s.table.closes(l, ahead) })
		it.text = joined(l, rest)
	}
	return append([]item{it}, remarks(rest...)...), nil
}

func joined(first rawLine, rest []rawLine) string {
	texts := []string{first.text}
	for _, l := range rest {
		texts = append(texts, l.text)
	}
	return strings.Join(texts, "\n")
}
