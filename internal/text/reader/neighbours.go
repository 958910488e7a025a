package reader

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Two factors side by side are a product only where a mathematician would write one:
//
//	left                     right
//	number                   name, root, bracket, fraction with a name in it
//	name, power, bracket     name, root, bracket, fraction
//
// and only if at most a space lies between them. Every other pair has a second reading, such
// as two formulas, a mixed number or a footnote, and is refused with that reading as the
// cause. A minus sign can start a formula too, so what lies before it matters as well.

// A gap says what lay between two tokens in the original, beyond a plain space.
type gap byte

const (
	doubleSpace gap = 1 << iota
	wideSpace       // a tab, or three spaces
	setApart        // by LaTeX: \quad, &, or the edge of a formula
	newRow          // LaTeX's \\
	newPrompt       // one that starts a statement or an output
)

// A mark is a gap at an offset of the text.
type mark struct {
	at int
	gap
}

// gapsWithin gathers the gaps of text[from:to].
func (s *source) gapsWithin(from, to int) (all gap) {
	n, _ := slices.BinarySearchFunc(s.marks, from, func(m mark, at int) int { return m.at - at })
	for ; n < len(s.marks) && s.marks[n].at < to; n++ {
		all |= s.marks[n].gap
	}
	return all
}

// before returns the text up to the end of the previous token.
func (p *parser) before() string {
	return strings.TrimRight(p.src.text[:p.token.at], blanks)
}

// gapBefore returns what lies before the current token. Indentation does not count.
func (p *parser) gapBefore() gap {
	if len(p.src.marks) == 0 || p.token.inWord {
		return 0
	}
	to := p.token.at
	if p.token.kind == '{' {
		to += 2 // for {\displaystyle …}
	}
	g := p.src.gapsWithin(len(p.before()), to)
	if p.token.newLine {
		g &^= doubleSpace | wideSpace
	}
	return g
}

func (p *parser) startsFactor() bool {
	switch p.token.kind {
	case number, variable, symbol, command, '(', '[', '{':
		return true
	}
	return false
}

var (
	numericFraction = lazyRegexp(`^[{ ]*\\frac *(?:\{ *\d+ *\}|\d) *(?:\{ *\d+ *\}|\d)`)
	slashedFraction = lazyRegexp(`^\d+/\d`)
	bracketedNumber = lazyRegexp(`^(?:\( *(?:\d+(?:\.\d+)*|i+|I+) *\)|\[ *\d+(?: *[-,] *\d+)* *\])`)
)

const mixedNumber = "this may be a mixed number or a product; write + or * before the fraction"

// checkProduct fails unless the factor that starts at the current token multiplies the one
// before it, which began with the token left.
func (p *parser) checkProduct(left token) {
	right := p.token
	if right.inWord {
		return
	}
	before := p.before()
	ahead := p.src.text[right.at:min(len(p.src.text), right.at+80)]
	afterNumber := left.kind == number && len(before) == left.at+len(left.text)
	switch {
	case right.newLine && (p.depth == 0 || strings.Count(p.src.text[len(before):right.at], "\n") > 1):
		p.fail(oneAtATime)
	case p.gapBefore() != 0:
		p.fail("a second polynomial seems to start here; write * for a product, and for several use a call for each")
	case right.kind == number && afterNumber && slashedFraction().MatchString(ahead):
		p.fail(mixedNumber)
	case right.kind == number:
		p.fail("an operator is missing before this number; write * for a product or ^ for a power")
	case !afterNumber && strings.HasSuffix(before, ".") && len(before) < right.at:
		p.fail(oneAtATime)
	case afterNumber && (right.kind == command || right.kind == '{') && numericFraction().MatchString(ahead):
		p.fail(mixedNumber)
	case right.kind == '(' || right.kind == '[':
		p.checkReference(left, afterNumber, bracketedNumber().FindString(ahead))
	}
	if left.kind == '[' || left.kind == '(' && left.at == p.first && len(before) < right.at {
		if reference := before[left.at:]; bracketedNumber().FindString(reference) == reference {
			p.src.fail(left.at, "this may be a factor or the number of an equation; write * after it, or leave it out")
		}
	}
}

// checkReference fails if a number in brackets, such as "(2)", need not be a factor.
func (p *parser) checkReference(left token, afterNumber bool, reference string) {
	if reference == "" {
		return
	}
	isLast := strings.Trim(p.src.text[p.token.at+len(reference):], blanks+".,;") == ""
	switch {
	case reference[0] == '[':
		p.fail("this may be a factor or the mark of a footnote; write * before it, or leave it out")
	case afterNumber && strings.Contains(left.text, "."):
		p.fail("this may be a factor, a period or an uncertainty; write * before it, or use a fraction")
	case isLast && !afterNumber && left.kind != '(':
		p.fail(numberedEquation)
	}
}

const numberedEquation = "this may be a factor or the number of an equation; write * before it, or leave it out"

// checkMinus fails if the minus sign at the current token may start a second formula.
func (p *parser) checkMinus() {
	g := p.gapBefore() &^ doubleSpace
	if g == 0 {
		return
	}
	space := span(p.src.text[p.pos:], isSpace)
	switch {
	case g == newPrompt && p.depth > 0:
	case g&newPrompt != 0:
		p.fail(oneAtATime)
	case g == wideSpace && space > 0: // terms in columns
	case p.src.gapsWithin(p.pos, p.pos+space)&setApart != 0: // the sign stands by itself
	case g&newRow != 0 && (p.src.isBroken || g&setApart != 0 && (p.isRightSide || p.src.start > 0)):
	default:
		p.fail("this minus sign may go on with the polynomial or start a second; move it before the gap, or use a call for each")
	}
}

// checkCaret fails if the exponent at the current token is set apart from its base.
func (p *parser) checkCaret() {
	if p.token.kind == '^' && p.gapBefore()&^(doubleSpace|wideSpace) != 0 {
		p.fail("this superscript stands apart, and may be the mark of a footnote; leave it out, or move it")
	}
}

// checkTower fails on a second exponent that print would not put there.
func (p *parser) checkTower(first token) {
	origin := p.src.origin(p.token.at)
	if strings.HasSuffix(p.src.original[:origin], ".") && p.src.original[origin] == '^' {
		p.fail("MATLAB takes these powers from the left, and others from the right; write parentheses")
	}
	if first.kind == '{' || p.src.original[origin] >= utf8.RuneSelf {
		p.fail("this second superscript may be the mark of a footnote; leave it out, or write parentheses")
	}
}
