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

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

// equation returns the polynomial of a whole curve, with any denominator cleared.
func equation(ctx context.Context, f series.Poly) *formal.Series {
	in := seal.Open(f).Cleared(ctx)
	if in != nil && in.Tail.Order > 0 {
		halt.With(errors.New("a whole curve is given by a polynomial, with no O-term"))
	}
	in.Germ()
	if in.Field().Char() != 0 {
		halt.With(fmt.Errorf("whole curves need coefficients in Q or a number field, not modulo %d", in.Field().Char()))
	}
	return in
}

// reduce returns the product of the distinct factors, and the repeated ones.
func reduce(ctx context.Context, in *formal.Series) (radical bivar.Poly, repeated []series.Part) {
	parts := bivar.SquareFree(ctx, in.Num.In(in.Field()))
	for _, part := range parts {
		if part.Power > 1 {
			repeated = append(repeated, series.Part{Poly: public(in, part.Poly), Power: part.Power})
		}
	}
	return bivar.Radical(in.Field(), parts), repeated
}

func public(in *formal.Series, f bivar.Poly) series.Poly {
	return seal.As[series.Poly](in.With(f, formal.Tail{}))
}

// ordinaryCone returns the multiplicity m of a singular point, and the polynomial of the
// slopes of its tangents if there are m distinct ones. That spares a large field the
// translation of f, which is what a point over the field of f gets instead.
func ordinaryCone(ctx context.Context, f bivar.Poly, x, y univar.Elem) (m int, slopes univar.Poly, ok bool) {
	if y.Field().Dim() == f.Field().Dim() && x.Field().Dim() == f.Field().Dim() {
		return 0, slopes, false
	}
	// Column i is ∂^i_x ∂^j_y f/(i!·j!) above x, for i + j = m.
	columns := []univar.Poly{f.AtX(x)}
	for m = 1; ; m++ {
		halt.Check(ctx)
		for i, column := range columns {
			columns[i] = column.Deriv().Scale(univar.Q.Int(m - i).Inv())
		}
		f = f.DerivX().Scale(univar.Q.Int(m).Inv())
		columns = append(columns, f.AtX(x))
		if m == 1 {
			continue
		}
		c := make([]univar.Elem, m+1)
		for i, column := range columns {
			c[m-i] = column.Eval(y)
		}
		slopes = univar.Join(x.Field(), y.Field()).FromElems(c...)
		if !slopes.IsZero() {
			return m, slopes, slopes.Deg() >= m-1 && univar.GCD(ctx, slopes, slopes.Deriv()).Deg() == 0
		}
	}
}
