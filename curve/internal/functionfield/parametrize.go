package functionfield

import (
	"context"
	"math/big"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/lattice"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// On a curve of genus 0 and degree d, the adjoints of degree d − 2 are all the sections of a bundle of degree
// d − 2, and those of degree d − 1 of one of degree 2d − 2. A parameter is the quotient of the two sections of a
// bundle of degree 1. A rational point leads down to that at once. Without one, the second bundle over the
// square of the first has degree 2, and maps the curve onto a conic. For an odd d, a power of that leaves
// degree 1 of the first bundle. For an even d it takes a point of the conic.

// A Parametrization maps the line birationally onto a curve.
type Parametrization struct {
	X, Y    Fraction    // in lowest terms; the parameter is the first variable of their polynomials
	Inverse Fraction    // the parameter as a function on the curve
	Field   field.Field // that of the curve, or a quadratic extension

	// With an extension, at most one of these shows that it is needed. With neither, no smooth
	// point was found over the field of the curve, but there may be one.
	HasNoRealBranch bool
	Obstruction     *big.Int // no branch is defined over Q_p, for some prime p that divides this
}

// Parametrize parametrizes a curve that is irreducible over the closure of its field, if its genus is 0.
func Parametrize(ctx context.Context, f series.Poly) (p *Parametrization, genus int) {
	c := newIntegral(ctx, f)
	if c.genus != 0 {
		return nil, c.genus
	}
	defer run.Stage(ctx, "parametrizing the curve")()
	p = new(Parametrization)
	x, y, t, hasWidthOne := widthOneParametrization(ctx, c.f)
	if !hasWidthOne {
		m := c.parametrize(p).simplest(ctx)
		x, y, t = lowestTerms(ctx, m.x, m.z), lowestTerms(ctx, m.y, m.z), m.inverse(ctx, c.f)
	}
	if (!hasWidthOne || c.f.DegX()*c.f.DegY() <= largestWidthOneCheck) && !satisfy(ctx, c.f, x, y) {
		panic("curve: a parametrization does not satisfy the equation")
	}
	k := univar.Join(x[0].Field(), y[0].Field())
	line := formal.Plain(bivar.One(k))
	line.X = c.in.In(k).UnusedName("t", "s", "u")
	p.Field = formal.Seal[field.Field](k)
	p.X, p.Y, p.Inverse = x.public(ctx, line), y.public(ctx, line), t.public(ctx, c.in)
	return p, 0
}

// largestWidthOneCheck bounds the product of the degrees of a curve of width one whose parametrization is substituted back.
// That is found by solving for v, and not from a series, and the substitution would cost its square.
const largestWidthOneCheck = 1 << 12

// satisfy reports whether f(x, y) = 0, for two rational functions of one variable.
func satisfy(ctx context.Context, f bivar.Poly, x, y quotient) bool {
	powers := make([]univar.Poly, f.DegX()+1) // of x, over one denominator
	num, den := x[0].Row(0), x[1].Row(0)
	powers[0] = den.Pow(f.DegX())
	for i := range f.DegX() {
		run.Check(ctx)
		powers[i+1] = powers[i].Quo(ctx, den).Mul(num)
	}
	rows := make([]univar.Poly, f.DegY()+1)
	for j := range rows {
		rows[j] = f.Row(j).Combine(powers)
	}
	inY := bivar.FromRows(univar.Join(f.Field(), num.Field()), rows)
	return inY.IsZero() || plane.AtQuotient(inY, y[0].Row(0), y[1].Row(0)).IsZero()
}

// A quotient is a numerator and a denominator.
type quotient [2]bivar.Poly

func lowestTerms(ctx context.Context, num, den univar.Poly) quotient {
	common := univar.GCD(ctx, num, den)
	return quotient{bivar.InX(num.Quo(ctx, common)), bivar.InX(den.Quo(ctx, common))}
}

// public writes q with coprime integers where there are any, and with a denominator that starts with a plus.
func (q quotient) public(ctx context.Context, in *formal.Series) Fraction {
	k := univar.Join(q[0].Field(), q[1].Field())
	first := q[1].Row(q[1].DegY())
	scale := first.Coeff(first.Val()).Inv(ctx)
	if k.IsNumberField() && !q[1].IsConstant() {
		scale = scale.Mul(k.Big(univar.LCM(q[0].Scale(scale).Den(), q[1].Scale(scale).Den())))
	}
	return Fraction{plane.Public(in, q[0].Scale(scale).In(k)), plane.Public(in, q[1].Scale(scale).In(k))}
}

// parametrize finds some parametrization of a curve of degree 2 or more, and tells p why it extends the field.
func (c integralCurve) parametrize(p *Parametrization) rationalMap {
	k := c.f.Field()
	d := c.f.Degree()
	at := newProbe(c.ctx, c.f)
	sections := c.adjoints(max(d-2, 1))
	if at.degree() == 1 {
		sections = at.vanishing(sections, len(sections)-2)
	}
	if len(sections) > 2 {
		conic := sections
		if d > 2 {
			conic = saturated(c.ctx, at.divisible(c.adjoints(d-1), sections, 2, 3))
		}
		if d%2 == 1 {
			sections = at.divisible(sections, conic, (d-3)/2, 2)
		} else {
			sections = linesThrough(c.ctx, at.conic(conic).point(c.ctx, p, c.in), conic)
		}
	}
	if l := univar.Join(sections[0].Field(), sections[1].Field()); l.Dim() > k.Dim() {
		at = newProbe(c.ctx, c.f.In(l))
	}
	return at.inParameter(saturated(c.ctx, sections))
}

// saturated returns, over Q, a short basis of the integer polynomials in a span. By Gauss's lemma they stay
// independent on the curve modulo every prime of good reduction, so no such prime gets into the answer.
func saturated(ctx context.Context, span []bivar.Poly) []bivar.Poly {
	stride := 0
	for _, h := range span {
		if h.Field() != univar.Q {
			return span
		}
		stride = max(stride, h.Degree()+1)
	}
	vectors := make([]lattice.Vector, len(span))
	for i, h := range span {
		vectors[i] = make(lattice.Vector, stride*stride)
		coordinates := h.Pack(stride, 0).Numerators()
		for j := range coordinates {
			vectors[i][j].Set(&coordinates[j])
		}
	}
	lattice.Saturate(ctx, vectors)
	basis := make([]bivar.Poly, len(span))
	for i, v := range vectors {
		basis[i] = bivar.Unpack(univar.Q.FromInts(v, big.NewInt(1)), stride)
	}
	return basis
}
