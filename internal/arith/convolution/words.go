package convolution

import (
	"math/bits"
	"slices"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/ntt"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Words returns the wanted coefficients of a·b modulo m. The spans must lie
// within the product.
func Words(m *modular.Modulus, a, b []uint64, want Spans) []uint64 {
	hull := want.Hull()
	a = a[:min(len(a), hull.Hi)]
	b = b[:min(len(b), hull.Hi)]
	na := nonZero(m, a)
	nb := nonZero(m, b)
	if na*len(b) > nb*len(a) {
		a, b, na = b, a, nb
	}
	plan := ntt.NewPlan(len(a)+len(b)-1, hull.Lo, hull.Hi)
	schoolbook := wordStep * float64(na) * float64(4+min(len(b), hull.Hi-hull.Lo))
	if na > 1 && choice.Pays(transformCost(wordPrimes(m, na), plan), schoolbook) {
		return wordsTransform(m, a, b, want, wordPrimes(m, na), plan)
	}
	return wordsSchoolbook(m, a, b, want)
}

// nonZero bounds the number of terms. It stops counting where that would change no choice.
func nonZero(m *modular.Modulus, a []uint64) (n int) {
	const dense = 1 << 10
	for block := range slices.Chunk(a, dense) {
		if n >= dense && wordPrimes(m, n) == wordPrimes(m, len(a)) {
			return len(a)
		}
		for _, x := range block {
			n += int((x | -x) >> 63)
		}
	}
	return n
}

// wordPrimes returns how many primes determine a sum of n products of residues.
func wordPrimes(m *modular.Modulus, n int) int {
	if hi, lo := bits.Mul64(m.P-1, m.P-1); hi == 0 && lo < ntt.Primes[0].P/uint64(n+1) {
		return 1
	}
	return primesFor(2*bits.Len64(m.P-1) + bits.Len(uint(n)))
}

func wordsSchoolbook(m *modular.Modulus, a, b []uint64, want Spans) []uint64 {
	hull := want.Hull()
	c := run.NewWords(hull.Hi - hull.Lo)
	if shortestDot.PaysAt(len(a)) && len(a) <= dotLength && nonZero(m, a) > len(a)/2 {
		return wordsByDots(m, a, b, want, c)
	}
	for i, x := range a {
		if lo, hi := max(hull.Lo, i), min(hull.Hi, i+len(b)); x != 0 && lo < hi {
			if x == 1 {
				m.AddAll(c[lo-hull.Lo:], b[lo-i:hi-i])
			} else {
				m.AddScaled(c[lo-hull.Lo:], b[lo-i:hi-i], x)
			}
		}
	}
	for i := 1; i < len(want); i++ {
		clear(c[want[i-1].Hi-hull.Lo : want[i].Lo-hull.Lo])
	}
	return c
}

// For a dense factor between these lengths, each coefficient is one scalar product.
const (
	dotLength                    = 128
	shortestDot choice.Threshold = 8
)

func wordsByDots(m *modular.Modulus, a, b []uint64, want Spans, c []uint64) []uint64 {
	hull := want.Hull()
	var buffer [dotLength]uint64
	reversed := buffer[:len(a)]
	for i, x := range a {
		reversed[len(a)-1-i] = x
	}
	for _, s := range want {
		for k := s.Lo; k < s.Hi; k++ {
			lo, hi := max(0, k-len(a)+1), min(k+1, len(b))
			if lo < hi {
				c[k-hull.Lo] = m.Dot(b[lo:hi], reversed[len(a)-1-k+lo:])
			}
		}
	}
	return c
}

func wordOperand(m *modular.Modulus, a []uint64) *operand {
	return &operand{len(a), func(dst []uint64, p uint64) {
		if m.P <= 4*p {
			copy(dst, a)
			return
		}
		for i, x := range a {
			dst[i] = ntt.Fold(x, p)
		}
	}}
}

func wordsTransform(m *modular.Modulus, a, b []uint64, want Spans, primes int, plan ntt.Plan) []uint64 {
	var other *operand
	if len(a) != len(b) || &a[0] != &b[0] {
		other = wordOperand(m, b)
	}
	hull := want.Hull()
	c := run.NewWords(hull.Hi - hull.Lo)
	places := newPlaces(m, primes)
	convolve(wordOperand(m, a), other, primes, plan, hull, func(d digits) {
		want.each(plan.Values >= 8*parallelSize, func(s Span) { d.residues(m, &places, s.Lo, c[s.Lo-hull.Lo:s.Hi-hull.Lo]) })
	})
	return c
}

// places has the value modulo m of a unit in each digit.
type places [len(ntt.Primes)]uint64

func newPlaces(m *modular.Modulus, primes int) places {
	place := places{1}
	for j := 1; j < primes; j++ {
		place[j] = m.Mul(place[j-1], m.Reduce(ntt.Primes[j-1].P))
	}
	return place
}

// residues fills out with the entries from the given index on, modulo m.
func (d digits) residues(m *modular.Modulus, place *places, from int, out []uint64) {
	low := d[0][from:][:len(out)]
	if len(d) == 1 {
		m.ReduceAll(out, low)
		return
	}
	for i, lo := range low {
		var hi, carry uint64
		for j := 1; j < len(d); j++ {
			h, l := bits.Mul64(d[j][from+i], place[j])
			lo, carry = bits.Add64(lo, l, 0)
			hi += h + carry
		}
		out[i] = m.Reduce2(hi, lo)
	}
}
