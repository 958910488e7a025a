package doc

import "strings"

// A typesetter reads what the library prints: products of powers, joined by operators.
type typesetter struct {
	notation
	rest     string
	inScript bool // fractions stay on one line there
}

func (t *typesetter) take(class string) string {
	n := len(t.rest) - len(strings.TrimLeft(t.rest, class))
	taken := t.rest[:n]
	t.rest = t.rest[n:]
	return taken
}

func (t *typesetter) accept(prefix string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, prefix)
	return ok
}

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func (t *typesetter) at(class string) bool {
	return t.rest != "" && strings.Contains(class, t.rest[:1])
}

// terms reads up to a closing parenthesis. Each term starts with its operator.
func (t *typesetter) terms() (terms []string) {
	var term strings.Builder
	for hasFactor := false; t.rest != "" && !t.at(")"); {
		switch {
		case t.accept(" "):
		case t.at(digits + letters + "("):
			term.WriteString(t.factor())
			hasFactor = true
		case t.accept("*"):
			if t.at(digits) {
				term.WriteString(t.operator("*"))
			} else {
				term.WriteString(t.times)
			}
		default:
			op := string([]rune(t.rest[:min(4, len(t.rest))])[0])
			for _, long := range []string{"...", "->", "<="} {
				if strings.HasPrefix(t.rest, long) {
					op = long
				}
			}
			t.accept(op)
			if hasFactor && strings.Contains("+-=", op) {
				terms = append(terms, term.String())
				hasFactor = false
				term.Reset()
			}
			term.WriteString(t.operator(op))
		}
	}
	return append(terms, term.String())
}

func (t *typesetter) group() string {
	inside := t.join(t.terms())
	t.accept(")")
	return inside
}

func (t *typesetter) script() string {
	outer := t.inScript
	defer func() { t.inScript = outer }()
	t.inScript = true
	switch {
	case t.accept("("):
		return t.group()
	case t.accept("-"):
		return t.operator("-") + t.number(t.take(digits))
	case t.at(digits):
		return t.number(t.take(digits))
	}
	return t.name(t.take(letters))
}

func (t *typesetter) factor() (base string) {
	switch {
	case t.accept("sqrt("):
		base = t.root(t.group())
	case t.accept("("):
		base = t.parens(t.group())
	case t.at(digits):
		text := t.take(digits)
		if !strings.HasPrefix(t.rest, "...") && t.accept(".") {
			text += "." + t.take(digits)
		}
		base = t.number(text)
		if len(t.rest) > 1 && strings.Contains(digits+"-", t.rest[1:2]) && t.accept("e") {
			return base + t.operator("*") + t.power(t.number("10"), t.script())
		}
		if t.accept("_") {
			return t.index(base, t.script())
		}
		if len(t.rest) > 1 && strings.Contains(digits, t.rest[1:2]) && !t.inScript && t.accept("/") {
			return t.fraction(base, t.number(t.take(digits)))
		}
	default:
		base = t.name(t.take(letters))
		if t.accept("_") || t.at(digits) {
			index := t.script()
			if t.accept("^") {
				return t.both(base, index, t.script())
			}
			return t.index(base, index)
		}
	}
	if t.accept("^") {
		return t.power(base, t.script())
	}
	return base
}
