package univar

import (
	"context"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/run"
)

// maxConway is the size of the largest field that gets its Conway polynomial.
const maxConway = 1 << 16

// StandardModulus returns an irreducible polynomial of degree n over the prime field k. Up
// to maxConway elements it is Conway's, so that the generator is the one of Sage, Magma and
// GAP. Beyond that it is the first one with small coefficients.
func (k *Field) StandardModulus(ctx context.Context, n int) Poly {
	p := k.mod.P
	size := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(n)), nil)
	if size.Cmp(big.NewInt(maxConway)) <= 0 {
		return k.conway(ctx, n)
	}
	for count := uint64(1); ; count++ {
		run.Check(ctx)
		if f := k.FromWords(monicDigits(count, min(p, 16), n, p)); f.Has(0) && IsIrreducible(ctx, f) {
			return f
		}
	}
}

// monicDigits returns n digits of a number, of which the last takes all the rest modulo p,
// and then a 1.
func monicDigits(number, base uint64, n int, p uint64) []uint64 {
	digits := make([]uint64, n+1)
	for i := range n - 1 {
		digits[i] = number % base
		number /= base
	}
	digits[n-1] = number % p
	digits[n] = 1
	return digits
}

// conway returns the first xⁿ − c₁xⁿ⁻¹ + c₂xⁿ⁻² − …, by the word c₁c₂…, whose root generates
// the units and has as its norm to each subfield a root of that field's Conway polynomial.
func (k *Field) conway(ctx context.Context, n int) Poly {
	p := k.mod.P
	units := func(degree int) int64 {
		return new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(degree)), nil).Int64() - 1
	}
	var subfields []Poly
	for d := 1; d < n; d++ {
		if n%d == 0 {
			subfields = append(subfields, k.conway(ctx, d))
		}
	}
	order := int(units(n))
	for count := uint64(1); ; count++ {
		digits := monicDigits(count, p, n, p)
		for i := n - 1; i >= 0; i -= 2 {
			digits[i] = (p - digits[i]) % p
		}
		f := k.FromWords(digits)
		if !f.Has(0) || !IsIrreducible(ctx, f) {
			continue
		}
		root := f.Coeff(0).Neg()
		if n > 1 {
			root = k.Extend("a", f).Gen()
		}
		isPrimitive := !slices.ContainsFunc(primeFactors(order), func(q int) bool { return root.Pow(order / q).IsOne() })
		if isPrimitive && !slices.ContainsFunc(subfields, func(g Poly) bool { return !g.Eval(root.Pow(int(units(n) / units(g.Deg())))).IsZero() }) {
			return f
		}
	}
}
