package algebra

import (
	"cmp"
	"context"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// table returns the types of the two germs, and the intersection numbers of their branches.
func (u union) table() (types [2]characteristic.Type, table [][]int) {
	var members [2][]int
	for germ := range members {
		var own []int
		var components []characteristic.Component
		for branch, c := range u.branches {
			if power := u.power(branch, germ); power > 0 {
				own = append(own, branch)
				components = append(components, characteristic.Component{Branch: c.Branch, Power: power})
			}
		}
		t, order, err := characteristic.FromChain(components, func(i int) int { return u.Intersection(own[i], own[i+1]) })
		types[germ] = run.Must(t, err)
		ranks := make([]int, len(own))
		for k, i := range order {
			ranks[k] = u.parts[u.branches[own[i]].Power-1].ranks[germ]
		}
		members[germ] = make([]int, len(own))
		for k, place := range t.Places(ranks) {
			members[germ][place] = own[order[k]]
		}
	}
	table = make([][]int, len(members[0]))
	for i, a := range members[0] {
		table[i] = make([]int, len(members[1]))
		for j, b := range members[1] {
			table[i][j] = cmp.Or(u.Intersection(a, b), Infinite)
		}
	}
	return types, table
}

// dependsOnNumbers reports whether a table would change if a symmetry of either type renumbered its branches.
// It errs on the side of yes.
func dependsOnNumbers(types [2]characteristic.Type, table [][]int) bool {
	rows, columns := types[0].Components(), types[1].Components()
	kinds := func(components []characteristic.Component) (first []int) {
		for _, c := range components {
			first = append(first, slices.IndexFunc(components, func(d characteristic.Component) bool { return c.Power == d.Power && c.Equal(d.Branch) }))
		}
		return first
	}
	likeColumn := kinds(columns)
	for i, likeRow := range kinds(rows) {
		for j, number := range table[i] {
			if number != table[likeRow][likeColumn[j]] {
				return true
			}
		}
	}
	return false
}

// bySets returns the union of two germs with a part for each of their factors, taken modulo an order that keeps the
// type. Its branches then get the numbers that they have in those factorizations.
func bySets(ctx context.Context, f, g *formal.Series, whole gammaadic.Analysis) union {
	value, perDegree := formal.Open(whole).Depth()
	order := func(degree int) int { return frac.Min(value, perDegree.Times(degree)).Floor() + 1 }
	parts := []part{{poly: bivar.One(f.Field()).Shift(1, 0), powers: [2]int{f.Local.ValX(), g.Local.ValX()}}}
	for germ, in := range []*formal.Series{f, g} {
		degree := in.Local.Shift(-in.Local.ValX(), 0).WeierstrassDegree()
		factorization := run.Must(hensel.Factorize(ctx, public(known(in)), hensel.Options{Order: order(degree), Rational: true}))
		for rank, factor := range factorization.Factors {
			poly := formal.Open(factor.Poly).Num
			poly = poly.Trunc(bivar.ModX(order(poly.DegY())))
			i := slices.IndexFunc(parts, func(p part) bool { return p.poly.Equal(poly) })
			if i < 0 {
				i = len(parts)
				parts = append(parts, part{poly: poly})
			}
			parts[i].powers[germ], parts[i].ranks[germ] = factor.Power, rank+1
		}
	}
	t := analyze(ctx, label(f, parts))
	return union{t, t.Components(), parts}
}
