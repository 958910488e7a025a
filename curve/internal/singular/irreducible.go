package singular

import (
	"context"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// The singular points of an irreducible curve are looked for on the axes, at infinity and on the
// torus xy ≠ 0. There f is a monomial times a polynomial g in a basis u, v of the lattice of its
// exponents. The map to (u, v) is a covering, so the points of f are those above the points of g,
// and have their types.

// An irreducible is a curve that is so over its own field, with its singular points.
type irreducible struct {
	f                  bivar.Poly
	affine, atInfinity []locus
}

// newIrreducible finds the singular points. Unless their places are needed, a locus may have a
// false h of the right degree.
func newIrreducible(ctx context.Context, f bivar.Poly, needsPlaces bool) irreducible {
	c := irreducible{f: f}
	if f.Degree() == 1 {
		return c
	}
	c.atInfinity = lociAtInfinity(ctx, f, f.Degree())
	if min(f.DegX(), f.DegY()) <= 1 { // parallel lines, or a graph
		return c
	}
	c.affine = lociOnAxes(ctx, f)
	lattice := bivar.Lattice{}.With(f)
	if lattice.S == 0 { // g has one variable
		return c
	}
	if f.Field().Divides(lattice.S * lattice.T) {
		lattice = bivar.Lattice{S: 1, T: 1}
	}
	t := newTorus(ctx, f, lattice)
	if !f.Field().IsNumberField() {
		c.affine = append(c.affine, t.above(t.candidates(t.g))...)
	} else if loci, ok := t.certified(c); ok {
		c.affine = append(c.affine, loci...)
	} else {
		c.affine = append(c.affine, t.byDiscriminant(needsPlaces)...)
	}
	return c
}

// sum adds up an invariant over all the singular points.
func (c irreducible) sum(invariant func(characteristic.Type) int) (sum int) {
	for _, l := range slices.Concat(c.affine, c.atInfinity) {
		sum += l.size() * invariant(l.singularity)
	}
	return sum
}

// genus returns that of each of the conjugate components, of which there are so many.
func (c irreducible) genus(conjugates int) int {
	d := c.f.Degree()
	delta := c.sum(func(t characteristic.Type) int {
		delta, _ := t.Delta()
		return delta
	})
	return ((d-1)*(d-2)/2-delta-1)/conjugates + 1
}

// A torus is a curve in the coordinates u and v.
type torus struct {
	ctx     context.Context
	lattice bivar.Lattice
	g       bivar.Poly
}

func newTorus(ctx context.Context, f bivar.Poly, lattice bivar.Lattice) torus {
	return torus{ctx, lattice, plane.InLattice(f, lattice)}
}

// covering returns the points in x and y above some in u and v.
func (t torus) covering(loci []locus) []locus {
	for i, l := range loci {
		loci[i] = locus{l.m.Inflate(t.lattice.S), t.lattice.Expand(l.h), l.singularity, l.isIrreducible && t.lattice.S*t.lattice.T == 1}
	}
	return loci
}

// candidates returns a square-free polynomial, prime to u, that vanishes under the singular points
// of an irreducible g over a finite field or with parameters.
func (t torus) candidates(g bivar.Poly) univar.Poly {
	common := g.Field().Zero()
	for _, derivative := range []bivar.Poly{g.DerivY(), g.DerivX()} {
		if common.Deg() != 0 && !derivative.IsZero() {
			r := plane.WithoutZero(bivar.Resultant(t.ctx, g, derivative))
			if common.IsZero() { // a singular point counts twice at least
				common = r.Deriv()
			}
			common = univar.GCD(t.ctx, r, common)
		}
	}
	if common.IsZero() { // only an unlucky image has a factor in common with both
		run.Halt(univar.ErrDivision)
	}
	return univar.Radical(t.ctx, common)
}

// above returns the singular points in x and y that lie over the roots of a square-free m(u).
func (t torus) above(m univar.Poly) []locus {
	return parallel.Gather(t.g.DegY() > 8, univar.Split(t.ctx, m), t.aboveIrreducible)
}

func (t torus) aboveIrreducible(m univar.Poly) []locus {
	u := plane.RootOf(t.ctx, m)
	return t.covering(lociAt(t.ctx, t.g, u, plane.WithoutZero(singularAbove(t.ctx, t.g, u))))
}

// byDiscriminant returns the singular points in characteristic 0, from the exact discriminant.
func (t torus) byDiscriminant(needsPlaces bool) []locus {
	if t.g.DegY() == 1 {
		return nil
	}
	special := plane.WithoutZero(univar.Radical(t.ctx, t.g.Row(t.g.DegY())))
	loci := t.above(special)
	onAxis := univar.GCD(t.ctx, t.g.Row(0), t.g.Row(1))
	for _, part := range univar.SquareFree(t.ctx, plane.WithoutZero(bivar.ResultantMultiple(t.ctx, t.g, t.g.DerivY()))) {
		if part.Power == 1 {
			continue
		}
		m := part.Poly.Quo(t.ctx, univar.GCD(t.ctx, part.Poly, special))
		doubtful := univar.GCD(t.ctx, m, onAxis) // the one double root might be v = 0
		c := plane.Class{M: m.Quo(t.ctx, doubtful), Order: part.Power}
		loci = append(loci, t.above(doubtful)...)
		loci = append(loci, t.inClass(c, needsPlaces)...)
	}
	return loci
}

func (t torus) inClass(c plane.Class, needsPlaces bool) []locus {
	if c.M.Deg() == 0 {
		return nil
	}
	fibreType := plane.Classify(t.ctx, t.g, c)
	switch {
	case fibreType == plane.SmoothOnly:
		return nil
	case fibreType == plane.OneDouble && !needsPlaces:
		return t.covering([]locus{{m: c.M, h: bivar.Y(t.g.Field()), singularity: plane.TypeA(c.Order)}})
	case fibreType == plane.Nodes && !needsPlaces:
		return t.covering([]locus{{m: c.M, h: bivar.Y(t.g.Field()).Shift(0, c.Order/2-1), singularity: plane.TypeA(2)}})
	case fibreType == plane.OneDouble && c.IsIrreducible && plane.IsLargeField(c.M):
		return t.covering([]locus{doubleLocus(t.ctx, t.g, c.M, c.Order)})
	case c.IsIrreducible:
		return t.aboveIrreducible(c.M)
	}
	return parallel.Gather(true, univar.Split(t.ctx, c.M), func(m univar.Poly) []locus {
		return t.inClass(plane.Class{M: m, Order: c.Order, IsIrreducible: true}, needsPlaces)
	})
}
