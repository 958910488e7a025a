// Package curve studies whole plane curves: the singular points and the genus of the
// projective closure, and the topology of the real affine curve.
//
// Coefficients lie in any field of package field, which for the topology must be real, and
// repeated factors count once. The curve is factored first. Its special points then lie over
// the roots of the discriminants and resultants of the factors. Most are understood modulo one
// prime, and only the rest cost a number field and a local analysis. docs/mathematics.md has
// the method.
package curve

import (
	"context"
	"errors"
	"fmt"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/factoring"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// equation returns the polynomial of a whole curve, with any denominator cleared.
func equation(ctx context.Context, f series.Poly) *formal.Series {
	in := formal.Open(f).Cleared(ctx)
	if in.Source() != nil {
		run.Halt(errors.New("a whole curve is given by a polynomial, with no function or root of the variables"))
	}
	if in != nil && in.Tail.Order > 0 {
		run.Halt(errors.New("a whole curve is given by a polynomial, with no O-term"))
	}
	in.Germ()
	return in
}

// realEquation is equation for a curve in the real plane, with the embedding of its field.
func realEquation(ctx context.Context, f series.Poly) (*formal.Series, *algebraic.Embedding) {
	in := equation(ctx, f)
	if p := in.Field().Char(); p != 0 {
		run.Halt(fmt.Errorf("a real curve needs coefficients in Q or a real number field, not modulo %d", p))
	}
	return in, algebraic.Real(ctx, in.Field())
}

// checkSheets ends the computation if a curve covers the line of x too often for its fibres to be listed.
func checkSheets(f bivar.Poly) {
	if f.DegY() > 100_000 {
		run.Limit("a fibre of the curve has more than 100,000 points")
	}
}

// irreducibles returns the factors of the curve over its own field, and the products of those
// that are repeated equally often.
func irreducibles(ctx context.Context, in *formal.Series) (factors []bivar.Factor, repeated []series.Part) {
	for _, part := range bivar.SquareFree(ctx, in.Num.In(in.Field())) {
		for _, g := range factoring.Split(ctx, part.Poly) {
			factors = append(factors, bivar.Factor{Poly: integral(g), Power: part.Power})
		}
		if part.Power > 1 {
			repeated = append(repeated, series.Part{Poly: public(in, part.Poly), Power: part.Power})
		}
	}
	return factors, repeated
}

// integral clears the denominators of a normalized polynomial, if it has any.
func integral(f bivar.Poly) bivar.Poly {
	if f.Field().Char() != 0 {
		return f
	}
	return f.Integral()
}

// product multiplies the factors with the given indices.
func product(factors []bivar.Poly, members []int) bivar.Poly {
	chosen := make([]bivar.Poly, len(members))
	for n, i := range members {
		chosen[n] = factors[i]
	}
	return bivar.Product(chosen, bivar.Exact)
}

func public(in *formal.Series, f bivar.Poly) series.Poly {
	return formal.Seal[series.Poly](in.With(f, formal.Tail{}))
}

// upsideDown returns f in the coordinate 1/y.
func upsideDown(f bivar.Poly) bivar.Poly {
	return f.Map(f.Field(), func(r bivar.Run) bivar.Run { return bivar.Run{I: r.I, J: f.DegY() - r.J, C: r.C} })
}
