package univar

// Symmetric functions of roots, in characteristic 0. The power sums of the roots of a polynomial are the
// coefficients of its logarithmic derivative, so one series takes each way between the two.

import (
	"context"

	"github.com/germ/germ/internal/run"
)

// powerSums returns Σ s_i·x^i over i < n, where s_i is the sum of the i-th
// powers of the roots of a monic f.
func (f Poly) powerSums(n int) Poly {
	return f.Deriv().Reverse(f.Deg()).MulLow(f.Reverse(f.Len()).invSeries(f.k.Int(1), n), n)
}

// fromPowerSums inverts powerSums(degree + 1).
func fromPowerSums(ctx context.Context, sums Poly, degree int) Poly {
	// The reversed polynomial r solves x·r' = −(sums − s_0)·r. Newton's step corrects
	// r by the difference of its own power sums from those wanted.
	n := degree + 1
	r := sums.k.Ints(1)
	for known := 1; known < n; known *= 2 {
		run.Check(ctx)
		next := min(2*known, n)
		gap := r.Weighted(0).MulSlice(r.InvSeries(ctx, next), known, next).Add(sums.Slice(known, next))
		r = r.Sub(gap.Unweighted(known).MulLow(r, next-known).Shift(known))
	}
	return r.Reverse(n)
}

// Norm returns the product of the conjugates over K of a monic f over K(α). The power sums of its
// roots are the traces of those of f.
func (f Poly) Norm(ctx context.Context) Poly {
	degree := f.Deg() * f.k.min.Deg()
	return fromPowerSums(ctx, f.powerSums(degree+1).Trace(), degree)
}

// SumsOfRoots returns the monic polynomial whose roots are the α_i + α_j for i ≤ j, of the roots α_i of a
// monic f. With E(x) = Σ exp(α_i·x), the same sum for those is (E(x)² + E(2x))/2.
func (f Poly) SumsOfRoots(ctx context.Context) Poly {
	degree := f.Deg() * f.Len() / 2
	factorials := []Elem{Q.Int(1)}
	for i := range degree {
		factorials = append(factorials, factorials[i].Mul(Q.Int(i+1)))
	}
	e := f.powerSums(degree + 1).termwise(func(i int) Elem { return factorials[i].inverseOfConstant() })
	sums := e.MulLow(e, degree+1).Add(e.Dilate(Q.Int(2))).Scale(Q.Ratio(1, 2))
	return fromPowerSums(ctx, sums.termwise(func(i int) Elem { return factorials[i] }), degree)
}
