package reader

import (
	"strings"

	"github.com/germ/germ/internal/run"
)

// The prompts of GAP, Octave, Maple, Magma, Singular, Python, Sage, Julia, PARI/GP, Mathematica, IPython,
// Maxima and Macaulay2, and their labels for output. Those that may continue a line are in
// the group.
var prompt = lazyRegexp(`^[ \t]*(?:>>>|(>+|\.{3,4}:?)|sage:|(?:julia|gap|brk|[Mm]agma|octave(?::\d+)?)>|(?:\(\d\d:\d\d\) )?gp ?>|\? |` +
	`(?:In|Out) ?\[\d+\](?://\w+Form)?(?::=|=|:)|\(%[io]\d+\)(?:/R/)?|%\d+ ?=|i\d+ : |o\d+ =(?: |$)|_\[[\d,]+\] ?=|\[\d+\]:)`)

var inputPrompt = lazyRegexp(`>|sage:|\?|In ?\[|i\d+ :`)

// promptAt returns the length of the prompt that starts a line, if one does.
func promptAt(line string) (length int, continues bool) {
	head := line[:min(len(line), 36)]
	if !strings.ContainsAny(head, ">?:=%.") {
		return 0, false
	}
	m := prompt().FindStringSubmatch(head)
	if m == nil {
		return 0, false
	}
	return len(m[0]), m[1] != ""
}

// isTypeLine recognizes the line in which Macaulay2 gives the type of an output.
func isTypeLine(text string) bool {
	digits := span(strings.TrimPrefix(text, "o"), isDigit)
	return digits > 0 && text[0] == 'o' && strings.HasPrefix(text[1+digits:], " : ")
}

// preamble measures what starts a line and is no part of the polynomial.
func (n *normalizer) preamble(at int) int {
	if isTypeLine(n.original[at:]) {
		return len(firstLine(n.original[at:]))
	}
	length, continues := promptAt(n.original[at:])
	if !continues && (length > 0 || n.afterInput) {
		n.mark(at-1, newPrompt) // on the end of the line before
	}
	if !isNewline(n.original[at]) {
		n.afterInput = length > 0 && (continues && n.afterInput || !continues && inputPrompt().MatchString(n.original[at:at+length]))
	}
	return length
}

// IsComment reports whether a line is nothing but comments, in the notation of any system.
func IsComment(line string) (is bool) {
	if !strings.ContainsAny(line[:min(1, len(line))], `#%/(\-`) || len(line) > 1 && (line[0] == '(' || line[0] == '-') && line[1] != '*' && line[1] != '-' {
		return false
	}
	return run.Try(func() { is = strings.Trim(normalize(line).text, blanks) == "" }) == nil && is
}

// looksLikeDivisor reports whether what follows // starts as a formula does, and not as
// a remark.
func looksLikeDivisor(text string) bool {
	word := text[:span(text, isLetter)]
	rest := strings.TrimLeft(text[len(word):], " \t")
	isName := word == "sqrt" || elementary(word) != "" || word == "I" || len(word) == 1 && word == strings.ToLower(word) || word != "" && strings.Trim(word, "xy") == ""
	return isName && !startsWith(rest, isLetter) && !strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, ":")
}

// isRemark reports whether a line is words, and has no operator of a formula.
func isRemark(line string) bool {
	return !strings.ContainsAny(line, "^*+=") && span(line, isLetter) > 2 || span(line, isLetter) > 0 && twoWords().MatchString(line)
}

var twoWords = lazyRegexp(`^[A-Za-z]+ [A-Za-z]{3}`)
