package family

import (
	"context"
	"errors"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/series"
)

// By Zariski's criterion a family of curves is equisingular along a fibre of the projection to x as long as
// the discriminant keeps its order there. So the affine part keeps its singularities while the distinct
// roots of the discriminant, and of the leading coefficient, stay finite and apart.

// OfCurve returns conditions under which the whole curve keeps its degree, its components and the types of
// its singular points.
func OfCurve(ctx context.Context, f series.Poly) (Conditions, error) {
	return gather(ctx, f.Field(), func(c *conditions) {
		c.curve = formal.Open(f)
		radical := c.reduced(ctx, f)
		c.atInfinity(ctx, radical)
		c.affine(ctx, radical)
	})
}

// OfRoots returns conditions under which the roots y(x) of f keep their exponents and contacts above a value
// of x, or above infinity if that is nil.
func OfRoots(ctx context.Context, f series.Poly, x0 *field.Elem) (Conditions, error) {
	return gather(ctx, f.Field(), func(c *conditions) {
		r := discriminant(ctx, c.reduced(ctx, f))
		if x0 == nil {
			c.nonzero(ctx, r.Lead())
			return
		}
		c.regular(formal.Open(*x0).Poly())
		r = r.Compose(r.Field().X().Add(formal.Open(*x0).Poly()))
		c.nonzero(ctx, r.Coeff(r.Val()))
	})
}

// reduced returns the product of the distinct factors of f, and adds what keeps f a multiple of their powers.
func (c *conditions) reduced(ctx context.Context, f series.Poly) bivar.Poly {
	in := formal.Open(f).Cleared(ctx)
	in.NonZero()
	if in.Tail.Order > 0 {
		run.Halt(errors.New("a polynomial is needed here, and not a series"))
	}
	c.defined(ctx, formal.Open(f))
	radical, whole := bivar.One(in.Field()), bivar.One(in.Field())
	for _, part := range bivar.SquareFree(ctx, in.Num.In(in.Field())) {
		g := part.Poly.Integral()
		radical = radical.Mul(g, bivar.Exact)
		whole = whole.Mul(g.Pow(part.Power, bivar.Exact), bivar.Exact)
	}
	c.nonzero(ctx, in.Num.Lead().Div(ctx, whole.Lead()))
	return radical
}

// discriminant returns the resultant of f and ∂f/∂y, of which the leading coefficient is a factor.
func discriminant(ctx context.Context, f bivar.Poly) univar.Poly {
	if f.DegY() == 0 {
		return f.Row(0)
	}
	return bivar.Resultant(ctx, f, f.DerivY())
}

// atInfinity keeps the points at infinity apart, and the types of those where the curve is not transverse.
func (c *conditions) atInfinity(ctx context.Context, f bivar.Poly) {
	k := f.Field()
	germAt := func(chart bivar.Poly, y univar.Elem) {
		germ := formal.Plain(chart.Translate(ctx, k.Int(0), y, bivar.Exact))
		c.equisingular(ctx, formal.Seal[series.Poly](germ))
	}
	chart := f.AtInfinity(f.Degree())
	top := chart.AtX(k.Int(0))
	if top.Deg() < f.Degree()-1 {
		germAt(f.Swap().AtInfinity(f.Degree()), k.Int(0))
	}
	// As a form, the radical may lose one root to (0 : 1 : 0), unless one is there already.
	distinct := univar.Radical(ctx, top)
	if top.Deg() < f.Degree() || distinct.Deg() < top.Deg() || distinct.Deg() < 2 {
		c.nonzero(ctx, top.Lead())
	} else {
		distinct = top
	}
	c.nonzero(ctx, separation(ctx, distinct))
	for _, part := range univar.SquareFree(ctx, top) {
		if part.Power > 1 {
			for _, m := range univar.Split(ctx, part.Poly) {
				germAt(chart, univar.Adjoin(ctx, m))
			}
		}
	}
}

// separation returns the discriminant of a square-free f, once its denominators are cleared.
func separation(ctx context.Context, f univar.Poly) univar.Elem {
	if f.Deg() < 2 {
		return f.Field().Int(1)
	}
	g := bivar.InY(f).Integral()
	return bivar.Resultant(ctx, g, g.DerivY()).Coeff(0).Div(ctx, g.Lead())
}

// affine adds Zariski's condition for one of some projections. Each has factors of its own, for tangents in
// its direction. With one parameter only those that all have in common need be kept.
func (c *conditions) affine(ctx context.Context, f bivar.Poly) {
	if f.IsConstant() {
		return
	}
	condition := func(g bivar.Poly) multivar.Poly {
		r := discriminant(ctx, g)
		return r.Lead().Mul(separation(ctx, univar.Radical(ctx, r))).GroundNorm().Poly().Fractions()[0].Num
	}
	if len(c.field.Parameters()) > 1 {
		if f.DegX() > 0 && f.DegX() < f.DegY() {
			f = f.Swap()
		}
		c.add(c.field.Factor(ctx, condition(f)))
		return
	}
	common := inOneVariable(condition(f))
	x, y := bivar.Monomial(f.Field().Int(1), 1, 0), bivar.Y(f.Field())
	for _, slope := range []int{2, -3} {
		if common.Deg() > 0 && (slope == 2 || manyValues.PaysAt(common.Deg())) {
			sheared := f.Compose(ctx, x.Add(y.Scale(univar.Q.Int(slope))), y, bivar.Exact)
			common = univar.Radical(ctx, univar.GCD(ctx, common, inOneVariable(condition(sheared))))
		}
	}
	c.nonzero(ctx, common.Eval(c.field.Fraction(multivar.Frac{Num: multivar.Variable(0)})))
}

// manyValues is the degree from which false alarms cost more than one more projection.
const manyValues choice.Threshold = 13

func inOneVariable(f multivar.Poly) univar.Poly {
	pieces := make([]univar.Piece, len(f))
	for i, t := range f {
		pieces[i] = univar.Piece{At: t.Exponent(0), Poly: univar.Q.Big(t.C).Poly()}
	}
	return univar.Q.Sum(pieces...)
}
