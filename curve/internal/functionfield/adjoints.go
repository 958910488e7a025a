package functionfield

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/curve/internal/singular"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// Differentials returns polynomials h for which the h·dx/f_y are a basis of the holomorphic differentials.
func Differentials(ctx context.Context, f series.Poly) (numerators []series.Poly) {
	c := newIntegral(ctx, f)
	exponents := interior(c.f)
	if len(exponents) > c.genus {
		return c.public(c.adjointsAmong(exponents, c.f.Degree()-3))
	}
	for _, e := range exponents {
		numerators = append(numerators, plane.Public(c.in, bivar.One(c.f.Field()).Shift(e[0], e[1])))
	}
	return numerators
}

// interior lists, in increasing order, the exponents of the monomials that x·y takes into the interior of the
// Newton polygon. No others occur in a holomorphic differential (Baker), and for most curves each gives one.
func interior(f bivar.Poly) (exponents [][2]int) {
	vertices := f.Vertices()
	for j := f.ValY() + 1; j < f.DegY(); j++ {
		lo, hi := 0, f.DegX()
		for n, v := range vertices {
			w := vertices[(n+1)%len(vertices)]
			// The interior lies to the left: rise·i < bound.
			rise := w[1] - v[1]
			bound := (w[0]-v[0])*(j-v[1]) + rise*v[0]
			if rise > 0 {
				hi = min(hi, frac.CeilDiv(bound, rise)-1)
			} else if rise < 0 {
				lo = max(lo, frac.FloorDiv(-bound, -rise)+1)
			}
		}
		for i := lo; i <= hi; i++ {
			checkMonomials(len(exponents) + 1)
			exponents = append(exponents, [2]int{i - 1, j - 1})
		}
	}
	slices.SortStableFunc(exponents, func(a, b [2]int) int { return a[0] + a[1] - b[0] - b[1] })
	return exponents
}

// Adjoints returns a basis of the polynomials of at most the given degree that are adjoint, as forms of that
// degree, at every singular point of the projective closure.
func Adjoints(ctx context.Context, f series.Poly, degree int) (adjoints []series.Poly) {
	c := newIntegral(ctx, f)
	return c.public(c.adjoints(degree))
}

// An integralCurve is reduced and has one component.
type integralCurve struct {
	ctx    context.Context
	in     *formal.Series
	f      bivar.Poly
	genus  int
	points []singular.Point
}

func newIntegral(ctx context.Context, f series.Poly) integralCurve {
	closure := singular.Singularities(ctx, f)
	genus, isIrreducible := closure.Genus()
	switch {
	case closure.Repeated != nil:
		run.Halt(errRepeated)
	case !isIrreducible:
		run.Halt(fmt.Errorf("the curve has %d components; curve.Factors gives them", closure.Components))
	}
	in := plane.Equation(ctx, f)
	if in.Num.IsConstant() {
		run.Halt(errors.New("the curve is the line at infinity, and has no affine part"))
	}
	return integralCurve{ctx, in, plane.Integral(in.Num.In(in.Field()).Normalized(ctx)), genus, closure.Points}
}

func (c integralCurve) public(polys []bivar.Poly) []series.Poly {
	list := make([]series.Poly, len(polys))
	for i, h := range polys {
		list[i] = plane.Public(c.in, h)
	}
	return list
}

// monomials lists the exponents up to a degree, in increasing order.
func monomials(degree int) (exponents [][2]int) {
	for total := 0; total <= degree; total++ {
		checkMonomials(len(exponents) + total + 1)
		for j := range total + 1 {
			exponents = append(exponents, [2]int{total - j, j})
		}
	}
	return exponents
}

func checkMonomials(count int) {
	if count > 50_000 {
		run.Limit("the adjoint polynomials are sought among more than 50,000 monomials")
	}
}

// withMonomials returns the polynomial whose coefficients for the given exponents are those of c.
func withMonomials(c univar.Poly, exponents [][2]int) bivar.Poly {
	return bivar.InX(c).MapTerms(c.Field(), func(t bivar.Term) bivar.Term {
		return bivar.Term{I: exponents[t.I][0], J: exponents[t.I][1], C: t.C}
	})
}

func (c integralCurve) adjoints(degree int) []bivar.Poly {
	return c.adjointsAmong(monomials(degree), degree)
}

func (c integralCurve) adjointsAmong(exponents [][2]int, degree int) []bivar.Poly {
	defer run.Stage(c.ctx, "finding the adjoint polynomials")()
	k := c.f.Field()
	var nodes []nodeSet
	var others []singular.Point
	for _, p := range c.points {
		if set, ok := asNodeSet(p, k); ok {
			nodes = append(nodes, set)
		} else {
			others = append(others, p)
		}
	}
	blocks := parallel.Gather(true, others, func(p singular.Point) []block { return c.conditions(p, degree) })
	vectors := stack(c.ctx, k, blocks, exponents)
	if !k.IsNumberField() {
		return polynomials(k.Relations(c.ctx, vectors), exponents)
	}
	images := func(kp *univar.Field) []univar.Poly {
		images := univar.Images(vectors, kp)
		for _, set := range nodes {
			for i, value := range set.values(c.ctx, kp, exponents) {
				images[i] = images[i].Shift(set.m.Deg()).Add(value)
			}
		}
		return images
	}
	holds := func(relation univar.Poly) bool {
		h := withMonomials(relation, exponents)
		misses := func(set nodeSet) bool { return !set.m.Divides(c.ctx, plane.AtQuotient(h, set.num, set.den)) }
		return relation.Combine(vectors).IsZero() && !slices.ContainsFunc(nodes, misses)
	}
	return polynomials(k.RelationsByImages(c.ctx, len(vectors), images, holds), exponents)
}

func polynomials(relations []univar.Poly, exponents [][2]int) (polys []bivar.Poly) {
	for _, relation := range relations {
		polys = append(polys, withMonomials(relation, exponents))
	}
	return polys
}
