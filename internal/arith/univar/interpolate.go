package univar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/halt"
)

// Values returns the polynomial whose coefficients are the values of the given ones,
// over the finite field k, at a point of its prime field.
func (k *Field) Values(polys []Poly, x uint64) Poly {
	values := k.blank(len(polys))
	for j, f := range polys {
		if k.dim == 1 {
			values.w[j] = k.mod.Eval(f.w, x)
		} else {
			copy(values.w[j*k.dim:], f.Eval(k.Word(x)).f.w)
		}
	}
	return values.trim()
}

// Interpolate returns the polynomial of least degree over the finite field k that
// takes the values with the given coordinates at first, first + 1, …, all below p.
//
// Newton's divided differences are one product, of Σ v_i·x^i/i! with e^−x. Horner's
// rule then turns them into coefficients.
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
	w := slices.Clone(scaled.trim().MulLow(k.Prime().FromWords(exponential), n).w)
	for i := len(w)/k.dim - 2; i >= 0; i-- {
		halt.Check(ctx)
		m.AddScaled(w[i*k.dim:], w[(i+1)*k.dim:], m.Neg(first+uint64(i)))
	}
	return k.FromWords(w)
}
