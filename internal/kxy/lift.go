package kxy

import (
	"context"

	"github.com/germ/germ/internal/frac"
	"github.com/germ/germ/internal/halt"
)

// A Lift is an approximate factor G of some f, on its way to a true one.
//
// Errors are measured by a valuation v with v(x) = 1 that is at least the weight
// i + Slope·j on every polynomial, and that division by G does not lower. So a
// term that is dropped for its weight is negligible for v as well.
//
// The true factor differs from G by value ValueG + Excess or more, and T inverts
// the cofactor modulo G up to value Excess. Newton's step G ← G + (T·f mod G)
// doubles the excess. This is Hensel's lemma in Kuo's generalized form, where T
// may have a pole in x; the classical one is the case v = ord_x.
type Lift struct {
	G, T           Poly
	Slope          frac.Q
	ValueF, ValueG frac.Q
	Excess         frac.Q
}

// Factor returns G to the given excess. It reads the terms of f that weigh less
// than ValueF + excess, and costs a few products of that size.
func (l Lift) Factor(ctx context.Context, f Poly, excess frac.Q) Poly {
	grid := l.Excess.Den()
	goals := []int{excess.Times(grid).Ceil()}
	for last := goals[0]; last > l.Excess.Num(); goals = append(goals, last) {
		last = (last + 1) / 2
	}
	below := func(value frac.Q, goal int) Precision { return Below(l.Slope, value.Add(frac.New(goal, grid))) }
	valueH := l.ValueF.Sub(l.ValueG)
	g, t := l.G, l.T
	for n := len(goals) - 2; n >= 0; n-- {
		halt.Check(ctx)
		d, known := NewDivisor(g), goals[n+1]
		h, r := d.DivRem(f, below(l.ValueF, goals[n]))
		if known > l.Excess.Num() {
			defect := One(g.k).Sub(d.MulMod(d.Rem(h, below(valueH, known)), t, below(frac.Q{}, known)))
			t = t.Add(d.MulMod(t, defect, below(valueH.Neg(), known)))
		}
		halt.Check(ctx)
		g = g.Add(d.MulMod(t, r, below(l.ValueG, goals[n])))
	}
	return g
}

// WeierstrassDegree returns the order in y of f(0, y), which must not be 0.
func (f Poly) WeierstrassDegree() int {
	for _, r := range f.runs {
		if r.I == 0 {
			return r.J
		}
	}
	panic("kxy: x divides f")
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
