package singular

import (
	"context"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// A Point is a set of conjugate singular points: (x : y : 1), or (x : y : 0) at infinity.
type Point struct {
	Field      field.Field // that of the curve with the coordinates adjoined
	Conjugates int         // its degree over the field of the curve
	AtInfinity bool
	Type       characteristic.Type
	Factors    []int // the indices of those of the [Closure] that have a conjugate through it

	in   *formal.Series
	M    univar.Poly // the minimal polynomial of x
	X, Y univar.Elem
	Den  univar.Elem // of y; 0 stands for 1
}

// points returns those of a locus, each set of conjugates once.
func (s search) points(l locus) (points []Point) {
	split := func(f univar.Poly) []univar.Poly {
		if l.isIrreducible {
			return []univar.Poly{f.Monic(s.ctx)}
		}
		return univar.Split(s.ctx, f)
	}
	add := func(p Point) {
		k := univar.Join(p.X.Field(), p.Y.Field())
		p.Field = formal.Seal[field.Field](k)
		p.Conjugates = k.Dim() / s.in.Field().Dim()
		points = append(points, p)
	}
	for _, m := range split(l.m) {
		p := Point{Type: l.singularity, in: s.in, M: m, X: s.adjoin(m)}
		var h univar.Poly
		if plane.IsLargeField(m) {
			h = l.h.AtGenerator(p.X.Field())
		} else {
			h = l.h.AtX(p.X)
		}
		if plane.IsLargeField(m) && h.Deg() == 1 && h.Has(0) && h.Lead().Lowered().Field().Dim() > m.Field().Dim() {
			p.Y, p.Den = h.Coeff(0).Neg(), h.Lead()
			add(p)
			continue
		}
		for _, factor := range split(h.In(p.X.Field())) {
			p.Y = s.adjoin(factor)
			add(p)
		}
	}
	return points
}

func (s search) adjoin(m univar.Poly) univar.Elem {
	if k := m.Field(); plane.IsLargeField(m) {
		return k.Extend(k.FreshName(s.in.X, s.in.Y, s.in.Z), m).Gen()
	}
	return univar.Adjoin(s.ctx, m, s.in.X, s.in.Y, s.in.Z)
}

// Coordinates returns x and y.
func (p Point) Coordinates(ctx context.Context) (x, y field.Elem) {
	return formal.Seal[field.Elem](p.X), formal.Seal[field.Elem](p.ordinate(ctx))
}

func (p Point) ordinate(ctx context.Context) univar.Elem {
	if p.Den.IsZero() {
		return p.Y
	}
	return p.Y.Div(ctx, p.Den)
}

// Text writes x and y in the generators of the field; y may be a quotient.
func (p Point) Text() (x, y string) {
	if p.Den.IsZero() {
		return p.X.String(), p.Y.String()
	}
	return p.X.String(), "(" + p.Y.String() + ")/(" + p.Den.String() + ")"
}

// A Conjugate is one point in decimal notation, such as "1.5 - 2*I".
type Conjugate struct {
	X, Y   string
	IsReal bool // proved; always false if the field of the curve is not real
}

// Decimals returns all the conjugates of a point in characteristic 0.
func (p Point) Decimals(ctx context.Context, digits int) (conjugates []Conjugate) {
	defer run.Stage(ctx, "computing decimals")()
	algebraic.CheckDigits(univar.Q, digits)
	if p.in == nil {
		return nil
	}
	algebraic.CheckDigits(p.in.Field(), digits)
	places := algebraic.Q.Standard(ctx, p.in.Field()).Extensions(ctx, formal.Open(p.Field))
	conjugates = make([]Conjugate, len(places))
	parallel.ForIf(len(places) > plane.SmallField, len(places), func(i int) {
		e := places[i]
		y := e.Value(p.Y)
		if num, den := y, e.Value(p.Den); !p.Den.IsZero() {
			y = func(ctx context.Context, p ball.Prec) ball.Ball {
				return p.Div(num(ctx, p), den.Within(ctx, int(p)*2/3))
			}
		}
		conjugates[i] = Conjugate{e.Value(p.X).Decimal(ctx, digits).String(), y.Decimal(ctx, digits).String(), e.IsReal()}
	})
	return conjugates
}
