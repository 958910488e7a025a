// Package singular finds the components of a curve, its singular points, and the points that two curves share.
// Package curve has the contracts.
//
// The curve is factored first. The singular points are then those of the factors (irreducible.go) and the
// points where two factors meet.
package singular

import (
	"context"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// A Closure is the reduced projective closure of a curve, over the algebraic closure of its field.
type Closure struct {
	Degree     int
	Components int      // the irreducible ones
	Factors    []Factor // their equations, each set of conjugates once
	Points     []Point  // the singular ones, those at infinity last
	Repeated   []series.Part
}

// Genus returns the geometric genus.
func (c Closure) Genus() (genus int, ok bool) {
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

// Singularities finds every singular point of the projective closure of f = 0, each set of conjugates once.
func Singularities(ctx context.Context, f series.Poly) (c *Closure) {
	defer run.Stage(ctx, "finding the singular points")()
	s := newSearch(ctx, f)
	c = &Closure{Factors: s.factors, Repeated: s.repeated}
	for _, g := range s.factors {
		c.Degree += g.Conjugates * g.Degree
		c.Components += g.Conjugates
	}
	c.Points = append(s.affinePoints(), s.pointsAtInfinity(c.Degree)...)
	return c
}

// AffinePoints returns the singular points of f that are not at infinity.
func AffinePoints(ctx context.Context, f series.Poly) []Point {
	return newSearch(ctx, f).affinePoints()
}

// A search puts together the singular points of the parts and the points where they meet.
type search struct {
	ctx context.Context
	decomposition
	polys []bivar.Poly // of the parts
}

func newSearch(ctx context.Context, f series.Poly) search {
	s := search{ctx: ctx, decomposition: decompose(ctx, f, true)}
	for _, part := range s.parts {
		s.polys = append(s.polys, part.f)
	}
	return s
}

// A finding is what one part or two say of the fibre above the roots of an irreducible polynomial.
type finding struct {
	plane.Class
	point *Point // if it is a singular point of the one member
}

func (s search) affinePoints() []Point {
	findings := append(s.ownFindings(), s.crossings()...)
	slices.SortStableFunc(findings, func(a, b finding) int { return univar.Compare(a.M, b.M) })
	var fibres [][]finding
	for i, f := range findings {
		if i == 0 || !f.M.Equal(findings[i-1].M) {
			fibres = append(fibres, nil)
		}
		fibres[len(fibres)-1] = append(fibres[len(fibres)-1], f)
	}
	return parallel.Gather(len(fibres) > 8, fibres, s.pointsOf)
}

// ownFindings returns the singular points of the parts.
func (s search) ownFindings() (findings []finding) {
	for i, part := range s.parts {
		for _, p := range parallel.Gather(part.f.Degree() > 8, part.affine, s.points) {
			findings = append(findings, finding{plane.Class{M: p.M, Members: []int{i}}, &p})
		}
	}
	return findings
}

// crossings returns the fibres in which two parts may meet.
func (s search) crossings() []finding {
	return parallel.Gather(len(s.polys) > 4, plane.AllPairs(len(s.polys)), func(pair []int) (findings []finding) {
		for _, m := range univar.Factors(s.ctx, plane.Resultant(s.ctx, s.polys[pair[0]], s.polys[pair[1]])) {
			findings = append(findings, finding{Class: plane.Class{M: m.Poly, Order: 2 * m.Power, Members: pair, IsIrreducible: true}})
		}
		return findings
	})
}

// pointsOf returns the singular points of one fibre. The parts that no finding names have none.
func (s search) pointsOf(findings []finding) (points []Point) {
	var members []int
	for _, f := range findings {
		members = plane.Union(members, f.Members)
	}
	if len(members) == 1 {
		for _, f := range findings {
			f.point.Factors = members
			points = append(points, *f.point)
		}
		return points
	}
	f := plane.Product(s.polys, members)
	c := findings[0].Class
	if len(findings) == 1 && plane.IsLargeField(c.M) && f.Field().IsNumberField() && plane.Classify(s.ctx, f, c) == plane.OneDouble {
		points = s.points(doubleLocus(s.ctx, f, c.M, c.Order))
		points[0].Factors = members
		return points
	}
	for _, l := range lociAbove(s.ctx, f, c.M) {
		x := plane.RootOf(s.ctx, l.m)
		p := s.points(l)[0]
		p.Factors = members
		if len(findings) > 1 {
			h := x.Fibre(l.h)
			p.Factors = slices.DeleteFunc(slices.Clone(members), func(i int) bool { return !h.Divides(s.ctx, x.Fibre(s.polys[i])) })
		}
		points = append(points, p)
	}
	return points
}

func (s search) pointsAtInfinity(degree int) (points []Point) {
	var loci []locus
	switch {
	case len(s.parts) == 0:
	case len(s.factors) == 1:
		loci = s.parts[0].atInfinity
	default:
		loci = lociAtInfinity(s.ctx, bivar.Product(s.polys, bivar.Exact), degree)
	}
	for _, l := range loci {
		p := s.points(l)[0]
		p.AtInfinity = true
		for i, g := range s.polys {
			if top := g.Sub(g.Trunc(bivar.ModDegree(g.Degree()))); l.h.AtX(p.X).Divides(s.ctx, top.AtX(p.X)) {
				p.Factors = append(p.Factors, i)
			}
		}
		if len(s.factors) > len(s.parts) {
			p.Factors = append(p.Factors, len(s.parts))
		}
		points = append(points, p)
	}
	return points
}
