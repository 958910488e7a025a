package reader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// A vocabulary says what the words of one text mean.
type vocabulary struct {
	vars       [3]string
	constants  map[string]univar.Elem
	first      map[string]int // where each name first appears
	remark     string         // on a reading that another system does not share
	imaginaryJ bool           // whether 2j is a number, as in Python
}

func isGreek(s string) bool { return len(s) > 1 && slices.Contains(greek, s) }

func isFunction(s string) bool {
	switch s {
	case "sqrt", "Sqrt", "O", "Rational", "Integer", "QQ", "Eq", "Equal", "Plus", "Times", "Power", "Complex", "Add", "Mul", "Pow", "pow", "Mod":
		return true
	}
	return false
}

// isImaginary lists the names of √−1: Macaulay2 has ii, and Julia im.
func isImaginary(s string) bool { return s == "i" || s == "I" || s == "ii" || s == "im" }

// isTranscendental lists words that are surely not products of variables.
func isTranscendental(s string) bool {
	return len(s) > 1 && slices.Contains(strings.Fields(`abs pi mod rootof root poly ring matrix inf infinity nan
		surd float function subscript where modulo modulus`), strings.ToLower(s))
}

// IsName reports whether s can name a variable or a generator.
func IsName(s string) bool {
	return startsWith(s, isLetter) && !isFunction(s) && !strings.HasSuffix(s, "_") &&
		span(s, func(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }) == len(s)
}

// An atom is one name within a word, with the digits that follow it.
type atom struct{ name, digits string }

// atoms splits a word: into declared names where they fit, and else into letters.
func (v *vocabulary) atoms(w string) (list []atom) {
	for w != "" {
		n := 0
		fits := func(name string) {
			if len(name) > n && strings.HasPrefix(w, name) && !strings.HasPrefix(w[len(name):], "_") &&
				!(isDigit(name[len(name)-1]) && startsWith(w[len(name):], isDigit)) {
				n = len(name)
			}
		}
		for _, name := range v.vars {
			fits(name)
		}
		for name := range v.constants {
			fits(name)
		}
		letters := w[:span(w[:min(len(w), 12)], isLetter)]
		if len(letters) > n && (isGreek(letters) || isImaginary(letters) || isFunction(letters) || isTranscendental(letters) || letters == euler || elementary(letters) != "") {
			n = len(letters)
		}
		n = max(n, 1)
		if strings.HasPrefix(w[n:], "_") {
			n = min(len(w), n+1+max(1, span(w[n+1:], isDigit)))
		}
		for strings.HasPrefix(w[n:], "_") && startsWith(w[n+1:], isDigit) {
			n += 1 + span(w[n+1:], isDigit)
		}
		digits := span(w[n:], isDigit)
		name := w[:n]
		if flat := strings.Replace(name, "_", "", 1); flat != name && !v.has(name) && v.has(flat) {
			name = flat // LaTeX writes x1 as x_{1}
		}
		list = append(list, atom{name, w[n : n+digits]})
		w = w[n+digits:]
	}
	return list
}

// A use is a distinct word of the text.
type use struct {
	word   string
	at     int
	raised bool // whether ^ ever follows it
	scaled bool // whether it is ever raised right behind a number
	bare   bool // whether it ever stands other than right behind a number
}

func (v *vocabulary) words(src *source) (uses []*use, equations int) {
	seen := map[string]*use{}
	var last *use
	followsNumber := false
	for l := (lexer{src: src, names: v}); l.scan().kind != end; {
		if last != nil && l.token.kind == '^' {
			last.raised = true
			last.scaled = last.scaled || followsNumber
		}
		last = nil
		if l.token.kind == '=' {
			equations++
		}
		if l.token.kind != word || isFunction(l.token.text) {
			l.skipPlain()
			continue
		}
		last = seen[l.token.text]
		if last == nil {
			last = &use{word: l.token.text, at: l.token.at}
			seen[last.word] = last
			uses = append(uses, last)
		}
		at := l.token.at
		followsNumber = at > 0 && (isDigit(src.text[at-1]) || src.text[at-1] == '.')
		last.bare = last.bare || !followsNumber
	}
	return uses, equations
}

