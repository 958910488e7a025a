package singular

import (
	"context"
	"errors"

	"github.com/germ/germ/algebra"
	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// The common points of two curves lie above the roots of their resultant, and the order of a root is the sum
// of the multiplicities above it. Most fibres have one point, which then needs no local analysis.

// A CommonPoint is a set of conjugate points of two curves: (x : y : 1), or (x : y : 0) at infinity.
type CommonPoint struct {
	Point            // without a type
	Multiplicity int // of the intersection at each
}

// A Meeting is the intersection of two curves in the projective plane, with repeated factors counted.
type Meeting struct {
	Degrees [2]int
	Common  *series.Poly  // their greatest common divisor, if they share a component
	Points  []CommonPoint // otherwise; those at infinity last
}

// Meet finds all common points of f = 0 and g = 0.
func Meet(ctx context.Context, f, g series.Poly) (m *Meeting) {
	defer run.Stage(ctx, "finding the common points")()
	a, b := formal.Align(ctx, plane.Equation(ctx, f), plane.Equation(ctx, g))
	if a.Field().Parameters() != nil {
		run.Halt(errors.New("all the common points are found for given values, and not with parameters"))
	}
	p := pair{search{ctx: ctx, decomposition: decomposition{in: a}}, a.Num.In(a.Field()), b.Num.In(a.Field())}
	m = &Meeting{Degrees: [2]int{formDegree(a), formDegree(b)}}
	common, _, _ := bivar.Cofactors(ctx, p.f, p.g)
	if atInfinity := min(m.Degrees[0]-p.f.Degree(), m.Degrees[1]-p.g.Degree()); atInfinity > 0 || !common.IsConstant() {
		shared := a.With(plane.Integral(common), formal.Tail{})
		if a.Z != "" {
			shared.Z, shared.Degree = a.Z, common.Degree()+atInfinity
		}
		m.Common = new(formal.Seal[series.Poly](shared))
		return m
	}
	fibres := univar.Factors(ctx, plane.Resultant(ctx, p.f, p.g))
	m.Points = append(parallel.Gather(len(fibres) > 4, fibres, p.above), p.atInfinity(m.Degrees)...)
	missing := m.Degrees[0] * m.Degrees[1]
	for _, point := range m.Points {
		missing -= point.Conjugates * point.Multiplicity
	}
	if missing != 0 {
		panic("curve: the common points contradict Bézout's theorem")
	}
	return m
}

func formDegree(in *formal.Series) int {
	if in.Z != "" {
		return in.Degree
	}
	return in.Num.Degree()
}

// A pair is two coprime curves.
type pair struct {
	search
	f, g bivar.Poly
}

func (p pair) common(l locus, multiplicity func(Point) int) (points []CommonPoint) {
	for _, point := range p.points(l) {
		points = append(points, CommonPoint{point, multiplicity(point)})
	}
	return points
}

// above returns the points above a factor of the resultant.
func (p pair) above(fibre univar.Factor) []CommonPoint {
	m := fibre.Poly
	isProper := !m.Divides(p.ctx, p.f.Row(p.f.DegY())) || !m.Divides(p.ctx, p.g.Row(p.g.DegY())) // no common pole adds to the order
	if isProper && plane.IsLargeField(m) && m.Field().IsNumberField() {
		if l, ok := p.soleLocus(m); ok {
			return p.common(l, func(Point) int { return fibre.Power })
		}
	}
	x := plane.RootOf(p.ctx, m)
	h := univar.Radical(p.ctx, univar.GCD(p.ctx, x.Fibre(p.f), x.Fibre(p.g)))
	if h.Deg() == 0 {
		return nil
	}
	return p.common(locus{m: m, h: bivar.InXY(m.Field(), h.In(x.Field()))}, func(point Point) int {
		switch {
		case isProper && point.Conjugates == m.Deg()*h.Deg():
			return fibre.Power / h.Deg()
		case isProper && fibre.Power == h.Deg():
			return 1
		}
		return multiplicityAt(p.ctx, p.f, p.g, point.X, point.ordinate(p.ctx))
	})
}

// soleLocus returns the point above a root of m, if a prime shows that there is only one. As in doubleLocus, it is
// y·m′(x) that is found from its images.
func (p pair) soleLocus(m univar.Poly) (l locus, ok bool) {
	den := m.Primitive().Deriv()
	image := func(kp *univar.Field) (int, univar.Poly) {
		ring := plane.Residues(m, kp)
		f, g := p.f.Mod(kp).AtGenerator(ring), p.g.Mod(kp).AtGenerator(ring)
		h := univar.GCD(p.ctx, f, g)
		if h.Deg() != 1 || f.Deg() < p.f.DegY() && g.Deg() < p.g.DegY() {
			run.Halt(univar.ErrDivision)
		}
		return 0, h.Coeff(0).Neg().Mul(ring.FromCoords(den.Mod(kp))).In(ring).Coords()
	}
	if run.Catch(univar.ErrDivision, func() { image(m.Field().Mod(choice.Prime())) }) {
		return l, false
	}
	num := univar.FromImages(p.ctx, m.Field(), image, func(num univar.Poly) bool {
		return m.Divides(p.ctx, plane.AtQuotient(p.f, num, den)) && m.Divides(p.ctx, plane.AtQuotient(p.g, num, den))
	})
	return locus{m: m, h: bivar.FromRows(m.Field(), []univar.Poly{num.Neg(), den}), isIrreducible: true}, true
}

func multiplicityAt(ctx context.Context, f, g bivar.Poly, x, y univar.Elem) int {
	germ := func(h bivar.Poly, p bivar.Precision) bivar.Poly { return h.Translate(ctx, x, y, p) }
	a, b := germ(f, bivar.ModDegree(2)), germ(g, bivar.ModDegree(2))
	if !a.Coeff(1, 0).Mul(b.Coeff(0, 1)).Equal(a.Coeff(0, 1).Mul(b.Coeff(1, 0))) {
		return 1
	}
	local := func(h bivar.Poly) series.Poly {
		return formal.Seal[series.Poly](formal.Plain(germ(h, bivar.Exact).In(univar.Join(h.Field(), univar.Join(x.Field(), y.Field())))))
	}
	return run.Must(algebra.Intersect(ctx, local(f), local(g))).Multiplicity
}

// atInfinity returns the points (1 : y : 0), and then (0 : 1 : 0).
func (p pair) atInfinity(degrees [2]int) (points []CommonPoint) {
	k := p.f.Field()
	zero := k.Int(0)
	f, g := p.f.AtInfinity(degrees[0]), p.g.AtInfinity(degrees[1])
	if h := univar.Radical(p.ctx, univar.GCD(p.ctx, f.AtX(zero), g.AtX(zero))); h.Deg() > 0 {
		points = p.common(locus{m: k.Ints(-1, 1), h: bivar.InY(h)}, func(point Point) int { return multiplicityAt(p.ctx, f, g, zero, point.Y) })
	}
	f, g = p.f.Swap().AtInfinity(degrees[0]), p.g.Swap().AtInfinity(degrees[1])
	if f.Order() > 0 && g.Order() > 0 {
		top := locus{m: k.X(), h: bivar.InY(k.Ints(-1, 1))}
		points = append(points, p.common(top, func(Point) int { return multiplicityAt(p.ctx, f, g, zero, zero) })...)
	}
	for i := range points {
		points[i].AtInfinity = true
	}
	return points
}
