package reader

import (
	"fmt"
	"slices"
	"strings"
)

// dropArguments finds the variable that is applied to the other one alone, as in y(x), y[x]
// or y^2(x), and removes its arguments. It returns that variable, if there is one.
func (v *vocabulary) dropArguments(src *source) (function string) {
	if !hasBracketedWord(src.text) {
		return ""
	}
	var arguments [][2]int
	otherwise := map[string]int{} // where a name first stands before any other parenthesis
	isBare := map[string]bool{}
	for l := (lexer{src: src, names: v}); l.scan().kind != end; {
		if l.token.kind != word {
			continue
		}
		atoms := v.atoms(l.token.text)
		name := atoms[len(atoms)-1].name
		if !slices.Contains(v.vars[:], name) || atoms[len(atoms)-1].digits != "" {
			continue
		}
		from := l.pos + len(printedPower().FindString(src.text[l.pos:min(len(src.text), l.pos+20)]))
		argument, to := v.argumentAt(src, from)
		if argument == name || !slices.Contains(v.vars[:], argument) || argument == "" {
			if _, seen := otherwise[name]; !seen && startsWith(strings.TrimLeft(src.text[l.pos:], "{ "), isOpener) {
				otherwise[name] = l.token.at
			}
			isBare[name] = true
			continue
		}
		if v.vars[2] != "" || function != "" && function != name {
			src.fail(l.token.at, fmt.Sprintf("%s cannot be a function of %s here; write * for a product", name, argument))
		}
		function = name
		arguments = append(arguments, [2]int{from, to})
	}
	if at, found := otherwise[function]; found {
		src.fail(at, function+" is a function here, and an algebraic equation has it at one argument only; write * for a product")
	}
	if function == v.vars[0] && isBare[function] && !strings.HasPrefix(strings.TrimLeft(src.text[arguments[0][1]:], " "), "=") {
		src.fail(arguments[0][0], function+" stands with and without an argument; write * for a product")
	}
	src.blank(arguments...)
	return function
}

func isOpener(c byte) bool { return c == '(' || c == '[' }

var printedPower = lazyRegexp(`^ *\^ *(?:\d+|\{\d+\}|\(\d+\))`)

// argumentAt returns the word in "(x)", "[x]" or SymPy's "{(x)}" at an offset, and where
// that ends.
func (v *vocabulary) argumentAt(src *source, from int) (argument string, to int) {
	for _, shape := range []string{"(w)", "[w]", "{(w)}"} {
		l := lexer{src: src, names: v, pos: from}
		fits := true
		for n := 0; fits && n < len(shape); n++ {
			t := l.scan()
			fits = t.kind == kind(shape[n]) || t.kind == word && shape[n] == 'w'
			fits = fits && !t.newLine && src.gapsWithin(from, t.at) == 0
			if t.kind == word {
				argument = t.text
			}
		}
		if fits {
			return argument, l.pos
		}
	}
	return "", from
}

// hasBracketedWord reports whether some bracket may hold nothing but a name. It spares most
// texts a pass of the lexer.
func hasBracketedWord(text string) bool {
	for {
		open := strings.IndexAny(text, "([")
		if open < 0 {
			return false
		}
		text = text[open+1:]
		inside := span(text, func(c byte) bool { return isLetter(c) || isDigit(c) || strings.IndexByte("_ {}", c) >= 0 })
		if startsWith(strings.TrimLeft(text[:inside], " "), isLetter) && inside < len(text) && strings.IndexByte("()[]", text[inside]) >= 0 {
			return true
		}
	}
}
