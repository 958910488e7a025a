package reader

import (
	"slices"
	"strings"
)

// label matches a keyword, a name with any indices, its arguments and an operator.
var label = lazyRegexp(`^\s*((?:poly|ideal|def|let|const)\s+)?([A-Za-z]\w*(?:\{[\w, ]+\}|\[[\d, ]+\]|\(\d+\))*)\s*` +
	`([(\[]\s*[A-Za-z][\w{}]*\s*(?:,\s*[A-Za-z][\w{}]*\s*)*[)\]])?\s*(:=|=+|:)\s*\S`)

// skipLabel moves the start past a head such as "poly f =" or "f(x, y) :=". The
// same shape may be the left side of an equation, as in "y = x^2" or "T(z) = z + T(z)^2".
func (v *vocabulary) skipLabel(src *source) {
	head := src.text[:min(len(src.text), 400)]
	if !strings.ContainsAny(head, "=:") {
		return
	}
	m := label().FindStringSubmatch(head)
	if m == nil {
		return
	}
	if elementary(m[2]) != "" && m[3] != "" && !strings.Contains(m[3], ",") { // as in sin(x) = y
		return
	}
	keyword := m[1]
	name := (&lexer{src: &source{text: m[2]}, names: v}).scan().text
	argument := strings.Trim(m[3], "()[]_ ")
	operator := m[4]
	src.start = len(m[0]) - 1
	if keyword != "" || operator == ":" || strings.Contains(argument, ",") {
		return
	}
	uses, equations := v.words(src)
	switch {
	case argument != "" && equations == 0 && v.isGraph(uses, name, argument):
		src.start = 0
		src.text = strings.NewReplacer(":=", " =", "_]", " ]").Replace(m[0]) + src.text[len(m[0]):]
	case operator != ":=" && (!v.isLabel(uses, equations, name) || equations == 0 && v.isFunctionOfOne(src, uses, name)):
		src.start = 0
	}
}

var fractionalPower = lazyRegexp(`(?:\^|\*\*) *[({] *(?:-?\d+ */|\\frac)|\^ *\d*\.\d|[Ss]qrt *[({\[]? *[A-Za-z]`)

// isFunctionOfOne decides on "h = x^(1/2)". With one variable in it, a root or a function makes the rest
// the value of a second one. Only f, which germ prints, stays a label.
func (v *vocabulary) isFunctionOfOne(src *source, uses []*use, name string) bool {
	isFunction := func(u *use) bool { return elementary(u.word) != "" }
	return name != "f" && len(v.atoms(name)) == 1 && v.vars[0] == "" && len(v.letters(uses)) == 1 &&
		(fractionalPower().MatchString(src.text[src.start:]) || slices.ContainsFunc(uses, isFunction))
}

// isGraph decides on "name(argument) = rest": it defines a function if the rest has no
// third variable.
func (v *vocabulary) isGraph(uses []*use, name, argument string) bool {
	letters := v.letters(slices.DeleteFunc(slices.Clone(uses), func(u *use) bool { return u.word == name || u.word == argument }))
	delete(letters, name)
	delete(letters, argument)
	return len(letters) == 0 && !v.isConstant(name) && (v.vars[0] == "" || v.has(name))
}

// isLabel decides on "name = rest". A label cannot be read in the variables, and
// either the rest is complete without it or it is a usual name for a polynomial.
func (v *vocabulary) isLabel(uses []*use, equations int, name string) bool {
	letters := v.letters(uses)
	met := func(name string) bool {
		return slices.ContainsFunc(uses, func(u *use) bool {
			return slices.ContainsFunc(v.atoms(u.word), func(a atom) bool { return a.name == name })
		})
	}
	atoms := v.atoms(name)
	foreign := slices.ContainsFunc(atoms, func(a atom) bool {
		return !strings.Contains("xyXY", a.name[:1]) && !v.has(a.name) && !met(a.name)
	})
	first := atoms[0].name[:1]
	usual := strings.Contains("fghFGH", first) || (letters["x"] || letters["y"]) && (strings.Contains("pPC", first) || len(atoms) > 2)
	for letter := range letters {
		usual = usual && !strings.HasPrefix(letter, first+"_") // as in f_1 = f_2^2
	}
	return foreign && (equations > 0 || len(letters) >= 2 || usual || v.vars[0] != "")
}
