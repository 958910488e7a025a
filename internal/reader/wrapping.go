package reader

import (
	"regexp"
	"strings"
	"sync"
)

var (
	arrow = sync.OnceValue(func() *regexp.Regexp { // Maple's (x, y) ->
		return regexp.MustCompile(`^(?:\s*\w+\s*:=)?\s*\(\s*\w+\s*,\s*\w+\s*\)\s*->`)
	})
	polyArguments = sync.OnceValue(func() *regexp.Regexp { // SymPy's Poly(…, x, y, domain='ZZ')
		return regexp.MustCompile(`(?:,\s*\w+)+(?:,\s*domain=['"](?:ZZ|QQ|RR|EX|ZZ_I|QQ_I)['"])?\)$`)
	})
	equationNumber = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(\w+|[)\]}])( *[.,]\s*|\s+)\(\d+(?:\.\d+)*\)[.,]?$`)
	})
)

// unwrap removes what stands around a polynomial, and keeps every offset.
func (s *source) unwrap() {
	const reach = 200
	head := s.text[:min(len(s.text), reach)]
	offset := max(0, len(s.text)-reach)
	blank := func(n int) { s.text = strings.Repeat(" ", n) + s.text[n:] }
	if strings.Contains(head, "->") {
		blank(len(arrow().FindString(head)))
	}
	if strings.HasPrefix(strings.TrimSpace(head), "Poly(") {
		if m := polyArguments().FindStringIndex(s.text[offset:]); m != nil {
			s.text = s.text[:offset+m[0]]
			blank(strings.Index(head, "(") + 1)
			return
		}
	}
	tail := strings.TrimRight(s.text[offset:], ".,")
	if open := strings.LastIndexByte(tail, '('); open < 1 || !strings.Contains(" \t\r\n.,", tail[open-1:open]) || strings.Trim(tail[open+1:], "0123456789.") != ")" {
		return
	}
	m := equationNumber().FindStringSubmatchIndex(s.text[offset:])
	if m == nil || isFunction(strings.TrimLeft(tail[m[2]:m[3]], "0123456789")) {
		return
	}
	if gap := tail[m[4]:m[5]]; len(gap) < 3 && strings.Trim(gap, " ") == "" {
		s.fail(offset+m[5], "this may be a factor or the number of an equation; write * before it, or leave it out")
	}
	s.text = s.text[:offset+m[4]]
}

// looksLikeDivisor reports whether what follows // starts as a formula does, and not as
// a remark.
func looksLikeDivisor(text string) bool {
	word := text[:span(text, isLetter)]
	rest := strings.TrimLeft(text[len(word):], " \t")
	isName := word == "sqrt" || word == "I" || len(word) == 1 && word == strings.ToLower(word) || word != "" && strings.Trim(word, "xy") == ""
	return isName && !startsWith(rest, isLetter) && !strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, ":")
}
