package hensel

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/gamma"
	"github.com/germ/germ/internal/limit"
)

// A leaf is one set of conjugate branches: a group whose polynomial is irreducible.
type leaf struct {
	gamma.Group
	step  gamma.Step
	slope frac.Q // the order of y on these branches, or less
	names []string
	order int
}

func findLeaves(ctx context.Context, tree *gamma.Tree) (leaves []*leaf) {
	var visit func(n *gamma.Node, slope frac.Q)
	visit = func(n *gamma.Node, slope frac.Q) {
		for _, g := range n.Groups {
			slope := slope
			if n == tree.Root && len(n.Stable) > 0 {
				slope = n.Stable[0].Edges[0].Weight
			} else if n == tree.Root {
				slope = g.Edge.Weight
			}
			if g.Edge.Open && n.Cluster.IsWhole() {
				slope = frac.Int(slope.Ceil())
			}
			if g.Inner != nil {
				visit(g.Inner, slope)
				continue
			}
			for _, g.Roots = range univar.Split(ctx, g.Roots) {
				leaves = append(leaves, &leaf{Group: g, step: n.Step, slope: slope, names: []string{tree.Input.X, tree.Input.Y}})
			}
		}
	}
	if tree.Root != nil {
		visit(tree.Root, frac.Q{})
	}
	return leaves
}

func (l *leaf) degree() int { return l.step.Cluster.Base.Degree() * l.Edge.Index }

func (l *leaf) conjugates(k *univar.Field) int {
	return l.Roots.Deg() * l.Roots.Field().Dim() / k.Dim()
}

// separation returns an exponent of x up to which the factor shows all that sets it apart.
func (l *leaf) separation() int {
	if l.Edge.Right > 1 {
		return l.Edge.Weight.Times(l.Edge.Index).Floor()
	}
	exponent := 0
	if edges := l.step.Edges; len(edges) > 1 {
		exponent = edges[len(edges)-2].Weight.Floor()
	}
	if l.step.Cluster.IsWhole() { // the first term is known, and worth showing
		exponent = max(exponent, min(l.Edge.Weight.Floor(), limit.MaxLeadingOrder))
	}
	return exponent
}

// seed returns the start of the lift, with the base of the branch. The cofactor
// modulo G^d − z·Δ has one leading term in that base, whose inverse is the Bézout
// coefficient.
func (l *leaf) seed(ctx context.Context) (bivar.Lift, gamma.Base) {
	c, e := l.step.Cluster, l.Edge
	base, g := c.Base, c.Key
	if !e.Open {
		base, g = base.Next(e.Level, univar.Adjoin(l.Roots, l.names...))
	}
	slope := e.Weight
	if len(base) > 0 {
		slope = base[0].Weight
	}
	lift := bivar.Lift{Valuation: base.Valuation(ctx, slope), G: g, ValueF: e.Intercept, ValueG: e.Weight.Times(e.Index), Excess: frac.New(1, base.Degree())}
	if e.Open {
		lift.Excess = e.Margin
	}
	bound := lift.ValueF.Add(lift.Excess)
	f, d := c.Frame.Jet(ctx, lift.Slope, bound), bivar.NewDivisor(g)
	whole, p := bivar.Below(lift.Slope, bound), bivar.Below(lift.Slope, bound.Sub(lift.ValueG))
	lead, _ := base.Expander(whole.Plus(-whole.Weight(f))).Leading(ctx, d.Rem(d.Quo(f, whole), p), p)
	lift.T = base.Inverse(lead)
	return lift, base
}

// factor returns the branch modulo x^order. A standard monomial of lower degree than
// the branch weighs less than it does, so an error of excess order − 1 is a multiple
// of x^order.
func (l *leaf) factor(ctx context.Context) bivar.Poly {
	lift, _ := l.seed(ctx)
	g := l.lifted(ctx, lift, frac.Int(l.order-1))
	return l.step.Cluster.Frame.Leave(ctx, g.Trunc(bivar.ModX(l.order)), bivar.ModX(l.order)).In(lift.G.Field())
}

func (l *leaf) lifted(ctx context.Context, lift bivar.Lift, excess frac.Q) bivar.Poly {
	f := l.step.Cluster.Frame.Jet(ctx, lift.Slope, lift.ValueF.Add(excess).Add(lift.Excess))
	return lift.Factor(ctx, f, excess)
}

// certain returns the order up to which the factor is the same for all completions
// of a truncated series.
//
// Unknown terms of value U move the factor by value U − v(cofactor), and a term of
// that value has at least that many x's less the heaviest standard monomial. For
// O(x^n), the classical lemma may give more: n − s, if the inverse of the cofactor
// has a pole of order s < n/2.
func (l *leaf) certain(ctx context.Context, tail formal.Tail) int {
	lift, base := l.seed(ctx)
	valueH := lift.ValueF.Sub(lift.ValueG)
	loss := valueH.Add(base.Heaviest())
	order := max(1, tail.Unknown(l.slope).Sub(loss).Ceil())
	if !tail.InX {
		return order
	}
	excess := loss.Add(lift.Excess)
	d, p := bivar.NewDivisor(l.lifted(ctx, lift, excess)), bivar.Below(lift.Slope, lift.ValueF.Add(excess).Add(lift.Excess))
	h := d.Quo(l.step.Cluster.Frame.Jet(ctx, lift.Slope, lift.ValueF.Add(excess).Add(lift.Excess)), p)
	if pole := -min(0, lift.Inverse(ctx, d, h, lift.T, valueH, lift.Excess, excess).ValX()); 2*pole < tail.Order {
		return max(order, tail.Order-pole)
	}
	return order
}
