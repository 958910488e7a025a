// Package holonomic finds long algebraic series over Q by their linear recurrence.
//
// The roots y(x) of f lie in a space of dimension d = deg f over Q(x), and so do their
// derivatives. So 1, y, θy, …, θ^(d−1)y are dependent, for θ = x·d/dx (Comtet). Read coefficient
// by coefficient, that relation gives each term of y from a fixed number of those before it, by
// products of a long number with a short one.
package holonomic

import (
	"context"
	"math"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// An Operator is Σ a_k(x)·θ^k, which takes each root of some f to one polynomial.
type Operator struct {
	a      []univar.Poly // integral
	degree int           // of that polynomial
}

// imageCost is about the nanoseconds that one prime takes, over d^5 times the degree of a
// discriminant.
const imageCost = 25

const (
	overheadDegree = 4 // what a product of polynomials costs beyond its terms
	leastPrimes    = 4 // that a relation is expected to take
)

// Find returns the operator of a square-free f over Q. It gives up if that would take more than
// about so many nanoseconds, which it estimates and never measures.
func Find(ctx context.Context, f bivar.Poly, budget float64) (op Operator, ok bool) {
	d := f.DegY()
	cost := func(discriminant int) float64 {
		return imageCost * math.Pow(float64(d), 5) * float64(discriminant+overheadDegree)
	}
	if leastPrimes*cost(f.DegX()) > budget {
		return op, false
	}
	// With z = lead·y the equation is monic.
	lead := f.Digit(d)
	monic := bivar.Monomial(univar.Q.Int(1), 0, d)
	for j := range d {
		monic = monic.Add(f.Digit(j).Mul(lead.Pow(d-1-j, bivar.Exact), bivar.Exact).Shift(0, j))
	}
	divisor := bivar.NewDivisor(monic)
	theta := func(g bivar.Poly) bivar.Poly { return g.DerivX().Shift(1, 0) }

	// θz solves f_z·θz + θf = 0, which is linear in its coordinates.
	var columns []bivar.Poly
	for j := range d {
		columns = append(columns, divisor.Rem(monic.DerivY().Shift(0, j), bivar.Exact))
	}
	one := bivar.One(univar.Q)
	solution, ok := relation(ctx, append(columns, theta(monic)), slices.Repeat([]bivar.Poly{one}, d+1), int(budget/cost(f.DegX())))
	if !ok || leastPrimes*cost(solution[d].Deg()) > budget {
		return op, false
	}
	common := bivar.InX(solution[d]).Mul(lead, bivar.Exact)
	slope := bivar.FromRows(univar.Q, solution[:d]).Mul(lead, bivar.Exact) // θz = slope/common

	// Each of 1, y, θy, … is a numerator over the denominator before it times a step.
	numerators := []bivar.Poly{one, divisor.Rem(bivar.Y(univar.Q), bivar.Exact)}
	steps := []bivar.Poly{one, lead}
	logarithmic := theta(lead).Mul(bivar.InX(solution[d]), bivar.Exact) // θ(denominator)/denominator·common
	for len(numerators) <= d {
		run.Check(ctx)
		g := numerators[len(numerators)-1]
		// The chain rule in x and z, and the quotient rule.
		byX := theta(g).Mul(common, bivar.Exact)
		byZ := divisor.MulMod(g.DerivY(), slope, bivar.Exact)
		byDenominator := g.Mul(logarithmic, bivar.Exact)
		numerators = append(numerators, byX.Add(byZ).Sub(byDenominator))
		steps = append(steps, common)
		logarithmic = logarithmic.Add(theta(common))
	}
	a, ok := relation(ctx, numerators, steps, int(budget/cost(solution[d].Deg())))
	if !ok {
		return op, false
	}
	return Operator{a[1:], a[0].Deg()}, true
}
