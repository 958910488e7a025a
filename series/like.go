package series

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// Before an operation, its operands are aligned. After it, like restores the invariants of a series.

// withPoint returns s and a point over one field.
func withPoint(s *formal.Series, a, b field.Elem) (*formal.Series, [2]univar.Elem) {
	point := [2]univar.Elem{formal.Open(a), formal.Open(b)}
	for i := range point {
		k, fromS, fromPoint := algebraic.Join(context.Background(), s.Field(), point[i].Field(), s.X, s.Y)
		s = formal.Mapped(s, k, fromS)
		point[i] = fromPoint.Elem(point[i])
		if i > 0 {
			point[0] = fromS.Elem(point[0])
		}
	}
	return formal.CheckNames(s), point
}

// coarser returns the least O-term that holds both.
func coarser(a, b formal.Tail) formal.Tail {
	if a.Order == 0 || b.Order == 0 {
		return cmp.Or(a, b)
	}
	return formal.Tail{Order: min(a.Order, b.Order), InX: a.InX && b.InX}
}

// lowered returns an O-term whose order is less by n ≥ 0.
func lowered(t formal.Tail, n int) formal.Tail {
	if t.Order == 0 {
		return t
	}
	if t.Order <= n {
		run.Halt(errNothingKnown)
	}
	return formal.Tail{Order: t.Order - n, InX: t.InX}
}

var errNothingKnown = fmt.Errorf("the O-term of the result would have no positive order: %w", ErrTruncated)

func denominatorOf(s *formal.Series) bivar.Poly {
	if s.Den.IsZero() {
		return bivar.One(s.Field())
	}
	return s.Den
}

// like returns (num + tail)/den with the variables and the point of a model. A zero den
// stands for 1.
func like(ctx context.Context, model *formal.Series, num, den bivar.Poly, tail formal.Tail) Poly {
	if den.IsConstant() && !den.IsZero() {
		num = num.Scale(den.Lead().Inv(ctx))
		den = bivar.Poly{}
	}
	if tail.Order > 0 && !tail.InX && (model.Root > 1 || num.ValX() < 0) {
		run.Halt(fmt.Errorf("beside a negative or fractional power of %s, an O-term is one in %[1]s", model.X))
	}
	k := univar.Join(model.Field(), num.Field())
	s := model.With(num.In(k), tail)
	s.Den = den
	s.At = model.At
	if s.Root > 1 {
		e := frac.GCD(frac.GCD(s.Root, tail.Order), frac.GCD(s.Num.StrideX(), den.StrideX()))
		s.Root /= e
		s.Tail.Order /= e
		s.Num = s.Num.Deflate(e)
		s.Den = den.Deflate(e)
	}
	switch {
	case s.IsMoved() && (tail.Order > 0 || !formal.CanSwap(s)):
		run.Halt(errors.New("a series with an O-term, a pole or a fractional power can be studied only at the origin"))
	case tail.Order > 0 && !den.IsZero() && s.HasPole():
		run.Halt(formal.ErrPole)
	}
	s.Local = formal.Translate(context.Background(), s.Num, s.At[0], s.At[1]).In(k)
	return public(s)
}
