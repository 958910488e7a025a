// Package curve studies whole plane curves: the singular points and the genus of the
// projective closure, and the topology of the real affine curve.
//
// Coefficients lie in Q or a number field, and repeated factors count once. Both
// tasks start from the fibres of the projection to x over the roots of the
// discriminant. Most are understood modulo one prime, and only the rest cost a
// number field and a local analysis. docs/mathematics.md has the method.
package curve

import (
	"context"
	"errors"
	"fmt"

	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/kx"
	"github.com/germ/germ/internal/kxy"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/internal/syntax"
	"github.com/germ/germ/series"
)

// equation returns the input if it defines a whole curve.
func equation(f series.Poly) *syntax.Input {
	in := seal.Open(f)
	if in != nil && (in.Tail.Order > 0 || !in.Den.IsZero()) {
		halt.With(errors.New("a whole curve is given by a polynomial, with no O-term and no variable in a denominator"))
	}
	if in.Germ(); in.Field().Char() != 0 {
		halt.With(fmt.Errorf("whole curves need coefficients in Q or a number field, not modulo %d", in.Field().Char()))
	}
	return in
}

// reduce returns the product of the distinct factors, and the repeated ones.
func reduce(ctx context.Context, in *syntax.Input) (radical kxy.Poly, repeated []series.Part) {
	parts := kxy.SquareFree(ctx, in.Num.In(in.Field()))
	for _, part := range parts {
		if part.Power > 1 {
			repeated = append(repeated, series.Part{Poly: public(in, part.Poly), Power: part.Power})
		}
	}
	return kxy.Radical(in.Field(), parts), repeated
}

func public(in *syntax.Input, f kxy.Poly) series.Poly {
	return seal.As[series.Poly](in.With(f, syntax.Tail{}))
}

// valueAt returns f(x, y).
func valueAt(f kxy.Poly, x, y kx.Elem) kx.Elem { return f.AtX(x).Eval(y) }

// hessian is not zero at a singular point exactly if that is a node.
func hessian(f kxy.Poly) kxy.Poly {
	mixed := f.DerivX().DerivY()
	return f.DerivX().DerivX().Mul(f.DerivY().DerivY(), kxy.Exact).Sub(mixed.Mul(mixed, kxy.Exact))
}
