package kxy

import (
	"context"
	"slices"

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
	goals := doublings(l.Excess, excess)
	valueH := l.ValueF.Sub(l.ValueG)
	g, t := l.G, l.T
	for n := 1; n < len(goals); n++ {
		halt.Check(ctx)
		d := NewDivisor(g)
		h, r := d.DivRem(f, Below(l.Slope, l.ValueF.Add(goals[n])))
		if n > 1 {
			t = d.improveInverse(h, t, l.Slope, valueH, goals[n-1])
		}
		halt.Check(ctx)
		g = g.Add(d.MulMod(t, r, Below(l.Slope, l.ValueG.Add(goals[n]))))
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
func (d *Divisor) improveInverse(h, t Poly, slope, valueH, excess frac.Q) Poly {
	h = d.Rem(h, Below(slope, valueH.Add(excess)))
	defect := One(d.g.k).Sub(d.MulMod(h, t, Below(slope, excess)))
	return t.Add(d.MulMod(t, defect, Below(slope, excess.Sub(valueH))))
}

// Inverse returns 1/h modulo the divisor up to the excess goal, from an inverse t
// that is right up to the excess known. Values are measured as in a Lift.
func (d *Divisor) Inverse(ctx context.Context, h, t Poly, slope, valueH, known, goal frac.Q) Poly {
	for _, excess := range doublings(known, goal)[1:] {
		halt.Check(ctx)
		t = d.improveInverse(h, t, slope, valueH, excess)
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
