package curve

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/parallel"
)

// A projection is a reduced curve in characteristic 0, seen over the x-axis.
type projection struct {
	ctx     context.Context
	lines   univar.Poly  // its vertical lines
	f       bivar.Poly   // the rest of it
	factors []bivar.Poly // the irreducible ones of f
}

func newProjection(ctx context.Context, k *univar.Field, factors []bivar.Factor) projection {
	p := projection{ctx: ctx, lines: k.Ints(1)}
	for _, g := range factors {
		if g.Poly.DegY() == 0 {
			p.lines = p.lines.Mul(g.Poly.Row(0))
		} else {
			p.factors = append(p.factors, g.Poly)
		}
	}
	p.f = bivar.Product(append(slices.Clip(p.factors), bivar.One(k)), bivar.Exact).Normalized(ctx)
	return p
}

// criticalClasses covers the fibres that have a multiple root or are not whole. The discriminant is
// the product of those of the factors and of the squares of their resultants.
func (p projection) criticalClasses() []class {
	n := len(p.factors)
	pairs := allPairs(n)
	found := make([][]class, n+len(pairs))
	parallel.ForIf(p.f.DegY() > 4, len(found), func(i int) {
		if i < n {
			g := p.factors[i]
			found[i] = append(p.discriminantClasses(g, i), class{m: univar.Radical(p.ctx, g.Row(g.DegY())), members: []int{i}})
			return
		}
		pair := pairs[i-n]
		found[i] = p.classesOf(resultant(p.ctx, p.factors[pair[0]], p.factors[pair[1]]), 1, 2, pair)
	})
	return refine(p.ctx, append(slices.Concat(found...), class{m: p.lines.Monic(p.ctx)}), largeDegree.Size()-1)
}

// classesOf returns the classes of r(x^stride)^power.
func (p projection) classesOf(r univar.Poly, stride, power int, members []int) (classes []class) {
	if r.Val() > 0 {
		classes = []class{{m: r.Field().X(), order: r.Val() * stride * power, members: members}}
	}
	for _, part := range univar.SquareFree(p.ctx, withoutZero(r)) {
		classes = append(classes, class{m: part.Poly.Inflate(stride), order: part.Power * power, members: members})
	}
	return classes
}

// discriminantClasses works in the lattice of the exponents. If f is x^i·g(x^S, x^B·y^T), and g has
// degree n in v, then the discriminant is f(x, 0)^(T−1) times the T-th power of
// x^(i·(2n−1) + B·n²)·Res(g, ∂g/∂v).
func (p projection) discriminantClasses(f bivar.Poly, index int) []class {
	if f.DegY() < 2 {
		return nil
	}
	l := bivar.Lattice{}.With(f)
	if l.S == 0 {
		l.S, l.B = 1, 0
	}
	g := newTorus(p.ctx, f, l).g
	n := g.DegY()
	r := resultant(p.ctx, g, g.DerivY())
	members := []int{index}
	classes := p.classesOf(withoutZero(r), l.S, l.T, members)
	i := f.Digit(0).ValX() - l.S*g.Digit(0).ValX()
	if order := i*(2*n-1) + l.B*n*n + l.S*r.Val(); order > 0 {
		classes = append(classes, class{m: f.Field().X(), order: l.T * order, members: members})
	}
	if l.T > 1 {
		classes = append(classes, p.classesOf(f.Row(0), 1, l.T-1, members)...)
	}
	return classes
}

// resultant returns that in y, up to a constant.
func resultant(ctx context.Context, f, g bivar.Poly) univar.Poly {
	if g.DegY() < f.DegY() {
		f, g = g, f
	}
	switch {
	case f.DegY() == 0:
		return f.Row(0).Pow(g.DegY())
	case f.DegY() == 1 && g.DegY() <= 4:
		return atQuotient(g, f.Row(0).Neg(), f.Row(1))
	case !f.Field().IsNumberField():
		return bivar.Resultant(ctx, f, g)
	}
	return bivar.ResultantMultiple(ctx, f, g)
}
