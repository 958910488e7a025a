package hensel

import (
	"context"

	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/kx"
	"github.com/germ/germ/internal/kxy"
)

// norm returns the product of the conjugates over k of g, which is monic in y.
func norm(ctx context.Context, g kxy.Poly, k *kx.Field, p kxy.Precision) kxy.Poly {
	for g.Field().Dim() > k.Dim() {
		if k.Char() == 0 {
			g = normByPowerSums(ctx, g, p)
			continue
		}
		floor := g.Field()
		conjugates := []kxy.Poly{g}
		for len(conjugates) < floor.MinPoly().Deg() {
			halt.Check(ctx)
			g = g.Map(floor, func(r kxy.Run) kxy.Run { return kxy.Run{I: r.I, J: r.J, C: r.C.Frobenius()} })
			conjugates = append(conjugates, g)
		}
		g = kxy.Product(conjugates, p).Lowered(floor.Base())
	}
	return g
}

// normByPowerSums goes down one floor. The power sums of the roots of the norm are
// the traces of those of g, and Newton's identities turn them into coefficients.
func normByPowerSums(ctx context.Context, g kxy.Poly, p kxy.Precision) kxy.Poly {
	base, n := g.Field().Base(), g.DegY()*g.Field().MinPoly().Deg()
	// The coefficient of y^(n−i) in y^(n+1)·g'/g is the i-th power sum.
	sums := kxy.NewDivisor(g).Quo(g.DerivY().Shift(0, n+1), p).Map(base, func(r kxy.Run) kxy.Run {
		return kxy.Run{I: r.I, J: r.J - n, C: r.C.Trace()}
	})
	product := kxy.Monomial(base.Int(1), 0, n)
	for i := 1; i <= n; i++ {
		halt.Check(ctx)
		product = product.Add(product.MulRows(sums, p, n-i, n-i+1).Scale(base.Int(-i).Inv()))
	}
	return product
}
