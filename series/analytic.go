package series

import (
	"context"
	"errors"
	"fmt"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// Analytic returns the germ at the origin whose terms a function gives. For every n, terms must return
// a polynomial that is right below total degree n, in the same variables and
// over the same field. It may be called at any later time, and from several goroutines.
//
// The algorithms ask for as many terms as their answer needs. Where no number of terms decides it, as
// with a repeated factor, they give up with [ErrTruncated].
func Analytic(ctx context.Context, terms func(ctx context.Context, n int) (Poly, error)) (f Poly, err error) {
	defer run.Recover(&err)
	if terms == nil {
		return f, errors.New("an analytic germ needs a function")
	}
	const enough = 8 // to show the variables and the field
	first := run.Must(terms(ctx, enough)).open()
	model := first.With(bivar.Poly{}.In(first.Field()), formal.Tail{Order: 1})
	source := &formal.Source{Jet: func(ctx context.Context, n int) (bivar.Poly, int) {
		_, s := formal.Align(ctx, model, run.Must(terms(ctx, n)).open())
		switch {
		case s.X != model.X || s.Y != model.Y || s.Field().Dim() != model.Field().Dim():
			run.Halt(errors.New("the terms of an analytic germ must keep their variables and their field"))
		case !s.Den.IsZero() || s.Root > 1 || s.IsMoved() || s.HasPole() || s.Tail.Order > 0 && s.Tail.Order < n:
			run.Halt(fmt.Errorf("the terms of an analytic germ must be a polynomial at the origin, known below degree %d", n))
		}
		return s.Num, max(n, formal.Words(s.Num.Trunc(bivar.ModDegree(n))))
	}}
	return public(model.WithSource(ctx, source)), nil
}

// IsAnalytic reports whether f has more terms than it shows: it came from [Analytic], or from a text
// with an elementary function. Its other methods see only its first terms, around its point.
func (f Poly) IsAnalytic() bool { return f.open().Source() != nil }

// Jet returns the terms of an analytic f below total degree n ≥ 1, with their O-term. The variables are
// measured from the point of f.
func (f Poly) Jet(ctx context.Context, n int) (jet Poly, err error) {
	defer run.Recover(&err)
	s := f.open()
	if s.Source() == nil || n < 1 {
		return jet, errors.New("a jet needs an analytic germ and a positive degree")
	}
	limit.CheckOrder(n)
	terms, _ := s.Source().Jet(ctx, n)
	return public(s.With(terms.In(s.Field()), formal.Tail{Order: n})), nil
}
