package puiseux

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/parallel"
)

// parallelLength is that of a series from which the residue and the inverse are worth a core each.
const parallelLength = 256

// newton returns, modulo X^n, the root of g that starts at centre if that is a
// simple root of g(0, Y), and else the one root of the linear g(0, Y). Each step
// doubles the precision, both of the root and of the inverse of the derivative.
func newton(ctx context.Context, g bivar.Poly, centre univar.Elem, n int) univar.Poly {
	slope := g.DerivY()
	at := func(f bivar.Poly, z univar.Poly, n int) univar.Poly {
		return f.AtY(ctx, bivar.InX(z), bivar.ModX(n)).Row(0)
	}
	inverse := at(slope, centre.Poly(), 1).InvSeries(ctx, 1)
	z := centre.Poly().Sub(at(g, centre.Poly(), 1).Mul(inverse))
	var extend func(n int) (inverted int)
	extend = func(n int) (inverted int) {
		if n == 1 {
			return 1
		}
		half := (n + 1) / 2
		inverted = extend(half)
		var residue univar.Poly
		parallel.Do(n > parallelLength, func() { residue = at(g, z, n).Slice(half, n) }, func() {
			if inverted < half {
				inverse = at(slope, z, half).RefineInverse(inverse, inverted, half)
			}
		})
		z = z.Sub(residue.MulLow(inverse, n-half).Shift(half))
		return half
	}
	extend(n)
	return z
}
