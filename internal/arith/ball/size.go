package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// A size is the number man·2^exp ≥ 0, with man < 2^31. It serves for bounds that need few bits, and
// costs no allocation. Its operations round up unless they say otherwise.
type size struct {
	man uint64
	exp int
}

// above returns a size of at least man·2^exp.
func above(man uint64, exp int) size {
	if excess := bits.Len64(man) - 30; excess > 0 {
		return size{man>>excess + 1, exp + excess}
	}
	return below(man, exp)
}

// below returns a size of at most man·2^exp.
func below(man uint64, exp int) size {
	excess := bits.Len64(man) - 30
	return size{man >> max(excess, 0) << max(-excess, 0), exp + excess}
}

// leading returns |n|/2^shift rounded down, which must fit 63 bits. The shift may be negative.
func leading(n *big.Int, shift int) uint64 {
	limbs := n.Bits()
	switch i := shift / 64; {
	case len(limbs) == 0 || i >= len(limbs):
		return 0
	case shift <= 0:
		return uint64(limbs[0]) << -shift
	case i+1 < len(limbs):
		return uint64(limbs[i])>>(shift%64) | uint64(limbs[i+1])<<(64-shift%64)
	default:
		return uint64(limbs[i]) >> (shift % 64)
	}
}

// sizeOf returns a bound on |n|·2^exp.
func sizeOf(n *big.Int, exp int) size {
	shift := max(0, n.BitLen()-62)
	return above(leading(n, shift)+uint64(min(shift, 1)), exp+shift)
}

// modulusOf returns a bound on |re + im·i|·2^exp.
func modulusOf(re, im *big.Int, exp int) size {
	if im.Sign() == 0 {
		return sizeOf(re, exp)
	}
	shift := max(re.BitLen(), im.BitLen()) - 30
	a, b := leading(re, shift)+1, leading(im, shift)+1
	return above(root(a*a+b*b)+1, exp+shift)
}

// root returns ⌊√n⌋, for n < 2^63.
func root(n uint64) uint64 {
	r := uint64(math.Sqrt(float64(n))) // a guess
	for r*r > n {
		r--
	}
	for (r+1)*(r+1) <= n {
		r++
	}
	return r
}

func (s size) times(t size) size { return above(s.man*t.man, s.exp+t.exp) }

func (s size) plus(t size) size {
	switch {
	case s.man == 0:
		return t
	case t.man == 0:
		return s
	case s.exp < t.exp:
		s, t = t, s
	}
	return above(s.man+t.man>>min(s.exp-t.exp, 63)+1, s.exp)
}

// around returns the disc of radius s around a point, with at most p bits.
func (s size) around(centre Ball, p Prec) Ball {
	if s.man == 0 {
		return p.Round(centre)
	}
	if centre.isZero() {
		centre.exp = s.exp
	}
	// The unit is that of the radius, unless the centre has no such fine bits to keep.
	b := centre.at(max(s.exp, centre.Magnitude()-int(p)))
	units := s.man>>min(b.exp-s.exp, 63) + 1
	b.rad = *new(big.Int).SetUint64(units + b.rad.Uint64())
	return b
}

// offset returns the centre of a less that of b, in units of 2^exp, each part within 2 of them. The
// larger centre has 61 bits in those units.
func offset(a, b *Ball) (re, im int64, exp int) {
	exp = max(a.Magnitude(), b.Magnitude()) - 61
	part := func(n *big.Int, from int) int64 { return int64(n.Sign()) * int64(leading(n, exp-from)) }
	return part(&a.re, a.exp) - part(&b.re, b.exp), part(&a.im, a.exp) - part(&b.im, b.exp), exp
}

// distance returns a lower bound on that between two points, within a few percent.
func distance(a, b Ball) size {
	re, im, exp := offset(&a, &b)
	x, y := uint64(max(re, -re)), uint64(max(im, -im))
	if max(x, y) < 1<<10 {
		gap := Prec(max(a.centreBits(), b.centreBits())+64).Sub(a, b)
		if gap.Accuracy() < 10 || gap.isZero() {
			return size{}
		}
		exp = gap.Magnitude() - 12
		x, y = leading(&gap.re, exp-gap.exp), leading(&gap.im, exp-gap.exp)
	}
	shift := max(0, bits.Len64(max(x, y))-30)
	x, y = x>>shift, y>>shift
	return below(root(x*x+y*y)-8, exp+shift)
}
