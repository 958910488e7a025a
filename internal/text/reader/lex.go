package reader

import (
	"fmt"
	"strings"
)

// A kind is the character of an operator, or one of the constants below.
type kind byte

const (
	end kind = iota
	number
	word     // letters, digits and indices, not yet split into names
	command  // \frac or \sqrt
	variable // the token's axis says which
	symbol   // a generator, I or a function
)

type token struct {
	kind    kind
	text    string
	at      int
	newLine bool // whether a line break precedes it
	inWord  bool // whether it is a later name of a word
	axis    int  // 0, 1 or 2, for a variable
	power   int  // Singular's x3 has 3; −1 if there is none
}

// A lexer cuts a source into tokens.
type lexer struct {
	src     *source
	pos     int
	token   token
	names   *vocabulary
	letterE bool // whether e is a name, which makes 2e3 ambiguous
}

func (l *lexer) scan() *token {
	text, t := l.src.text, &l.token
	*t = token{power: -1}
	for l.pos = max(l.pos, l.src.start); l.pos < len(text) && isSpace(text[l.pos]); l.pos++ {
		t.newLine = t.newLine || isNewline(text[l.pos])
	}
	t.at = l.pos
	if l.pos >= len(text) {
		return t
	}
	rest := text[l.pos:]
	length := 1
	switch c := rest[0]; {
	case isDigit(c) || c == '.' && startsWith(rest[1:], isDigit):
		t.kind = number
		length = l.numberLength(rest)
		if l.names.imaginaryJ && strings.HasPrefix(rest[length:], "j") {
			length++
		}
	case isLetter(c):
		t.kind = word
		t.text, length = l.word(rest)
		if last := t.text[len(t.text)-1:]; (last == "e" || last == "E") && !l.names.has(last) && !l.names.has(t.text) && symbolicExponent().MatchString(rest[length:min(len(rest), length+200)]) {
			t.text, length = splitEuler(t.text, length)
		}
		l.pos += length
		return t
	case c == '\\':
		t.kind = command
		length = 1 + span(rest[1:], isLetter)
	case c == '*' && strings.HasPrefix(rest, "**"):
		t.kind, length = '^', 2
	case c == '=' && strings.HasPrefix(rest, "=="):
		t.kind, length = '=', 2
	case strings.IndexByte("+-*/^()[]{}=,;:.", c) >= 0:
		t.kind = kind(c)
	default:
		l.src.fail(l.pos, fmt.Sprintf("the character %q is not part of a polynomial", c))
	}
	t.text = rest[:length]
	l.pos += length
	return t
}

// numberLength measures 12, 1.5, 2.5e-3, Mathematica's 2.5*^-3 or PARI/GP's 2.5 E-3.
func (l *lexer) numberLength(s string) int {
	n := span(s, isDigit)
	if n < len(s) && s[n] == '.' {
		n += 1 + span(s[n+1:], isDigit)
	}
	mark := 0
	if strings.HasPrefix(s[n:], "*^") || strings.HasPrefix(s[n:], " E") && strings.Contains(s[:n], ".") && !l.names.has("E") {
		mark = 2
	} else if n < len(s) && s[n]|0x20 == 'e' {
		mark = 1
	}
	exponent := s[n+mark:]
	if exponent != "" && (exponent[0] == '+' || exponent[0] == '-') {
		exponent = exponent[1:]
	}
	if mark == 0 || !startsWith(exponent, isDigit) {
		return n
	}
	if mark == 1 && l.letterE {
		l.src.fail(l.pos+n, "this e may be the name e or a power of ten; write * before the name")
	}
	return len(s) - len(exponent) + span(exponent, isDigit)
}

// word returns the word that starts s, with an index in any brackets spelled
// as in x_1, and its length in s.
func (l *lexer) word(s string) (text string, length int) {
	for {
		n := length + span(s[length:], func(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' })
		text += s[length:n]
		if n == len(s) {
			return text, n
		}
		closer := byte(0)
		switch {
		case s[n] == '{' && s[n-1] == '_':
			closer = '}'
		case s[n] == '[' && !isFunction(text):
			closer = ']'
		case s[n] == '(' && !l.names.isConstant(text):
			closer = ')'
		}
		index, ok := indexAt(s[n:], closer)
		if !ok {
			return text, n
		}
		text = strings.TrimSuffix(text, "_") + "_" + strings.ReplaceAll(index, ",", "_")
		length = n + len(index) + 2
		if !startsWith(s[length:], isLetter) && (closer == '}' || !strings.HasPrefix(s[length:], s[n:n+1])) {
			return text, length
		}
	}
}

// indexAt returns the index in s = "[12]…" or "[1,2]…", given the closing bracket.
func indexAt(s string, closer byte) (string, bool) {
	if closer == 0 {
		return "", false
	}
	n := 1 + span(s[1:], isDigit)
	for n > 1 && strings.HasPrefix(s[n:], ",") && startsWith(s[n+1:], isDigit) {
		n += 1 + span(s[n+1:], isDigit)
	}
	if n == 1 && closer == '}' && startsWith(s[1:], isLetter) {
		n = 2
	}
	return s[1:n], n > 1 && n < len(s) && s[n] == closer
}
