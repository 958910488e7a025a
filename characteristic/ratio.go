package characteristic

import (
	"cmp"
	"math/big"
	"math/bits"
)

// A ratio is a positive fraction in lowest terms, or infinity.
type ratio struct{ num, den int }

var infinity = ratio{1, 0}

func newRatio(num, den int) ratio {
	g := gcd(num, den)
	return ratio{num / g, den / g}
}

func (a ratio) compare(b ratio) int {
	hi1, lo1 := bits.Mul64(uint64(a.num), uint64(b.den))
	hi2, lo2 := bits.Mul64(uint64(b.num), uint64(a.den))
	return cmp.Or(cmp.Compare(hi1, hi2), cmp.Compare(lo1, lo2))
}

func (a ratio) min(b ratio) ratio {
	if b.compare(a) < 0 {
		return b
	}
	return a
}

func (a ratio) rat() *big.Rat { return big.NewRat(int64(a.num), int64(a.den)) }

func integer(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
