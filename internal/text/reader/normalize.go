package reader

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// firstLine returns the text up to its first line end.
func firstLine(text string) string {
	return text[:span(text, func(c byte) bool { return !isNewline(c) })]
}

var sympySymbol = lazyRegexp(`^Symbol\('(\w+)'\)`)

// greek lists the names of the letters α to ω.
var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
	omicron pi rho sigma sigma tau upsilon phi chi psi omega`)

const unknownTerms = "say where the unknown terms start, as in + O(7) or + O(x^7)"

// A normalizer copies the original, except where it rewrites.
type normalizer struct {
	*source
	out        []byte
	copied     int  // how much of the original is dealt with
	isQuotient bool // whether the text is that of a ring, whose ideal may end in an angle bracket
	isLaTeX    bool // in which plain spaces mean nothing
	afterInput bool // whether the line before was typed at a prompt, so that its output may follow
	spaceWidth int  // of the explicit spaces in a row, in thin ones
	spaceEnd   int  // of the latest explicit space, such as ~
}

// normalize rewrites a text in ASCII, without comments, prompts and the
// decorations of LaTeX. Of LaTeX's commands, \frac and \sqrt remain.
func normalize(text string) *source {
	n := normalizer{source: flatten(text)}
	text = n.original
	n.isLaTeX = n.pasted == "" && strings.Contains(text, `\`)
	first := n.dropQuotient()
	for at, lineStart := first, first == 0; at < len(text); at++ {
		if !lineStart {
			at += inertPrefix(text[at:])
		}
		if at == len(text) {
			break
		}
		c := text[at]
		if lineStart {
			if length := n.preamble(at); length > 0 {
				at = n.rewrite(at, length, " ") - 1
				lineStart = false
				continue
			}
		}
		lineStart = c == '\n' || c == '\r' || strings.HasPrefix(text[at:], "\ufeff")
		switch c {
		case '\f', '\v':
			n.mark(at, wideSpace)
		case ' ', '\t':
			at += n.spaces(at) - 1
		case '#', '%', '/', '(', '\\', '$', '&', '~', '.', '-', 'S', '>':
			length, replacement := n.special(at)
			if length > 0 {
				at = n.rewrite(at, length, replacement) - 1
			}
		default:
			if c >= utf8.RuneSelf {
				length, replacement := n.unicode(at)
				at = n.rewrite(at, length, replacement) - 1
			}
		}
	}
	n.text = text
	if n.copied > 0 {
		n.text = string(append(n.out, text[n.copied:]...))
	}
	n.text = strings.TrimRight(n.text, blanks)
	return n.source
}

// inertPrefix measures the digits, letters and single operators that need no rewriting.
func inertPrefix(text string) (n int) {
	for n < len(text) && (isInert[text[n]] || n+1 < len(text) && (text[n] == '-' || text[n] == '/') && isDigit(text[n+1])) {
		n++
	}
	return n
}

var isInert = setOf("0123456789abcdefghijklmnopqrstuvwxyz+*^)")

func setOf(characters string) (table [256]bool) {
	for _, c := range characters {
		table[c] = true
	}
	return table
}

// mark notes a gap at an offset of the original that is yet to be rewritten.
func (n *normalizer) mark(at int, g gap) {
	n.marks = append(n.marks, mark{len(n.out) + at - n.copied, g})
}

// spaces measures a run of spaces and tabs.
func (n *normalizer) spaces(at int) int {
	run := n.original[at : at+span(n.original[at:], func(c byte) bool { return c == ' ' || c == '\t' })]
	switch {
	case run == " " || n.isLaTeX && !strings.Contains(run, "\t"):
	case run == "  ":
		n.mark(at, doubleSpace)
	default:
		n.mark(at, wideSpace)
	}
	return len(run)
}

// explicitSpace deals with ~, \; and the like. Two in a row, or four thin ones, set formulas apart.
func (n *normalizer) explicitSpace(at, length int) (int, string) {
	if len(strings.TrimRight(n.original[:at], " ")) > n.spaceEnd {
		n.spaceWidth = 0
	}
	n.spaceWidth += 2 - strings.Count(n.original[at:at+length], ",")
	if n.spaceWidth >= 4 {
		n.mark(at, setApart)
	}
	n.spaceEnd = at + length
	return length, " "
}

// rewrite replaces a stretch of the original, and returns where it ends.
func (n *normalizer) rewrite(at, length int, replacement string) int {
	n.out = append(n.out, n.original[n.copied:at]...)
	n.copied = at + length
	if len(replacement) != length {
		n.anchors = append(n.anchors, anchor{len(n.out), at, false}, anchor{len(n.out) + len(replacement), n.copied, true})
	}
	n.out = append(n.out, replacement...)
	return n.copied
}

// special returns what replaces the comment or command at an offset, if any.
func (n *normalizer) special(at int) (length int, replacement string) {
	before := n.original[:at]
	rest := n.original[at:]
	toEndOfLine := func() (int, string) { return len(firstLine(rest)), " " }
	through := func(closer string) (int, string) {
		end := strings.Index(rest[2:], closer)
		if end < 0 {
			n.failInOriginal(at, "this comment is never closed")
		}
		n.mark(at, doubleSpace)
		return end + 4, " "
	}
	last := func() byte { // on this line, or a newline
		for k := at - 1; k >= 0; k-- {
			if before[k] != ' ' && before[k] != '\t' {
				return before[k]
			}
		}
		return '\n'
	}
	switch {
	case rest[0] == '-': // Macaulay2's comment
		remark, found := strings.CutPrefix(rest, "-- ")
		switch {
		case !found || strings.HasSuffix(before, "-"):
		case strings.ContainsRune("\r\n;", rune(last())) || !looksLikeDivisor(remark) && isRemark(firstLine(remark)):
			return toEndOfLine()
		}
	case rest[0] == '>':
		if n.isQuotient {
			return 1, ")"
		}
	case rest[0] == 'S':
		if strings.HasPrefix(rest, "Symbol(") {
			if m := sympySymbol().FindStringSubmatch(rest[:min(len(rest), reach)]); m != nil {
				return len(m[0]), m[1]
			}
		}
	case strings.HasPrefix(rest, "...") || strings.HasPrefix(rest, ".o.t"):
		n.failInOriginal(at, unknownTerms)
	case strings.HasPrefix(rest, ".^") || strings.HasPrefix(rest, ".*") || strings.HasPrefix(rest, "./"):
		return 1, "" // MATLAB's operations on arrays
	case rest[0] == '.':
	case len(rest) > 2 && rest[:2] == "$." && '1' <= rest[2] && rest[2] <= '3' && !startsWith(rest[3:], isDigit) && !startsWith(rest[3:], isLetter):
		return 2, "x_" // Magma's unnamed variables
	case strings.HasPrefix(rest, "%e^"):
		return 1, " "
	case strings.HasPrefix(rest, "%i") && !startsWith(rest[2:], isLetter):
		return 2, " I"
	case rest[0] == '%' && slices.Contains([]string{"e", "pi", "phi", "gamma"}, rest[1:1+span(rest[1:], isLetter)]) && last() != '\n':
		n.failInOriginal(at, "this constant is not part of a polynomial with algebraic coefficients")
	case rest[0] == '%' && at > 0 && isDigit(before[at-1]) && strings.HasPrefix(rest, "% ") && looksLikeDivisor(rest[2:]):
		n.failInOriginal(at, "this may be a percentage or a comment; write /100 for the one, and # for the other")
	case rest[0] == '%' && startsWith(strings.TrimLeft(rest[1:], " "), isDigit) && last() != '\n':
		n.failInOriginal(at, "% is not an operation here; to work modulo a prime, use Reader.Field")
	case rest[0] == '#' || rest[0] == '%':
		return toEndOfLine()
	case strings.HasPrefix(rest, "//"):
		// Julia's exact division, unless nothing precedes it or words follow.
		after := strings.TrimLeft(rest[2:], " \t")
		tight := len(after) == len(rest)-2 && at > 0 && before[at-1] != ' '
		if !strings.ContainsRune("\r\n;", rune(last())) && (tight || startsWith(after, isDigit) || strings.HasPrefix(after, "(")) {
			return 2, "/ "
		}
		if !strings.ContainsRune("\r\n;", rune(last())) && looksLikeDivisor(after) {
			n.failInOriginal(at, "this may be a division or a comment; write / for the one, and # for the other")
		}
		return toEndOfLine()
	case strings.HasPrefix(rest, "/*"):
		return through("*/")
	case strings.HasPrefix(rest, "(*"):
		return through("*)")
	case strings.HasPrefix(rest, `\\`) && strings.ContainsRune("\r\n;", rune(last())):
		return toEndOfLine()
	case rest[0] == '\\':
		return n.command(at)
	case strings.HasPrefix(rest, "~ ") && strings.HasSuffix(before, " ") && !n.isLaTeX && last() != '\n':
		return 1, "=" // as germ prints decimals
	case rest[0] == '~':
		return n.explicitSpace(at, 1)
	case rest[0] == '$' || rest[0] == '&':
		n.mark(at, setApart)
		return 1, " "
	}
	return 0, ""
}

// unicode returns what replaces the characters that start at an offset.
func (n *normalizer) unicode(at int) (length int, replacement string) {
	rest := n.original[at:]
	r, length := utf8.DecodeRuneInString(rest)
	plain := func(s string) string {
		return strings.NewReplacer("−", "-", "⁄", "/", "ᐟ", "/").Replace(norm.NFKC.String(s))
	}
	run := func(set string) int { return len(rest) - len(strings.TrimLeft(rest, set)) }
	if raised := run("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟ"); raised > 0 {
		if strings.HasPrefix(rest[raised:], "⁄") {
			n.failInOriginal(at, "write this fraction with plain digits, and + or * before it")
		}
		if strings.Index(rest[:raised], "⁽") > 0 {
			n.failInOriginal(at, "this superscript may end in the mark of a footnote; leave that out")
		}
		return raised, "^(" + plain(rest[:raised]) + ")"
	}
	if lowered := run("₀₁₂₃₄₅₆₇₈₉"); lowered > 0 {
		return lowered, "_" + plain(rest[:lowered])
	}
	switch {
	case strings.ContainsRune("−–—‐‑‒﹣", r):
		return length, "-"
	case strings.ContainsRune("·⋅∙×∗•⨯✕\u2062", r):
		return length, "*"
	case strings.ContainsRune("÷∕⁄", r):
		return length, "/"
	case strings.ContainsRune("ˆ∧", r):
		return length, "^"
	case r == '…' || r == '⋯':
		n.failInOriginal(at, unknownTerms)
	case r == '∈':
		return n.dropMembership(at), " "
	case r == '⟩' && n.isQuotient:
		return length, ")"
	case r == '↦' || r == '→' || r == '⟼':
		return length, "->"
	case unicode.Is(unicode.Greek, r) && unicode.IsUpper(r) && labelFollows(rest[length:]):
		return length, "F"
	case r == '≔':
		return length, ":="
	case r == '√':
		return length, `\sqrt `
	case r == '∛':
		return length, `\sqrt[3]`
	case r == '\u2028' || r == '\u0085':
		return length, "\n"
	case r == '\u2001' || r == '\u2003' || r == '\u3000': // as wide as a quad
		n.mark(at, setApart)
		return length, " "
	case unicode.IsSpace(r):
		return n.explicitSpace(at, length)
	case unicode.Is(unicode.Cf, r):
		return length, " "
	}
	// This turns the italic, bold and wide letters of a PDF into plain ones.
	s := norm.NFKC.String(rest[:length])
	switch first, size := utf8.DecodeRuneInString(s); {
	case 'α' <= first && first <= 'ω' && size == len(s):
		return length, " " + greek[first-'α'] + gapBefore(rest[length:])
	case strings.Contains(s, "⁄"):
		return length, `\frac{` + strings.Replace(s, "⁄", "}{", 1) + "}"
	case len(s) == 1 && !unicode.In(r, unicode.Lm, unicode.Lo, unicode.No):
		return length, s
	}
	n.failInOriginal(at, fmt.Sprintf("the character %q is not part of a polynomial", r))
	return 0, ""
}

const blanks = " \t\r\n\v\f"

func isLetter(c byte) bool  { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func isNewline(c byte) bool { return c == '\n' || c == '\r' }
func isSpace(c byte) bool   { return c == ' ' || '\t' <= c && c <= '\r' }

func startsWith(s string, class func(byte) bool) bool { return s != "" && class(s[0]) }

// span returns the length of the longest prefix of s within a class.
func span(s string, class func(byte) bool) (n int) {
	for n < len(s) && class(s[n]) {
		n++
	}
	return n
}
