package radix

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestAgainstMathBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 3000 {
		limbs := make([]big.Word, rng.IntN(1<<rng.IntN(4+trial%9)))
		for i := range limbs {
			limbs[i] = []big.Word{big.Word(rng.Uint64()), big.Word(rng.Uint64()), 0, 1<<64 - 1}[trial/9%4]
		}
		z := new(big.Int).SetBits(limbs)
		if trial/9%4 == 2 { // beside a multiple of a power of ten, where the estimate is tightest
			z.Exp(big.NewInt(10), big.NewInt(int64(19*len(limbs)+trial%2*rng.IntN(19))), nil)
			z.Sub(z.Mul(z, big.NewInt(1+rng.Int64N(3))), big.NewInt(rng.Int64N(2)))
		}
		if got, want := string(Append([]byte("x"), new(big.Int).Neg(z))), "x"+z.String(); got != want {
			t.Fatalf("%s is written as %s", want, got)
		}
	}
}

func BenchmarkAppend(b *testing.B) {
	for _, digits := range []int64{60, 300, 3000, 12000, 30000} {
		z := new(big.Int).Exp(big.NewInt(11), big.NewInt(digits), nil)
		for name, write := range map[string]func([]byte) []byte{
			"radix":    func(text []byte) []byte { return Append(text, z) },
			"math/big": func(text []byte) []byte { return z.Append(text, 10) },
		} {
			b.Run(fmt.Sprint(digits, "/", name), func(b *testing.B) {
				for text := []byte(nil); b.Loop(); {
					text = write(text[:0])
				}
			})
		}
	}
}

func TestDecimalAgainstMathBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	number := func(limbs int) *big.Int {
		z := new(big.Int)
		for range limbs {
			z.Add(z.Mul(z, big.NewInt(decimalBase)), big.NewInt([]int64{0, decimalBase - 1, decimalBase - 1, rng.Int64N(decimalBase)}[rng.IntN(4)]))
		}
		return z
	}
	var sum Sum
	for trial := range 2000 {
		var longs, shorts []*big.Int
		want := new(big.Int)
		for range 1 + rng.IntN(MaxRows/2) {
			long, short := number(rng.IntN(6)), number(1+rng.IntN(2))
			if trial%3 == 0 && rng.IntN(2) == 0 {
				short.Neg(short)
			}
			longs, shorts = append(longs, long), append(shorts, short)
			want.Add(want, new(big.Int).Mul(long, short))
		}
		for i := range longs {
			sum.Add(NewDecimal(longs[i]), shorts[i].Mul(shorts[i], big.NewInt(int64(want.Sign()))))
		}
		n := max(1, rng.Uint64()>>rng.IntN(64))
		want.Quo(want.Abs(want), new(big.Int).SetUint64(n))
		got := sum.Take(nil)
		if got = got.Quo(got, n); (len(got) > 0) != (want.Sign() > 0) || len(got) > 0 && string(got.Append(nil)) != want.String() {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
