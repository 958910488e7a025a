package univar

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/arith/ntt"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// newtonDivision is the length of divisor and quotient from which Newton's
// division beats the schoolbook one modulo a word.
var newtonDivision = choice.Threshold(110 * ntt.Slowdown())

// InvSeries returns 1/f modulo x^n, for f(0) ≠ 0.
func (f Poly) InvSeries(ctx context.Context, n int) Poly { return f.invSeries(f.Coeff(0).Inv(ctx), n) }

// invSeries is InvSeries, given 1/f(0).
func (f Poly) invSeries(first Elem, n int) Poly {
	if n <= 1 || f.Len() <= 1 {
		return first.f.In(Join(f.k, first.f.k)).Trunc(n)
	}
	half := (n + 1) / 2
	return f.RefineInverse(f.invSeries(first, half), half, n)
}

// RefineInverse extends g = 1/f from precision x^known to x^n, for n ≤ 2·known,
// by Newton's step g ← g − g·(f·g − 1).
func (f Poly) RefineInverse(g Poly, known, n int) Poly {
	correction := f.Trunc(n).MulSlice(g, known, n).MulLow(g.Trunc(n-known), n-known)
	return g.Field().Sum(Piece{Poly: g}, Piece{At: known, Poly: correction, Minus: true})
}

// DivRem returns q and r with f = q·g + r and deg r < deg g.
func (f Poly) DivRem(ctx context.Context, g Poly) (q, r Poly) {
	if f.Len() < g.Len() {
		return f.divRem(g, Elem{})
	}
	return f.divRem(g, g.Lead().Inv(ctx))
}

// divRem is DivRem, given the inverse of the leading coefficient of g.
func (f Poly) divRem(g Poly, inverse Elem) (q, r Poly) {
	k := Join(f.k, g.k)
	switch n := f.Len() - g.Deg(); {
	case n <= 0:
		return k.Zero(), f.In(k)
	case k.mod != nil && k.dim == 1 && !newtonDivision.PaysAt(min(n, g.Len())):
		return divideWords(k, f.w, g.w, inverse.Word())
	}
	return newDivisor(g.In(k), inverse, f.Len()).DivRem(f)
}

// Rem returns f modulo g.
func (f Poly) Rem(ctx context.Context, g Poly) Poly {
	_, r := f.DivRem(ctx, g)
	return r
}

// divideWords finds each coefficient of the quotient, and then of the remainder, by one scalar product.
func divideWords(k *Field, f, g []uint64, inverse uint64) (q, r Poly) {
	m, d := k.mod, len(g)-1
	w := make([]uint64, len(f)+d)
	rest, quotient, reversed := w[:d:d], w[d:len(f):len(f)], w[len(f):]
	for j := range reversed {
		reversed[j] = g[d-1-j]
	}
	for i := len(f) - 1; i >= 0; i-- {
		lo, hi := max(0, i-d+1), min(i+1, len(quotient))
		c := f[i]
		if lo < hi {
			c = m.Sub(c, m.Dot(quotient[lo:hi], reversed[d-1-i+lo:]))
		}
		if i < d {
			rest[i] = c
		} else {
			quotient[i-d] = m.Mul(c, inverse)
		}
	}
	return k.FromWords(quotient), k.FromWords(rest)
}

// A Divisor is a polynomial with its reciprocal, ready for many divisions.
type Divisor struct {
	g       Poly
	inverse Elem // of its leading coefficient
	recip   Poly // ⌊x^(limit−1) / g⌋; 0 if long division is the quicker even with that paid for
	limit   int
}

// NewDivisor prepares g for dividends of length at most limit ≥ g.Len().
func NewDivisor(ctx context.Context, g Poly, limit int) Divisor {
	return newDivisor(g, g.Lead().Inv(ctx), limit)
}

