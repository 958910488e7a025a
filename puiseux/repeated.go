package puiseux

// A repeated factor would keep the steps going, or the order growing, for ever. To test for one beforehand
// would often cost more than all the steps, so the test waits until they have come to cost as much.

import (
	"context"
	"errors"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

var errRepeated = errors.New("f has a repeated root")

// smallEffort is that up to which the steps are too cheap to be worth a test.
const smallEffort = 24

// testForRepeats ends the search with errRepeated if it has gone far and f has a repeated root.
func (r *search) testForRepeats(c *chart, order, depth int) {
	if r.parts == nil || c.Parent == nil {
		return
	}
	// This is about how many terms in x the roots have been followed for. A step costs its square, and
	// the test about deg f, for each term of f.
	effort := order/c.E + 2*depth + c.Gap
	if effort <= smallEffort || 4*effort*effort <= r.degY {
		return
	}
	if parts := r.parts(); len(parts) > 1 || parts[0].Power > 1 {
		run.Halt(errRepeated)
	}
}

// findPowers finds, for the finished roots of a node, the square-free part that
// each belongs to.
func findPowers(ctx context.Context, n *node, parts []bivar.Factor) {
	var groups []group
	charts := make([]*chart, len(parts))
	for _, g := range n.Groups {
		if g.Inner != nil {
			groups = append(groups, g)
			continue
		}
		for i, part := range parts {
			if charts[i] == nil {
				charts[i] = n.Chart.Of(ctx, part.Poly)
			}
			own, row := face(ctx, charts[i].termsOfFactor(ctx, g.Edge), g.Edge)
			if g.Edge.IsLast && row+own.Deg() == 1 {
				own = g.Roots
			}
			own = univar.GCD(ctx, own, g.Roots)
			if own.Deg() > 0 {
				groups = append(groups, group{Edge: g.Edge, Roots: own, Power: part.Power})
			}
		}
	}
	n.Groups = groups
}
