package factoring

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// Let F_i be the lifts of the factors of a good fibre. A true factor g is a product of some, and
// then the sum of their f·F_i′/F_i is f·g′/g, whose degree in x is at most that of f. So the 0–1
// vectors of the true factors are linear relations among the higher terms of those series. With
// enough terms they span all the relations over the prime field, in any characteristic (Belabas,
// van Hoeij, Klüners and Steel), and as a rule one term is enough (Lecerf).

// recombine returns the normalized irreducible factors of f, over a finite field or with parameters, from those of its
// good fibre over a. It has no factor in x alone. Factors of the fibre that are not irreducible are
// kept whole.
func recombine(ctx context.Context, f bivar.Poly, a univar.Elem, local []univar.Poly) []bivar.Poly {
	f = moved(ctx, f, a)
	for n := f.DegX() + 2; ; n = 2 * n {
		p := bivar.ModX(n)
		lead := f.Row(f.DegY())
		lifts := liftAll(ctx, f.Mul(bivar.InX(lead.InvSeries(ctx, n)), p), local, n)
		sets := partition(relations(ctx, f, lifts, n), len(lifts))
		if len(sets) == 1 {
			return []bivar.Poly{moved(ctx, f, a.Neg()).Normalized(ctx)}
		}
		factors := make([]bivar.Poly, len(sets))
		for i, set := range sets {
			var own []bivar.Poly
			for _, index := range set {
				own = append(own, lifts[index])
			}
			factors[i] = polynomialFactor(ctx, f, bivar.Product(own, p))
		}
		if sets != nil && multipliesTo(ctx, factors, f) {
			for i, g := range factors {
				factors[i] = moved(ctx, g, a.Neg())
			}
			return factors
		}
	}
}

// liftAll lifts the factors of the fibre of a monic f over 0, along a balanced tree.
func liftAll(ctx context.Context, f bivar.Poly, local []univar.Poly, n int) []bivar.Poly {
	if len(local) == 1 {
		return []bivar.Poly{f}
	}
	half := len(local) / 2
	g := f.LiftFactor(ctx, univar.Product(local[:half]), n)
	h := bivar.NewDivisor(g).Quo(f, bivar.ModX(n))
	var first, second []bivar.Poly
	parallel.Do(n*f.DegY() > 500,
		func() { first = liftAll(ctx, g, local[:half], n) },
		func() { second = liftAll(ctx, h, local[half:], n) })
	return append(first, second...)
}

// relations returns those over the prime field among the higher terms of the f·F_i′/F_i.
func relations(ctx context.Context, f bivar.Poly, lifts []bivar.Poly, n int) []univar.Poly {
	p := bivar.ModX(n)
	prime := f.Field().Prime()
	vectors := make([]univar.Poly, len(lifts))
	parallel.ForIf(n*f.DegY() > 500, len(lifts), func(i int) {
		run.Check(ctx)
		logarithmic := bivar.NewDivisor(lifts[i]).Quo(f, p).Mul(lifts[i].DerivY(), p)
		vectors[i] = higherTerms(logarithmic, f.DegX(), n).Over(prime)
	})
	return prime.Relations(ctx, vectors)
}

// higherTerms packs the terms of h whose exponent of x is above the given degree and below n.
func higherTerms(h bivar.Poly, degree, n int) univar.Poly {
	return h.Sub(h.Trunc(bivar.ModX(degree+1))).Pack(n-degree-1, degree+1)
}

// partition returns the sets of indices below n whose 0–1 vectors the relations are, or nil. They cover
// all indices, since the sum of all the vectors is a relation.
func partition(relations []univar.Poly, n int) (sets [][]int) {
	isCovered := make([]bool, n)
	for _, relation := range relations {
		var set []int
		for t := range bivar.InX(relation).Terms() {
			if !t.C.IsOne() || isCovered[t.I] {
				return nil
			}
			isCovered[t.I] = true
			set = append(set, t.I)
		}
		sets = append(sets, set)
	}
	return sets
}

// polynomialFactor returns the normalized factor of f of which the monic series g is a multiple, if
// there is one.
func polynomialFactor(ctx context.Context, f, g bivar.Poly) bivar.Poly {
	g, _ = g.Mul(f.Digit(f.DegY()), bivar.ModX(f.DegX()+1)).WithoutContent(ctx)
	return g.Normalized(ctx)
}

func multipliesTo(ctx context.Context, factors []bivar.Poly, f bivar.Poly) bool {
	degree := 0
	for _, g := range factors {
		degree += g.DegX()
	}
	return degree == f.DegX() && bivar.Product(factors, bivar.Exact).Equal(f.Normalized(ctx))
}
