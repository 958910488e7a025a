// Package convolution multiplies coefficient vectors, modulo a word and over Z.
//
// Each product has a schoolbook form, which skips zeros, and a transform form,
// which works modulo as many of the primes of package ntt as the size of the
// result requires. An estimate of both costs picks one.
package convolution

import (
	"math/bits"
	"sync"

	"github.com/germ/germ/internal/arith/ntt"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// A Span is the range of indices Lo ≤ i < Hi.
type Span struct{ Lo, Hi int }

// Spans names the wanted coefficients of a product: at least one span, none
// empty, in increasing order. A result runs from the first Lo to the last Hi,
// and is zero between the spans.
type Spans []Span

// Hull returns the least span that contains s.
func (s Spans) Hull() Span { return Span{s[0].Lo, s[len(s)-1].Hi} }

// Costs in nanoseconds, as BenchmarkThresholds measures them with vector kernels.
// They only choose between two methods that give the same result.
const (
	wordStep       = 1.3  // one term of a schoolbook product modulo a word
	intStep        = 22.0 // one term of a schoolbook product over Z, apart from its limbs
	limbStep       = 0.6  // one product of two limbs
	transformStart = 500  // one prime, apart from its values
	transformStep  = 7.0  // one value modulo one prime, with loading and recombination
)

const (
	maxTransform = 1 << 27
	parallelSize = 1 << 13 // values from which a transform product uses several cores
)

func transformCost(primes int, plan ntt.Plan) float64 {
	return float64(primes) * (transformStart + transformStep*ntt.Slowdown()*float64(plan.Values))
}

// primesFor returns how many primes determine a number of the given bit length.
// The product of k of them exceeds 2^(50k − 1).
func primesFor(bitLen int) int { return bitLen/50 + 1 }

// Longer buffers than this are left to the collector. A pool would hold on to several
// of each size, which is most of the memory of a long computation.
const longClass = 20 // log₂ of the words

var buffers [longClass + 1]sync.Pool

func getBuffer(size int) *[]uint64 {
	if class := bits.TrailingZeros(uint(size)); class <= longClass {
		if b, ok := buffers[class].Get().(*[]uint64); ok {
			return b
		}
	}
	return new(run.NewWords(size))
}

func putBuffer(b *[]uint64) {
	if class := bits.TrailingZeros(uint(len(*b))); class <= longClass {
		buffers[class].Put(b)
	}
}

// An operand writes its n entries into dst, as residues in [0, 4p).
type operand struct {
	n    int
	load func(dst []uint64, p uint64)
}

// digits holds a convolution in mixed radix: its entry i is
// d[0][i] + p₀·(d[1][i] + p₁·(d[2][i] + …)).
type digits [][]uint64

// convolve passes the convolution of a and b to use, which may read the entries
// in window until it returns. A nil b stands for a.
func convolve(a, b *operand, primes int, plan ntt.Plan, window Span, use func(digits)) {
	if plan.Size > maxTransform {
		run.Limit("a product needs more than 2^27 words")
	}
	run.Reserve(8 * plan.Size * (2*primes + 2))
	held := make([]*[]uint64, primes)
	d := make(digits, primes)
	// A very long transform keeps the cores busy by itself, so the primes take turns
	// and share the second buffer.
	parallel.Ranges(plan.Values >= parallelSize && plan.Size <= 1<<longClass, primes, func(lo, hi int) {
		var other []uint64
		if b != nil {
			buffer := getBuffer(plan.Size)
			defer putBuffer(buffer)
			other = *buffer
		}
		for i := lo; i < hi; i++ {
			q := ntt.Primes[i]
			held[i] = getBuffer(plan.Size)
			d[i] = *held[i]
			if b == nil {
				a.load(d[i][:a.n], q.P)
				q.Convolve(d[i], nil, a.n, a.n, plan)
				continue
			}
			parallel.Do(plan.Size > 1<<longClass, func() { a.load(d[i][:a.n], q.P) }, func() { b.load(other[:b.n], q.P) })
			q.Convolve(d[i], other, a.n, b.n, plan)
		}
	})
	first := window.Lo / 8
	last := (window.Hi + 7) / 8
	parallel.Ranges(plan.Values >= 16*parallelSize, last-first, func(lo, hi int) {
		d.garner(8*(first+lo), 8*(first+hi), plan)
	})
	use(d)
	for _, buffer := range held {
		putBuffer(buffer)
	}
}

// inverses[i][j] is 1/p_j modulo p_i, for j < i.
var inverses = func() (inv [len(ntt.Primes)][len(ntt.Primes)]uint64) {
	for i, q := range ntt.Primes {
		for j, r := range ntt.Primes[:i] {
			inv[i][j] = q.Inv(q.Reduce(r.P))
		}
	}
	return inv
}()

// garner turns the raw residues of the entries lo ≤ i < hi into digits.
func (d digits) garner(lo, hi int, plan ntt.Plan) {
	const chunk = 1 << 10 // stays in cache through all the steps
	for ; lo < hi; lo += chunk {
		for i, q := range ntt.Primes[:len(d)] {
			r := d[i][lo:min(hi, lo+chunk)]
			scale := q.Unscale(plan)
			if i == 0 {
				q.Combine(r, r, r, scale, 0)
			}
			for j, inv := range inverses[i][:i] {
				q.Combine(r, r, d[j][lo:], q.Mul(scale, inv), q.Neg(inv))
				scale = 1
			}
		}
	}
}

// each calls work on pieces that cover the spans, on several cores if large.
func (s Spans) each(large bool, work func(Span)) {
	hull := s.Hull()
	parallel.Ranges(large, hull.Hi-hull.Lo, func(lo, hi int) {
		for _, span := range s {
			span = (Span{max(span.Lo, hull.Lo+lo), min(span.Hi, hull.Lo+hi)})
			if span.Lo < span.Hi {
				work(span)
			}
		}
	})
}
