package batch

import (
	"cmp"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/germ/germ/internal/text/reader"
)

// An item is a line of input, or a row of a table, that is neither blank nor a plain comment.
type item struct {
	rawLine
	row       *table // if it is a row
	firstLine string // if it has several

	// The first release answered headers and most kinds of comment, and took a spreadsheet's
	// error for a comment. Both keep their old place in the count of shards, and in its output.
	isRemark, isUncounted bool
}

// items yields this shard's share of the items.
func (b *session) items(file io.Reader) iter.Seq[item] {
	return func(yield func(item) bool) {
		s := scanner{lineReader: newLineReader(file)}
		index := 0
		share := func(it item) bool {
			if !it.isUncounted {
				index++
			}
			return index%b.Shards != b.Shard || yield(it)
		}
		for b.readErr == nil {
			if !s.hasContent && s.table == nil && s.startsJSON() {
				b.readErr = s.elements(share)
				break
			}
			l, ok := s.next()
			if !ok {
				break
			}
			var items []item
			items, b.readErr = s.classify(l)
			if slices.ContainsFunc(items, func(it item) bool { return !share(it) }) {
				return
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
	if isHeading, err := s.readHeading(l.text); isHeading {
		return remarks(l), err
	}
	isRow := s.table != nil && s.table.looksLikeRow(l.text)
	if !isRow && !isSpreadsheetError(text) && (isPlainComment(text) || reader.IsComment(text)) || isPadding(text) {
		return remarks(l), nil
	}
	for opener, closer := range map[string]string{"/*": "*/", "(*": "*)"} {
		if strings.HasPrefix(text, opener) && !strings.Contains(text, closer) {
			if rest := s.through(func(text string) bool { return strings.HasSuffix(strings.TrimSpace(text), closer) }); rest != nil {
				s.take(rest)
				return append(remarks(l), remarks(rest...)...), nil
			}
		}
	}
	s.hasContent = true
	it := item{rawLine: l, row: s.table, isUncounted: isPlainComment(text)}
	if isRecord(text) {
		it.row = nil
	}
	if it.row == nil || !it.row.isOpen(l.text) {
		return []item{it}, nil
	}
	rest := s.restOfRow(l)
	if rest != nil {
		it.firstLine, it.text = l.text, joined(l, rest)
	}
	return append([]item{it}, remarks(rest...)...), nil
}

// readHeading reports whether a line is a header or a title, and takes note of its table.
func (s *scanner) readHeading(line string) (bool, error) {
	text := strings.TrimSpace(line)
	switch {
	case s.table != nil && text == strings.TrimSpace(s.table.header):
		return true, nil
	case !s.hasContent && strings.HasPrefix(text, "sep=") && len(text) <= 5: // Excel's hint
		return true, nil
	case s.hasContent && (!strings.ContainsAny(text, "\t,;") || strings.Contains(text, "^")):
		return false, nil
	}
	t, err := newTable(line)
	switch {
	case err != nil:
		return true, err
	case t != nil && (s.table == nil && !s.hasContent || t.replaces(s.table) || !s.hasContent && len(t.keys) == 1):
		s.table = t
		return true, nil
	case s.hasContent || s.table.namesSeveral():
		return false, nil
	case s.table == nil && isCaption(text):
		s.table = &table{separator: ',', header: line, keys: []string{"f"}}
		return true, nil
	}
	return !isPlainComment(text) && isTitle(text), nil
}

// restOfRow takes the lines that close a quoted cell which l leaves open, if they make a row with it. Only a line
// with an odd number of quotes can open or close one, so no line is looked at for two rows.
func (s *scanner) restOfRow(l rawLine) []rawLine {
	rest := s.through(endsCell)
	if rest == nil || !s.table.isRow(joined(l, rest)) {
		return nil
	}
	s.take(rest)
	return rest
}

func joined(first rawLine, rest []rawLine) string {
	texts := []string{first.text}
	for _, l := range rest {
		texts = append(texts, l.text)
	}
	return strings.Join(texts, "\n")
}
