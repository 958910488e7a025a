package curve

import (
	"context"
	"errors"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/stage"
	"github.com/germ/germ/series"
)

// A Closure is the reduced projective closure of a curve, over the complex numbers.
type Closure struct {
	Degree     int
	Components int     // the irreducible ones
	Points     []Point // the singular ones, those at infinity last
	Repeated   []series.Part
}

// Genus returns the geometric genus. There is none unless there is one component.
func (c *Closure) Genus() (genus int, ok bool) {
	if c.Components != 1 {
		return 0, false
	}
	genus = (c.Degree - 1) * (c.Degree - 2) / 2
	for _, p := range c.Points {
		delta, _ := p.Type.Delta()
		genus -= p.Conjugates * delta
	}
	return genus, true
}

// Singularities finds every singular point of the projective closure of f = 0, each
// set of conjugates once. If f was read as a form, the line at infinity may be a
// component.
func Singularities(ctx context.Context, f series.Poly) (c *Closure, err error) {
	defer stage.Begin(ctx, "finding the singular points")()
	defer halt.Recover(&err)
	in := equation(ctx, f)
	radical, repeated := reduce(ctx, in)
	c = &Closure{Degree: radical.Degree(), Repeated: repeated}
	if power := in.Degree - in.Num.Degree(); in.Z != "" && power > 0 {
		c.Degree = c.Degree + 1
		c.Components = 1
		if z := *in; power > 1 {
			z.X = in.Z
			c.Repeated = append(c.Repeated, series.Part{Poly: public(&z, bivar.Monomial(in.Field().Int(1), 1, 0)), Power: power})
		}
	}
	if c.Degree == 0 {
		return nil, errors.New("the polynomial is constant, so it defines no curve")
	}
	s := search{newProjection(ctx, radical), in}
	for _, class := range s.criticalClasses() {
		c.Points = append(c.Points, s.affinePoints(radical, class)...)
	}
	c.Points = append(c.Points, s.pointsAtInfinity(radical, c.Degree)...)
	if c.Components > 0 || crossings(c.Points) >= c.Degree-1 {
		c.Components += countComponents(ctx, radical)
	} else { // by Bézout's theorem, two components would cross more often
		c.Components = 1
	}
	return c, nil
}

// crossings adds up the intersection numbers of distinct branches.
func crossings(points []Point) (sum int) {
	for _, p := range points {
		delta, _ := p.Type.Delta()
		for _, branch := range p.Type.Components() {
			delta -= branch.Delta()
		}
		sum += p.Conjugates * delta
	}
	return sum
}

type search struct {
	projection
	in *formal.Series
}

// smallField is the degree up to which a point is always worked out in its field,
// since its coordinates then read best.
const smallField = 4

func (s search) affinePoints(curve bivar.Poly, c class) (points []Point) {
	kind := s.kind(c)
	if c.order == 1 || kind == smoothOnly {
		return nil
	}
	for _, m := range univar.Split(s.ctx, c.m) {
		kind := kind
		if kind == unknown && m.Deg() < c.m.Deg() {
			kind = s.kind(class{m, c.order})
		}
		switch {
		case kind == smoothOnly:
		case kind == oneDouble && m.Deg() > smallField:
			points = append(points, s.doublePoint(m, c.order))
		default:
			points = append(points, s.pointsAbove(curve, s.adjoin(m))...)
		}
	}
	return points
}

func (s search) adjoin(m univar.Poly) univar.Elem {
	if k := m.Field(); m.Deg() > smallField {
		return k.Extend(k.FreshName(s.in.X, s.in.Y, s.in.Z), m).Gen()
	}
	return univar.Adjoin(m, s.in.X, s.in.Y, s.in.Z)
}

// pointsAbove returns the singular points of an affine curve over one value of x.
func (s search) pointsAbove(f bivar.Poly, x univar.Elem) (points []Point) {
	fibre := f.AtX(x)
	singular := univar.GCD(s.ctx, univar.GCD(s.ctx, fibre, fibre.Deriv()), f.DerivX().AtX(x))
	for _, factor := range univar.Factors(s.ctx, singular) {
		y := s.adjoin(factor.Poly)
		points = append(points, s.newPoint(x, y, s.localType(f, x, y)))
	}
	return points
}

