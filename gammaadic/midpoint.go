package gammaadic

// In the stable case along a smooth curve, a look at all N + 1 digits costs N times the
// precision that a step gains, and Tschirnhausen's step overshoots: where the roots have
// parted it goes on with their mean, whose denominators burden all the work below.
//
// The (N − 2)-th derivative of f has just two roots in the cluster. Their midpoint is the
// approximate root, and they part no sooner than the roots of f do. So a large cluster
// follows that pair, which takes far less precision.

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/choice"
)

const largeCluster choice.Threshold = 6 // roots

const midpointReach = 3 // in spreads; two of Tschirnhausen's steps

// hasMidpoint reports whether midpoint serves the cluster.
func (c cluster) hasMidpoint(k *univar.Field) bool {
	return len(c.Base) == 0 && largeCluster.PaysAt(c.N) && (k.Char() == 0 || k.Char() > uint64(c.N))
}

// midpoint returns the series z·x^w + … that the roots may all share, for the one edge, of
// weight w and with the one root z. It also returns how far beyond w the series goes.
func (c cluster) midpoint(ctx context.Context, e edge, z univar.Elem) (series bivar.Poly, gain int) {
	w := e.Weight.Num()
	k := z.Field()
	gain = midpointReach * c.spread().Ceil()
	value := e.Intercept.Num() - (c.N-2)*w // of the pair, which each of its two roots raises by the gain
	precision := bivar.Below(e.Weight, frac.Int(value+2*gain))
	pair := c.Coordinates.derivative(ctx, c.N-2, value+2*gain).Trunc(precision)
	// In y = x^w·(z + Y), the derivative of the pair has one root with Y(0) = 0.
	blowUp := func(r bivar.Run) bivar.Run { return bivar.Run{I: r.I + w*(r.J+1) - value, J: r.J, C: r.C} }
	start := bivar.Y(k).Add(bivar.Monomial(z, 0, 0))
	derivative := pair.DerivY().Map(k, blowUp).AtY(ctx, start, bivar.ModX(gain))
	linearFactor := derivative.Weierstrass(ctx, gain) // Y less that root
	series = start.Sub(linearFactor).Shift(w, 0)
	if gap := pair.AtY(ctx, series, precision); !gap.IsZero() { // the square of the distance of the two
		gain = frac.CeilDiv(gap.ValX()-value, 2)
	}
	return series.Trunc(bivar.ModX(w + gain)), gain
}

// wildMidpoint is Tschirnhausen's step along a smooth curve where the characteristic divides N.
// With q the power of it in N, the cluster's factor is nearly (y^q − s^q)^(N/q), so s^q is
// −a_(N−q)/(a_N·N/q). This doubles the spread too, or else covers a q-th of the way to where the
// roots part. Whatever is wrong beyond that, the next step corrects.
func (c cluster) wildMidpoint(ctx context.Context, e edge) bivar.Poly {
	k := e.Associated.Field()
	q := 1
	for k.Divides(c.N / q) {
		q *= int(k.Char())
	}
	n := q * c.spread().Ceil()
	f := c.Coordinates.band(ctx, c.N+1, e.Intercept.Add(frac.Int(n)))
	unit := func(j int) univar.Poly { // the digit a_j without its power of x
		digit := f.Digit(j)
		return digit.Shift(-digit.ValX(), 0).Trunc(bivar.ModX(n)).Row(0)
	}
	quotient := unit(c.N-q).MulLow(unit(c.N).InvSeries(ctx, n), n)
	s := quotient.Scale(k.Ratio(1, -c.N/q))
	for ; q > 1; q /= int(k.Char()) {
		s = s.PthRoot()
	}
	return bivar.InX(s).Shift(e.Weight.Num(), 0)
}
