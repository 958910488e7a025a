package univar

import (
	"math/big"

	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/run/parallel"
)

// lowestTerms cancels the common factor of the numerators and the denominator.
func (f Poly) lowestTerms() Poly {
	if f.den == nil {
		return f
	}
	var common *big.Int
	f.z, common = cancel(f.z, f.den)
	if common.Cmp(f.den) == 0 {
		f.den = nil
	} else if common.Cmp(one) != 0 {
		f.den = new(big.Int).Quo(f.den, common)
	}
	return f
}

// cancel returns z/g and g, the gcd of n > 0 and the entries of z.
//
// It takes a gcd only when a division fails, and starts from the end, where a
// power series has its largest denominators. So most calls end after one gcd,
// and the others cost about one division for each entry.
func cancel(z []big.Int, n *big.Int) ([]big.Int, *big.Int) {
	twos := n.TrailingZeroBits()
	odd := new(big.Int).Rsh(n, twos)
	var rem big.Int
	for i, tried := len(z)-1, 0; i >= 0 && (twos > 0 || tried < 4); i-- {
		if z[i].Sign() != 0 {
			twos = min(twos, z[i].TrailingZeroBits())
			tried++
			if tried <= 4 && odd.Cmp(one) != 0 && rem.Rem(&z[i], odd).Sign() != 0 {
				odd.GCD(nil, nil, odd, &rem)
			}
		}
	}
	for twos > 0 || odd.Cmp(one) != 0 {
		quotients, rests := divideAll(z, odd, twos)
		if len(rests) == 0 {
			return quotients, odd.Lsh(odd, twos)
		}
		for _, rest := range rests {
			if rem.Rem(rest, odd).Sign() != 0 {
				odd.GCD(nil, nil, odd, &rem)
			}
		}
	}
	return z, odd
}

// divideAll returns z/(odd·2^twos), or else the remainders by odd that are not zero.
func divideAll(z []big.Int, odd *big.Int, twos uint) (quotients []big.Int, rests []*big.Int) {
	quotients = make([]big.Int, len(z))
	failed := make([]*big.Int, len(z))
	parallel.Ranges(len(z)*len(odd.Bits()) > 1<<11, len(z), func(lo, hi int) {
		var slab convolution.Slab
		var q, rem big.Int
		for i := lo; i < hi; i++ {
			if z[i].Sign() == 0 {
				continue
			}
			q.Rsh(&z[i], twos)
			if odd.Cmp(one) != 0 {
				q.QuoRem(&q, odd, &rem)
				if rem.Sign() != 0 {
					failed[i] = new(big.Int).Set(&rem)
				}
			}
			slab.Reserve(&quotients[i], len(q.Bits())).Set(&q)
		}
	})
	for _, rest := range failed {
		if rest != nil {
			rests = append(rests, rest)
		}
	}
	return quotients, rests
}

// Primitive returns the multiple of f ≠ 0 by a positive rational whose
// coordinates are coprime integers. The characteristic is 0.
func (f Poly) Primitive() Poly {
	if f.r != nil {
		return f.Scale(f.denominator())
	}
	last := len(f.z) - 1
	for f.z[last].Sign() == 0 {
		last--
	}
	z, _ := cancel(f.z, new(big.Int).Abs(&f.z[last]))
	return Poly{k: f.k, z: z}
}

// LCM returns the least common multiple of positive a and b, which may be one
// of the two.
func LCM(a, b *big.Int) *big.Int {
	if a.Cmp(b) < 0 {
		a, b = b, a
	}
	if a == b || b == one {
		return a
	}
	g := new(big.Int).Rem(a, b)
	if g.Sign() == 0 {
		return a
	}
	g.GCD(nil, nil, b, g)
	return g.Mul(g.Quo(b, g), a)
}

// Support returns a divisor of n > 0 that has all its primes, and the small ones only once.
func Support(n *big.Int) *big.Int {
	rest := new(big.Int).Set(n)
	small := big.NewInt(1)
	for p := int64(2); p < 100 && rest.Cmp(one) != 0; p++ {
		if removeAll(rest, p) > 0 {
			small.Mul(small, big.NewInt(p))
		}
	}
	return rest.Mul(rest, small)
}
