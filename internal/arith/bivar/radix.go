package bivar

import (
	"context"
	"sync"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// A Radix expands polynomials in the powers of a divisor g, and remembers those
// powers.
type Radix struct {
	g      Poly
	excess Precision

	mu     sync.Mutex
	powers map[int]*Divisor
}

// NewRadix prepares expansions in g of polynomials whose precision lies at most
// excess.Bound above their weight.
func NewRadix(g Poly, excess Precision) *Radix {
	return &Radix{g: g, excess: excess, powers: map[int]*Divisor{}}
}

func (r *Radix) power(n int) *Divisor {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.powerLocked(n)
}

func (r *Radix) powerLocked(n int) *Divisor {
	if r.powers[n] == nil {
		p := r.excess.Plus(n * r.g.DegY() * r.excess.Y)
		g := r.g
		if n > 1 {
			g = r.powerLocked(n/2).g.Mul(r.powerLocked(n-n/2).g, p)
		}
		r.powers[n] = NewDivisor(g.Trunc(p))
	}
	return r.powers[n]
}

// Digits returns the first n of the a_u in f = Σ a_u·g^u, where deg a_u < deg g.
// Each a_u·g^u is right to precision p. Dividing by g^(n/2) halves the task, so
// the cost is that of O(log n) products.
func (r *Radix) Digits(ctx context.Context, f Poly, n int, p Precision) []Poly {
	digits := make([]Poly, n)
	d := r.g.DegY()
	f = f.Trunc(p)
	if f.DegY() >= n*d {
		f = r.power(n).Rem(f, p)
	}
	var split func(f Poly, digits []Poly, p Precision)
	split = func(f Poly, digits []Poly, p Precision) {
		half := len(digits) / 2
		run.Check(ctx)
		switch {
		case f.DegY() < d:
			digits[0] = f
		case f.DegY() < half*d:
			split(f, digits[:half], p)
		default:
			high, low := r.power(half).DivRem(f, p)
			parallel.Do(f.slots() > 1<<9,
				func() { split(low, digits[:half], p) },
				func() { split(high, digits[half:], p.Plus(-half*d*p.Y)) })
		}
	}
	split(f, digits, p)
	return digits
}
