package plane

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// A Projection is a reduced curve in characteristic 0, seen over the x-axis.
type Projection struct {
	Ctx     context.Context
	Lines   univar.Poly  // its vertical lines
	F       bivar.Poly   // the rest of it
	Factors []bivar.Poly // the irreducible ones of f
}

func NewProjection(ctx context.Context, k *univar.Field, factors []bivar.Factor) Projection {
	p := Projection{Ctx: ctx, Lines: k.Ints(1)}
	for _, g := range factors {
		if g.Poly.DegY() == 0 {
			p.Lines = p.Lines.Mul(g.Poly.Row(0))
		} else {
			p.Factors = append(p.Factors, g.Poly)
		}
	}
	p.F = bivar.Product(append(slices.Clip(p.Factors), bivar.One(k)), bivar.Exact).Normalized(ctx)
	return p
}

// CriticalClasses covers the fibres that have a multiple root or are not whole. The discriminant is
// the product of those of the factors and of the squares of their resultants.
func (p Projection) CriticalClasses() []Class {
	n := len(p.Factors)
	pairs := AllPairs(n)
	found := make([][]Class, n+len(pairs))
	parallel.ForIf(p.F.DegY() > 4, len(found), func(i int) {
		if i < n {
			g := p.Factors[i]
			found[i] = append(p.discriminantClasses(g, i), Class{M: univar.Radical(p.Ctx, g.Row(g.DegY())), Members: []int{i}})
			return
		}
		pair := pairs[i-n]
		found[i] = p.classesOf(Resultant(p.Ctx, p.Factors[pair[0]], p.Factors[pair[1]]), 1, 2, pair)
	})
	return Refine(p.Ctx, append(slices.Concat(found...), Class{M: p.Lines.Monic(p.Ctx)}), LargeDegree.Size()-1)
}

// classesOf returns the classes of r(x^stride)^power.
func (p Projection) classesOf(r univar.Poly, stride, power int, members []int) (classes []Class) {
	if r.Val() > 0 {
		classes = []Class{{M: r.Field().X(), Order: r.Val() * stride * power, Members: members}}
	}
	for _, part := range univar.SquareFree(p.Ctx, WithoutZero(r)) {
		classes = append(classes, Class{M: part.Poly.Inflate(stride), Order: part.Power * power, Members: members})
	}
	return classes
}

// discriminantClasses works in the lattice of the exponents. If f is x^i·g(x^S, x^B·y^T), and g has
// degree n in v, then the discriminant is f(x, 0)^(T−1) times the T-th power of
// x^(i·(2n−1) + B·n²)·Res(g, ∂g/∂v).
func (p Projection) discriminantClasses(f bivar.Poly, index int) []Class {
	if f.DegY() < 2 {
		return nil
	}
	l := bivar.Lattice{}.With(f)
	if l.S == 0 {
		l.S, l.B = 1, 0
	}
	g := InLattice(f, l)
	n := g.DegY()
	r := Resultant(p.Ctx, g, g.DerivY())
	members := []int{index}
	classes := p.classesOf(WithoutZero(r), l.S, l.T, members)
	i := f.Digit(0).ValX() - l.S*g.Digit(0).ValX()
	if order := i*(2*n-1) + l.B*n*n + l.S*r.Val(); order > 0 {
		classes = append(classes, Class{M: f.Field().X(), Order: l.T * order, Members: members})
	}
	if l.T > 1 {
		classes = append(classes, p.classesOf(f.Row(0), 1, l.T-1, members)...)
	}
	return classes
}

// InLattice returns f in the basis u, v of a lattice that has its exponents, without a pole or a factor u.
func InLattice(f bivar.Poly, l bivar.Lattice) bivar.Poly {
	g := l.Compress(f)
	return g.Shift(-g.ValX(), 0)
}

// Resultant returns that in y, up to a constant.
func Resultant(ctx context.Context, f, g bivar.Poly) univar.Poly {
	if g.DegY() < f.DegY() {
		f, g = g, f
	}
	switch {
	case f.DegY() == 0:
		return f.Row(0).Pow(g.DegY())
	case f.DegY() == 1 && g.DegY() <= 4:
		return AtQuotient(g, f.Row(0).Neg(), f.Row(1))
	case !f.Field().IsNumberField():
		return bivar.Resultant(ctx, f, g)
	}
	return bivar.ResultantMultiple(ctx, f, g)
}

// WithoutZero divides f by the greatest power of its variable.
func WithoutZero(f univar.Poly) univar.Poly { return f.Slice(f.Val(), f.Len()) }

// LargeDegree is that from which a polynomial is not factored just so that the coordinates read well.
const LargeDegree choice.Threshold = 33
