package series

import (
	"context"
	"fmt"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// combine applies an operation to aligned operands.
func combine(ctx context.Context, f, g Poly, op func(model, a, b *formal.Series) Poly) (h Poly, err error) {
	defer run.Recover(&err)
	a, b := formal.Align(ctx, f.open(), g.open())
	return op(formal.CommonModel(a, b), a, b), nil
}

// times returns f·g to precision p, where a zero g stands for 1.
func times(f, g bivar.Poly, p bivar.Precision) bivar.Poly {
	if g.IsZero() {
		return f
	}
	return f.Mul(g, p)
}

// pole returns the order of the pole of f in x, and 0 if it has none.
func pole(f bivar.Poly) int { return -min(f.ValX(), 0) }

// Neg returns −f.
func (f Poly) Neg() Poly {
	s := *f.open()
	s.Num = s.Num.Neg()
	s.Local = s.Local.Neg()
	return public(&s)
}

// Add returns f + g. Like Sub and Mul, it keeps the coarser of the two O-terms.
func (f Poly) Add(g Poly) (Poly, error) {
	return combine(context.Background(), f, g, func(model, a, b *formal.Series) Poly {
		tail := coarser(a.Tail, b.Tail)
		if a.Den.Equal(b.Den) {
			return like(context.Background(), model, a.Num.Add(b.Num), a.Den, tail)
		}
		sum := times(a.Num, b.Den, bivar.Exact).Add(times(b.Num, a.Den, bivar.Exact))
		return like(context.Background(), model, sum, times(denominatorOf(a), b.Den, bivar.Exact), tail)
	})
}

// Sub returns f − g.
func (f Poly) Sub(g Poly) (Poly, error) { return f.Add(g.Neg()) }

// Mul returns f·g, in time nearly linear in the size of the result. A pole in one factor
// lowers the O-term of the other.
func (f Poly) Mul(g Poly) (Poly, error) {
	return combine(context.Background(), f, g, func(model, a, b *formal.Series) Poly {
		tail := coarser(lowered(a.Tail, pole(b.Num)), lowered(b.Tail, pole(a.Num)))
		return like(context.Background(), model, a.Num.Mul(b.Num, tail.Known()), times(denominatorOf(a), b.Den, bivar.Exact), tail)
	})
}

// Sum returns the sum of any number of polynomials.
func Sum(terms ...Poly) (Poly, error) { return fold(terms, Int(0), Poly.Add) }

// Product returns the product of any number of polynomials.
func Product(factors ...Poly) (Poly, error) { return fold(factors, Int(1), Poly.Mul) }

// fold combines the operands along a balanced tree.
func fold(operands []Poly, neutral Poly, op func(f, g Poly) (Poly, error)) (Poly, error) {
	switch len(operands) {
	case 0:
		return neutral, nil
	case 1:
		return operands[0], nil
	}
	half := len(operands) / 2
	first, err := fold(operands[:half], neutral, op)
	if err != nil {
		return Poly{}, err
	}
	second, err := fold(operands[half:], neutral, op)
	if err != nil {
		return Poly{}, err
	}
	return op(first, second)
}

// Pow returns f^n for n ≥ 0, with the O-term that n − 1 products would give.
func (f Poly) Pow(n int) (power Poly, err error) {
	defer run.Recover(&err)
	s := f.open()
	switch {
	case n < 0:
		return power, fmt.Errorf("the exponent %d is negative", n)
	case n == 0:
		return like(context.Background(), s, bivar.One(s.Field()), bivar.Poly{}, formal.Tail{}), nil
	}
	limit.CheckDegrees(n, 0)
	tail := lowered(s.Tail, frac.Product(n-1, pole(s.Num)))
	checkPower(s.Num, n, tail)
	checkPower(s.Den, n, formal.Tail{})
	return like(context.Background(), s, s.Num.Pow(n, tail.Known()), s.Den.Pow(n, bivar.Exact), tail), nil
}

// checkPower holds f^n to the limits on input. Under an O-term, only the terms that it
// cannot cut off count.
func checkPower(f bivar.Poly, n int, tail formal.Tail) {
	if tail.Order > 0 {
		tail.Order = 1
		f = f.Trunc(tail.Known())
	}
	if n > 1 && !f.IsZero() {
		limit.CheckPower(f, n)
	}
}

// Equal reports whether f and g have the same O-term and are equal up to it, wherever they
// are studied. It is false if they cannot be combined.
func (f Poly) Equal(g Poly) (equal bool) {
	err := run.Try(func() {
		a, b := formal.Align(context.Background(), atOrigin(f.open()), atOrigin(g.open()))
		difference := times(a.Num, b.Den, bivar.Exact).Sub(times(b.Num, a.Den, bivar.Exact))
		equal = a.Tail == b.Tail && difference.Trunc(a.Tail.Known()).IsZero()
	})
	return err == nil && equal
}

// atOrigin returns s without its point.
func atOrigin(s *formal.Series) *formal.Series {
	t := s.With(s.Num.In(s.Field()), s.Tail)
	t.Den = s.Den
	return t
}

// DerivativeX returns ∂f/∂x, whose O-term is lower by one.
func (f Poly) DerivativeX() (Poly, error) {
	s := f.open()
	return f.derivative(context.Background(), s.Root, func(g bivar.Poly) bivar.Poly {
		return g.DerivX().Shift(1-s.Root, 0).Scale(s.Field().Ratio(1, s.Root))
	})
}

// DerivativeY returns ∂f/∂y. An O-term in the total degree is lower by one.
func (f Poly) DerivativeY() (Poly, error) {
	if f.open().Tail.InX {
		return f.derivative(context.Background(), 0, bivar.Poly.DerivY)
	}
	return f.derivative(context.Background(), 1, bivar.Poly.DerivY)
}

// derivative applies a derivation that lowers the O-term by loss.
func (f Poly) derivative(ctx context.Context, loss int, derive func(bivar.Poly) bivar.Poly) (g Poly, err error) {
	defer run.Recover(&err)
	s := f.open()
	tail := lowered(s.Tail, loss)
	if s.Den.IsZero() {
		return like(ctx, s, derive(s.Num), s.Den, tail), nil
	}
	num := derive(s.Num).Mul(s.Den, bivar.Exact).Sub(s.Num.Mul(derive(s.Den), bivar.Exact))
	return like(ctx, s, num, s.Den.Pow(2, bivar.Exact), tail), nil
}
