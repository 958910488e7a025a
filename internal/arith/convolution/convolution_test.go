package convolution

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/ntt"
)

func randomSpans(rng *rand.Rand, n int) Spans {
	if rng.IntN(3) == 0 {
		return Spans{{0, n}}
	}
	lo := rng.IntN(n)
	spans := Spans{{lo, lo + 1 + rng.IntN(n-lo)}}
	if end := spans[0].Hi; end+1 < n {
		lo = end + rng.IntN(n-end)
		spans = append(spans, Span{lo, lo + 1 + rng.IntN(n-lo)})
	}
	return spans
}

// randomInts has entries of the given bit length; extreme ones are all ones
// with one sign, which makes the sums as large as they can be.
func randomInts(rng *rand.Rand, n, bitLen int, extreme bool) []big.Int {
	a := make([]big.Int, n)
	sign := rng.IntN(2)
	for i := range a {
		limbs := make([]big.Word, bitLen/64+1)
		for j := range limbs {
			limbs[j] = ^big.Word(0)
			if !extreme {
				limbs[j] = big.Word(rng.Uint64())
				sign = rng.IntN(2)
			}
		}
		limbs[len(limbs)-1] &= 1<<(bitLen%64) - 1
		a[i].SetBits(limbs)
		if sign == 1 {
			a[i].Neg(&a[i])
		}
	}
	return a
}

// product is the definition.
func product(a, b []big.Int, want Spans) []big.Int {
	hull := want.Hull()
	c := make([]big.Int, hull.Hi-hull.Lo)
	var term big.Int
	for _, s := range want {
		for k := s.Lo; k < s.Hi; k++ {
			for i := max(0, k-len(b)+1); i <= min(k, len(a)-1); i++ {
				c[k-hull.Lo].Add(&c[k-hull.Lo], term.Mul(&a[i], &b[k-i]))
			}
		}
	}
	return c
}

func equal(a, b []big.Int) bool {
	return slices.EqualFunc(a, b, func(x, y big.Int) bool { return x.Cmp(&y) == 0 })
}

func TestInts(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	sizes := []int{1, 20, 23, 45, 47, 63, 64, 65, 128, 700, 9000}
	for trial := range 600 {
		a := randomInts(rng, 1+rng.IntN(1<<rng.IntN(8)), sizes[rng.IntN(len(sizes))], trial%2 == 0)
		b := randomInts(rng, 1+rng.IntN(1<<rng.IntN(8)), sizes[rng.IntN(len(sizes))], trial%2 == 0)
		if trial%7 == 0 {
			b = a
		}
		spans := randomSpans(rng, len(a)+len(b)-1)
		want := product(a, b, spans)
		if !equal(Ints(a, b, spans), want) || !equal(intsSchoolbook(a, b, spans, trial%3 == 0), want) {
			t.Fatalf("trial %d: wrong product on %v", trial, spans)
		}
		a = a[:min(len(a), spans.Hull().Hi)]
		b = b[:min(len(b), spans.Hull().Hi)]
		if sa, sb := Measure(a), Measure(b); sa.Terms > 0 && sb.Terms > 0 {
			l := newLayout(len(a)+len(b)-1, sa, sb, spans.Hull())
			for ; l.primes <= len(ntt.Primes); l.primes++ {
				if !equal(intsTransform(a, b, spans, l), want) {
					t.Fatalf("trial %d: wrong transform product with %d primes on %v", trial, l.primes, spans)
				}
			}
		}
	}
}

func TestWords(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for trial := range 400 {
		m := modular.New([]uint64{2, 3, 32003, 1<<22 - 3, 1<<31 - 1, 1<<47 - 115, 1<<61 - 1, 1<<63 - 25}[trial%8])
		vector := func() (w []uint64, z []big.Int) {
			w = make([]uint64, 1+rng.IntN(1<<rng.IntN(10)))
			z = make([]big.Int, len(w))
			for i := range w {
				w[i] = max(rng.Uint64N(m.P), uint64(trial%3/2)*(m.P-1))
				z[i].SetUint64(w[i])
			}
			return w, z
		}
		a, za := vector()
		b, zb := vector()
		spans := randomSpans(rng, len(a)+len(b)-1)
		var want []uint64
		for _, z := range product(za, zb, spans) {
			want = append(want, z.Mod(&z, new(big.Int).SetUint64(m.P)).Uint64())
		}
		fast := wordsTransform(&m, a, b, spans, wordPrimes(&m, min(len(a), len(b))), ntt.NewPlan(len(a)+len(b), 0, len(a)+len(b)))
		for _, got := range [][]uint64{Words(&m, a, b, spans), wordsSchoolbook(&m, a, b, spans), fast} {
			if !slices.Equal(got, want) {
				t.Fatalf("trial %d: wrong product modulo %d on %v", trial, m.P, spans)
			}
		}
	}
}

func randomWords(rng *rand.Rand, n int, p uint64) []uint64 {
	a := make([]uint64, n)
	for i := range a {
		a[i] = rng.Uint64N(p)
	}
	return a
}

// BenchmarkMulLow has the sizes of the FLINT comparison in docs/performance.md.
func BenchmarkMulLow(b *testing.B) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, p := range []uint64{32003, 1<<61 - 1} {
		for n := 1000; n <= 1_000_000; n *= 10 {
			m := modular.New(p)
			x := randomWords(rng, n, p)
			y := randomWords(rng, n, p)
			b.Run(fmt.Sprintf("p=%d/n=%d", p, n), func(b *testing.B) {
				for b.Loop() {
					Words(&m, x, y, Spans{{0, n}})
				}
			})
		}
	}
	for _, size := range [][2]int{{1000, 30}, {1000, 3000}, {20000, 200}} {
		n := size[0]
		x := randomInts(rng, n, size[1], false)
		y := randomInts(rng, n, size[1], false)
		b.Run(fmt.Sprintf("bits=%d/n=%d", size[1], n), func(b *testing.B) {
			for b.Loop() {
				Ints(x, y, Spans{{0, n}})
			}
		})
	}
}

// BenchmarkThresholds measures the constants that set the thresholds. Each line
// reports one under its own name; run it with -cpu 1.
func BenchmarkThresholds(b *testing.B) {
	rng := rand.New(rand.NewPCG(9, 10))
	m := modular.New(1<<61 - 1)
	measure := func(name string, steps int, work func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*steps), name)
		})
	}
	w := randomWords(rng, 2048, m.P)
	small := randomInts(rng, 40, 60, false)
	wide := randomInts(rng, 20, 30*64, false)
	transform := func(n int) func() {
		return func() { wordsTransform(&m, w[:n], w[n:2*n], Spans{{0, 2*n - 1}}, 3, ntt.NewPlan(2*n, 0, 2*n)) }
	}
	measure("wordStep", 100*104, func() { wordsSchoolbook(&m, w[:100], w[:100], Spans{{0, 199}}) })
	measure("intStep", 40*40, func() { intsSchoolbook(small, small[:], Spans{{0, 79}}, false) })
	measure("limbStep", 400*32*32, func() { intsSchoolbook(wide, wide[:], Spans{{0, 39}}, false) })
	measure("transformStart", 3, transform(2))
	measure("transformStep", 3*2048, transform(1024))
}
