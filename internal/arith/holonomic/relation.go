package holonomic

import (
	"context"
	"errors"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

var errCostly = errors.New("the relation takes too many primes")

// relation returns coprime, integral a_k(x) with Σ a_k·v_k = 0, where v_k = numerators[k]/(steps[0]⋯steps[k]).
// There are d + 1 vectors, and each has d coordinates in Q[x]: its coefficients in y. The relation is found modulo at
// most so many primes, and then checked exactly.
func relation(ctx context.Context, numerators, steps []bivar.Poly, primes int) (a []univar.Poly, ok bool) {
	n := len(numerators)
	// The a_k are packed into one polynomial, with the coefficient of x^i in a_k at i·n + k.
	unpack := func(packed univar.Poly) {
		packed = packed.Primitive()
		a = make([]univar.Poly, n)
		for k := range a {
			a[k] = packed.Slice(k, packed.Len()).Deflate(n)
		}
	}
	image := func(kp *univar.Field) (score int, packed univar.Poly) {
		primes--
		if primes < 0 {
			run.Halt(errCostly)
		}
		b := dependence(ctx, kp, numerators)
		content := kp.Zero()
		denominator := kp.Ints(1)
		for k := range b {
			denominator = denominator.Mul(steps[k].Mod(kp).Row(0))
			b[k] = b[k].Mul(denominator)
			content = univar.GCD(ctx, b[k], content)
		}
		if denominator.IsZero() {
			run.Halt(univar.ErrDivision)
		}
		for k := range b {
			packed = packed.Add(b[k].Quo(ctx, content).Inflate(n).Shift(k))
		}
		// A bad prime gives a shorter relation, or one of lower degree. FromImages keeps the images with the
		// lowest score, which is therefore minus the size.
		const beyondAnyDegree = 1 << 32
		return -(len(b)*beyondAnyDegree + packed.Deg()), packed.Monic(ctx)
	}
	holds := func(packed univar.Poly) bool {
		unpack(packed)
		var sum bivar.Poly
		for k := range a {
			sum = sum.Mul(steps[k], bivar.Exact).Add(numerators[k].Mul(bivar.InX(a[k]), bivar.Exact))
		}
		return sum.IsZero()
	}
	ok = !run.Catch(errCostly, func() { univar.FromImages(ctx, univar.Q, image, holds) })
	return a, ok
}

// dependence returns the coefficients of the first dependence among the vectors, modulo a prime.
// It is Bareiss's elimination, on the vectors together with the record of how each was combined.
func dependence(ctx context.Context, kp *univar.Field, vectors []bivar.Poly) []univar.Poly {
	d := len(vectors) - 1
	var echelon [][]univar.Poly
	var pivots []int
	for k, vector := range vectors {
		row := make([]univar.Poly, d+k+1)
		for j := range d {
			row[j] = vector.Digit(j).Mod(kp).Row(0)
		}
		row[d+k] = kp.Ints(1)
		previous := kp.Ints(1)
		for i, above := range echelon {
			run.Check(ctx)
			pivot, factor := above[pivots[i]], row[pivots[i]]
			for j := range row {
				row[j] = row[j].Mul(pivot)
				if j < len(above) {
					row[j] = row[j].Sub(above[j].Mul(factor))
				}
				row[j], _ = row[j].DivRem(ctx, previous)
			}
			previous = pivot
		}
		pivot := slices.IndexFunc(row[:d], func(entry univar.Poly) bool { return !entry.IsZero() })
		if pivot < 0 {
			return row[d:]
		}
		echelon = append(echelon, row)
		pivots = append(pivots, pivot)
	}
	panic("holonomic: more independent vectors than coordinates")
}
