package report

import (
	"context"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// A series or a matrix can run to hundreds of megabytes, and each step from an answer to its output would
// copy it. So the answer holds a short ticket in its place, such as @2@, which is redeemed when
// the text is written. No formula has the sign @.
type longTexts struct {
	mu    sync.Mutex
	items []longItem
}

// A longItem is a text, or else the intersection numbers of a type.
type longItem struct {
	text   string
	matrix characteristic.Type
}

const (
	longText   choice.Threshold = 1 << 14 // bytes
	longMatrix choice.Threshold = 64      // branches
)

// ticket returns a short text as it is.
func (l *longTexts) ticket(text string) string {
	if text == "" || !longText.PaysAt(len(text)) {
		return text
	}
	return l.add(longItem{text: text})
}

func (l *longTexts) add(item longItem) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.items = append(l.items, item)
	return "@" + strconv.Itoa(len(l.items)-1) + "@"
}

// A matrix marshals the intersection numbers of a type, with null on the diagonal.
type matrix struct {
	characteristic.Type
	ticket string // if they are many
}

func (l *longTexts) matrix(t characteristic.Type) matrix {
	if !longMatrix.PaysAt(t.Len()) {
		return matrix{Type: t}
	}
	return matrix{t, l.add(longItem{matrix: t})}
}

func (m matrix) MarshalJSON() ([]byte, error) {
	if m.ticket != "" {
		return []byte(`"` + m.ticket + `"`), nil
	}
	return m.AppendIntersections(nil), nil
}

// writeMatrix goes row by row, so that a limit can end it.
func writeMatrix(ctx context.Context, w io.Writer, t characteristic.Type) {
	row := []byte("[")
	for i := range t.Len() {
		run.Check(ctx)
		row = append(row, '[')
		for j := range t.Len() {
			if i == j {
				row = append(row, "null,"...)
			} else {
				row = append(strconv.AppendInt(row, int64(t.Intersection(i, j)), 10), ',')
			}
		}
		row[len(row)-1] = ']'
		run.Must(w.Write(row))
		row = append(row[:0], ',')
	}
	run.Must(w.Write(append(row[:max(0, 1-t.Len())], ']')))
}

// write writes a text with its tickets redeemed. That of a matrix loses its quotes.
func (l *longTexts) write(ctx context.Context, w io.Writer, text string) {
	for l != nil && len(l.items) > 0 {
		before, rest, hasTicket := strings.Cut(text, "@")
		if !hasTicket {
			break
		}
		number, after, _ := strings.Cut(rest, "@")
		index, _ := strconv.Atoi(number) // add wrote it
		if item := l.items[index]; item.text != "" {
			run.Must(io.WriteString(w, before))
			run.Must(io.WriteString(w, item.text))
			text = after
		} else {
			run.Must(io.WriteString(w, strings.TrimSuffix(before, `"`)))
			writeMatrix(ctx, w, item.matrix)
			text = strings.TrimPrefix(after, `"`)
		}
	}
	run.Must(io.WriteString(w, text))
}

// redeem is write for a text that is no JSON, and so has no matrix.
func (l *longTexts) redeem(text string) string {
	if l == nil || !strings.Contains(text, "@") {
		return text
	}
	parts := strings.Split(text, "@")
	for n := 1; n < len(parts); n += 2 {
		index, _ := strconv.Atoi(parts[n]) // add wrote it
		parts[n] = l.items[index].text
	}
	return strings.Join(parts, "")
}
