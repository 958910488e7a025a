package analytic

import (
	"context"
	"math"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// No number of terms shows that a polynomial divides a series, but the form of the series may. Along a
// prime polynomial π, work as with p-adic numbers: each node is a rational function up to a multiple of
// some power of π. A function of an argument that is constant along π is a finite sum of its Taylor
// terms. Of any other, nothing is known but that it is a series.

// A residue is num/den + O(π^precision), where π does not divide den.
type residue struct {
	num, den  bivar.Poly
	precision int
}

// order returns how often the prime divides f, up to a limit.
func order(ctx context.Context, f, prime bivar.Poly, limit int) (n int) {
	for ; n < limit; n++ {
		var divides bool
		f, divides = f.Divide(ctx, prime)
		if !divides {
			break
		}
	}
	return n
}

// order returns a power of the prime that divides the series.
func (r residue) order(ctx context.Context, prime bivar.Poly) int {
	return order(ctx, r.num, prime, r.precision)
}

func times(f, g bivar.Poly) bivar.Poly {
	if !f.IsZero() && !g.IsZero() {
		limit.ShapeOf(f).Times(limit.ShapeOf(g)).Check()
	}
	return f.Mul(g, bivar.Exact)
}

func (r residue) plus(s residue) residue {
	if r.den.Equal(s.den) {
		return residue{r.num.Add(s.num), r.den, min(r.precision, s.precision)}
	}
	return residue{times(r.num, s.den).Add(times(s.num, r.den)), times(r.den, s.den), min(r.precision, s.precision)}
}

// times returns the product to the precision n at most.
func (r residue) times(ctx context.Context, s residue, prime bivar.Poly, n int) residue {
	a, b := r.order(ctx, prime), s.order(ctx, prime)
	n = min(n, r.precision+b, s.precision+a)
	if a+b >= n {
		return residue{bivar.Poly{}, constant(1), n}
	}
	return residue{times(r.num, s.num), times(r.den, s.den), n}
}

func (s rational) along(_ context.Context, _ bivar.Poly, n int) residue {
	return residue{s.num, s.den, n}
}

func (s sum) along(ctx context.Context, prime bivar.Poly, n int) residue {
	return s.a.along(ctx, prime, n).plus(s.b.along(ctx, prime, n))
}

func (s product) along(ctx context.Context, prime bivar.Poly, n int) residue {
	return s.a.along(ctx, prime, n).times(ctx, s.b.along(ctx, prime, n), prime, n)
}

func (s power) along(ctx context.Context, prime bivar.Poly, n int) residue {
	return univar.Power(s.base.along(ctx, prime, n), s.exponent, func(a, b residue) residue { return a.times(ctx, b, prime, n) })
}

func (s composite) along(ctx context.Context, prime bivar.Poly, n int) residue {
	centre := bivar.Monomial(s.u.value, 0, 0)
	offset := s.u.along(ctx, prime, n).plus(residue{centre.Neg(), constant(1), n})
	step := offset.order(ctx, prime)
	value := residue{bivar.Poly{}, constant(1), 0}
	if step == 0 {
		return value
	}
	terms := frac.CeilDiv(n, step)
	coefficients := s.f(ctx, centre.Add(constant(1).Shift(1, 0)), terms)
	for i := terms - 1; i >= 0; i-- {
		run.Check(ctx)
		value = value.times(ctx, offset, prime, n).plus(residue{bivar.Monomial(coefficients.Coeff(i, 0), 0, 0), constant(1), n})
	}
	return value
}

func (s divided) along(ctx context.Context, prime bivar.Poly, n int) residue {
	lost := order(ctx, s.d, prime, math.MaxInt)
	r := s.u.along(ctx, prime, n+lost)
	if r.precision <= lost {
		return residue{bivar.Poly{}, constant(1), 0}
	}
	cancelled := prime.Pow(lost, bivar.Exact)
	return residue{r.num.Quo(ctx, cancelled), times(r.den, s.d.Quo(ctx, cancelled)), r.precision - lost}
}

// Divides is true only if the n-th power of a prime polynomial through the origin divides s.
func Divides(ctx context.Context, prime bivar.Poly, n int, s Series) bool {
	return s.along(ctx, prime, n).order(ctx, prime) == n
}
