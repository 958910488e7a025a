package multivar

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/run/choice/ways"
)

func random(rng *rand.Rand, n int) Poly {
	terms := []Term{{Power(5, 9), one}}
	for range n {
		terms = append(terms, Term{Power(0, rng.IntN(3)).Times(Power(3, rng.IntN(3))).Times(Power(5, rng.IntN(4))), big.NewInt(rng.Int64N(9) - 4)})
	}
	return FromTerms(terms)
}

// Arithmetic must agree with that of the values modulo a prime.
func TestAgainstValues(t *testing.T) { ways.All(t, testAgainstValues) }

func testAgainstValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	m := modular.New(1<<61 - 1)
	point := &[MaxVars]uint64{0: 1234567, 3: 7654321, 5: 424242}
	primes := []Poly{Variable(0), FromTerms([]Term{{Power(3, 1), one}, {Power(5, 2), one}})}
	fraction := func() Frac {
		return NewFrac(random(rng, rng.IntN(9)).Mul(primes[rng.IntN(2)]), big.NewInt(1+rng.Int64N(6)), []Factor{{primes[0], rng.IntN(3)}, {primes[1], rng.IntN(3)}})
	}
	value := func(a Frac) uint64 {
		v, _ := a.Mod(&m, point)
		return v
	}
	for range 300 {
		f, g := random(rng, rng.IntN(12)), random(rng, 1+rng.IntN(12))
		product := f.Mul(g)
		q, ok := product.Divide(g)
		if product.Mod(&m, point) != m.Mul(f.Mod(&m, point), g.Mod(&m, point)) || !ok || Compare(q, f) != 0 {
			t.Fatalf("%v times %v is %v, and over that again %v", f, g, product, q)
		}
		if _, ok := FromTerms(append(product, Term{C: one})).Divide(g); ok {
			t.Fatalf("%v divides 1", g)
		}
		a, b, c := fraction(), fraction(), fraction()
		sum := Dot([2]Frac{a, b}, [2]Frac{c, a})
		if value(sum) != m.Mul(value(a), m.Add(value(b), value(c))) || sum.Add(c).Add(c.Neg()).Compare(sum) != 0 {
			t.Fatalf("%v·(%v + %v) is %v", a, b, c, sum)
		}
	}
}