func (s search) localType(f bivar.Poly, x, y univar.Elem) characteristic.Type {
	if m, _, ok := ordinaryCone(s.ctx, f, x, y); ok {
		return smoothBranches(m, 1)
	}
	return halt.Must(gammaadic.Analyze(s.ctx, public(s.in, f.Translate(s.ctx, x, y, bivar.Exact)))).Type()
}

// smoothBranches returns the type of n smooth branches that all have the same contact.
func smoothBranches(n, contact int) characteristic.Type {
	t, _, err := characteristic.NewType(slices.Repeat([]characteristic.Component{{Power: 1}}, n), func(int, int) int { return contact })
	return halt.Must(t, err)
}

// typeA returns the type of y² = x^e.
func typeA(e int) characteristic.Type {
	if e%2 == 0 {
		return smoothBranches(2, e/2)
	}
	t, _, err := characteristic.NewType([]characteristic.Component{{Branch: halt.Must(characteristic.FromExponents(2, e)), Power: 1}}, nil)
	return halt.Must(t, err)
}

// doublePoint returns the point over a root α of the irreducible m, where the fibre has
// one double root β.
//
// The coordinates of β in K(α) are far larger than those of β·m′(α), so it is the
// latter that is found from its images. Modulo the prime β is a simple root of ∂f/∂y,
// so by Hensel's lemma an exact root of ∂f/∂y with the right image is β.
func (s search) doublePoint(m univar.Poly, order int) Point {
	den := m.Primitive().Deriv()
	var image univar.Poly
	num := univar.FromImages(s.ctx, m.Field(), func(kp *univar.Field) (int, univar.Poly) {
		ring, multiple := s.multipleRoots(m, kp)
		scale := ring.FromCoords(den.Mod(kp))
		scale.Inv()
		if multiple.Deg() != 1 {
			halt.With(univar.ErrDivision)
		}
		image = multiple.Coeff(0).Neg().Mul(scale).In(ring).Coords()
		return 0, image
	}, func(num univar.Poly) (ok bool) {
		halt.Catch(univar.ErrDivision, func() { ok = num.Mod(image.Field()).Equal(image) })
		return ok && m.Divides(atQuotient(s.f.DerivY(), num, den))
	})
	x := s.adjoin(m)
	p := s.newPoint(x, x.Field().FromCoords(num), typeA(order))
	if !num.IsZero() {
		p.den = x.Field().FromCoords(den)
	}
	return p
}

// atQuotient returns den^n·f(x, num/den), for f of degree n in y.
func atQuotient(f bivar.Poly, num, den univar.Poly) univar.Poly {
	value := f.Row(f.DegY())
	power := den.Field().Ints(1)
	for j := f.DegY() - 1; j >= 0; j-- {
		power = power.Mul(den)
		value = value.Mul(num).Add(power.Mul(f.Row(j)))
	}
	return value
}

// pointsAtInfinity looks along z = 0 in the chart x = 1, and at the origin of y = 1.
func (s search) pointsAtInfinity(f bivar.Poly, degree int) []Point {
	k := f.Field()
	chart := func(f bivar.Poly) bivar.Poly { // z takes the place of x
		return f.MapTerms(k, func(t bivar.Term) bivar.Term { return bivar.Term{I: degree - t.I - t.J, J: t.J, C: t.C} })
	}
	points := s.pointsAbove(chart(f), k.Int(0))
	for i := range points {
		points[i].x = k.Int(1)
		points[i].AtInfinity = true
	}
	if g := chart(f.Swap()); g.Order() > 1 {
		p := s.newPoint(k.Int(0), k.Int(1), s.localType(g, k.Int(0), k.Int(0)))
		p.AtInfinity = true
		points = append(points, p)
	}
	return points
}
