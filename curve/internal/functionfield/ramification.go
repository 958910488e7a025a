package functionfield

import (
	"context"
	"math"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// A Ramification is a set of conjugate values of x above which roots y(x) meet or have a pole.
type Ramification struct {
	MinPoly    field.Poly // of the values; 0 for infinity
	AtInfinity bool
	Indices    []int // of the places above one of them, from the greatest
}

// Ramifications returns all those values of a curve that is reduced and separable in y, with infinity last.
func Ramifications(ctx context.Context, f series.Poly) (fibres []Ramification) {
	defer run.Stage(ctx, "finding the ramification")()
	in, g := overLine(ctx, f)
	k := in.Field()
	n := g.DegY()
	h := monic(g)
	fibres = parallel.Gather(true, plane.Refine(ctx, criticalFibres(ctx, g), math.MaxInt), func(c plane.Class) []Ramification {
		m := c.M
		if k.IsNumberField() {
			m = m.Primitive()
		}
		return []Ramification{{MinPoly: formal.Seal[field.Poly](m), Indices: indices(ctx, g, h, c)}}
	})
	mirrored := g.Mirrored().Shift(g.DegX(), 0)
	if fibre := mirrored.AtX(k.Int(0)); fibre.Deg() < n || !univar.IsSquareFree(ctx, fibre) {
		fibres = append(fibres, Ramification{AtInfinity: true, Indices: indices(ctx, mirrored, monic(mirrored), plane.Class{M: k.X()})})
	}
	return fibres
}

// criticalFibres returns the classes of a curve, whose orders count only over a number field.
func criticalFibres(ctx context.Context, f bivar.Poly) []plane.Class {
	if !f.Field().IsNumberField() {
		return []plane.Class{{M: univar.Radical(ctx, plane.Resultant(ctx, f, f.DerivY()).Mul(f.Row(f.DegY())))}}
	}
	factors, _ := plane.Irreducibles(ctx, formal.Plain(f))
	return plane.NewProjection(ctx, f.Field(), factors).CriticalClasses()
}

// indices returns the ramification indices of f, which has the given monic form, above an irreducible class.
func indices(ctx context.Context, f, monic bivar.Poly, c plane.Class) (list []int) {
	unramified := slices.Repeat([]int{1}, f.DegY())
	switch fibreType := plane.Classify(ctx, f, c); {
	case fibreType == plane.OneDouble && c.Order%2 == 1:
		return append([]int{2}, unramified[2:]...)
	case fibreType == plane.OneDouble || fibreType == plane.Nodes:
		return unramified
	}
	x := plane.RootOf(ctx, c.M)
	for _, b := range formal.Open(plane.Analyze(ctx, pulledIn(ctx, monic, x))).CoarseOutline(ctx).Branches {
		list = append(list, slices.Repeat([]int{b.G.DegY()}, b.G.Field().Dim()/univar.Join(x.Field(), f.Field()).Dim())...)
	}
	slices.Sort(list)
	slices.Reverse(list)
	return list
}
