package univar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Interpolate returns the polynomial of least degree over the finite field k that
// takes the values with the given coordinates at first, first + 1, …, all below p.
//
// Newton's divided differences are one product, of Σ v_i·x^i/i! with e^−x.
func (k *Field) Interpolate(ctx context.Context, first uint64, values []uint64) Poly {
	m := k.mod
	n := len(values) / k.dim
	factorial := uint64(1)
	for i := 2; i < n; i++ {
		factorial = m.Mul(factorial, uint64(i))
	}
	scaled := k.blank(n)
	exponential := make([]uint64, n)
	for i, inverse := n-1, m.Inv(factorial); i >= 0; i, inverse = i-1, m.Mul(inverse, uint64(i)) {
		m.AddScaled(scaled.w[i*k.dim:], values[i*k.dim:][:k.dim], inverse)
		exponential[i] = inverse
		if i%2 == 1 {
			exponential[i] = m.Neg(inverse)
		}
	}
	f, _ := fromDifferences(ctx, scaled.trim().MulLow(k.Prime().FromWords(exponential), n), first, n)
	return f
}

// manyDifferences is the number from which halving beats Horner's rule.
const manyDifferences choice.Threshold = 129

// fromDifferences returns Σ c_i·(x − first)⋯(x − first − i + 1) over i < n, and that product for i = n.
func fromDifferences(ctx context.Context, c Poly, first uint64, n int) (sum, falling Poly) {
	run.Check(ctx)
	if n <= 1 || !manyDifferences.PaysAt(n) {
		return c.horner(first), c.k.Prime().Ints(1).Shift(n).horner(first)
	}
	half := n / 2
	low, lowFalling := fromDifferences(ctx, c.Trunc(half), first, half)
	high, highFalling := fromDifferences(ctx, c.Slice(half, n), first+uint64(half), n-half)
	return low.Add(high.Mul(lowFalling)), lowFalling.Mul(highFalling)
}

// horner is the sum of fromDifferences, by Horner's rule.
func (f Poly) horner(first uint64) Poly {
	k := f.k
	w := slices.Clone(f.w)
	for i := f.Len() - 2; i >= 0; i-- {
		k.mod.AddScaled(w[i*k.dim:], w[(i+1)*k.dim:], k.mod.Neg(first+uint64(i)))
	}
	return k.FromWords(w)
}