// survey finds the variables of a text, and moves its start past any label.
func survey(src *source, constants map[string]univar.Elem, opt Options) *vocabulary {
	v := &vocabulary{constants: constants, first: map[string]int{}}
	room := 2
	if opt.Projective {
		room = 3
	}
	v.declare(opt.Vars, room)
	v.skipLabel(src)
	uses, _ := v.words(src)
	uses = v.settleJ(src, uses)
	defer v.noteSingular(uses)
	if len(opt.Vars) > 0 {
		v.dropArguments(src)
		return v
	}
	names := formal.DefaultVars(v.choose(src, uses, room))
	if v.isConstant(names[0]) && names[0] == "x" || v.isConstant(names[1]) && names[1] == "y" {
		src.fail(src.start, "a parameter or the generator of the field has the name of a variable; rename it, or use Reader.Vars")
	}
	if a, ok := constants["a"]; ok && a.Field().Char() != 0 && names[0] == "b" && names[1] == "y" && v.first["y"] == 0 {
		src.fail(v.first["b"], "a is the generator of the field, and no variable beside b; rename it as in GF(9, w), or use Reader.Vars")
	}
	copy(v.vars[:], names)
	if v.dropArguments(src) == v.vars[0] {
		v.vars[0], v.vars[1] = v.vars[1], v.vars[0]
	}
	return v
}

// noteSingular remarks on a power of a monomial in a text with Singular's short exponents, since
// Singular raises all of the monomial.
func (v *vocabulary) noteSingular(uses []*use) {
	isShort := func(u *use) bool {
		return slices.ContainsFunc(v.atoms(u.word), func(a atom) bool { return a.digits != "" && v.has(a.name) })
	}
	if !slices.ContainsFunc(uses, isShort) {
		return
	}
	for _, u := range uses {
		if atoms := v.atoms(u.word); u.raised && (len(atoms) > 1 || u.scaled) && v.has(atoms[len(atoms)-1].name) {
			monomial := u.word
			if len(atoms) == 1 {
				monomial = "a monomial such as 2" + monomial
			}
			v.remark = fmt.Sprintf("the exponent after %.40s is read as that of %s alone, where Singular would raise the whole monomial", monomial, atoms[len(atoms)-1].name)
			return
		}
	}
}

// settleJ decides whether j is Python's imaginary unit, and returns the other words if so. It
// must always end a number, and the variables must be complete without it.
func (v *vocabulary) settleJ(src *source, uses []*use) []*use {
	n := slices.IndexFunc(uses, func(u *use) bool { return u.word == "j" })
	if n < 0 || uses[n].bare || v.has("j") {
		return uses
	}
	others := slices.Delete(slices.Clone(uses), n, n+1)
	letters := v.letters(others)
	switch {
	case letters["j"]:
	case len(letters) >= 2 || v.vars[0] != "":
		v.imaginaryJ = true
		return others
	case letters["x"] || letters["y"]:
		src.fail(uses[n].at, "j may be a variable or the imaginary unit; name the variables with Reader.Vars")
	}
	return uses
}

// letters returns the names in some words that are no constants.
func (v *vocabulary) letters(uses []*use) map[string]bool {
	letters := map[string]bool{}
	for _, u := range uses {
		for _, a := range v.atoms(u.word) {
			if !v.isConstant(a.name) {
				letters[a.name] = true
			}
		}
	}
	return letters
}

func (v *vocabulary) declare(names []string, room int) {
	if len(names) == 1 || len(names) > room {
		run.Halt(fmt.Errorf("Reader.Vars takes two names with a comma between, not %d", len(names)))
	}
	for n, name := range names {
		l := lexer{src: normalize(name), names: v}
		name = l.scan().text
		if _, taken := v.constants[name]; !IsName(name) || l.scan().kind != end || taken || slices.Contains(v.vars[:], name) {
			run.Halt(fmt.Errorf("Reader.Vars: %q is not a name of its own; a generator can be renamed, as in GF(9, w)", names[n]))
		}
		v.vars[n] = name
	}
}

// has reports whether a variable or a generator has the name.
func (v *vocabulary) has(name string) bool {
	_, isGenerator := v.constants[name]
	return isGenerator || slices.Contains(v.vars[:], name)
}

func (v *vocabulary) isConstant(name string) bool {
	_, isGenerator := v.constants[name]
	return isGenerator || isFunction(name) || name == euler || (isImaginary(name) || elementary(name) != "") && !slices.Contains(v.vars[:], name)
}

