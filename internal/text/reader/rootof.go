package reader

import (
	"fmt"
	"strings"
)

// Maple's RootOf(p) is some root of an irreducible p, the same wherever p occurs, and
// RootOf(p, index = n) is a definite one. Each becomes a number of the field, and a name for
// it takes its place in the text.

var rootIndex = lazyRegexp(`,\s*index\s*=\s*(\d{1,4})\s*$`)

// adjoinRoots replaces each RootOf, from the innermost.
func (n *numbers) adjoinRoots(src *source) {
	for strings.Contains(src.text, "RootOf") {
		at := strings.LastIndex(src.text, "RootOf")
		open := at + len("RootOf") + span(src.text[at+len("RootOf"):], isSpace)
		closer := closing(src.text, open)
		if at > 0 && isLetter(src.text[at-1]) || closer <= open+1 {
			src.fail(at, "give this root a name, and its minimal polynomial as in Reader.Field 'a^2-2'")
		}
		name := n.rootOf(src, open+1, closer)
		src.text = src.text[:at] + fmt.Sprintf("%-*s", closer+1-at, " "+name) + src.text[closer+1:]
	}
}

// rootOf returns the name of the constant whose arguments are text[from:to].
func (n *numbers) rootOf(src *source, from, to int) string {
	index := 0
	if m := rootIndex().FindStringSubmatch(src.text[from:to]); m != nil {
		index = smallInt(m[1])
		to -= len(m[0])
	}
	inside := *src
	inside.start = from
	inside.text = src.text[:from] + strings.ReplaceAll(src.text[from:to], "_Z", " Z")
	if comma := strings.IndexByte(inside.text[from:], ','); comma >= 0 {
		src.fail(from+comma, "a RootOf is chosen by index = n, or not at all")
	}
	_, f := n.univariate(&inside)
	if f.Deg() < 1 {
		src.fail(from, "a RootOf needs a polynomial in one variable")
	}
	f = f.Monic(n.ctx)
	key := fmt.Sprint(f, index)
	if name, known := n.roots[key]; known {
		return name
	}
	root, err := n.RootOf(n.ctx, f, index)
	if err != nil {
		src.fail(from, err.Error())
	}
	if n.roots == nil {
		n.roots = map[string]string{}
	}
	name := fmt.Sprint("R_0", len(n.roots))
	n.roots[key] = name
	n.declare(name, root)
	return name
}

// namesIn returns what a generator must not be called, if a text is going to need one.
func namesIn(text string) (names []string) {
	for letter := 'a'; letter <= 'z'; letter++ {
		if strings.ContainsRune(text, letter) && strings.ContainsRune(rootWords.Replace(text), letter) {
			names = append(names, string(letter))
		}
	}
	return names
}

var rootWords = strings.NewReplacer("RootOf", "", "index", "", "sqrt", "")
