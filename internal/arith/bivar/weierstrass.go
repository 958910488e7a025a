package bivar

import (
	"context"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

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
		return f.Mul(InX(f.Row(m).InvSeries(ctx, n)), ModX(n))
	}
	unit := f.Rows(m, 2*m).Shift(0, -m).AtX(f.k.Int(0))
	return f.lift(ctx, Monomial(f.k.Int(1), 0, m), InY(unit.InvSeries(ctx, m)), n)
}

// LiftFactor returns, modulo x^n, the monic factor of f that starts as g. That is a monic factor of
// f(0, y), prime to the rest.
func (f Poly) LiftFactor(ctx context.Context, g univar.Poly, n int) Poly {
	rest := f.AtX(f.k.Int(0)).Quo(ctx, g)
	return f.lift(ctx, InY(g), InY(rest.InvMod(ctx, g)), n)
}

// lift is Hensel's lemma by Newton's iteration in x, with t the inverse of the cofactor modulo w.
func (f Poly) lift(ctx context.Context, w, t Poly, n int) Poly {
	orders := Doublings(frac.Int(1), frac.Int(n))
	for i, order := range orders[1:] {
		run.Check(ctx)
		d := NewDivisor(w)
		p := ModX(order.Num())
		u, r := d.DivRem(f, p)
		if i > 0 {
			t = Valuation{}.ImproveInverse(d, u, t, frac.Q{}, orders[i])
		}
		w = w.Add(d.MulMod(t, r, p))
	}
	return w
}
