package hensel

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// rationalFactor returns the product of the conjugates over k of a branch, modulo x^order.
func rationalFactor(ctx context.Context, b *formal.Branch, k *univar.Field, order int) bivar.Poly {
	var l lift
	if b.IsAdjoined {
		l = newLift(ctx, b, b.Excess).withConjugates(ctx)
	} else {
		l = newLift(ctx, b, excessFor(b, order))
	}
	return norm(ctx, l.factor(ctx, order), k, bivar.ModX(order))
}

// norm returns the product of the conjugates over k of g, which is monic in y.
func norm(ctx context.Context, g bivar.Poly, k *univar.Field, p bivar.Precision) bivar.Poly {
	for g.Field().Dim() > k.Dim() {
		if k.Char() == 0 {
			g = normByPowerSums(ctx, g, p)
			continue
		}
		floor := g.Field()
		conjugates := []bivar.Poly{g}
		for len(conjugates) < floor.MinPoly().Deg() {
			run.Check(ctx)
			g = g.Frobenius()
			conjugates = append(conjugates, g)
		}
		g = bivar.Product(conjugates, p).Lowered(floor.Base())
	}
	return g
}

// normByPowerSums goes down one floor. The power sums of the roots of the norm are
// the traces of those of g, and Newton's identities turn them into coefficients.
func normByPowerSums(ctx context.Context, g bivar.Poly, p bivar.Precision) bivar.Poly {
	base := g.Field().Base()
	n := g.DegY() * g.Field().MinPoly().Deg()
	// The coefficient of y^(n−i) in y^(n+1)·g'/g is the i-th power sum.
	sums := bivar.NewDivisor(g).Quo(g.DerivY().Shift(0, n+1), p).Map(base, func(r bivar.Run) bivar.Run {
		return bivar.Run{I: r.I, J: r.J - n, C: r.C.Trace()}
	})
	product := bivar.Monomial(base.Int(1), 0, n)
	for i := 1; i <= n; i++ {
		run.Check(ctx)
		product = product.Add(product.MulRows(sums, p, n-i, n-i+1).Scale(base.Ratio(1, -i)))
	}
	return product
}

// withConjugates returns the lift of the product of a branch with its conjugates under the last
// generator α, which was adjoined for the branch alone. It then runs one floor lower.
//
// With G = P − α·Δ and φ the minimal polynomial of α, the product starts as Δⁿ·φ(P/Δ). Modulo G
// its other factors are φ′(α)·Δ^(n−1), and α is P/Δ, which gives the new inverse.
func (l lift) withConjugates(ctx context.Context) lift {
	k := l.G.Field()
	phi := k.MinPoly()
	n := phi.Deg()
	column := func(f bivar.Poly, j int) bivar.Poly {
		return f.In(k).Map(k.Base(), func(r bivar.Run) bivar.Run { return bivar.Run{I: r.I, J: r.J, C: r.C.Column(j)} })
	}
	p, delta := column(l.G, 0), column(l.G, 1).Neg()
	homogeneous := func(degree int, coefficient func(i int) bivar.Poly) (sum bivar.Poly) {
		power := bivar.One(k.Base()) // Horner's rule for Σ coefficient(i)·P^i·Δ^(degree − i)
		for i := degree; i >= 0; i-- {
			sum = sum.Mul(p, bivar.Exact).Add(power.Mul(coefficient(i), bivar.Exact))
			if i > 0 {
				power = power.Mul(delta, bivar.Exact)
			}
		}
		return sum
	}
	b := *l.Branch
	b.G = homogeneous(n, func(i int) bivar.Poly { return bivar.Monomial(phi.Coeff(i), 0, 0) })
	b.P = b.G
	b.ValueG = l.ValueG.Times(n)
	b.Base = l.Base.Widened(n)
	t := l.t.Scale(k.FromCoords(phi.Deriv()))
	t = homogeneous(n-1, func(i int) bivar.Poly { return column(t, i) })
	return lift{Branch: &b, Valuation: b.Base.Valuation(ctx, b.Weight), valueH: b.ValueF.Sub(b.ValueG), t: t}
}
