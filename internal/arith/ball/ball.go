// Package ball is arithmetic on discs in the complex plane, in integers. The
// result of each operation contains every result of the same operation on
// points of its operands, so a disc that excludes 0 is a proof.
package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// A Ball is the closed disc of radius rad·2^exp around (re + im·i)·2^exp. It is
// immutable, and the zero value is exactly 0.
type Ball struct {
	re, im, rad big.Int
	exp         int
}

// Prec is the number of bits to which operations round the centre.
type Prec int

const radiusBits = 30

var three = big.NewInt(3)

// Dyadic returns exactly n·2^exp. It keeps the limbs of n.
func Dyadic(n *big.Int, exp int) Ball { return Ball{re: *n, exp: exp} }

// Int returns exactly n.
func Int(n int) Ball { return Dyadic(big.NewInt(int64(n)), 0) }

// fromComplex returns exactly z·2^exp, up to rounding z to 53 bits.
func fromComplex(z complex128, exp int) (b Ball) {
	_, e := math.Frexp(max(math.Abs(real(z)), math.Abs(imag(z))))
	b.re.SetInt64(int64(math.Ldexp(real(z), 53-e)))
	b.im.SetInt64(int64(math.Ldexp(imag(z), 53-e)))
	b.exp = exp + e - 53
	return b
}

// Approx returns about the centre of a, divided by 2^exp.
func (a Ball) Approx(exp int) complex128 {
	part := func(n *big.Int) float64 {
		drop := max(0, n.BitLen()-62)
		return math.Ldexp(float64(n.Sign())*float64(leading(n, drop)), drop+a.exp-exp)
	}
	return complex(part(&a.re), part(&a.im))
}

// Centre returns the centre of a.
func (a Ball) Centre() Ball { return Ball{re: a.re, im: a.im, exp: a.exp} }

// Real returns a disc around a real point that holds the real parts of a.
func (a Ball) Real() Ball { return Ball{re: a.re, rad: a.rad, exp: a.exp} }

// Imag returns a disc around a real point that holds the imaginary parts of a.
func (a Ball) Imag() Ball { return Ball{re: a.im, rad: a.rad, exp: a.exp} }

// Conj returns the mirror image of a.
func (a Ball) Conj() Ball {
	a.im.Neg(&a.im)
	return a
}

// Neg returns −a.
func (a Ball) Neg() Ball {
	a.re.Neg(&a.re)
	return a.Conj()
}

// Scale returns a·2^n.
func (a Ball) Scale(n int) Ball {
	a.exp += n
	return a
}

// Bounds returns the least and the greatest real part in a.
func (a Ball) Bounds() (lo, hi *big.Rat) {
	return dyadicRat(new(big.Int).Sub(&a.re, &a.rad), a.exp), dyadicRat(new(big.Int).Add(&a.re, &a.rad), a.exp)
}

// Parts returns the centre as (re + im·i)·2^exp, for reading.
func (a Ball) Parts() (re, im *big.Int, exp int) { return &a.re, &a.im, a.exp }

func dyadicRat(n *big.Int, exp int) *big.Rat {
	if exp >= 0 {
		return new(big.Rat).SetInt(new(big.Int).Lsh(n, uint(exp)))
	}
	return new(big.Rat).SetFrac(n, new(big.Int).Lsh(big.NewInt(1), uint(-exp)))
}

// Sign returns the sign that all real parts in a share, or 0.
func (a Ball) Sign() int {
	if a.re.CmpAbs(&a.rad) <= 0 {
		return 0
	}
	return a.re.Sign()
}

// MayBeZero reports whether the square around a contains 0.
func (a Ball) MayBeZero() bool { return a.re.CmpAbs(&a.rad) <= 0 && a.im.CmpAbs(&a.rad) <= 0 }

func (a Ball) isZero() bool { return a.re.Sign() == 0 && a.im.Sign() == 0 && a.rad.Sign() == 0 }

func (a Ball) centreBits() int { return max(a.re.BitLen(), a.im.BitLen()) }

// Magnitude returns about log₂ of the greatest absolute value in a.
func (a Ball) Magnitude() int {
	if a.isZero() {
		return math.MinInt32
	}
	return max(a.centreBits(), a.rad.BitLen()) + a.exp
}

// Accuracy returns n such that the radius is at most 2^−n times the centre.
func (a Ball) Accuracy() int {
	if a.rad.Sign() == 0 {
		return math.MaxInt32
	}
	return a.centreBits() - 1 - a.rad.BitLen()
}

