package puiseux

import (
	"context"
	"math"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
)

// Roots may share thousands of terms, and one polygon step for each would make as many charts.
// But while all N roots of a chart keep together, they keep to the one root that the
// (N − 1)-th derivative of F has among them. That root is simple, so Newton's iteration finds
// it, and one substitution takes the place of the steps.
//
// How far to follow it is a guess, which the next polygon checks. The (N − 2)-th derivative
// makes the guess a good one: on the series it has at least twice the order at which the roots
// leave, and as a rule exactly that.

// isShared reports whether all roots of a polygon begin with one term, of integer exponent.
func isShared(edges []edge, parts []univar.Factor) bool {
	hasOneExponent := len(edges) == 1 && edges[0].Left == 0
	hasOneCoefficient := len(parts) == 1 && parts[0].Poly.Deg() == 1
	return hasOneExponent && edges[0].Q == 1 && hasOneCoefficient && parts[0].Power > 1
}

// Across returns the chart after the one term of an edge, which all roots of c share, and
// after as many more such terms as one doubling finds.
func (c *chart) Across(ctx context.Context, e edge) *chart {
	roots, known := e.Right, c.Gap+e.M
	var shared univar.Poly
	if e.Polynomial.Field().Divides(roots) {
		shared = c.Shared.Add(c.wildTerms(ctx, e).Shift(known))
	} else {
		shared = c.midpoint(ctx, roots, known)
	}
	next := c.withShared(shared, roots)
	if next.Gap == known {
		return next
	}
	// The roots have the order Gap + slope on the series, and a slope ≤ 0 means it went too far.
	slope := frac.Int(1)
	for _, r := range next.Terms(ctx, roots+1, roots+1).Rows(0, roots).Runs() {
		slope = frac.Min(slope, frac.New(r.I, roots-r.J))
	}
	if frac.Int(0).Less(slope) {
		return next
	}
	return c.withShared(shared.Trunc(next.Gap+slope.Ceil()), roots)
}

// midpoint returns s − Centre, where s is the root of the (N − 1)-th derivative. It computes about twice
// the known terms, and drops those after the roots have parted. Any number of terms would be right.
func (c *chart) midpoint(ctx context.Context, roots, known int) univar.Poly {
	n := 2*known + 1
	switch isNested := c.Parent.Parent != nil; {
	case isNested && c.Centre.Field().Char() == 0: // the cost is about n³, so an overshoot is dear
		n = known + known/2 + 8 // and the first few terms are cheap
	case roots == 2: // the guess is exact, and needs no caution
		n = 4*known + 1
	}
	f := c.Uncentred(ctx, 2*n)
	derivative := func(order int) bivar.Poly { return f.Rows(order, math.MaxInt).DividedDerivY(order) }
	series := newton(ctx, derivative(roots-1).Trunc(bivar.ModX(n)), c.Centre, n)
	if gap := derivative(roots-2).AtY(ctx, bivar.InX(series), bivar.ModX(2*n)); !gap.IsZero() {
		series = series.Trunc(frac.CeilDiv(gap.ValX(), 2))
	}
	return series.Sub(c.Centre.Poly())
}

// wildTerms guesses the next shared terms, over X^M, where the characteristic divides N and
// the derivative fails. With q the power of it in N, F is nearly a unit times (Y^q − s^q)^(N/q),
// so the rows N − q and N give s^q.
func (c *chart) wildTerms(ctx context.Context, e edge) univar.Poly {
	k := e.Polynomial.Field()
	p, q, n := int(k.Char()), 1, c.Gap+e.M+1
	for k.Divides(e.Right / q) {
		q *= p
	}
	f := c.Terms(ctx, q*(e.M+n), e.Right+1)
	lower := f.Digit(e.Right-q).Shift(-q*e.M, 0).Row(0)
	quotient := lower.MulLow(f.Row(e.Right).InvSeries(ctx, q*n), q*n)
	power := quotient.Scale(k.Ratio(1, -e.Right/q))
	for ; q > 1; q /= p {
		power = power.PthRoot()
	}
	return power
}

// withShared returns c with other shared terms in the place of its own.
func (c *chart) withShared(shared univar.Poly, roots int) *chart {
	gain := shared.Deg() - c.Gap
	return &chart{
		Lambda: c.Lambda, Mu: c.Mu, E: c.E, K: c.K + gain, Drop: c.Drop + roots*gain,
		Head:   c.Head.Add(bivar.InX(shared.Sub(c.Shared).Scale(c.Mu)).Shift(c.K-c.Gap, 0)),
		Parent: c.Parent, Edge: c.Edge, Xi: c.Xi, Scale: c.Scale, Centre: c.Centre,
		Shared: shared, Gap: shared.Deg(), Roots: roots,
	}
}
