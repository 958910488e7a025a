package singular

import (
	"context"
	"errors"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/factoring"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// A Factor is an irreducible factor of a curve, and stands for all its conjugates.
type Factor struct {
	Poly       series.Poly
	Conjugates int
	Power      int // to which it divides the equation
	Degree     int
	Components int // into how many it splits over the closure; more than 1 only for a rational factor
	Genus      int // of each of those
}

// Factors factors f over the algebraic closure: it is a constant times the product of all conjugates of all the
// factors, each to its power.
func Factors(ctx context.Context, f series.Poly) (factors []Factor) {
	return decompose(ctx, f, false).factors
}

// RationalFactors factors f over its own field.
func RationalFactors(ctx context.Context, f series.Poly) (factors []Factor) {
	d := decompose(ctx, f, false)
	for i, g := range d.parts {
		d.factors[i].Poly = plane.Public(d.in, g.f)
		d.factors[i].Degree = g.f.Degree()
		d.factors[i].Components = d.factors[i].Conjugates
		d.factors[i].Conjugates = 1
	}
	return d.factors
}

// A decomposition has a factor for each part, and one more if the line at infinity is a component.
type decomposition struct {
	in       *formal.Series
	parts    []irreducible
	factors  []Factor
	repeated []series.Part
}

// decompose finds the singular points of the parts only if they are needed.
func decompose(ctx context.Context, f series.Poly, needsPoints bool) decomposition {
	in := plane.Equation(ctx, f)
	parts, repeated := plane.Irreducibles(ctx, in)
	d := decomposition{in, make([]irreducible, len(parts)), make([]Factor, len(parts)), repeated}
	parallel.ForIf(in.Num.Degree() > 8, len(parts), func(i int) {
		whole := parts[i].Poly
		g := plane.Integral(factoring.Absolute(ctx, whole, in.X, in.Y, in.Z))
		factor := Factor{Poly: plane.Public(in, g), Conjugates: whole.Degree() / g.Degree(), Power: parts[i].Power, Degree: g.Degree(), Components: 1}
		d.parts[i].f = whole
		if needsPoints || whole.Field().Parameters() != nil {
			d.parts[i] = newIrreducible(ctx, whole, true)
			factor.Genus = d.parts[i].genus(factor.Conjugates)
		} else if g.Degree() > 2 {
			factor.Genus = newIrreducible(ctx, g, false).genus(1)
		}
		d.factors[i] = factor
	})
	if power := in.Degree - in.Num.Degree(); in.Z != "" && power > 0 {
		z := *in
		z.X = in.Z
		line := plane.Public(&z, bivar.Monomial(in.Field().Int(1), 1, 0))
		d.factors = append(d.factors, Factor{Poly: line, Conjugates: 1, Power: power, Degree: 1, Components: 1})
		if power > 1 {
			d.repeated = append(d.repeated, series.Part{Poly: line, Power: power})
		}
	}
	if len(d.factors) == 0 {
		run.Halt(errors.New("the polynomial is constant, so it defines no curve"))
	}
	return d
}
