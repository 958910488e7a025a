package multivar

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/modular"
)

// A gcd in several variables is dear. But all the denominators of a computation are products of the
// few polynomials that it inverts, so a fraction keeps its denominator factored, and cancels by trial
// division.

// A Factor is a power of a prime: an irreducible, primitive polynomial whose first coefficient is positive.
type Factor struct {
	Prime Poly
	Power int
}

// A Frac is a rational function in lowest terms. It is immutable, and the zero value is 0.
type Frac struct {
	Num    Poly
	scale  *big.Int // the integer in the denominator; nil stands for 1
	Primes []Factor // the rest of it, in the order of Compare
}

// NewFrac returns num/(scale·∏ primes), where scale is positive and the primes are in order.
func NewFrac(num Poly, scale *big.Int, primes []Factor) Frac {
	if len(num) == 0 {
		return Frac{}
	}
	var kept []Factor
	for _, factor := range primes {
		var cancelled int
		num, cancelled = num.Remove(factor.Prime, factor.Power)
		if cancelled < factor.Power {
			kept = append(kept, Factor{factor.Prime, factor.Power - cancelled})
		}
	}
	if scale.Cmp(one) != 0 {
		if common := num.Content(scale); common.Cmp(one) != 0 {
			num, _ = num.Divide(Constant(common))
			scale = new(big.Int).Quo(scale, common)
		}
	}
	return Frac{num, scale, kept}
}

// Scale returns the integer in the denominator, for reading.
func (a Frac) Scale() *big.Int { return cmp.Or(a.scale, one) }

// Den returns the whole denominator.
func (a Frac) Den() Poly { return times(Constant(a.Scale()), a.Primes) }

func times(f Poly, factors []Factor) Poly {
	for _, factor := range factors {
		if factor.Power > 0 {
			f = f.Mul(factor.Prime.Pow(factor.Power))
		}
	}
	return f
}

// IsZero reports whether a = 0.
func (a Frac) IsZero() bool { return len(a.Num) == 0 }

// IsConstant reports whether a is a rational number.
func (a Frac) IsConstant() bool { return a.Num.IsConstant() && len(a.Primes) == 0 }

// Content returns the rational number that a ≠ 0 is, times a quotient of primitive polynomials.
func (a Frac) Content() *big.Rat {
	_, content := a.Num.Primitive()
	return new(big.Rat).SetFrac(content, a.Scale())
}

// Neg returns −a.
func (a Frac) Neg() Frac {
	a.Num = a.Num.Scale(Term{C: big.NewInt(-1)})
	return a
}

// Compare is a fixed total order.
func (a Frac) Compare(b Frac) int {
	return cmp.Or(
		slices.CompareFunc(a.Primes, b.Primes, func(p, q Factor) int { return cmp.Or(Compare(p.Prime, q.Prime), p.Power-q.Power) }),
		a.Scale().Cmp(b.Scale()),
		Compare(b.Num, a.Num))
}

// Merge returns the factors of either list, in order, with their two powers combined. An absent one has power 0.
func Merge(a, b []Factor, combine func(m, n int) int) (merged []Factor) {
	for len(a)+len(b) > 0 {
		order := len(b) - len(a)
		if len(a) > 0 && len(b) > 0 {
			order = Compare(a[0].Prime, b[0].Prime)
		}
		var left, right Factor
		if order <= 0 {
			left, a = a[0], a[1:]
		}
		if order >= 0 {
			right, b = b[0], b[1:]
			left.Prime = right.Prime
		}
		merged = append(merged, Factor{left.Prime, combine(left.Power, right.Power)})
	}
	return merged
}

// Dot returns Σ a·b over the pairs.
func Dot(pairs ...[2]Frac) Frac {
	pairs = slices.DeleteFunc(pairs, func(pair [2]Frac) bool { return pair[0].IsZero() || pair[1].IsZero() })
	dens := make([]Frac, len(pairs))
	for i, pair := range pairs {
		dens[i].scale = new(big.Int).Mul(pair[0].Scale(), pair[1].Scale())
		dens[i].Primes = Merge(pair[0].Primes, pair[1].Primes, func(m, n int) int { return m + n })
	}
	common := CommonDenominator(dens)
	products := make([][2]Poly, len(pairs))
	for i, pair := range pairs {
		long, short := pair[0].Num, pair[1].Num
		if len(long) < len(short) {
			long, short = short, long
		}
		short = short.Scale(Term{C: new(big.Int).Quo(common.Scale(), dens[i].scale)})
		products[i] = [2]Poly{long, times(short, Merge(common.Primes, dens[i].Primes, func(m, n int) int { return m - n }))}
	}
	return NewFrac(sumOfProducts(products), common.Scale(), common.Primes)
}

// CommonDenominator returns the reciprocal of the least one.
func CommonDenominator(fractions []Frac) Frac {
	common := Frac{Num: Constant(one), scale: one}
	for _, a := range fractions {
		if a.Scale().Cmp(common.scale) != 0 {
			share := new(big.Int).GCD(nil, nil, common.scale, a.Scale())
			common.scale = share.Mul(share.Quo(a.Scale(), share), common.scale)
		}
		common.Primes = Merge(common.Primes, a.Primes, func(m, n int) int { return max(m, n) })
	}
	return common
}

// Add returns a + b.
func (a Frac) Add(b Frac) Frac {
	switch unit := (Frac{Num: Constant(one)}); {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	default:
		return Dot([2]Frac{a, unit}, [2]Frac{b, unit})
	}
}

// Inv returns 1/a, given the factors of the numerator of a ≠ 0, in order.
func (a Frac) Inv(factors []Factor) Frac {
	_, content := a.Num.Primitive()
	num := a.Den().Scale(Term{C: big.NewInt(int64(content.Sign()))})
	return Frac{num, content.Abs(content), factors}
}

// Mod returns the value of a modulo m at a point, if it has one.
func (a Frac) Mod(m *modular.Modulus, point *[MaxVars]uint64) (value uint64, ok bool) {
	den := m.Big(a.Scale())
	for _, factor := range a.Primes {
		den = m.Mul(den, m.Pow(factor.Prime.Mod(m, point), uint64(factor.Power)))
	}
	if den == 0 {
		return 0, false
	}
	return m.Mul(a.Num.Mod(m, point), m.Inv(den)), true
}
