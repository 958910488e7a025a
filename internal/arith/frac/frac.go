// Package frac is word-size rational numbers, for weights, slopes and exponents.
// A result that does not fit ends the computation with a limit error.
package frac

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/germ/germ/internal/run"
)

// A Q is a fraction in lowest terms, so == compares values. The zero value is 0.
type Q struct {
	num  int
	den1 int // the denominator less one
}

// Int returns n/1.
func Int(n int) Q { return Q{num: n} }

// New returns num/den, for den > 0.
func New(num, den int) Q {
	g := GCD(num, den)
	return Q{num / g, den/g - 1}
}

// Num returns the numerator.
func (a Q) Num() int { return a.num }

// Den returns the denominator, which is positive.
func (a Q) Den() int { return a.den1 + 1 }

// IsInt reports whether a is an integer.
func (a Q) IsInt() bool { return a.den1 == 0 }

// Neg returns −a.
func (a Q) Neg() Q { return Q{-a.num, a.den1} }

// Add returns a + b.
func (a Q) Add(b Q) Q {
	den := LCM(a.Den(), b.Den())
	return New(Product(a.num, den/a.Den())+Product(b.num, den/b.Den()), den)
}

// Sub returns a − b.
func (a Q) Sub(b Q) Q { return a.Add(b.Neg()) }

// Times returns a·n.
func (a Q) Times(n int) Q {
	g := GCD(n, a.Den())
	return Q{Product(a.num, n/g), a.Den()/g - 1}
}

// Over returns a/n, for n > 0.
func (a Q) Over(n int) Q {
	g := GCD(a.num, n)
	return Q{a.num / g, Product(a.Den(), n/g) - 1}
}

// Cmp returns the sign of a − b.
func (a Q) Cmp(b Q) int {
	if a.den1 == b.den1 || a.num <= 0 != (b.num <= 0) {
		return cmp.Compare(a.num, b.num)
	}
	hi1, lo1 := bits.Mul64(abs(a.num), uint64(b.Den()))
	hi2, lo2 := bits.Mul64(abs(b.num), uint64(a.Den()))
	c := cmp.Or(cmp.Compare(hi1, hi2), cmp.Compare(lo1, lo2))
	if a.num <= 0 {
		return -c
	}
	return c
}

// Less reports whether a < b.
func (a Q) Less(b Q) bool { return a.Cmp(b) < 0 }

// Floor returns ⌊a⌋.
func (a Q) Floor() int { return FloorDiv(a.num, a.Den()) }

// Ceil returns ⌈a⌉.
func (a Q) Ceil() int { return CeilDiv(a.num, a.Den()) }

// Rat returns a as a big.Rat.
func (a Q) Rat() *big.Rat {
	r := new(big.Rat).SetInt64(int64(a.num))
	r.Denom().SetInt64(int64(a.Den())) // in lowest terms already, so no gcd is needed
	return r
}

func (a Q) String() string {
	if a.IsInt() {
		return strconv.Itoa(a.num)
	}
	return strconv.Itoa(a.num) + "/" + strconv.Itoa(a.Den())
}

// Min returns the lesser of a and b.
func Min(a, b Q) Q {
	if b.Less(a) {
		return b
	}
	return a
}

// Max returns the greater of a and b.
func Max(a, b Q) Q {
	if a.Less(b) {
		return b
	}
	return a
}

// GCD returns the greatest common divisor of |a| and |b|.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// LCM returns the least common multiple of positive a and b.
func LCM(a, b int) int { return Product(a/GCD(a, b), b) }

// Product returns a·b, which must be small enough for two such to be added.
func Product(a, b int) int {
	if hi, lo := bits.Mul64(abs(a), abs(b)); hi != 0 || lo > math.MaxInt/2 {
		run.Limit("an exponent or invariant exceeds 2^62")
	}
	return a * b
}

// FloorDiv returns ⌊a/b⌋, for b > 0.
func FloorDiv(a, b int) int {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// CeilDiv returns ⌈a/b⌉, for b > 0.
func CeilDiv(a, b int) int { return -FloorDiv(-a, b) }

// InvMod returns the inverse of a modulo n in [0, n), for a prime to n.
func InvMod(a, n int) int {
	r0 := n
	r1 := (a%n + n) % n
	t0 := 0
	t1 := 1
	for r1 > 1 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	return (t1%n + n) % n
}

func abs(a int) uint64 { return uint64(max(a, -a)) }
