package reader

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// Maple's (x, y) ->, Sage's (x, y) |-->, MATLAB's @(x, y) and Python's lambda x, y:
	arrow = lazyRegexp(`^(?:\s*\w+\s*(?::?=|:))?\s*(?:\(\s*\w+\s*,\s*\w+\s*\)\s*[|+]?-+>|@\(\s*\w+\s*,\s*\w+\s*\)|lambda +\w+\s*,\s*\w+\s*:)`)
	// A constructor, with the ambient space that Magma puts first.
	constructor = lazyRegexp(`(?:^|[=:])\s*((?:[A-Z]\w*\.)?(Poly|[Ee]xpand|[Ii]deal|V|(?:Affine|Projective)?(?:Plane)?Curve|(?:affine_|projective_)?plane_curve)` +
		`\s*([(\[])(?:\s*(?:[A-Z]\w*|\w+Space\(Rationals\(\), *\d\))\s*,)?)`)
	ambientSpace  = lazyRegexp(`,\s*[A-Z]\w*\s*$`) // which Sage puts last
	polyArguments = lazyRegexp(`(?:,\s*\w+)*(?:,\s*domain=['"](?:ZZ|QQ|RR|EX|ZZ_I|QQ_I)['"])?\)$`)
	// How Sage and Magma print a curve, and Sage an ideal.
	sageCurve      = lazyRegexp(`^\s*(?:(?:Affine|Projective) )?(?:Plane )?Curve over (.*) defined by`)
	sageRing       = lazyRegexp(` of Multivariate Polynomial Ring in [\w, ]+ over Rational Field$`)
	equationNumber = lazyRegexp(`(\w+|[)\]}])( *[.,]\s*|\s+)\(\d+(?:\.\d+)*\)[.,]?$`)
)

const fieldApart = "the field is given apart from the polynomial, with Reader.Field"

// reach is how far from either end of the text a wrapping is looked for.
const reach = 200

// unwrap removes what stands around a polynomial, and keeps every offset.
func (s *source) unwrap() {
	s.text = strings.TrimSuffix(s.text, " (exact)")
	if head := s.head(); strings.Contains(head, "->") || strings.Contains(head, "@") || strings.Contains(head, "lambda ") {
		s.blank([2]int{0, len(arrow().FindString(head))})
	}
	if strings.Contains(s.head(), "defined by") {
		if m := sageCurve().FindStringSubmatchIndex(s.head()); m != nil && s.text[m[2]:m[3]] != "Rational Field" {
			s.fail(m[2], fieldApart)
		} else if m != nil {
			s.blank([2]int{0, m[1]})
		}
	}
	if strings.HasSuffix(s.text, "Field") {
		s.cutEnd(sageRing())
	}
	for n := 0; n < 4 && (s.dropBraces() || s.dropConstructor()); {
		n++
	}
	s.dropEquationNumber()
}

func (s *source) head() string { return s.text[:min(len(s.text), reach)] }

// cutEnd removes the match of a pattern that is anchored at the end.
func (s *source) cutEnd(pattern *regexp.Regexp) {
	tail := s.text[max(0, len(s.text)-reach):]
	s.text = s.text[:len(s.text)-len(pattern.FindString(tail))]
}

// dropBraces removes the braces of LaTeX, or the brackets of a list, around all of the text.
func (s *source) dropBraces() bool {
	open := span(s.text, isSpace)
	if open == len(s.text) || s.text[open] != '{' && s.text[open] != '[' {
		return false
	}
	closer := closing(s.text, open)
	if closer < 0 || s.text[closer] != s.text[open]+2 || strings.Trim(s.text[closer+1:], blanks+";.,") != "" {
		return false
	}
	s.text = strings.TrimRight(s.text[:closer], blanks)
	s.blank([2]int{open, open + 1})
	return true
}

// dropConstructor removes a call such as Curve(…) around all of the polynomial.
func (s *source) dropConstructor() bool {
	head := s.head()
	if !slices.ContainsFunc([]string{"Poly", "xpand", "deal", "V", "urve"}, func(part string) bool { return strings.Contains(head, part) }) {
		return false
	}
	m := constructor().FindStringSubmatchIndex(head)
	if m == nil {
		return false
	}
	name := head[m[4]:m[5]]
	closer := closing(s.text, m[6])
	if closer < 0 || strings.Trim(s.text[closer+1:], blanks+";:.") != "" {
		return false
	}
	inside := s.text[m[3]:closer]
	if name == "V" && (!strings.Contains(inside, "x") || !strings.Contains(inside, "y")) {
		return false // it may be a variable
	}
	s.text = s.text[:closer]
	if name == "Poly" {
		if at := strings.LastIndex(s.text, "domain='GF"); at >= 0 {
			s.fail(at, fieldApart)
		}
		s.text += ")"
		s.cutEnd(polyArguments())
	}
	if strings.HasSuffix(name, "Curve") {
		s.cutEnd(ambientSpace())
	} else {
		m[3] = m[7]
	}
	s.blank([2]int{m[2], min(m[3], len(s.text))})
	return true
}

// closing returns the offset of the bracket that closes the one at an offset, or −1.
func closing(text string, open int) int {
	for at, depth := open, 0; at < len(text); at++ {
		switch text[at] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth == 0 {
			return at
		}
	}
	return -1
}

func (s *source) dropEquationNumber() {
	offset := max(0, len(s.text)-reach)
	tail := strings.TrimRight(s.text[offset:], ".,")
	if open := strings.LastIndexByte(tail, '('); open < 1 || !strings.Contains(" \t\r\n.,", tail[open-1:open]) || strings.Trim(tail[open+1:], "0123456789.") != ")" {
		return
	}
	m := equationNumber().FindStringSubmatchIndex(s.text[offset:])
	if m == nil || isFunction(strings.TrimLeft(tail[m[2]:m[3]], "0123456789")) {
		return
	}
	if gap := tail[m[4]:m[5]]; len(gap) < 3 && strings.Trim(gap, " ") == "" {
		s.fail(offset+m[5], numberedEquation)
	}
	s.text = s.text[:offset+m[4]]
}
