package univar

import (
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/convolution"
)

// A Piece is ±x^At·Poly, with At ≥ 0.
type Piece struct {
	At    int
	Poly  Poly
	Minus bool
}

// Sum adds pieces that lie over k or its subfields, in one pass.
func (k *Field) Sum(pieces ...Piece) Poly {
	n, den := 0, one
	for _, p := range pieces {
		if !p.Poly.IsZero() {
			n = max(n, p.At+p.Poly.Len())
			if k.IsNumberField() {
				den = LCM(den, p.Poly.Den())
			}
		}
	}
	sum := k.blank(n)
	var slab convolution.Slab
	overlap, filled := false, 0
	for _, p := range pieces {
		f := p.Poly.In(k)
		switch {
		case f.IsZero():
		case k.parameters != nil:
			if p.Minus {
				f = f.Neg()
			}
			for j, a := range f.r {
				sum.r[p.At*k.dim+j] = sum.r[p.At*k.dim+j].Add(a)
			}
		case k.mod == nil:
			overlap = addInts(sum.z[p.At*k.dim:], f, den, p.Minus, &slab) || overlap
		case p.Minus:
			k.mod.SubAll(sum.w[p.At*k.dim:], f.w)
		case p.At >= filled:
			copy(sum.w[p.At*k.dim:], f.w)
		default:
			k.mod.AddAll(sum.w[p.At*k.dim:], f.w)
		}
		filled = max(filled, p.At+f.Len())
	}
	sum = sum.trim()
	if den == one || sum.IsZero() {
		return sum
	}
	sum.den = den
	if !overlap {
		return sum // fractions in lowest terms stay so over their least common denominator
	}
	return sum.lowestTerms()
}

// addInts adds ±den·f to dst, and reports whether it met an entry that was not
// zero. It never writes into the limbs of an entry, which may be shared.
func addInts(dst []big.Int, f Poly, den *big.Int, minus bool, slab *convolution.Slab) (overlap bool) {
	var scale *big.Int
	if den.Cmp(f.Den()) != 0 {
		scale = new(big.Int).Quo(den, f.Den())
	}
	for j, term := range f.z {
		if term.Sign() == 0 {
			continue
		}
		if scale != nil {
			slab.Reserve(&term, len(term.Bits())+len(scale.Bits())).Mul(&f.z[j], scale)
		}
		if minus {
			term.Neg(&term)
		}
		if old := dst[j]; old.Sign() == 0 {
			dst[j] = term
		} else {
			slab.Reserve(&dst[j], max(len(old.Bits()), len(term.Bits()))+1).Add(&old, &term)
			overlap = true
		}
	}
	return overlap
}

// Add returns f + g.
func (f Poly) Add(g Poly) Poly { return Join(f.k, g.k).Sum(Piece{Poly: f}, Piece{Poly: g}) }

// Sub returns f − g.
func (f Poly) Sub(g Poly) Poly {
	return Join(f.k, g.k).Sum(Piece{Poly: f}, Piece{Poly: g, Minus: true})
}

// Neg returns −f.
func (f Poly) Neg() Poly {
	if f.IsZero() {
		return f
	}
	if f.w != nil {
		return f.k.Sum(Piece{Poly: f, Minus: true})
	}
	f.r = slices.Clone(f.r)
	for j := range f.r {
		f.r[j] = f.r[j].Neg()
	}
	f.z = slices.Clone(f.z) // the limbs stay shared
	for j := range f.z {
		f.z[j].Neg(&f.z[j])
	}
	return f
}

// Shift returns x^n·f, for n ≥ 0.
func (f Poly) Shift(n int) Poly {
	if n == 0 || f.IsZero() {
		return f
	}
	return f.k.Sum(Piece{At: n, Poly: f})
}

// Weighted returns Σ (from + i)·f_i·x^i.
func (f Poly) Weighted(from int) Poly {
	if f.IsZero() {
		return f
	}
	if f.r != nil {
		return f.termwise(func(i int) Elem { return Q.Int(from + i) })
	}
	g := f.k.blank(f.Len())
	for j, c := range f.w {
		g.w[j] = f.k.mod.Mul(c, f.k.mod.Int(from+j/f.k.dim))
	}
	var slab convolution.Slab
	var weight big.Int
	for j := range f.z {
		slab.Reserve(&g.z[j], len(f.z[j].Bits())+1).Mul(&f.z[j], weight.SetInt64(int64(from+j/f.k.dim)))
	}
	g.den = f.den
	return g.trim().lowestTerms()
}

// Deriv returns the derivative.
func (f Poly) Deriv() Poly { return f.Slice(1, f.Len()).Weighted(1) }

// Unweighted inverts Weighted in characteristic 0, for from ≥ 1.
func (f Poly) Unweighted(from int) Poly {
	if f.IsZero() {
		return f
	}
	if f.r != nil {
		return f.termwise(func(i int) Elem { return Q.Ratio(1, from+i) })
	}
	common := one
	for i := range f.Len() {
		common = LCM(common, big.NewInt(int64(from+i)))
	}
	g := f.k.blank(f.Len())
	var share big.Int
	for j := range f.z {
		g.z[j].Mul(&f.z[j], share.Quo(common, share.SetInt64(int64(from+j/f.k.dim))))
	}
	return f.k.FromInts(g.z, new(big.Int).Mul(common, f.Den()))
}

// termwise multiplies each coefficient by its own weight.
func (f Poly) termwise(weight func(i int) Elem) Poly {
	c := make([]Elem, f.Len())
	for i := range c {
		c[i] = f.Coeff(i).Mul(weight(i))
	}
	return f.k.FromElems(c...)
}
