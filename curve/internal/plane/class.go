package plane

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/parallel"
)

// A Class is the fibres above the roots of a square-free polynomial.
type Class struct {
	M             univar.Poly
	Order         int   // of the discriminant; 0 if there is a vertical line or asymptote
	Members       []int // in order, the factors of the curve that have a multiple or a common root there
	IsIrreducible bool  // true only if m is
}

func Union(a, b []int) []int {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

func AllPairs(n int) (pairs [][]int) {
	for j := range n {
		for i := range j {
			pairs = append(pairs, []int{i, j})
		}
	}
	return pairs
}

// with returns the class of the roots of m, which are those of both c and d.
func (c Class) with(d Class, m univar.Poly) Class {
	both := Class{m, c.Order + d.Order, Union(c.Members, d.Members), c.IsIrreducible || d.IsIrreducible}
	if c.Order == 0 || d.Order == 0 {
		both.Order = 0
	}
	return both
}

// Refine returns coprime classes with the same roots, whose orders add up where classes meet. Those
// up to the given degree are factored, which spares them the gcds with each other.
func Refine(ctx context.Context, classes []Class, degree int) (coprime []Class) {
	all := parallel.Gather(len(classes) > 8, classes, func(c Class) (pieces []Class) {
		if c.M.Deg() > max(degree, 1) {
			return []Class{c}
		}
		for _, m := range univar.Split(ctx, c.M) {
			pieces = append(pieces, Class{m, c.Order, c.Members, true})
		}
		return pieces
	})
	var large []Class
	slices.SortStableFunc(all, func(c, d Class) int { return univar.Compare(c.M, d.M) })
	for _, c := range all {
		switch last := len(coprime) - 1; {
		case !c.IsIrreducible:
			large = append(large, c)
		case last >= 0 && coprime[last].M.Equal(c.M):
			coprime[last] = coprime[last].with(c, c.M)
		default:
			coprime = append(coprime, c)
		}
	}
	for _, c := range large {
		for i, d := range coprime {
			common := univar.GCD(ctx, c.M, d.M)
			if common.Deg() == 0 {
				continue
			}
			coprime[i] = d.with(c, common)
			c.M = c.M.Quo(ctx, common)
			if common.Deg() < d.M.Deg() {
				d.M = d.M.Quo(ctx, common)
				coprime = append(coprime, d)
			}
		}
		if c.M.Deg() > 0 {
			coprime = append(coprime, c)
		}
	}
	return coprime
}
