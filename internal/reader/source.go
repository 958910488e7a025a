package reader

import (
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/halt"
)

// A source is the input in ASCII, with the way back to what the user wrote.
type source struct {
	original string
	text     string
	start    int // of the polynomial, after any label
	anchors  []anchor
}

// An anchor says that the text from offset at on stems from offset origin.
type anchor struct {
	at, origin int
	verbatim   bool
}

// fail ends the computation with a syntax error at an offset of the text.
func (s *source) fail(at int, cause string) {
	origin := at
	if n := sort.Search(len(s.anchors), func(n int) bool { return s.anchors[n].at > at }); n > 0 {
		a := s.anchors[n-1]
		origin = a.origin
		if a.verbatim {
			origin += at - a.at
		}
	}
	s.failInOriginal(min(origin, len(s.original)), cause)
}

func (s *source) failInOriginal(at int, cause string) {
	const reach = 36 // characters shown on each side
	before := s.original[:at]
	after := s.original[at:]
	e := &fault.SyntaxError{Cause: cause, Line: strings.Count(before, "\n") + 1}
	before = before[strings.LastIndexAny(before, "\r\n")+1:]
	if n := strings.IndexAny(after, "\r\n"); n >= 0 {
		after = after[:n]
	}
	e.Column = utf8.RuneCountInString(before) + 1
	left := []rune(before[max(0, len(before)-5*reach):])
	right := []rune(after[:min(len(after), 5*reach)])
	if len(left) > reach {
		left = append([]rune("..."), left[len(left)-reach:]...)
	}
	if len(right) > reach {
		right = append(right[:reach], []rune("...")...)
	}
	visible := func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}
	e.Excerpt = strings.Map(visible, string(left)+string(right)) + "\n" + strings.Repeat(" ", len(left)) + "^"
	halt.With(e)
}