// Width returns n such that the radius is below 2^n.
func (a Ball) Width() int {
	if a.rad.Sign() == 0 {
		return math.MinInt32
	}
	return a.rad.BitLen() + a.exp
}

// at returns a disc that contains a and has the given exponent.
func (a Ball) at(exp int) (b Ball) {
	b.exp = exp
	switch {
	case exp == a.exp:
		return a
	case exp < a.exp:
		n := uint(a.exp - exp)
		b.re.Lsh(&a.re, n)
		b.im.Lsh(&a.im, n)
		b.rad.Lsh(&a.rad, n)
	default:
		n := uint(exp - a.exp)
		b.re.Rsh(&a.re, n)
		b.im.Rsh(&a.im, n)
		b.rad.Add(b.rad.Rsh(&a.rad, n), three) // 1 for the radius and √2 for the centre
	}
	return b
}

// Round returns a disc that contains a and has at most p bits.
func (p Prec) Round(a Ball) Ball {
	if excess := max(a.centreBits()-int(p), a.rad.BitLen()-radiusBits); excess > 0 {
		return a.at(a.exp + excess)
	}
	return a
}

// Add returns a + b.
func (p Prec) Add(a, b Ball) (c Ball) {
	switch {
	case a.isZero():
		return p.Round(b)
	case b.isZero():
		return p.Round(a)
	}
	c.exp = max(min(a.exp, b.exp), max(a.Magnitude(), b.Magnitude())-int(p)-radiusBits)
	a = a.at(c.exp)
	b = b.at(c.exp)
	c.re.Add(&a.re, &b.re)
	c.im.Add(&a.im, &b.im)
	c.rad.Add(&a.rad, &b.rad)
	return p.Round(c)
}

// Sub returns a − b.
func (p Prec) Sub(a, b Ball) Ball { return p.Add(a, b.Neg()) }

// modulus returns an upper bound on the absolute value of the centre, over 2^exp.
func (a Ball) modulus() *big.Int {
	long, short := a.re, a.im
	if long.CmpAbs(&short) < 0 {
		long, short = short, long
	}
	bound := new(big.Int)
	if short.Sign() != 0 {
		bound.Add(bound.Rsh(short.Abs(&short), 1), three)
	}
	return bound.Add(bound, long.Abs(&long))
}

// Spread returns the disc around 0 that contains a.
func (a Ball) Spread() (b Ball) {
	b.rad.Add(a.modulus(), &a.rad)
	b.exp = a.exp
	return b
}

// Mul returns a·b.
func (p Prec) Mul(a, b Ball) (c Ball) {
	var t big.Int
	c.exp = a.exp + b.exp
	c.re.Mul(&a.re, &b.re)
	if a.im.Sign() != 0 || b.im.Sign() != 0 {
		c.re.Sub(&c.re, t.Mul(&a.im, &b.im))
		c.im.Add(c.im.Mul(&a.re, &b.im), t.Mul(&a.im, &b.re))
	}
	if a.rad.Sign() != 0 {
		c.rad.Mul(&a.rad, t.Add(b.modulus(), &b.rad))
	}
	if b.rad.Sign() != 0 {
		c.rad.Add(&c.rad, t.Mul(&b.rad, a.modulus()))
	}
	return p.Round(c)
}

// Div returns a/b, for b that is not MayBeZero.
func (p Prec) Div(a, b Ball) Ball {
	var inv Ball
	var norm, least, gap, t big.Int
	shift := uint(int(p) + b.centreBits() + 2)
	norm.Add(norm.Mul(&b.re, &b.re), t.Mul(&b.im, &b.im))
	inv.re.Quo(t.Lsh(&b.re, shift), &norm)
	inv.im.Neg(inv.im.Quo(t.Lsh(&b.im, shift), &norm))
	// |1/z − 1/centre| ≤ rad / (least·(least − rad)), for least ≤ |centre|.
	least.Abs(&b.re)
	if least.CmpAbs(&b.im) < 0 {
		least.Abs(&b.im)
	}
	gap.Mul(gap.Sub(&least, &b.rad), &least)
	inv.rad.Add(inv.rad.Quo(t.Lsh(&b.rad, shift), &gap), three)
	inv.exp = -b.exp - int(shift)
	return p.Mul(a, inv)
}

// Meets reports whether a and b may have a point in common.
func Meets(a, b Ball) bool {
	re, im, exp := offset(&a, &b)
	if gap := max(re, -re, im, -im); gap > 4 && max(a.Width(), b.Width())+1 < exp+bits.Len64(uint64(gap-2)) {
		return false
	}
	return Prec(max(a.centreBits(), b.centreBits())).Sub(a, b).MayBeZero()
}
