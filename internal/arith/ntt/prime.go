package ntt

import (
	"iter"
	"math"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/run"
)

// Primes are the moduli, each of the form c·2^28 + 1 and just below 2^50, bound
// to the best kernels that the processor runs.
var Primes = newPrimes(available()[0])

// A Prime is one modulus with its kernels and twiddle factors.
type Prime struct {
	modular.Modulus
	*kernels
	constants  constants
	radix      uint64 // 2^radixBits modulo p
	unradix    uint64 // its inverse
	nonResidue uint64

	growing sync.Mutex
	known   atomic.Pointer[twiddles]
}

// constants is what the kernels know of a prime. It is an alias so that the
// generated declarations can spell it out.
type constants = struct {
	p       uint64
	inverse uint64  // 1/p modulo 2^64
	recip   float64 // 1/p
	float   float64 // p
}

// twiddles holds the w[k] and their inverses, as multipliers.
type twiddles struct{ w, inv []uint64 }

func newPrimes(k *kernels) [4]*Prime {
	return [4]*Prime{
		newPrime(0x3fff990000001, 5, k),
		newPrime(0x3fff960000001, 7, k),
		newPrime(0x3fff6d0000001, 3, k),
		newPrime(0x3fff340000001, 3, k),
	}
}

func newPrime(p, nonResidue uint64, k *kernels) *Prime {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	q := &Prime{Modulus: modular.New(p), kernels: k, nonResidue: nonResidue}
	q.constants = constants{p, inverse, 1 / float64(p), float64(p)}
	q.radix = q.Pow(2, k.radixBits)
	q.unradix = q.Inv(q.radix)
	q.known.Store(&twiddles{[]uint64{q.multiplier(1)}, []uint64{q.multiplier(1)}})
	return q
}

// multiplier returns a residue in the form in which the kernels multiply by it.
func (q *Prime) multiplier(x uint64) uint64 {
	switch {
	case q.radixBits > 0:
		return q.Mul(x, q.radix)
	case x > q.P/2:
		return math.Float64bits(-float64(q.P - x))
	}
	return math.Float64bits(float64(x))
}

// residue inverts multiplier.
func (q *Prime) residue(w uint64) uint64 {
	if q.radixBits > 0 {
		return q.Mul(w, q.unradix)
	}
	return q.Int(int(math.Float64frombits(w)))
}

// Fold returns a number in [0, 2p) that is congruent to the word x.
func Fold(x, p uint64) uint64 { return x - (x>>50)*p }

// table returns at least n twiddle factors, n being a power of two.
func (q *Prime) table(n int) *twiddles {
	if t := q.known.Load(); len(t.w) >= n {
		return t
	}
	q.growing.Lock()
	defer q.growing.Unlock()
	t := q.known.Load()
	if len(t.w) < n {
		t = &twiddles{q.extend(t.w, n, q.nonResidue), q.extend(t.inv, n, q.Inv(q.nonResidue))}
		q.known.Store(t)
	}
	return t
}

// extend continues a table by the rule w[m + k] = w[k]·ζ, where m is a power of
// two and ζ the root of unity of order 4m that comes from the non-residue g.
func (q *Prime) extend(old []uint64, n int, g uint64) []uint64 {
	w := run.NewWords(n)
	for m := copy(w, old); m < n; m *= 2 {
		zeta := q.Pow(g, (q.P-1)>>(bits.Len(uint(m))+1))
		if m >= 8 {
			q.mix(w[m:2*m], w, w, q.multiplier(zeta), 0, &q.constants)
			continue
		}
		for k := range m {
			w[m+k] = q.multiplier(q.Mul(q.residue(w[k]), zeta))
		}
	}
	return w
}

// Moduli yields the primes that have transforms, from the greatest down. There are over 100,000.
func Moduli() iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for p := uint64(1<<50 - MaxSize + 1); p > 1<<49; p -= MaxSize {
			if modular.IsPrime(p) && !yield(p) {
				return
			}
		}
	}
}

// For returns the transforms modulo a prime, and nil unless Moduli yields it.
func For(m *modular.Modulus) *Prime {
	if m.P>>49 != 1 || m.P%MaxSize != 1 {
		return nil
	}
	nonResidue := uint64(3)
	for m.Pow(nonResidue, m.P/2) == 1 {
		nonResidue++
	}
	return newPrime(m.P, nonResidue, Primes[0].kernels)
}
