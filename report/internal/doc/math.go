package doc

import (
	"html"
	"strings"
)

// A notation writes the pieces of a formula.
type notation struct {
	number, name, operator func(string) string
	fraction, power, index func(a, b string) string
	both                   func(base, index, power string) string
	parens, root           func(string) string
	times                  string // between two factors
	join                   func(terms []string) string
}

var greek = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
	"iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ",
	"upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Phi": "Φ",
}

var latex = notation{
	number: func(s string) string { return s },
	name: func(s string) string {
		switch {
		case greek[s] != "":
			return `\` + s + " "
		case s == "inf":
			return `\infty `
		case len(s) > 1:
			return `\mathrm{` + s + "}"
		}
		return s
	},
	operator: strings.NewReplacer("...", `\dots `, "*", `\cdot `, "->", `\to `, "<=", `\le `, ",", `,\allowbreak `, "~", `\approx `).Replace,
	fraction: func(a, b string) string { return `\frac{` + a + "}{" + b + "}" },
	power:    func(a, b string) string { return a + "^{" + b + "}" },
	index:    func(a, b string) string { return a + "_{" + b + "}" },
	both:     func(a, b, c string) string { return a + "_{" + b + "}^{" + c + "}" },
	parens:   func(s string) string { return "(" + s + ")" },
	root:     func(s string) string { return `\sqrt{` + s + "}" },
	times:    " ",
	join:     func(terms []string) string { return strings.Join(terms, " ") },
}

func tag(name string) func(string) string {
	return func(s string) string { return "<" + name + ">" + s + "</" + name + ">" }
}

func pair(name string) func(a, b string) string {
	return func(a, b string) string { return tag(name)(tag("mrow")(a) + tag("mrow")(b)) }
}

var mathML = notation{
	number: tag("mn"),
	name: func(s string) string {
		if letter := greek[s] + map[string]string{"inf": "∞"}[s]; letter != "" {
			s = letter
		}
		return tag("mi")(s)
	},
	operator: func(s string) string {
		s = strings.NewReplacer("...", "…", "*", "⋅", "->", "→", "<=", "≤", "-", "−", "~", "≈").Replace(s)
		if s == "/" {
			return `<mo lspace="0" rspace="0">/</mo>`
		}
		return tag("mo")(html.EscapeString(s))
	},
	fraction: pair("mfrac"), power: pair("msup"), index: pair("msub"),
	both: func(a, b, c string) string { return tag("msubsup")(a + tag("mrow")(b) + tag("mrow")(c)) },
	parens: func(s string) string {
		return `<mrow><mo stretchy="false">(</mo>` + s + `<mo stretchy="false">)</mo></mrow>`
	},
	root:  tag("msqrt"),
	times: `<mspace width="0.1em"></mspace>`,
	join:  func(terms []string) string { return strings.Join(terms, "") },
}

// notation returns n as d wants it.
func (d *Doc) notation(n notation) notation {
	name := n.name
	n.name = func(s string) string {
		if s == "I" && !d.KeepsI {
			return name("i")
		}
		return name(s)
	}
	return n
}

// formula rewrites a formula in one piece.
func (n notation) formula(text string) string { return n.join((&typesetter{n, text, false}).terms()) }

// elements rewrites a formula as one MathML element for each term, since browsers break lines
// between elements and not within them.
func (n notation) elements(formula string) string {
	terms := (&typesetter{n, formula, false}).terms()
	for i, term := range terms {
		if i > 0 { // keeps the leading operator from being read as a sign
			term = "<mrow></mrow>" + strings.Replace(term, "<mo>", `<mo form="infix">`, 1)
		}
		terms[i] = tag("math")(term)
	}
	return strings.Join(terms, "<wbr>")
}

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
