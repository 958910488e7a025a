package series

import (
	"context"
	"errors"
	"fmt"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/seal"
)

// operand returns f for arithmetic, which serves polynomials and truncated series
// at the origin.
func (f Poly) operand() *formal.Series {
	in := f.open()
	if !in.Den.IsZero() || in.Root > 1 || in.IsMoved() {
		halt.With(errors.New("arithmetic takes no denominator, no fractional power and no point other than the origin"))
	}
	return in
}

// combine applies an operation that is right to the coarser of two precisions.
func combine(f, g Poly, op func(f, g bivar.Poly, p bivar.Precision) bivar.Poly) (h Poly, err error) {
	defer halt.Recover(&err)
	a, b := f.operand(), g.operand()
	if a.X != b.X || a.Y != b.Y {
		return h, fmt.Errorf("the variables %s, %s and %s, %s differ", a.X, a.Y, b.X, b.Y)
	}
	tail := a.Tail
	if tail.Order == 0 {
		tail = b.Tail
	} else if b.Tail.Order > 0 {
		tail = formal.Tail{Order: min(tail.Order, b.Tail.Order), InX: tail.InX && b.Tail.InX}
	}
	result := op(a.Num, b.Num, tail.Known())
	if b.Field().Dim() > a.Field().Dim() {
		a = b
	}
	return seal.As[Poly](a.With(result, tail)), nil
}

// Add returns f + g. Like Sub and Mul, it keeps the coarser of the two O-terms.
func (f Poly) Add(g Poly) (Poly, error) {
	return combine(f, g, func(f, g bivar.Poly, _ bivar.Precision) bivar.Poly { return f.Add(g) })
}

// Sub returns f − g.
func (f Poly) Sub(g Poly) (Poly, error) {
	return combine(f, g, func(f, g bivar.Poly, _ bivar.Precision) bivar.Poly { return f.Sub(g) })
}

// Mul returns f·g, in time nearly linear in the size of the result.
func (f Poly) Mul(g Poly) (Poly, error) { return combine(f, g, bivar.Poly.Mul) }

// inY returns f as a polynomial in y over K[x] or K[[x]].
func (f Poly) inY() *formal.Series {
	in := f.operand()
	if in.Tail.Order > 0 && !in.Tail.InX {
		halt.With(errors.New("a series with an O-term in the total degree is no polynomial in " + in.Y))
	}
	return in
}

func (f Poly) monic() *formal.Series {
	in := f.inY()
	if !in.Num.IsMonic() {
		halt.With(errors.New("the polynomial is not monic in " + in.Y))
	}
	return in
}

// DivRem returns q and r with f = q·g + r and deg r < deg g in y, for g monic in y.
// An O-term must be O(x^n), and is taken to leave the degree of g as it is.
func (f Poly) DivRem(g Poly) (q, r Poly, err error) {
	defer halt.Recover(&err)
	f.inY()
	divisor := bivar.NewDivisor(g.monic().Num)
	q = halt.Must(combine(f, g, func(f, _ bivar.Poly, p bivar.Precision) bivar.Poly { return divisor.Quo(f, p) }))
	r, err = f.Sub(halt.Must(q.Mul(g)))
	return q, r, err
}

// ApproximateRoot returns the monic g with deg(f − g^n) < deg f − deg g in y. Here
// f is monic in y, and n divides its degree and is prime to the characteristic.
func (f Poly) ApproximateRoot(ctx context.Context, n int) (g Poly, err error) {
	defer halt.Recover(&err)
	in := f.monic()
	if n < 1 || in.Num.DegY()%n != 0 || in.Field().Divides(n) {
		return g, fmt.Errorf("%d must divide the degree %d and be prime to the characteristic", n, in.Num.DegY())
	}
	return seal.As[Poly](in.With(in.Num.ApproximateRoot(ctx, n, in.Tail.Known()), in.Tail)), nil
}

// Weierstrass returns, modulo x^order, the monic polynomial W in y with
// W(0, y) = y^m of which f is a multiple by a unit. It fails if x divides f.
func (f Poly) Weierstrass(ctx context.Context, order int) (w Poly, err error) {
	defer halt.Recover(&err)
	in := f.inY()
	switch limit.CheckOrder(order); {
	case order < 1:
		return w, errors.New("the order must be positive")
	case in.Germ().ValX() > 0:
		return w, errors.New(in.X + " divides the polynomial")
	case in.Tail.Order > 0 && order > in.Tail.Order:
		return w, fmt.Errorf("only the order %d is known: %w", in.Tail.Order, ErrTruncated)
	}
	return seal.As[Poly](in.With(in.Num.Weierstrass(ctx, order), formal.Tail{Order: order, InX: true})), nil
}

// A Part is the product of all irreducible factors of one multiplicity.
type Part struct {
	Poly  Poly
	Power int
}

// SquareFree writes a polynomial f ≠ 0, up to a constant, as a product of powers
// of square-free, coprime parts, in order of increasing power.
func (f Poly) SquareFree(ctx context.Context) (parts []Part, err error) {
	defer halt.Recover(&err)
	in := f.operand()
	if in.Tail.Order > 0 {
		return nil, fmt.Errorf("no finite part of a series shows a repeated factor: %w", ErrTruncated)
	}
	for _, part := range bivar.SquareFree(ctx, in.Germ()) {
		parts = append(parts, Part{seal.As[Poly](in.With(part.Poly, in.Tail)), part.Power})
	}
	return parts, nil
}
