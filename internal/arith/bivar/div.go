package bivar

import (
	"context"
	"math"
	"sync"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/parallel"
)

// A Divisor divides by a polynomial g, monic in y of degree d, and remembers
// the reciprocal. It serves precisions with one pair of weights, under which no
// term of g is lighter than y^d; then dividing loses no precision.
type Divisor struct {
	g Poly

	mu     sync.Mutex
	recip  Poly // y^d/g, a series in 1/y
	rows   int  // how many powers of 1/y are right
	excess int  // and below which weight
}

// NewDivisor returns the divisor g.
func NewDivisor(g Poly) *Divisor { return &Divisor{g: g} }

// reciprocal returns the first rows of y^d/g to precision p, by Newton's iteration.
func (d *Divisor) reciprocal(rows int, p Precision) Poly {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.excess < p.Bound {
		d.recip = One(d.g.k)
		d.rows = 1
		d.excess = p.Bound
	}
	p.Bound = d.excess
	var extend func(rows int)
	extend = func(rows int) {
		if rows <= d.rows {
			return
		}
		extend((rows + 1) / 2)
		residue := d.g.Shift(0, -d.g.DegY()).MulRows(d.recip, p, 1-rows, 1-d.rows)
		d.recip = d.recip.Sub(d.recip.MulRows(residue, p, 1-rows, 1-d.rows))
		d.rows = rows
	}
	extend(rows)
	return d.recip
}

// Quo returns the quotient q in f = q·g + r, with q·y^d right to precision p.
func (d *Divisor) Quo(f Poly, p Precision) Poly {
	deg := d.g.DegY()
	high := f.Rows(deg, math.MaxInt).Trunc(p)
	if high.IsZero() {
		return high
	}
	if (high.DegY()-deg)*deg <= fewRows && d.g.slots() >= longRows*deg {
		return d.longDivision(high, p)
	}
	recip := d.reciprocal(high.DegY()-deg+1, p.Plus(-p.Weight(high)))
	return high.MulRows(recip, p, deg, math.MaxInt/2).Shift(0, -deg)
}

// With a few long rows, finding the quotient row by row takes less work than the
// reciprocal does, and transforms of only one row.
const fewRows, longRows = 48, 64

func (d *Divisor) longDivision(high Poly, p Precision) (q Poly) {
	deg := d.g.DegY()
	for lower := d.g.Rows(0, deg); !high.IsZero(); {
		top := high.DegY()
		row := high.Rows(top, top+1).Shift(0, -deg)
		q = q.Add(row)
		high = high.Rows(deg, top).Sub(row.MulRows(lower, p, deg, top))
	}
	return q
}

// DivRem returns Quo and the remainder r, to precision p.
func (d *Divisor) DivRem(f Poly, p Precision) (q, r Poly) {
	q = d.Quo(f, p)
	return q, f.Rows(0, d.g.DegY()).Trunc(p).Sub(q.MulRows(d.g, p, 0, d.g.DegY()))
}

// Rem returns the remainder of f to precision p.
func (d *Divisor) Rem(f Poly, p Precision) Poly {
	_, r := d.DivRem(f, p)
	return r
}

// MulMod returns the remainder of a·b to precision p.
func (d *Divisor) MulMod(a, b Poly, p Precision) Poly { return d.Rem(a.Mul(b, p), p) }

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
		halt.Check(ctx)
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

// Divide returns f/g, if g ≠ 0 divides f.
func (f Poly) Divide(g Poly) (Poly, bool) {
	if f.IsZero() {
		return f, true
	}
	room := f.DegX() - g.DegX()
	if room < 0 || f.DegY() < g.DegY() || f.ValX() < g.ValX() || f.ValY() < g.ValY() {
		return Poly{}, false
	}
	if g.Len() == 1 {
		return f.Shift(-g.DegX(), -g.DegY()).Scale(g.Lead().Inv()), true
	}
	if g.Digit(g.DegY()).IsConstant() {
		scale := g.Lead().Inv()
		q := NewDivisor(g.Scale(scale)).Quo(f, ModX(room+1)).Scale(scale)
		return q, q.Mul(g, Exact).Equal(f)
	}
	stride := f.DegX() + 1
	packed, ok := f.Pack(stride, 0).Divide(g.Pack(stride, 0))
	if !ok {
		return Poly{}, false
	}
	q := Unpack(packed, stride)
	return q, q.DegX() == room
}

// Quo returns f/g, for g that divides f.
func (f Poly) Quo(g Poly) Poly {
	q, ok := f.Divide(g)
	if !ok {
		panic("bivar: inexact division")
	}
	return q
}

// ApproximateRoot returns the monic g with deg(f − g^n) < deg f − deg g, to
// precision p = O(x^m). Here f is monic in y, and n divides its degree and is
// prime to the characteristic. It is the polynomial part of the n-th root of f
// as a series in 1/y.
func (f Poly) ApproximateRoot(ctx context.Context, n int, p Precision) Poly {
	k, d := f.k, f.DegY()/n
	u := f.Shift(0, -f.DegY())
	inverse := One(k) // inverse tends to u^(−1/n)
	power := func(a Poly, e, rows int) Poly {
		return univar.Power(a, e, func(a, b Poly) Poly { return a.MulRows(b, p, 1-rows, 1) })
	}
	for rows := 1; rows <= d; {
		halt.Check(ctx)
		rows = min(2*rows, d+1)
		residue := power(inverse, n, rows).MulRows(u, p, 1-rows, 0)
		inverse = inverse.Sub(inverse.MulRows(residue, p, 1-rows, 0).Scale(k.Int(n).Inv()))
	}
	return NewDivisor(inverse.Shift(0, d)).reciprocal(d+1, p).Shift(0, d)
}
