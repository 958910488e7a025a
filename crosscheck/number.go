package crosscheck

import (
	"context"
	"slices"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

// A Numbering gives the branches of the classical algorithm the numbers that they have in a
// [hensel.Factorization]: their indices in the type, plus 1.
type Numbering struct {
	Sets [][]int // those of the conjugates of each branch of an expansion

	conjugates map[int]int
}

// Real returns the number of a real branch of the same analysis.
func (n Numbering) Real(b puiseux.RealBranch) int { return n.conjugates[formal.Open(b).Conjugate] }

// Number numbers the branches of a germ. Where its type has a symmetry that exchanges sets of
// conjugates, that takes Kuo's descent, down which each series is followed. The roots above
// a value of x have no type, and are just counted.
func Number(ctx context.Context, a puiseux.Analysis) (n Numbering, err error) {
	defer run.Stage(ctx, "numbering the branches")()
	defer run.Recover(&err)
	tree := formal.Open(a)
	if tree == nil || tree.Root == nil && tree.XPower == 0 {
		return n, nil
	}
	sets, conjugates := tree.Sets(ctx)
	number := func(rank func(set int) int) Numbering {
		ranks := make([]int, len(sets))
		for k, set := range sets {
			ranks[k] = rank(set)
		}
		n := Numbering{make([][]int, slices.Max(sets)+1), map[int]int{}}
		places := conjugates
		if !tree.Above {
			places = tree.Type.Places(ranks)
		}
		for k, place := range places {
			n.Sets[sets[k]] = append(n.Sets[sets[k]], place+1)
			n.conjugates[conjugates[k]] = place + 1
		}
		for _, set := range n.Sets {
			slices.Sort(set)
		}
		return n
	}
	n = number(func(set int) int { return set })
	if reversed := number(func(set int) int { return -set }); slices.EqualFunc(n.Sets, reversed.Sets, slices.Equal) {
		return n, nil
	}
	known := tree.Input.With(tree.Input.Local, formal.Tail{})
	known.Root = 1
	locate := formal.Open(run.Must(gammaadic.Analyze(ctx, formal.Seal[series.Poly](known)))).Locator(ctx)
	starts := tree.Starts(ctx)
	ranks := parallel.Gather(len(starts) > 8, starts, func(s [2]bivar.Poly) []int { return []int{locate(s[0], s[1])} })
	ranks = append(ranks, 0) // for x = 0
	return number(func(set int) int { return ranks[set] }), nil
}
