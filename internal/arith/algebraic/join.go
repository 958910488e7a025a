package algebraic

import (
	"context"
	"fmt"
	"slices"

	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// Two towers that grew apart are joined floor by floor. The minimal polynomial of each
// generator of the second is factored over what the first has become, and the factor that
// vanishes at the number which the generator stands for is adjoined.

// A Map takes polynomials over one field, or over its floors, to a larger field.
type Map func(univar.Poly) univar.Poly

// Elem returns the image of a number.
func (m Map) Elem(a univar.Elem) univar.Elem { return m(a.Poly()).Coeff(0) }

// Poly returns the image of f, which lies over k.
func (m Map) Poly(k *univar.Field, f bivar.Poly) bivar.Poly {
	return f.Map(k, func(r bivar.Run) bivar.Run { return bivar.Run{I: r.I, J: r.J, C: m(r.C)} })
}

// Join returns a field that contains k and l, with the maps from the two. A generator of
// l whose name is in use, or is among the taken ones, gets another. The rationals are
// reduced into a field of characteristic p.
func Join(ctx context.Context, k, l *univar.Field, taken ...string) (m *univar.Field, fromK, fromL Map) {
	include := func(f univar.Poly) univar.Poly { return f.In(m) }
	reduce := func(f univar.Poly) univar.Poly { return f.Mod(m).In(m) }
	switch {
	case k.Contains(l):
		return k, include, include
	case l.Contains(k):
		return l, include, include
	case l == univar.Q:
		return k, include, reduce
	case k == univar.Q:
		return l, reduce, include
	case k.Char() != l.Char() || !slices.Equal(k.Parameters(), l.Parameters()):
		run.Halt(univar.ErrFields)
	}
	j := &joiner{Tower: NewTower(k), ctx: ctx, taken: taken, images: map[int]univar.Elem{}}
	for _, floor := range l.Above(l.Prime()) {
		if !k.Contains(floor) {
			j.images[floor.Dim()] = j.place(floor)
		}
	}
	return j.Field, include, func(f univar.Poly) univar.Poly { return j.image(f).In(m) }
}

// Into returns f over k, and ends the computation unless its coefficients lie there.
func Into(ctx context.Context, k *univar.Field, f univar.Poly) univar.Poly {
	f = f.Lowered(f.Field().Prime())
	_, _, fromL := Join(ctx, k, f.Field())
	g := fromL(f)
	if g.Field().Char() != k.Char() || g.Lowered(k).Field().Dim() > k.Dim() {
		run.Halt(fmt.Errorf("%.80v does not lie in %v", f, k))
	}
	return g.Lowered(k).In(k)
}

type joiner struct {
	*Tower
	ctx    context.Context
	taken  []string
	images map[int]univar.Elem // of the generators, by the degree of their floors
}

// image puts the images of the generators into f, by Horner's rule.
func (j *joiner) image(f univar.Poly) (sum univar.Poly) {
	floor := f.Field()
	generator, isMoved := j.images[floor.Dim()]
	if !isMoved {
		return f
	}
	for power := floor.MinPoly().Deg() - 1; power >= 0; power-- {
		sum = sum.Scale(generator).Add(j.image(f.Column(power)))
	}
	return sum
}

// place returns the image of the generator of a floor, whose base has been placed.
func (j *joiner) place(floor *univar.Field) univar.Elem {
	minPoly := j.image(floor.MinPoly()).In(j.Field)
	// A namesake is usually the same number, and that is seen without factoring.
	if namesake := j.Field.Floor(floor.Name()); namesake != nil {
		linear := j.Field.X().Sub(namesake.Gen().Poly())
		rest, isRoot := minPoly.Divide(j.ctx, linear)
		if isRoot && (floor.Char() != 0 || j.vanishing(floor, []univar.Poly{linear, rest}) == 0) {
			return namesake.Gen()
		}
	}
	if minPoly.Deg() > limit.MaxFieldDegree/j.Field.Dim() {
		run.Limit("the degree of the field exceeds 4096")
	}
	factors := univar.Split(j.ctx, minPoly)
	if len(factors) > 1 && floor.Char() != 0 {
		run.Halt(fmt.Errorf("%w: nothing says which root %s is in %v", univar.ErrFields, floor.Name(), j.Field))
	}
	if len(factors) > 1 {
		minPoly = factors[j.vanishing(floor, factors)]
	}
	name := floor.Name()
	meaning := floor.Meaning()
	meaning.Twin = floor
	meaning.RootOf = j.image(meaning.RootOf)
	if meaning.Index > 0 && floor.Char() == 0 {
		meaning.Radicand = Map(j.image).Elem(meaning.Radicand).Lowered()
		name = radicalName(meaning.Radicand, meaning.Index)
	}
	if j.Field.HasName(name) || slices.Contains(j.taken, name) {
		name = j.Field.FreshName(j.taken...)
		meaning = univar.Meaning{RootOf: meaning.RootOf, Twin: floor}
	}
	return j.adjoin(j.ctx, name, minPoly, meaning)
}

// vanishing returns the index of the one among some coprime polynomials that vanishes at
// the generator of a floor. All the others are proved not to.
func (j *joiner) vanishing(floor *univar.Field, factors []univar.Poly) int {
	e := j.placed(j.ctx)
	generator := Q.Standard(j.ctx, floor).gen
	for p := ball.Prec(64); ; p *= 2 {
		run.Check(j.ctx)
		var suspects []int
		for i, f := range factors {
			if p.Eval(e.Coefficients(j.ctx, f, p), generator(j.ctx, p)).MayBeZero() {
				suspects = append(suspects, i)
			}
		}
		if len(suspects) == 1 {
			return suspects[0]
		}
	}
}
