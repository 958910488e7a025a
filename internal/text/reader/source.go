package reader

import (
	"regexp"
	"sort"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/run"
)

// A source is the input in ASCII, with the way back to what the user wrote.
type source struct {
	pasted   string // if that was drawn in two dimensions; the original is then its formula
	places   []int  // in pasted, of each byte of the original
	original string
	text     string
	start    int // of the polynomial, after any label
	anchors  []anchor
	marks    []mark // by increasing offset
	ring     string // the name of the field of a ring that the text names
	isBroken bool   // whether LaTeX says that the rows are one formula
}

// An anchor says that the text from offset at on stems from offset origin.
type anchor struct {
	at, origin int
	verbatim   bool
}

// fail ends the computation with a syntax error at an offset of the text.
func (s *source) fail(at int, cause string) { s.failInOriginal(s.origin(at), cause) }

// origin returns the offset of the original from which an offset of the text stems.
func (s *source) origin(at int) int {
	origin := at
	if n := sort.Search(len(s.anchors), func(n int) bool { return s.anchors[n].at > at }); n > 0 {
		a := s.anchors[n-1]
		origin = a.origin
		if a.verbatim {
			origin += at - a.at
		}
	}
	return min(origin, len(s.original))
}

func (s *source) failInOriginal(at int, cause string) {
	const reach = 36 // characters shown on each side
	if s.pasted != "" {
		(&source{original: s.pasted}).failInOriginal(s.places[min(at, len(s.places)-1)], cause)
	}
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
	run.Halt(e)
}

// blank replaces stretches of the text by spaces, and so keeps every offset.
func (s *source) blank(stretches ...[2]int) {
	text := []byte(s.text)
	for _, stretch := range stretches {
		for at := stretch[0]; at < stretch[1]; at++ {
			text[at] = ' '
		}
	}
	s.text = string(text)
}

// lazyRegexp compiles on first use, since most inputs need no pattern and start-up counts.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
