package choice

import (
	"iter"
	"math/rand/v2"
	"sync"

	"github.com/germ/germ/internal/arith/modular"
)

// Prime returns the first of the Primes.
func Prime() uint64 {
	if first := Current().firstPrime; first > 0 {
		return nextPrime(first)
	}
	return largestPrime
}

// Primes yields distinct primes for modular algorithms, without end. They are those below 2^62,
// counting down, so that every run does the same work.
func Primes() iter.Seq[uint64] {
	if first := Current().firstPrime; first > 0 {
		return PrimesFrom(first)
	}
	return func(yield func(uint64) bool) {
		for i := 0; yield(largePrime(i)); i++ {
		}
	}
}

// PrimesFrom yields increasing primes without end, from the Start for n.
func PrimesFrom(n uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for p := nextPrime(Start(n)); yield(p); p = nextPrime(p + 1) {
		}
	}
}

// Start returns where to begin a search for primes, which are mostly good from n on.
func Start(n uint64) uint64 {
	if first := Current().firstPrime; first > 0 {
		return first
	}
	return n
}

func nextPrime(n uint64) uint64 {
	for !modular.IsPrime(n) {
		n++
	}
	return n
}

const largestPrime = 1<<62 - 57

var large = struct {
	sync.Mutex
	primes []uint64
}{primes: []uint64{largestPrime}}

// largePrime returns the i-th prime below 2^62, counting down from i = 0.
func largePrime(i int) uint64 {
	large.Lock()
	defer large.Unlock()
	for n := large.primes[len(large.primes)-1] - 2; len(large.primes) <= i; n -= 2 {
		if modular.IsPrime(n) {
			large.primes = append(large.primes, n)
		}
	}
	return large.primes[i]
}

// Point returns a coordinate at which to evaluate: the given one, at which nothing is likely to happen.
func Point(general int) int {
	if Current().firstPrime > 0 {
		return 0
	}
	return general
}

// Margin returns the bits by which a fraction must be smaller than chance to be worth an exact check,
// when so many primes have been taken.
func Margin(primes int) int {
	const safe = 24
	if Current().firstPrime > 0 {
		return min(safe, primes-1)
	}
	return safe
}

// A Source draws the numbers for random forms and points. It draws the same ones on every run.
type Source struct {
	random  *rand.Rand
	special int // how many of the next ones are only 0 or 1
}

// NewSource returns the source with the given seed.
func NewSource(seed1, seed2 uint64) *Source {
	s := &Source{random: rand.New(rand.NewPCG(seed1, seed2))}
	if Current().firstPrime > 0 {
		s.special = 4
	}
	return s
}

// Below returns a number from 0 to n − 1.
func (s *Source) Below(n uint64) uint64 {
	if s.special > 0 {
		s.special--
		n = min(n, 2)
	}
	return s.random.Uint64N(n)
}

// PrimesAmong returns the primes that suit a caller best, unless the way is unlucky.
func PrimesAmong(best iter.Seq[uint64]) iter.Seq[uint64] {
	if Current().firstPrime > 0 {
		return Primes()
	}
	return best
}
