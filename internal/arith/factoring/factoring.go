// Package factoring factors polynomials in x and y, over their own field and over its closure.
//
// Over a good fibre x = a, where f keeps its degree and has simple roots, Hensel's lemma lifts the
// factors of f(a, y) to power series. Linear algebra on their logarithmic derivatives then tells
// which of them belong together. In characteristic 0 this happens modulo primes, which can only show
// too many factors; so factors that multiply back, and are as many, are irreducible.
package factoring

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Split returns the irreducible factors of a square-free f ≠ 0 over its field, each normalized, by
// increasing degree.
func Split(ctx context.Context, f bivar.Poly) []bivar.Poly {
	defer run.Stage(ctx, "factoring the curve")()
	var factors []bivar.Poly
	for range 2 {
		var content univar.Poly
		f, content = f.WithoutContent(ctx)
		for _, g := range univar.Split(ctx, content) {
			factors = append(factors, bivar.InX(g))
		}
		f = f.Swap()
		factors = swapAll(factors)
	}
	factors = append(factors, splitPrimitive(ctx, f)...)
	for i, g := range factors {
		factors[i] = g.Normalized(ctx)
	}
	slices.SortStableFunc(factors, func(g, h bivar.Poly) int {
		return cmp.Or(g.Degree()-h.Degree(), g.DegY()-h.DegY(), g.Len()-h.Len())
	})
	return factors
}

func swapAll(factors []bivar.Poly) []bivar.Poly {
	for i, g := range factors {
		factors[i] = g.Swap()
	}
	return factors
}

// splitPrimitive is Split for an f with no factor in x or y alone.
func splitPrimitive(ctx context.Context, f bivar.Poly) (factors []bivar.Poly) {
	if f.IsConstant() {
		return nil
	}
	if s, ok := asSegment(f); ok {

		for _, g := range univar.Split(ctx, s.polynomial) {
			factors = append(factors, s.along(g))
		}
		return factors
	}
	if isPlainlyIrreducible(ctx, f) || choice.TakesShortcuts() && isIrreducibleBelow(ctx, f) {
		return []bivar.Poly{f}
	}
	if choice.TakesShortcuts() {
		if rest, factor, ok := withoutSegments(ctx, f); ok {
			return append(splitPrimitive(ctx, factor), splitPrimitive(ctx, rest)...)
		}
	}
	checkArea(f)
	if f.DegX() < f.DegY() && inseparablePart(ctx, f.Swap()).IsConstant() {
		return swapAll(splitSeparable(ctx, f.Swap()))
	}
	// A factor in y^p is not also one in x^p, or it would be a power.
	if h := inseparablePart(ctx, f); !h.IsConstant() {
		return append(swapAll(splitSeparable(ctx, h.Swap())), splitPrimitive(ctx, f.Quo(ctx, h))...)
	}
	return splitSeparable(ctx, f)
}

// isIrreducibleBelow is true only if f is irreducible over the closure. It looks if the coefficients
// lie in a lower field, where that costs less.
func isIrreducibleBelow(ctx context.Context, f bivar.Poly) bool {
	low := f.Lowest()
	return low.Field().Dim() < f.Field().Dim() && len(splitPrimitive(ctx, low)) == 1 && Absolute(ctx, low).Field() == low.Field()
}

// IsSeparable reports whether a square-free f without a factor in x alone has simple roots y(x).
func IsSeparable(ctx context.Context, f bivar.Poly) bool { return inseparablePart(ctx, f).IsConstant() }

// inseparablePart returns the product of the factors of f on which ∂/∂y vanishes. None is in x alone.
func inseparablePart(ctx context.Context, f bivar.Poly) bivar.Poly {
	switch fy := f.DerivY(); {
	case f.Field().Char() == 0:
		return bivar.One(f.Field())
	case fy.IsZero():
		return f
	default:
		h, _, _ := bivar.Cofactors(ctx, f, fy)
		return h
	}
}

// splitSeparable is splitPrimitive for an f that has good fibres, if not over its own field.
func splitSeparable(ctx context.Context, f bivar.Poly) []bivar.Poly {
	if f.Field().IsNumberField() {
		return splitByImages(ctx, f)
	}
	if f.Field().Char() == 0 {
		return splitWithParameters(ctx, f)
	}
	if factors, ok := splitFinite(ctx, f); ok {
		return factors
	}
	for degree := 2; ; degree++ {
		if factors, ok := splitFinite(ctx, f.In(f.Field().OfDegree(ctx, degree))); ok {
			return norms(ctx, factors)
		}
	}
}

func splitWithParameters(ctx context.Context, f bivar.Poly) []bivar.Poly {
	if choice.TakesShortcuts() && isIrreducibleAtAPlace(ctx, f) {
		return []bivar.Poly{f}
	}
	fibre := goodFibres(ctx, f, 1)[0]
	return recombine(ctx, f, fibre.x, univar.Split(ctx, fibre.polynomial))
}

// splitFinite takes the best of a few good fibres, and reports whether there is any.
func splitFinite(ctx context.Context, f bivar.Poly) (factors []bivar.Poly, ok bool) {
	sieve := univar.NewSieve(f.DegY())
	var best fibre
	fewest := math.MaxInt
	for _, fibre := range goodFibres(ctx, f, 3) {
		degrees := univar.FactorDegrees(ctx, fibre.polynomial)
		if sieve.ProvesIrreducible(degrees) {
			return []bivar.Poly{f}, true
		}
		if len(degrees) < fewest {
			best, fewest = fibre, len(degrees)
		}
	}
	if fewest == math.MaxInt {
		return nil, false
	}
	return recombine(ctx, f, best.x, univar.Split(ctx, best.polynomial)), true
}

// norms multiplies the conjugates among the factors over K(α) of a polynomial over K.
func norms(ctx context.Context, factors []bivar.Poly) (products []bivar.Poly) {
	for i, g := range factors {
		factors[i] = g.Normalized(ctx)
	}
	for len(factors) > 0 {
		var orbit []bivar.Poly
		for g := factors[0]; slices.ContainsFunc(factors, g.Equal); g = g.Frobenius() {
			orbit = append(orbit, g)
			factors = slices.DeleteFunc(factors, g.Equal)
		}
		products = append(products, bivar.Product(orbit, bivar.Exact).Lowered(orbit[0].Field().Base()))
	}
	return products
}

// splitByImages factors one fibre over the number field, and lifts that modulo primes.
func splitByImages(ctx context.Context, f bivar.Poly) (factors []bivar.Poly) {
	fibre := goodFibres(ctx, f, 1)[0]
	local := univar.Split(ctx, fibre.polynomial)
	if len(local) == 1 {
		return []bivar.Poly{f}
	}
	f = f.Normalized(ctx)
	stride := f.DegX() + 1
	var images []bivar.Poly
	univar.FromImages(ctx, f.Field(), func(kp *univar.Field) (rank int, packed univar.Poly) {
		fp := fibre.mod(ctx, f, kp)
		localImages := make([]univar.Poly, len(local))
		for i, g := range local {
			localImages[i] = g.Mod(kp).In(kp)
		}
		images = recombine(ctx, fp, fibre.x.Poly().Mod(kp).Coeff(0), localImages)
		if len(images) == 1 {
			return 1, packed
		}
		return len(images), bivar.Stack(images).Pack(stride, 0)
	}, func(packed univar.Poly) bool {
		if len(images) == 1 {
			factors = []bivar.Poly{f}
			return true
		}
		factors = bivar.Unstack(bivar.Unpack(packed, stride), images)
		return bivar.Product(factors, bivar.Exact).Equal(f)
	})
	return factors
}
