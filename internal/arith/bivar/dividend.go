package bivar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Newton's iteration divides one f by a sequence of divisors g that differ little. Where the
// value of f lies far above its weight, each division spends nearly all its work on terms that
// cancel. It is then better to let them cancel once, by expanding f in the powers of a nearby P.
// With s = P − g, Horner's rule
//
//	(a₀ + a₁·g)·P + b ≡ (a₀·s + b) + (a₀ + a₁·s)·g  (mod g²)
//
// handles only digits, whose weights are close to their values.

// A Dividend is a polynomial that is ready for many divisors.
type Dividend struct {
	slope frac.Q
	f     Poly

	near   Poly   // P
	value  frac.Q // of P and the divisors, at least
	digits []Poly // of f in P; nil if they would not pay
}

// widerBy is the percentage by which f must be wider than a digit for the digits to pay.
const widerBy choice.Threshold = 10

// Dividend prepares f, which has the value valueF and is known below the weight bound. The divisors
// have the degree of near, which is monic, and like it at least the given value.
func (v Valuation) Dividend(ctx context.Context, f Poly, valueF, bound frac.Q, near Poly, value frac.Q) Dividend {
	a := Dividend{slope: v.Slope, f: f, near: near, value: value}
	p := Below(v.Slope, bound)
	excess := p.Plus(-p.Weight(f))
	digitWidth := Below(v.Slope, value.Add(bound).Sub(valueF)).Bound - p.Y*near.DegY()
	if !f.IsZero() && widerBy.PaysAt(100*excess.Bound/max(1, digitWidth)-100) {
		n := 1 + min(f.DegY()/near.DegY(), bound.Times(value.Den()).Over(value.Num()).Floor())
		a.digits = NewRadix(near, excess).Digits(ctx, f, n, p)
	}
	return a
}

// LowDigits returns a₀ and a₁ in f = a₀ + a₁·g + …, with a₀ right up to the value first and a₁·g
// up to the value second, which is no higher. To a₁ a multiple of g may be added.
func (a Dividend) LowDigits(ctx context.Context, d *Divisor, first, second frac.Q) (a0, a1 Poly) {
	if a.digits == nil {
		return d.LowDigits(ctx, a.f, Below(a.slope, first), Below(a.slope, second))
	}
	s := a.near.Sub(d.g)
	for u, b := range slices.Backward(a.digits) {
		run.Check(ctx)
		p := Below(a.slope, first.Sub(a.value.Times(u)))
		q := Below(a.slope, second.Sub(a.value.Times(u+1)))
		carry, rest := d.DivRem(a0.Mul(s, p), p)
		a1 = d.MulMod(a1, s, q).Add(a0.Add(carry).Trunc(q))
		a0 = rest.Add(b.Trunc(p))
	}
	return a0, a1
}
