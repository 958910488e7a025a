package gammaadic

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
)

// With parameters, the descent for general values is also that for any particular ones at which its keys
// have no pole, the vertices of its polygons remain, and the roots of its associated polynomials stay apart.

// Decisive returns what must have no pole for that, what must not vanish, and what must keep its
// roots simple.
func (t *tree) Decisive(ctx context.Context) (regular []bivar.Poly, nonzero []univar.Elem, separable []univar.Poly) {
	f := t.Input.Local.Shift(-t.XPower, 0)
	regular = []bivar.Poly{t.Radical}
	nonzero = []univar.Elem{f.Coeff(0, f.WeierstrassDegree())}
	t.Root.Walk(func(n *node) {
		regular = append(regular, n.Cluster.Key, n.Cluster.Coordinates.Shift())
		for _, e := range n.Edges {
			right, _ := n.Polygon.Dot(e.Right)
			nonzero = append(nonzero, right.C)
			if !e.Open {
				left, _ := n.Polygon.Dot(e.Left)
				nonzero = append(nonzero, left.C)
				separable = append(separable, univar.Radical(ctx, e.Associated))
			}
		}
	})
	return regular, nonzero, separable
}
