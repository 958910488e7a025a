package report

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// power writes name^e, which is empty for e = 0.
func power(name string, e *big.Rat) string {
	switch text := e.RatString(); {
	case text == "0":
		return ""
	case text == "1":
		return name
	case e.IsInt() && e.Sign() > 0:
		return name + "^" + text
	default:
		return name + "^(" + text + ")"
	}
}

// A product is a list of factors to be written.
type product []string

func (p product) times(factor string, e int) product {
	switch {
	case e == 0:
		return p
	case e == 1:
		return append(p, factor)
	case e > 1:
		return append(p, factor+"^"+strconv.Itoa(e))
	}
	return append(p, power(factor, big.NewRat(int64(e), 1)))
}

// String is empty for the empty product.
func (p product) String() string { return strings.Join(p, "*") }

// known writes f without its O-term.
func known(f series.Poly) string { return f.Text(f.Vars()) }

// oTerm writes the O-term of f, which is empty for a polynomial.
func oTerm(f series.Poly) string {
	x, _ := f.Vars()
	return oTermIn(f, x)
}

func oTermIn(f series.Poly, x string) string {
	switch order, inX := f.OTerm(); {
	case order == nil:
		return ""
	case inX:
		return "O(" + power(x, order) + ")"
	default:
		return "O(" + order.RatString() + ")"
	}
}

// withOTerm appends the O-term to the text of a series.
func withOTerm(text, oTerm string) string {
	if oTerm == "" {
		return text
	}
	return strings.TrimPrefix(text+" + "+oTerm, "0 + ")
}

// defaultDigits is the length of decimals that were not asked for.
const defaultDigits = 10

// untilDistinct returns the decimal labels of distinct things, with more digits than asked for
// if it takes them to tell two apart.
func untilDistinct[Label comparable](digits int, labels func(digits int) []Label) []Label {
	for digits = cmp.Or(digits, defaultDigits); ; digits += 1 + digits/4 {
		list := labels(digits)
		seen := map[Label]bool{}
		for _, label := range list {
			seen[label] = true
		}
		if len(seen) == len(list) {
			return list
		}
	}
}

// checkDigits refuses decimals that cannot be given, before the work that would lead to them.
func checkDigits(ctx context.Context, k field.Field, digits int) {
	if digits != 0 {
		run.Must(k.Int(0).Decimal(ctx, digits))
	}
}

// decimalConjugates writes g with decimal coefficients and the given text for its first
// variable, under each embedding of its field that extends that of base.
func (h *header) decimalConjugates(ctx context.Context, base field.Field, g series.Poly, x string, digits int) (texts []string) {
	_, y := g.Vars()
	terms := slices.SortedStableFunc(g.Terms(), func(a, b series.Term) int { return b.Y - a.Y })
	standard := run.Must(base.Embedding(ctx))
	for _, e := range run.Must(standard.Extensions(ctx, g.Field())) {
		var sum strings.Builder
		for _, t := range terms {
			monomial := product{power(x, t.X)}.times(y, t.Y).String()
			h.writeTerm(&sum, run.Must(e.Value(ctx, t.Coefficient, digits)), strings.TrimPrefix(monomial, "*"))
		}
		texts = append(texts, cmp.Or(sum.String(), "0"))
	}
	return texts
}

// decimal rewrites a complex decimal if the user has another meaning for I.
func (h *header) decimal(text string) string {
	isUnit := func(g generator) bool { return g.MinPoly == "I^2 + 1" }
	if slices.ContainsFunc(h.Field, isUnit) {
		return text
	}
	if name := h.f.UnusedName("I", "i"); len(name) == 1 {
		return strings.ReplaceAll(text, "I", name)
	}
	return strings.ReplaceAll(text, "I", "sqrt(-1)")
}

// unknownOf returns the variable of the polynomials whose roots are coefficients of f's branches.
func unknownOf(f series.Poly) string { return f.UnusedName("z", "w") }

// writeTerm adds z·monomial to a sum.
func (h *header) writeTerm(sum *strings.Builder, z field.Complex, monomial string) {
	c := h.decimal(z.String())
	if monomial != "" && !z.Re.IsZero() && !z.Im.IsZero() {
		c = "(" + c + ")"
	}
	c, isNegative := strings.CutPrefix(c, "-")
	switch {
	case sum.Len() > 0 && isNegative:
		sum.WriteString(" - ")
	case sum.Len() > 0:
		sum.WriteString(" + ")
	case isNegative:
		sum.WriteString("-")
	}
	switch {
	case monomial == "":
		sum.WriteString(c)
	case c == "1":
		sum.WriteString(monomial)
	default:
		sum.WriteString(c + "*" + monomial)
	}
}
