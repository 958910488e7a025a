package gammaadic

// Kuo assumes that f has no repeated factor, since on one the stable case never ends. To test for that
// beforehand would often cost more than the whole descent. So the descent starts on f as it is, and makes
// the test only once it has gone so deep that the test is the lesser cost. If there is a repeated factor
// it starts again on the radical, and finds the power of each branch afterwards.

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

var errRepeated = errors.New("f has a repeated branch")

// A repeatTest finds the square-free parts of f when they are first asked for.
type repeatTest struct {
	parts func() []bivar.Factor // those through the origin
	degY  int
}

// shallowDepth is the depth up to which a descent is too cheap to be worth a test.
const shallowDepth = 24

// testAt ends the descent with errRepeated if a cluster is deep and f has a repeated branch. An expansion
// costs about depth² and the test about deg f, for each term of f.
func (t *repeatTest) testAt(depth int) {
	if t == nil || depth < shallowDepth {
		return
	}
	const expansions = 4                                                         // that a cluster takes, roughly
	if isCheaperThanTest := expansions*depth < t.degY/depth; isCheaperThanTest { // so written that it cannot overflow
		return
	}
	if parts := t.parts(); len(parts) > 1 || parts[0].Power > 1 {
		run.Halt(errRepeated)
	}
}

// withEachBranchOnce has descend fill in the tree from its Radical, which is at first just f.
func (d *descent) withEachBranchOnce(tree *tree, descend func()) {
	f := tree.Radical
	parts := tree.Input.Parts // if these are known, f is their product already
	if parts == nil {
		missesOrigin := func(p bivar.Factor) bool { return !p.Poly.Coeff(0, 0).IsZero() }
		find := func() []bivar.Factor { return slices.DeleteFunc(bivar.SquareFree(d.ctx, f), missesOrigin) }
		d.repeats = &repeatTest{sync.OnceValue(find), d.degY}
		if !run.Catch(errRepeated, descend) {
			return
		}
		parts = d.repeats.parts()
		d.repeats = nil
		tree.Radical = bivar.Radical(f.Field(), parts)
	}
	descend()
	tree.Root.Walk(func(n *node) { assignPowers(d.ctx, n, parts) })
}

// assignPowers splits the finished branches of a node among the square-free parts.
// A branch divides a part if its root is one of that part's associated polynomial.
func assignPowers(ctx context.Context, n *node, parts []bivar.Factor) {
	var groups, finished []group
	for _, g := range n.Groups {
		g.Power = parts[0].Power
		if g.Inner == nil {
			finished = append(finished, g)
		} else {
			groups = append(groups, g)
		}
	}
	bound := frac.Int(n.Edges[len(n.Edges)-1].Intercept.Floor() + 1)
	for _, part := range parts[1:] {
		if len(finished) == 0 {
			break
		}
		c := n.Cluster
		c.Coordinates = c.Coordinates.Of(ctx, part.Poly)
		polygon := c.Expand(ctx, bound)
		for i, g := range finished {
			own, left := polygon.Face(ctx, g.Edge.level)
			own = univar.GCD(ctx, own.Shift(left), g.Roots)
			if own.Deg() > 0 {
				finished[i].Roots = g.Roots.Quo(ctx, own)
				groups = append(groups, group{Edge: g.Edge, Roots: own, Power: part.Power})
			}
		}
	}
	n.Groups = slices.DeleteFunc(append(finished, groups...), func(g group) bool { return g.Roots.Deg() == 0 })
	slices.SortStableFunc(n.Groups, func(a, b group) int { return a.Edge.Weight.Cmp(b.Edge.Weight) })
}
