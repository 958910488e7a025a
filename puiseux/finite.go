package puiseux

import (
	"context"
	"math"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
)

// degreeBound bounds the degree in t of a root of f that is a Laurent polynomial, by
// the Newton polygon at infinity.
func degreeBound(f bivar.Poly, e int) int {
	d, bound := f.DegY(), 0
	lead := f.Digit(d).DegX()
	for _, r := range f.Rows(0, d).Runs() {
		bound = max(bound, e*(r.I+r.C.Deg()-lead)/(d-r.J))
	}
	return bound
}

// isRoot reports whether f(λ·t^e, y) = 0.
func isRoot(ctx context.Context, f bivar.Poly, c *chart, y bivar.Poly) bool {
	if y.IsZero() {
		return f.ValY() > 0
	}
	// The terms of highest degree must cancel, which rules out most at no cost.
	degree := y.DegX()
	highest := math.MinInt
	sum := y.Field().Int(0)
	for _, r := range f.Runs() {
		highest = max(highest, c.E*(r.I+r.C.Deg())+degree*r.J)
	}
	for _, r := range f.Runs() {
		if i := r.I + r.C.Deg(); c.E*i+degree*r.J == highest {
			sum = sum.Add(r.C.Lead().Mul(c.Lambda.Pow(i)).Mul(y.Lead().Pow(r.J)))
		}
	}
	if !sum.IsZero() {
		return false
	}
	inT := f.MapTerms(univar.Join(f.Field(), c.Lambda.Field()), func(t bivar.Term) bivar.Term {
		return bivar.Term{I: c.E * t.I, J: t.J, C: t.C.Mul(c.Lambda.Pow(t.I))}
	})
	return inT.AtY(ctx, y, bivar.Exact).IsZero()
}
