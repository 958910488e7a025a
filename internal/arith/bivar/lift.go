package bivar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/halt"
)

// A Valuation v measures errors. It has v(x) = 1, is at least the weight i + Slope·j on
// every polynomial, and is not lowered by the divisions at hand. So a term that is
// dropped for its weight is negligible for v as well.
type Valuation struct {
	Slope frac.Q
	// Prune, if set, drops what is negligible for v though not for the weight. Such terms
	// are not true ones, and over Q their size would multiply at every step.
	Prune func(f Poly, bound frac.Q) Poly
}

// MulMod returns the remainder of a·b, up to the value bound.
func (v Valuation) MulMod(d *Divisor, a, b Poly, bound frac.Q) Poly {
	product := d.MulMod(a, b, Below(v.Slope, bound))
	if v.Prune == nil {
		return product
	}
	return v.Prune(product, bound)
}

// A Lift is an approximate factor G of some f, on its way to a true one.
//
// The true factor differs from G by value ValueG + Excess or more, and T inverts
// the cofactor modulo G up to value Excess. Newton's step G ← G + (T·f mod G)
// doubles the excess. This is Hensel's lemma in Kuo's generalized form, where T
// may have a pole in x; the classical one is the case v = ord_x.
type Lift struct {
	Valuation
	G, T           Poly
	ValueF, ValueG frac.Q
	Excess         frac.Q
}

// Factor returns G to the given excess. It reads the terms of f that weigh less
// than ValueF + excess, and costs a few products of that size.
func (l Lift) Factor(ctx context.Context, f Poly, excess frac.Q) Poly {
	goals := doublings(l.Excess, excess)
	valueH := l.ValueF.Sub(l.ValueG)
	g, t := l.G, l.T
	for n := 1; n < len(goals); n++ {
		halt.Check(ctx)
		d := NewDivisor(g)
		h, r := d.DivRem(f, Below(l.Slope, l.ValueF.Add(goals[n])))
		if n > 1 {
			t = l.improveInverse(d, h, t, valueH, goals[n-1])
		}
		halt.Check(ctx)
		g = g.Add(l.MulMod(d, t, r, l.ValueG.Add(goals[n])))
	}
	return g
}

// doublings returns increasing multiples of step, from step to goal or just
// above, each at most twice the one before.
func doublings(step, goal frac.Q) (goals []frac.Q) {
	for n := goal.Times(step.Den()).Over(step.Num()).Ceil(); n > 1; n = (n + 1) / 2 {
		goals = append(goals, step.Times(n))
	}
	goals = append(goals, step)
	slices.Reverse(goals)
	return goals
}

// improveInverse is Newton's step t ← t + t·(1 − h·t) modulo the divisor.
func (v Valuation) improveInverse(d *Divisor, h, t Poly, valueH, excess frac.Q) Poly {
	h = d.Rem(h, Below(v.Slope, valueH.Add(excess)))
	defect := One(d.g.k).Sub(d.MulMod(h, t, Below(v.Slope, excess)))
	return t.Add(v.MulMod(d, t, defect, excess.Sub(valueH)))
}

// Inverse returns 1/h modulo the divisor up to the excess goal, from an inverse t
// that is right up to the excess known.
func (v Valuation) Inverse(ctx context.Context, d *Divisor, h, t Poly, valueH, known, goal frac.Q) Poly {
	for _, excess := range doublings(known, goal)[1:] {
		halt.Check(ctx)
		t = v.improveInverse(d, h, t, valueH, excess)
	}
	return t
}

// WeierstrassDegree returns the order in y of f(0, y), which must not be 0.
func (f Poly) WeierstrassDegree() int {
	for _, r := range f.runs {
		if r.I == 0 {
			return r.J
		}
	}
	panic("bivar: x divides f")
}

// Weierstrass returns, modulo x^n, the monic W with W(0, y) = y^m of which f is
// a multiple by a unit. It needs f(0, y) ≠ 0.
func (f Poly) Weierstrass(ctx context.Context, n int) Poly {
	m := f.WeierstrassDegree()
	if m == 0 {
		return One(f.k)
	}
	// No root has order below slope, so terms far above y^m cannot reach W.
	slope := frac.Int(n)
	for _, r := range f.Rows(0, m).runs {
		slope = frac.Min(slope, frac.New(r.I, m-r.J))
	}
	f = f.Trunc(Below(slope, slope.Times(m).Add(frac.Int(n)))).Trunc(ModX(n))
	if f.DegY() == m {
		return f.Mul(InX(f.Row(m).InvSeries(n)), ModX(n))
	}
	unit := f.Rows(m, 2*m).Shift(0, -m).AtX(f.k.Int(0))
	lift := Lift{G: Monomial(f.k.Int(1), 0, m), T: InY(unit.InvSeries(m)), Excess: frac.Int(1)}
	return lift.Factor(ctx, f, frac.Int(n))
}
