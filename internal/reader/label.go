package reader

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

var label = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*((?:poly|ideal|def|let|const)\s+)?([A-Za-z]\w*(?:\{\w+\})?)\s*` +
		`([(\[]\s*[A-Za-z][\w{}]*\s*(?:,\s*[A-Za-z][\w{}]*\s*)*[)\]])?\s*(:=|=+|:)\s*\S`)
})

// skipLabel moves the start past a head such as "poly f =" or "f(x, y) :=". The
// same shape may be the left side of an equation, as in "y = x^2".
func (v *vocabulary) skipLabel(src *source) {
	head := src.text[:min(len(src.text), 400)]
	if !strings.ContainsAny(head, "=:") {
		return
	}
	m := label().FindStringSubmatch(head)
	if m == nil {
		return
	}
	keyword := m[1]
	name := m[2]
	arguments := m[3]
	operator := m[4]
	src.start = len(m[0]) - 1
	if keyword != "" || operator[0] == ':' || strings.Contains(arguments, ",") || v.isLabel(src, name) {
		return
	}
	src.start = 0
	if arguments != "" && name == "y" {
		// y(x) = … is the graph of a function, not a product.
		src.text = strings.Replace(src.text, arguments, strings.Repeat(" ", len(arguments)), 1)
	}
}

// isLabel decides on "name = rest". A label cannot be read in the variables, and
// either the rest is complete without it or it is a usual name for a polynomial.
func (v *vocabulary) isLabel(src *source, name string) bool {
	uses, equations := words(src, false)
	letters := map[string]bool{}
	met := map[string]bool{}
	for _, u := range uses {
		for _, a := range v.atoms(u.word) {
			met[a.name] = true
			if !v.isConstant(a.name) {
				letters[a.name] = true
			}
		}
	}
	atoms := v.atoms(name)
	foreign := slices.ContainsFunc(atoms, func(a atom) bool {
		return !met[a.name] && !strings.Contains("xyXY", a.name[:1]) &&
			!slices.Contains(v.vars[:], a.name) && v.constants[a.name].IsZero()
	})
	first := atoms[0].name[:1]
	usual := strings.Contains("fghFGH", first) || (letters["x"] || letters["y"]) && (strings.Contains("pPC", first) || len(atoms) > 2)
	return foreign && (equations > 0 || len(letters) >= 2 || usual || v.vars[0] != "")
}
