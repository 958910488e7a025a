package curve

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/parallel"
)

// A class is the fibres above the roots of a square-free polynomial.
type class struct {
	m             univar.Poly
	order         int   // of the discriminant; 0 if there is a vertical line or asymptote
	members       []int // in order, the factors of the curve that have a multiple or a common root there
	isIrreducible bool  // true only if m is
}

func union(a, b []int) []int {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

func allPairs(n int) (pairs [][]int) {
	for j := range n {
		for i := range j {
			pairs = append(pairs, []int{i, j})
		}
	}
	return pairs
}

// with returns the class of the roots of m, which are those of both c and d.
func (c class) with(d class, m univar.Poly) class {
	both := class{m, c.order + d.order, union(c.members, d.members), c.isIrreducible || d.isIrreducible}
	if c.order == 0 || d.order == 0 {
		both.order = 0
	}
	return both
}

// refine returns coprime classes with the same roots, whose orders add up where classes meet. Those
// up to the given degree are factored, which spares them the gcds with each other.
func refine(ctx context.Context, classes []class, degree int) (coprime []class) {
	all := parallel.Gather(len(classes) > 8, classes, func(c class) (pieces []class) {
		if c.m.Deg() > max(degree, 1) {
			return []class{c}
		}
		for _, m := range univar.Split(ctx, c.m) {
			pieces = append(pieces, class{m, c.order, c.members, true})
		}
		return pieces
	})
	var large []class
	slices.SortStableFunc(all, func(c, d class) int { return univar.Compare(c.m, d.m) })
	for _, c := range all {
		switch last := len(coprime) - 1; {
		case !c.isIrreducible:
			large = append(large, c)
		case last >= 0 && coprime[last].m.Equal(c.m):
			coprime[last] = coprime[last].with(c, c.m)
		default:
			coprime = append(coprime, c)
		}
	}
	for _, c := range large {
		for i, d := range coprime {
			common := univar.GCD(ctx, c.m, d.m)
			if common.Deg() == 0 {
				continue
			}
			coprime[i] = d.with(c, common)
			c.m = c.m.Quo(ctx, common)
			if common.Deg() < d.m.Deg() {
				d.m = d.m.Quo(ctx, common)
				coprime = append(coprime, d)
			}
		}
		if c.m.Deg() > 0 {
			coprime = append(coprime, c)
		}
	}
	return coprime
}
