package modular

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, p := range []uint64{2, 3, 32003, 1<<32 + 15, 1<<62 - 57, 1<<63 - 25} {
		m := New(p)
		bigP := new(big.Int).SetUint64(p)
		pick := func() uint64 { return []uint64{0, 1, p - 1, p / 2, rng.Uint64N(p), rng.Uint64N(p)}[rng.IntN(6)] }
		for range 2000 {
			a := pick()
			b := pick()
			c := pick()
			z := new(big.Int).SetUint64(a)
			z.Mul(z, new(big.Int).SetUint64(b)).Add(z, new(big.Int).SetUint64(c))
			want := new(big.Int).Mod(z, bigP).Uint64()
			scaled := []uint64{c}
			m.AddScaled(scaled, []uint64{a}, b)
			eliminated := []uint64{0, c}
			m.Eliminate(eliminated, []uint64{a, c}, p-1, 2%p, b)
			for _, got := range []uint64{eliminated[1], m.Dot([]uint64{a, c}, []uint64{b, 1}), m.Add(m.Mul(a, b), c), m.Sub(c, m.Mul(m.Neg(a), b)), m.Big(z), scaled[0], m.Eval([]uint64{c, a}, b)} {
				if got != want {
					t.Fatalf("%d·%d + %d modulo %d = %d, want %d", a, b, c, p, got, want)
				}
			}
			if a != 0 && m.Mul(a, m.Inv(a)) != 1 {
				t.Fatalf("1/%d modulo %d = %d", a, p, m.Inv(a))
			}
			if w := rng.Uint64(); m.Reduce(w) != w%p {
				t.Fatalf("%d modulo %d = %d", w, p, m.Reduce(w))
			}
		}
	}
}

func TestIsPrime(t *testing.T) {
	check := func(n uint64) {
		if want := new(big.Int).SetUint64(n).ProbablyPrime(0); IsPrime(n) != want {
			t.Errorf("IsPrime(%d) is not %v", n, want)
		}
	}
	for n := range uint64(5000) {
		check(n)
	}
	for _, n := range []uint64{14089, 407521, 299210837, 3215031751, 3825123056546413051} {
		check(n)
	}
}
