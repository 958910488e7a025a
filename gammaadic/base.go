package gammaadic

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
)

// A base is a chain G_0, G_1, … of monic polynomials in y, with weights w_i and
// w(x) = 1. The index d_i is the least number for which d_i·w_i is the weight of a
// monomial Δ_i in x and the earlier G's, and the next element starts as
// G_i^d_i − c_i·Δ_i. Every polynomial of degree below ∏ d_i is a unique sum of
// standard monomials x^e·∏ G_i^e_i with e_i < d_i. These all have different
// weights, so the lightest one cannot cancel, and its weight is a valuation.
//
// On the branches that a base describes, G_i^d_i and c_i·Δ_i have the same leading
// term. That is the only relation. So any product of monomials has the leading term of a standard one,
// times a constant, which is the corner dot of Kuo's Lemma 2.

// A level is one element of a base.
type level struct {
	G      bivar.Poly
	Weight frac.Q
	Index  int
	Delta  monomial
	C      univar.Elem
}

// A base lists its levels from G_0 = y up. All but the last have index 2 or more.
type base []level

// A monomial is x^X·∏ G_i^E[i].
type monomial struct {
	X int
	E []int
}

// A term is C times a standard monomial.
type term struct {
	monomial
	C      univar.Elem
	Weight frac.Q
}

// Degree returns the degree in y of the element that comes next.
func (b base) Degree() int {
	degree := 1
	for _, level := range b {
		degree *= level.Index
	}
	return degree
}

// Level returns the level at which the next element g has weight w, still without
// its constant.
func (b base) Level(g bivar.Poly, w frac.Q) level {
	d := w.Times(b.Degree()).Den()
	return level{G: g, Weight: w, Index: d, Delta: b.Standard(w.Times(d))}
}

// Next returns the base that ends with the given level, and G^d − c·Δ.
func (b base) Next(level level, c univar.Elem) (base, bivar.Poly) {
	level.C = c
	return append(slices.Clip(b), level), level.G.Pow(level.Index, bivar.Exact).Sub(b.Term(c, level.Delta))
}

// Standard returns the standard monomial of weight w, a multiple of 1/Degree. The
// exponent of x may be negative (Kuo's Lemma 1).
func (b base) Standard(w frac.Q) monomial {
	m := monomial{E: make([]int, len(b))}
	degree := b.Degree()
	for i, level := range slices.Backward(b) {
		d := level.Index
		// In units of 1/degree, all the lower elements weigh multiples of d.
		wanted := w.Times(degree).Num()%d + d
		own := level.Weight.Times(degree).Num()
		m.E[i] = wanted * frac.InvMod(own, d) % d
		w = w.Sub(level.Weight.Times(m.E[i]))
		degree = degree / d
	}
	m.X = w.Num()
	return m
}

// Term returns c times the monomial m.
func (b base) Term(c univar.Elem, m monomial) bivar.Poly {
	f := bivar.Monomial(c, m.X, 0)
	for i, e := range m.E {
		f = f.Mul(b[i].G.Pow(e, bivar.Exact), bivar.Exact)
	}
	return f
}

// divideByCarry returns c/κ, where the leading term of a·m^n is κ times a standard
// monomial. Each carry trades G_i^d_i for c_i·Δ_i.
func (b base) divideByCarry(ctx context.Context, c univar.Elem, a, m monomial, n int) univar.Elem {
	e := make([]int, len(b))
	for i, level := range slices.Backward(b) {
		carries := (e[i] + a.E[i] + n*m.E[i]) / level.Index
		for j, step := range level.Delta.E {
			e[j] += carries * step
		}
		if carries > 0 {
			c = c.Div(ctx, level.C.Pow(carries))
		}
	}
	return c
}

// Inverse returns the term whose product with t has the leading term 1.
func (b base) Inverse(ctx context.Context, t term) bivar.Poly {
	m := b.Standard(t.Weight.Neg())
	return b.Term(b.divideByCarry(ctx, t.C.Inv(ctx), t.monomial, m, 1), m)
}

// Heaviest returns the largest weight of a standard monomial without x.
func (b base) Heaviest() (w frac.Q) {
	for _, level := range b {
		w = w.Add(level.Weight.Times(level.Index - 1))
	}
	return w
}

// Widened returns the base in which the last element has powers up to n times its index. Terms
// may then have equal weights, but they cannot cancel if the last constant has degree n.
func (b base) Widened(n int) formal.Base {
	b = slices.Clone(b)
	b[len(b)-1].Index *= n
	return b
}