func newDivisor(g Poly, inverse Elem, limit int) Divisor {
	if k := g.k; k.mod != nil && k.dim == 1 && !newtonDivision.PaysAt(2*g.Len()) {
		return Divisor{g: g, inverse: inverse}
	}
	n := limit - g.Deg()
	return Divisor{g, inverse, g.Reverse(g.Len()).invSeries(inverse, n).Reverse(n), limit}
}

// DivRem is f.DivRem(g).
func (d Divisor) DivRem(f Poly) (q, r Poly) {
	if d.recip.IsZero() {
		return f.divRem(d.g, d.inverse)
	}
	deg := d.g.Deg()
	n := f.Len() - deg
	if n <= 0 {
		return f.Field().Zero(), f
	}
	q = f.Slice(deg, f.Len()).MulSlice(d.recip.Slice(d.limit-f.Len(), d.limit), n-1, 2*n-1)
	return q, f.Trunc(deg).Sub(q.MulLow(d.g, deg))
}

// MulMod returns a·b modulo the divisor.
func (d Divisor) MulMod(a, b Poly) Poly {
	_, r := d.DivRem(a.Mul(b))
	return r
}

// Divide returns f/g, if g ≠ 0 divides f.
func (f Poly) Divide(ctx context.Context, g Poly) (Poly, bool) {
	if k := Join(f.k, g.k); k != Q || f.IsZero() || g.Len() <= 1 {
		q, r := f.DivRem(ctx, g)
		return q, r.IsZero()
	}
	// By Gauss's lemma the quotient by the primitive part is integral, so long
	// division meets no fraction, where Newton's reciprocal would swell.
	primitive := g.Primitive()
	z, ok := divideInts(ctx, f.z, primitive.z)
	if !ok {
		return Poly{}, false
	}
	return Q.FromInts(z, f.den).Scale(primitive.Lead().Div(ctx, g.Lead())), true
}

// Quo returns f/g, for g that divides f.
func (f Poly) Quo(ctx context.Context, g Poly) Poly {
	q, ok := f.Divide(ctx, g)
	if !ok {
		panic("univar: inexact division")
	}
	return q
}

func divideInts(ctx context.Context, f, g []big.Int) ([]big.Int, bool) {
	d := len(g) - 1
	if len(f) <= d {
		return nil, false
	}
	// Mignotte's bound stops a division that is going to fail before it swells.
	bound := Poly{z: f}.Bits() + 2*len(f)
	q := make([]big.Int, len(f)-d)
	var rest, term big.Int
	for k := len(f) - 1; k >= 0; k-- {
		run.Check(ctx)
		rest.Set(&f[k])
		for j := max(0, k-len(q)+1); j <= min(k, d-1); j++ {
			if g[j].Sign() != 0 {
				rest.Sub(&rest, term.Mul(&g[j], &q[k-j]))
			}
		}
		if k < d {
			term.Set(&rest)
		} else {
			q[k-d].QuoRem(&rest, &g[d], &term)
		}
		if term.Sign() != 0 || k >= d && q[k-d].BitLen() > bound {
			return nil, false
		}
	}
	return q, true
}

// InvMod returns the inverse of f modulo g, by Euclid's algorithm.
func (f Poly) InvMod(ctx context.Context, g Poly) Poly {
	r0, r1 := g, f.Rem(ctx, g)
	t0, t1 := Poly{}, g.k.Ints(1)
	for r1.Deg() > 0 {
		run.Check(ctx)
		q, r := r0.DivRem(ctx, r1)
		r0, r1, t0, t1 = r1, r, t1, t0.Sub(q.Mul(t1))
	}
	return t1.Scale(r1.Coeff(0).Inv(ctx))
}

// InverseModulo returns that of f modulo a monic g prime to it. Over a number field it avoids the
// swelling of Euclid's algorithm.
func (f Poly) InverseModulo(ctx context.Context, g Poly) Poly {
	if g.Deg() < 2 {
		return f.InvMod(ctx, g)
	}
	ring := g.k.Extend("z", g)
	return ring.FromCoords(f).Inv(ctx).In(ring).Coords()
}