// choose picks among three readings of the words: x2y as x²·y, as x2·y, or as
// one name.
func (v *vocabulary) choose(src *source, uses []*use, room int) []string {
	letters := map[string]int{}
	numbered := map[string]int{}
	whole := map[string]int{}
	note := func(names map[string]int, name string, at int) {
		if _, seen := names[name]; !seen {
			names[name] = at
		}
	}
	var digits, likeIndex, raised, imaginary, doubled, repeated, bare *use
	for _, u := range uses {
		atoms := v.atoms(u.word)
		for n, a := range atoms {
			switch {
			case a.name == "Root":
				src.fail(u.at, "give this root a name, and its minimal polynomial as in Reader.Field 'a^2-2'")
			case a.name == "where" || strings.HasPrefix(a.name, "modul"):
				src.fail(u.at, fieldApart)
			case strings.EqualFold(a.name, "abs"):
				src.fail(u.at, a.name+" has no power series where its argument is 0; elsewhere, write the argument or its negative")
			case isTranscendental(a.name):
				src.fail(u.at, a.name+" is not part of a polynomial with algebraic coefficients")
			case isImaginary(a.name) && a.name != "I" && !v.has(a.name):
				imaginary = u
			}
			if v.isConstant(a.name) {
				continue
			}
			note(letters, a.name, u.at)
			note(numbered, a.name+a.digits, u.at)
			note(whole, u.word, u.at)
			if a.digits != "" {
				digits = u
			} else {
				bare = u
			}
			if a.digits == "1" || strings.HasPrefix(a.digits, "0") {
				likeIndex = u
			}
			if a.digits != "" && n == len(atoms)-1 && u.raised {
				raised = u
			}
			if n > 0 && a == atoms[n-1] && len(atoms) == 2 {
				doubled = u
			}
			if n > 0 && a == atoms[n-1] && a.digits == "" && (u.raised && n == len(atoms)-1 || len(atoms) == 2 && !strings.Contains("xyz", a.name) && !isWordOf(uses, a.name)) {
				repeated = u
			}
		}
	}
	ambiguous := func(u *use, readings string) {
		src.fail(u.at, fmt.Sprintf("%.30s may be %s; name the variables with Reader.Vars", u.word, readings))
	}
	v.first = letters
	switch {
	case (likeIndex != nil || raised != nil) && len(numbered) <= room:
		v.first = numbered
	case len(letters) > room && len(whole) <= room && areLongNames(whole):
		if len(whole) > 1 && !strings.ContainsAny(src.text[src.start:], "+-*/^=") {
			src.fail(uses[0].at, "this looks like words; for a product of variables, write * between them")
		}
		v.first, imaginary = whole, nil
	case raised != nil && len(letters) > room:
		v.first = numbered
	case raised != nil:
		ambiguous(raised, "a name or a power")
	case digits != nil && len(letters) == 1 && len(numbered) == 2 && len(whole) == 2 && bare == nil:
		ambiguous(digits, "a name or a power")
	case repeated != nil:
		ambiguous(repeated, "a name or a product")
	case doubled != nil && len(whole) <= room && areLongNames(whole):
		ambiguous(doubled, "a name or a product")
	}
	names := slices.SortedFunc(maps.Keys(v.first), func(a, b string) int {
		usual := func(s string) int { return -strings.Count("x y z X Y Z", s) }
		return cmp.Or(cmp.Compare(usual(a), usual(b)), cmp.Compare(v.first[a], v.first[b]), cmp.Compare(a, b))
	})
	if at, ok := v.first[""]; ok {
		src.fail(at, "the names can be read in several ways; name the variables with Reader.Vars")
	}
	if n := slices.IndexFunc(names, func(name string) bool { return !IsName(name) }); n >= 0 {
		src.fail(v.first[names[n]], fmt.Sprintf("%.30s is not a name: an index must follow the underscore", names[n]))
	}
	if len(names) > room {
		src.fail(v.first[names[room]], fmt.Sprintf("%.30s is one name too many beside %.60s; "+
			"a parameter needs Field.WithParameters, a generator Reader.Field, and other variables Reader.Vars",
			names[room], strings.Join(names[:room], " and ")))
	}
	for _, name := range names {
		stem, index, _ := strings.Cut(name, "_")
		if at := strings.Index(src.text, stem+"("+index+")"); index != "" && at >= 0 && slices.Contains(names, stem) {
			src.fail(at, fmt.Sprintf("this may be a name, a value of %s or a product; write %s for the name, or *", stem, name))
		}
	}
	if imaginary != nil && len(names) == 1 && !strings.Contains("xyXY", names[0]) {
		ambiguous(imaginary, "a variable or the imaginary unit")
	}
	return names
}

func isWordOf(uses []*use, word string) bool {
	return slices.ContainsFunc(uses, func(u *use) bool { return u.word == word })
}

// areLongNames reports whether the words look like names, and not like products
// such as ax or xy2.
func areLongNames(whole map[string]int) bool {
	shortest, pairs := 2, false
	for w := range whole {
		letters := strings.TrimRight(w, "0123456789")
		rest := strings.Trim(letters, "xyz")
		if !IsName(w) || strings.ContainsAny(letters, "0123456789") || len(letters) > 1 && len(rest) <= 1 && letters[0] != letters[1] {
			return false
		}
		shortest = min(shortest, len(letters))
		pairs = pairs || len(letters) == 2 && !isGreek(letters)
	}
	return shortest > 1 || !pairs
}
