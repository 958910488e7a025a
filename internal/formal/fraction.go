package formal

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/run"
)

// IsCancellable reports whether LowestTerms is within its limit. A quotient of sparse
// polynomials can be dense, so the limit counts all the terms that the degrees allow.
func (s *Series) IsCancellable() bool {
	size := func(f bivar.Poly) int { return (f.DegX() - f.ValX() + 1) * (f.DegY() - f.ValY() + 1) }
	return s.Num.IsZero() || s.Den.Len() <= 1 || s.Num.Len() == 1 || max(size(s.Num), size(s.Den)) <= limit.MaxCancelled
}

// LowestTerms returns Num and Den without their common factor. As ever, a zero Den stands for 1.
func (s *Series) LowestTerms(ctx context.Context) (num, den bivar.Poly) {
	if s.Den.IsZero() || s.Num.IsZero() {
		return s.Num, bivar.Poly{}
	}
	if !s.IsCancellable() {
		run.Limit("a common factor is cancelled only from a numerator and a denominator of at most 16,384 possible terms")
	}
	_, num, den = bivar.Cofactors(ctx, s.Num, s.Den)
	if den.IsConstant() {
		return num.Scale(den.Lead().Inv(ctx)), bivar.Poly{}
	}
	return num, den
}

// Cleared returns the polynomial whose zeros are the curve s = 0: its numerator in lowest terms.
func (s *Series) Cleared(ctx context.Context) *Series {
	if s == nil || s.Den.IsZero() {
		return s
	}
	cleared := *s
	cleared.Num, _ = s.LowestTerms(ctx)
	cleared.Den = bivar.Poly{}
	cleared.Local = Translate(ctx, cleared.Num, s.At[0], s.At[1]).In(s.Field())
	return &cleared
}

// EnterChart takes Num as the affine part of a form of degree Degree in X, Y and Z, and sets
// the variable with the given number, 0 or 1, to 1 in place of Z. It leaves Local to the caller.
func (s *Series) EnterChart(axis int) {
	s.Num = s.Num.MapTerms(s.Num.Field(), func(t bivar.Term) bivar.Term {
		return bivar.Term{I: [2]int{t.J, t.I}[axis], J: s.Degree - t.I - t.J, C: t.C}
	})
	s.Den = bivar.Poly{}
	if axis == 0 {
		s.X, s.Y = s.Y, s.X
	}
	s.Y, s.Z = s.Z, s.Y
}
