package puiseux

import (
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
)

// A term of a root is its exponent of x, and a label for its coefficient.
type term struct {
	exponent frac.Q
	label    int
}

// A root is the terms of a series up to the one that sets it apart. The branch x = 0
// has none.
type root []term

// readType finds the type from the exponents and the orders of contact.
func readType(tree *tree) characteristic.Type {
	var roots []root
	var components []characteristic.Component
	if tree.XPower > 0 { // first, so that the branches are in the order of their tree
		roots = append(roots, nil)
		components = append(components, characteristic.Component{Power: tree.XPower})
	}
	var collect func(n *node, head root)
	collect = func(n *node, head root) {
		label := 0
		for _, g := range n.Groups {
			exponent := g.Edge.Slope().Add(frac.Int(n.Chart.K)).Over(n.Chart.E)
			for range g.Roots.Deg() {
				r := append(slices.Clip(head), term{exponent, label})
				label++
				if g.Inner != nil {
					collect(g.Inner, r)
				} else if len(roots) <= characteristic.MaxBranches {
					roots = append(roots, r)
					components = append(components, characteristic.Component{Branch: r.branch(), Power: g.Power})
				}
			}
		}
	}
	if tree.Root != nil {
		collect(tree.Root, nil)
	}
	t, order, err := characteristic.FromChain(components, func(i int) int { return meet(roots[i], roots[i+1]) })
	tree.order = order
	return run.Must(t, err)
}

// ramification returns the common denominator of the exponents.
func (r root) ramification() int {
	e := 1
	for _, t := range r {
		e = frac.LCM(e, t.exponent.Den())
	}
	return e
}

// branch picks the exponents at which the denominator grows. If y has lower order
// than x, the inversion formula of Halphen and Abhyankar exchanges the two.
func (r root) branch() characteristic.Branch {
	e := r.ramification()
	beta, common := []int{e}, e
	for _, t := range r {
		if n := t.exponent.Times(e).Num(); n%common != 0 {
			beta = append(beta, n)
			common = frac.GCD(common, n)
		}
	}
	if len(beta) > 1 && beta[1] < e {
		m := beta[1]
		for k := range beta {
			beta[k] += e - m
		}
		beta[0] = m
		if e%m == 0 {
			beta = slices.Delete(beta, 1, 2)
		}
	}
	return run.Must(characteristic.FromExponents(beta...))
}

// meet adds up the orders of a − b' over the conjugates b' of b, times the number of
// conjugates of a. At each shared term, the conjugates that change it drop out.
func meet(a, b root) int {
	if a == nil || b == nil {
		return slices.Concat(a, b).ramification()
	}
	var sum frac.Q
	all := b.ramification()
	shared := 1
	for k := 0; ; k++ {
		if a[k].label != b[k].label {
			sum = sum.Add(frac.Min(a[k].exponent, b[k].exponent).Times(all / shared))
			return sum.Times(a.ramification()).Num()
		}
		next := frac.LCM(shared, a[k].exponent.Den())
		sum = sum.Add(a[k].exponent.Times(all/shared - all/next))
		shared = next
	}
}
