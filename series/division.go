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

// operand returns f as a polynomial or a truncated series at the origin.
func (f Poly) operand() *formal.Series {
	in := f.open()
	if !in.Den.IsZero() || in.Root > 1 || in.IsMoved() || in.HasPole() {
		run.Halt(errors.New("this operation takes no denominator, no fractional power and no point other than the origin"))
	}
	return in
}

// inY returns f as a polynomial in y over K[x] or K[[x]].
func (f Poly) inY() *formal.Series {
	in := f.operand()
	if in.Tail.Order > 0 && !in.Tail.InX {
		run.Halt(errors.New("a series with an O-term in the total degree is no polynomial in " + in.Y))
	}
	return in
}

func (f Poly) monic() *formal.Series {
	in := f.inY()
	if !in.Num.IsMonic() {
		run.Halt(errors.New("the polynomial is not monic in " + in.Y))
	}
	return in
}

// DivRem returns q and r with f = q·g + r and deg r < deg g in y, for g monic in y.
// An O-term must be O(x^n), and is taken to leave the degree of g as it is.
func (f Poly) DivRem(g Poly) (q, r Poly, err error) {
	defer run.Recover(&err)
	a, b := formal.Align(context.Background(), f.inY(), g.inY())
	model := formal.CommonModel(a, b)
	tail := coarser(a.Tail, b.Tail)
	quotient, remainder := bivar.NewDivisor(public(b).monic().Num).DivRem(a.Num, tail.Known())
	return like(context.Background(), model, quotient.In(a.Field()), bivar.Poly{}, tail), like(context.Background(), model, remainder.In(a.Field()), bivar.Poly{}, tail), nil
}

// ApproximateRoot returns the monic g with deg(f − g^n) < deg f − deg g in y. Here
// f is monic in y, and n divides its degree and is prime to the characteristic.
func (f Poly) ApproximateRoot(ctx context.Context, n int) (g Poly, err error) {
	defer run.Recover(&err)
	in := f.monic()
	if n < 1 || in.Num.DegY()%n != 0 || in.Field().Divides(n) {
		return g, fmt.Errorf("%d must divide the degree %d and be prime to the characteristic", n, in.Num.DegY())
	}
	return public(in.With(in.Num.ApproximateRoot(ctx, n, in.Tail.Known()), in.Tail)), nil
}

// Weierstrass returns, modulo x^order, the monic polynomial W in y with
// W(0, y) = y^m of which f is a multiple by a unit. It fails if x divides f.
func (f Poly) Weierstrass(ctx context.Context, order int) (w Poly, err error) {
	defer run.Recover(&err)
	in := f.inY()
	limit.CheckOrder(order)
	switch {
	case order < 1:
		return w, errOrder
	case in.Germ().ValX() > 0:
		return w, errors.New(in.X + " divides the polynomial")
	case in.Tail.Order > 0 && order > in.Tail.Order:
		return w, fmt.Errorf("only the order %d is known: %w", in.Tail.Order, ErrTruncated)
	}
	return public(in.With(in.Num.Weierstrass(ctx, order), formal.Tail{Order: order, InX: true})), nil
}

// A Part is the product of all irreducible factors of one multiplicity.
type Part struct {
	Poly  Poly
	Power int
}

// SquareFree writes a polynomial f ≠ 0, up to a constant, as a product of powers
// of square-free, coprime parts, in order of increasing power.
func (f Poly) SquareFree(ctx context.Context) (parts []Part, err error) {
	defer run.Recover(&err)
	in := f.operand()
	if in.Tail.Order > 0 {
		return nil, fmt.Errorf("no finite part of a series shows a repeated factor: %w", ErrTruncated)
	}
	for _, part := range bivar.SquareFree(ctx, in.Germ()) {
		parts = append(parts, Part{public(in.With(part.Poly, in.Tail)), part.Power})
	}
	return parts, nil
}

// Resultant returns the resultant of f and g with respect to y, a polynomial in x. It is
// the determinant of their Sylvester matrix, and 0 if either is 0. [Poly.Swap] gives
// that with respect to x.
func (f Poly) Resultant(ctx context.Context, g Poly) (r Poly, err error) {
	defer run.Recover(&err)
	a, b := formal.Align(ctx, f.polynomial(), g.polynomial())
	var resultant bivar.Poly
	if !a.Num.IsZero() && !b.Num.IsZero() {
		resultant = bivar.InX(bivar.Resultant(ctx, a.Num, b.Num))
	}
	return like(ctx, formal.CommonModel(a, b), resultant.In(a.Field()), bivar.Poly{}, formal.Tail{}), nil
}
