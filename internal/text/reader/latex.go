package reader

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// rowSkip is the optional argument of \\.
var rowSkip = lazyRegexp(`^\[-?[\d.]+[a-z]{2}\]`)

// paragraphSkip is the value of \hangindent or \lineskip.
var paragraphSkip = lazyRegexp(`^=\d+[a-z]{2}`)

// command deals with a backslash.
func (n *normalizer) command(at int) (length int, replacement string) {
	rest := n.original[at+1:]
	name := rest[:span(rest, isLetter)]
	length = 1 + len(name)
	argument := func() string {
		end := strings.IndexByte(n.original[at+length:], '}')
		if !strings.HasPrefix(n.original[at+length:], "{") || end < 0 {
			return ""
		}
		length += end + 1
		return n.original[at+length-end : at+length-1]
	}
	switch name {
	case "":
		switch {
		case startsWith(rest, isNewline): // a continued line, perhaps within a number
			return 1 + span(rest, isSpace), ""
		case startsWith(rest, func(c byte) bool { return c == '{' || c == '}' }):
			return 1, " "
		case strings.HasPrefix(rest, "[ImaginaryI]"):
			return len(`\[ImaginaryI]`), " I "
		case strings.HasPrefix(rest, "[") && namedLetter(rest) != "":
			length = 2 + strings.IndexByte(rest, ']')
			return length, " " + namedLetter(rest) + gapBefore(n.original[at+length:])
		case strings.HasPrefix(rest, "!"):
			return 2, " "
		case startsWith(rest, func(c byte) bool { return strings.IndexByte(",;: ", c) >= 0 }):
			return n.explicitSpace(at, 2)
		case startsWith(rest, func(c byte) bool { return strings.IndexByte("()[]", c) >= 0 }):
			n.mark(at, setApart)
			return 2, " "
		case strings.HasPrefix(rest, `\`):
			n.mark(at, newRow)
			return 2 + len(rowSkip().FindString(rest[1:min(len(rest), 16)])), " "
		}
	case "left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl", "Biggr",
		"nonumber", "notag", "rm", "noindent", "par", "begingroup", "endgroup", "raggedright":
		return length, " "
	case "allowbreak":
		if after := n.original[at+length:]; at > 0 && isDigit(n.original[at-1]) && startsWith(strings.TrimPrefix(after, " "), isDigit) {
			return length + span(after, isSpace), "" // within a long number
		}
		return length, " "
	case "hangindent", "lineskip":
		return length + len(paragraphSkip().FindString(n.original[at+length:min(len(n.original), at+length+16)])), " "
	case "displaystyle", "textstyle":
		if strings.HasSuffix(n.original[:at], "{") { // each formula of Wikipedia starts so
			n.mark(at, setApart)
		}
		return length, " "
	case "quad", "qquad", "hfill":
		n.mark(at, setApart)
		return length, " "
	case "newline", "cr":
		n.mark(at, newRow)
		return length, " "
	case "label", "tag":
		argument()
		return length, " "
	case "begin", "end", "hspace":
		environment := strings.TrimSuffix(argument(), "*")
		if strings.HasSuffix(environment, "matrix") || strings.HasSuffix(environment, "cases") || environment == "tabular" {
			n.failInOriginal(at, "a "+environment+" holds several formulas; for several, use a call for each")
		}
		if environment == "array" && name == "begin" {
			argument()
		}
		n.isBroken = n.isBroken || environment == "split" || strings.HasPrefix(environment, "multline")
		n.mark(at, setApart)
		return length, " "
	case "mathrm", "mathit", "mathcal", "mathbf", "operatorname":
		inside := argument()
		if span(inside, isLetter) == len(inside) {
			return length, " " + inside + gapBefore(n.original[at+length:])
		}
	case "cdot", "times", "ast":
		return length, "*"
	case "dots", "cdots", "ldots":
		n.failInOriginal(at, unknownTerms)
	case "over": // only as Maxima writes it: {{a}\over{b}}
		closer := closing(n.original, at+length)
		if closer > at+length && strings.HasPrefix(n.original[closer:], "}}") && isWholeGroup(n.original[:at]) {
			return length, "/"
		}
	case "div":
		return length, "/"
	case "in":
		return n.dropMembership(at), " "
	case "mapsto", "longmapsto":
		return length, "->"
	case "colon":
		return length, ":"
	case "rangle":
		if n.isQuotient {
			return length, ")"
		}
	case "coloneqq":
		return length, ":="
	case "frac", "dfrac", "tfrac", "cfrac":
		return length, `\frac `
	case "sqrt":
		return length, `\sqrt `
	default:
		if elementary(name) != "" {
			return length, " " + name + " "
		}
		if letter := strings.TrimPrefix(name, "var"); !isGreek(letter) && isGreek(strings.ToLower(letter)) && labelFollows(n.original[at+length:]) {
			return length, "F"
		} else if isGreek(letter) {
			return length, " " + letter + gapBefore(n.original[at+length:])
		}
	}
	n.failInOriginal(at, fmt.Sprintf(`\%.30s is not part of a polynomial`, name))
	return 0, ""
}

// namedLetter returns the Greek letter of Mathematica's "[Alpha]", with which a text may start.
func namedLetter(text string) string {
	name := text[1 : 1+span(text[1:], isLetter)]
	letter := strings.ToLower(strings.TrimPrefix(name, "Curly"))
	if !isGreek(letter) || name[0] > 'Z' || !strings.HasPrefix(text[1+len(name):], "]") {
		return ""
	}
	return letter
}

var restOfLabel = lazyRegexp(`^(?:_\w|_\{\w+\})? *(?:(?:\\left)?\([^()]*\))? *&? *(?::|=|\\colon)`)

// labelFollows reports whether a capital Greek letter before a text is the name of the polynomial.
func labelFollows(text string) bool { return restOfLabel().MatchString(text[:min(len(text), reach)]) }

// gapBefore separates a spelled-out letter from all that follows but an index.
func gapBefore(rest string) string {
	if r, _ := utf8.DecodeRuneInString(rest); r == '_' || '₀' <= r && r <= '₉' {
		return ""
	}
	return " "
}

// isWholeGroup reports whether a text ends in "{{…}", with the inner braces a pair.
func isWholeGroup(text string) bool {
	for at, depth := len(text)-1, 0; at > 0; at-- {
		depth += strings.Count(text[at:at+1], "}") - strings.Count(text[at:at+1], "{")
		if depth <= 0 {
			return text[at-1:at+1] == "{{" && at < len(text)-1
		}
	}
	return false
}
