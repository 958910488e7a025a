package univar

import (
	"context"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// A Sieve holds the degrees that a proper factor of a polynomial may still have. Each is a sum of
// some degrees of the factors of any image that keeps the degree.
type Sieve struct{ possible *big.Int }

// NewSieve allows every degree between 0 and n.
func NewSieve(n int) Sieve {
	possible := new(big.Int).Lsh(one, uint(n))
	return Sieve{possible.Sub(possible, big.NewInt(2))}
}

// ProvesIrreducible takes in the degrees of one more image, and reports whether none is left.
func (s Sieve) ProvesIrreducible(degrees []int) bool {
	sums := big.NewInt(1)
	for _, d := range degrees {
		sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
	}
	return s.possible.And(s.possible, sums).Sign() == 0
}

// FactorDegrees returns the degrees of the irreducible factors of a square-free f over a finite field.
func FactorDegrees(ctx context.Context, f Poly) []int {
	return degreesOf(distinctDegrees(ctx, f.Monic(ctx)))
}

func degreesOf(blocks []block) (degrees []int) {
	for _, b := range blocks {
		degrees = append(degrees, slices.Repeat([]int{b.degree}, b.product.Deg()/b.degree)...)
	}
	return degrees
}

// IsSquareFree reports whether f ≠ 0 has no repeated factor.
func IsSquareFree(ctx context.Context, f Poly) bool { return GCD(ctx, f, f.Deriv()).Deg() == 0 }

// isIrreducibleAtPlaces tries to prove that a monic f over a number field is irreducible. A try costs
// far less than the norm, if that has a high degree.
func isIrreducibleAtPlaces(ctx context.Context, f Poly) bool {
	sieve := NewSieve(f.Deg())
	tries := 2 + min(f.Deg()*f.k.dim/16, 12)
	for place := range Places(ctx, f.k, SmallPrimes) {
		var image Poly
		if !run.Catch(ErrDivision, func() { image = place.Of(f) }) && IsSquareFree(ctx, image) && sieve.ProvesIrreducible(FactorDegrees(ctx, image)) {
			return true
		}
		tries--
		if tries == 0 {
			break
		}
	}
	return false
}

// polygonDegree is that from which a look at the polygons costs little beside a factorization modulo a prime.
const polygonDegree choice.Threshold = 100

// isIrreducibleByPolygons is true only if an integral f with f(0) ≠ 0 is irreducible. Over the p-adic numbers, an edge of
// the Newton polygon whose slope has the denominator e belongs to factors whose degrees are multiples of e (Dumas).
// The discriminant of a sparse curve often has such edges, for the primes that divide its exponents.
func isIrreducibleByPolygons(ctx context.Context, f Poly) bool {
	const largestPrime = 1000
	sieve := NewSieve(f.Deg())
	for p := int64(2); p < largestPrime; p++ {
		if !modular.IsPrime(uint64(p)) {
			continue
		}
		order := func(i int) int { return removeAll(new(big.Int).Abs(&f.z[i]), p) }
		if order(0) == 0 && order(f.Deg()) == 0 {
			continue
		}
		var dots [][2]int
		for i := range f.z {
			run.Check(ctx)
			if f.Has(i) {
				dots = append(dots, [2]int{i, order(i)})
			}
		}
		var degrees []int
		hull := frac.LowerHull(dots, frac.Slope)
		for n := range len(hull) - 1 {
			e := frac.Slope(hull[n], hull[n+1]).Den()
			degrees = append(degrees, slices.Repeat([]int{e}, (hull[n+1][0]-hull[n][0])/e)...)
		}
		if sieve.ProvesIrreducible(degrees) {
			return true
		}
	}
	return false
}
