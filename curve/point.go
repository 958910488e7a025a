package curve

import (
	"context"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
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
	m    univar.Poly // the minimal polynomial of x
	x, y univar.Elem
	den  univar.Elem // of y; 0 stands for 1
}

// smallField is the degree up to which a point is always worked out in its field,
// since its coordinates then read best.
const smallField = 4

// isLargeField reports whether to keep out of the field of a root of m.
func isLargeField(m univar.Poly) bool { return m.Deg() > 1 && choice.Prefers(m.Deg() > smallField) }

// points returns those of a locus, each set of conjugates once.
func (s search) points(l locus) (points []Point) {
	split := func(f univar.Poly) []univar.Poly {
		if l.isIrreducible {
			return []univar.Poly{f.Monic(s.ctx)}
		}
		return univar.Split(s.ctx, f)
	}
	add := func(p Point) {
		k := univar.Join(p.x.Field(), p.y.Field())
		p.Field = formal.Seal[field.Field](k)
		p.Conjugates = k.Dim() / s.in.Field().Dim()
		points = append(points, p)
	}
	for _, m := range split(l.m) {
		p := Point{Type: l.kind, in: s.in, m: m, x: s.adjoin(m)}
		var h univar.Poly
		if isLargeField(m) {
			h = l.h.AtGenerator(p.x.Field())
		} else {
			h = l.h.AtX(p.x)
		}
		if isLargeField(m) && h.Deg() == 1 && h.Has(0) && h.Lead().Lowered().Field().Dim() > m.Field().Dim() {
			p.y, p.den = h.Coeff(0).Neg(), h.Lead()
			add(p)
			continue
		}
		for _, factor := range split(h.In(p.x.Field())) {
			p.y = s.adjoin(factor)
			add(p)
		}
	}
	return points
}

func (s search) adjoin(m univar.Poly) univar.Elem {
	if k := m.Field(); isLargeField(m) {
		return k.Extend(k.FreshName(s.in.X, s.in.Y, s.in.Z), m).Gen()
	}
	return univar.Adjoin(s.ctx, m, s.in.X, s.in.Y, s.in.Z)
}

// Coordinates returns x and y. In a field of high degree that takes a division with
// large numbers, which Text avoids.
func (p Point) Coordinates() (x, y field.Elem) {
	return formal.Seal[field.Elem](p.x), formal.Seal[field.Elem](p.ordinate(context.Background()))
}

func (p Point) ordinate(ctx context.Context) univar.Elem {
	if p.den.IsZero() {
		return p.y
	}
	return p.y.Div(ctx, p.den)
}

// Text writes x and y in the generators of the field; y may be a quotient.
func (p Point) Text() (x, y string) {
	if p.den.IsZero() {
		return p.x.String(), p.y.String()
	}
	return p.x.String(), "(" + p.y.String() + ")/(" + p.den.String() + ")"
}

// A Conjugate is one point in decimal notation, such as "1.5 - 2*I". The larger part
// of a coordinate has the digits asked for, and is within one unit of the last.
type Conjugate struct {
	X, Y   string
	IsReal bool // proved; always false if the field of the curve is not real
}

// Decimals returns all the conjugates of a point in characteristic 0.
func (p Point) Decimals(ctx context.Context, digits int) (conjugates []Conjugate, err error) {
	defer run.Stage(ctx, "computing decimals")()
	defer run.Recover(&err)
	algebraic.CheckDigits(univar.Q, digits)
	if p.in == nil {
		return nil, nil
	}
	algebraic.CheckDigits(p.in.Field(), digits)
	places := algebraic.Q.Standard(ctx, p.in.Field()).Extensions(ctx, formal.Open(p.Field))
	conjugates = make([]Conjugate, len(places))
	parallel.ForIf(len(places) > smallField, len(places), func(i int) {
		e := places[i]
		y := e.Value(p.y)
		if num, den := y, e.Value(p.den); !p.den.IsZero() {
			y = func(ctx context.Context, p ball.Prec) ball.Ball {
				return p.Div(num(ctx, p), den.Within(ctx, int(p)*2/3))
			}
		}
		conjugates[i] = Conjugate{e.Value(p.x).Decimal(ctx, digits).String(), y.Decimal(ctx, digits).String(), e.IsReal()}
	})
	return conjugates, nil
}
