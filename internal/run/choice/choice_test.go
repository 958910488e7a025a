package choice

import (
	"math/big"
	"slices"
	"testing"
)

func TestLargePrimesAreConsecutive(t *testing.T) {
	defer Shipped.Use()()
	n, count := uint64(1<<62), 0
	for p := range Primes() {
		for n--; !new(big.Int).SetUint64(n).ProbablyPrime(0); n-- {
		}
		if p != n {
			t.Fatalf("prime %d is %d, want %d", count, p, n)
		}
		if count++; count == 20 {
			break
		}
	}
}

func TestWays(t *testing.T) {
	const threshold Threshold = 100
	for _, tc := range []struct {
		way          Way
		below, above bool
		primes       []uint64
		point        int
	}{
		{Shipped, false, true, []uint64{101, 103, 107}, 9},
		{Plain, false, false, []uint64{101, 103, 107}, 9},
		{Forced, true, true, []uint64{101, 103, 107}, 9},
		{Unlucky(4), true, true, []uint64{5, 7, 11}, 0},
	} {
		restore := tc.way.Use()
		var primes []uint64
		for p := range PrimesFrom(100) {
			if primes = append(primes, p); len(primes) == 3 {
				break
			}
		}
		if threshold.PaysAt(99) != tc.below || threshold.PaysAt(100) != tc.above || !slices.Equal(primes, tc.primes) || Point(9) != tc.point {
			t.Errorf("%v chooses %v, %v, %v and %d", tc.way, threshold.PaysAt(99), threshold.PaysAt(100), primes, Point(9))
		}
		restore()
	}
}
