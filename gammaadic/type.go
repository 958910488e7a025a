package gammaadic

import (
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
)

// A turn is one choice on the way from the root of the tree to a branch.
type turn struct {
	choice  int
	contact frac.Q // the weight of the key there, over its degree
}

type branch struct {
	degree int // in y; 0 for x = 0
	path   []turn
}

// readType reads the type off the tree. On a branch of degree n, x and the G_i have
// the values n and n·w_i, which generate its semigroup. Branches that part at a key
// of degree D, where it has weights λ and μ on them, meet with multiplicity
// deg·deg'·min(λ, μ)/D.
func readType(tree *tree) characteristic.Type {
	var components []characteristic.Component
	var branches []branch
	if tree.XPower > 0 {
		components = []characteristic.Component{{Power: tree.XPower}}
		branches = []branch{{}}
	}
	var visit func(n *node, path []turn)
	visit = func(n *node, path []turn) {
		choice, base := 0, n.Cluster.Base
		for _, g := range n.Groups {
			var component characteristic.Component
			if g.Inner == nil {
				component = characteristic.Component{Branch: branchOf(append(slices.Clip(base), g.Edge.level)), Power: g.Power}
			}
			for range g.Roots.Deg() {
				longer := append(slices.Clip(path), turn{choice, g.Edge.Weight.Over(base.Degree())})
				choice++
				if g.Inner != nil {
					visit(g.Inner, longer)
				} else if len(branches) <= characteristic.MaxBranches {
					components = append(components, component)
					branches = append(branches, branch{base.Degree() * g.Edge.Index, longer})
				}
			}
		}
	}
	if tree.Root != nil {
		visit(tree.Root, nil)
	}
	t, order, err := characteristic.FromChain(components, func(i int) int {
		a, b := branches[i], branches[i+1]
		if a.degree == 0 || b.degree == 0 {
			return a.degree + b.degree
		}
		k := 0
		for a.path[k].choice == b.path[k].choice {
			k++
		}
		contact := frac.Min(a.path[k].contact, b.path[k].contact)
		return frac.Product(a.degree*b.degree/contact.Den(), contact.Num())
	})
	tree.order = order
	return run.Must(t, err)
}

// branchOf returns the type of a branch with the given base. If x = 0 is tangent to
// it, y has the least value, and that of x may even be superfluous.
func branchOf(base base) characteristic.Branch {
	values := []int{base.Degree()}
	for _, level := range base {
		if level.Index > 1 {
			values = append(values, level.Weight.Times(base.Degree()).Num())
		}
	}
	if len(values) > 1 && values[1] < values[0] {
		values[0], values[1] = values[1], values[0]
		if values[1]%values[0] == 0 {
			values = slices.Delete(values, 1, 2)
		}
	}
	return run.Must(characteristic.FromSemigroup(values...))
}
