package conic

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func diagonal(a, b, c *big.Int) Form { return Form{{a, zero, zero}, {zero, b, zero}, {zero, zero, c}} }

// disguised returns the form on a random sublattice.
func disguised(form Form, r *rand.Rand) Form {
	l := newLattice(form)
	for range 12 {
		i := r.IntN(3)
		l.combine(i, big.NewInt(1+r.Int64N(3)), (i+1+r.IntN(2))%3, big.NewInt(r.Int64N(199)-99))
	}
	return l.gram
}

// By Holzer's theorem, a·x² + b·y² + c·z² has a zero only if it has a small one.
func TestAgainstASearch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	solvable := 0
	for range 400 {
		a, b, c := 1+r.Int64N(30), (1+r.Int64N(30))*(2*r.Int64N(2)-1), (1+r.Int64N(30))*(2*r.Int64N(2)-1)
		want := false
		for n := int64(1); n < 31*31*31; n++ {
			x, y, z := n%31, n/31%31, n/31/31
			want = want || a*x*x+b*y*y+c*z*z == 0
		}
		form := disguised(diagonal(big.NewInt(a), big.NewInt(b), big.NewInt(c)), r)
		v, failure := Solve(t.Context(), form)
		switch {
		case want != (failure == nil):
			t.Fatalf("%d, %d, %d: failure %v, but solvable = %v", a, b, c, failure, want)
		case want && (dot(v, v).Sign() == 0 || newLattice(form).pairing(v, v).Sign() != 0):
			t.Fatalf("%v is no zero of %v", v, form)
		case want:
			solvable++
		case failure.IsDefinite != (b > 0 && c > 0) || !failure.IsDefinite && failure.Modulus == nil:
			t.Fatalf("%d, %d, %d: wrong reason %v", a, b, c, failure)
		}
	}
	if solvable < 50 {
		t.Errorf("only %d forms were solvable", solvable)
	}
}

// A product of primes 4k + 1 is a sum of two squares.
func TestLargeDeterminants(t *testing.T) {
	prime := func(bits uint) *big.Int {
		p := add(new(big.Int).Lsh(one, bits), one)
		for !p.ProbablyPrime(0) {
			p = add(p, big.NewInt(4))
		}
		return p
	}
	large := prime(200)
	for _, n := range []*big.Int{large, mul(prime(30), large), mul(large, mul(large, large)), mul(prime(13), prime(14))} {
		form := diagonal(one, one, neg(n))
		if v, failure := Solve(t.Context(), form); failure != nil || newLattice(form).pairing(v, v).Sign() != 0 {
			t.Errorf("x² + y² = %v: %v, %v", n, v, failure)
		}
	}
}
