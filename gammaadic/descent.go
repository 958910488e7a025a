package gammaadic

// The descent follows the roots of f from the outside in. At each cluster it
// expands f in the key and reads the polygon. Each edge has an associated
// polynomial, and each root of that is a smaller cluster with a key of its own. A
// simple root is a finished branch, so only repeated roots are ever adjoined, and
// one of a set of conjugates stands for all.
//
// Precision is never bounded beforehand. A cluster raises its own until its polygon
// is certain. That would not end on a repeated factor, so once the precision has
// grown enough to pay for it, f is tested for those.

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// A method says how far and by which steps to descend.
type method struct {
	untilSplit bool // stop at the first sign of two branches
	oneTerm    bool // take Kuo's own step even where a jump is possible
}

type descent struct {
	method
	ctx   context.Context
	names []string // that a new generator must avoid
	degY  int
	parts func() []bivar.Factor // the square-free parts through the origin; nil once f is reduced

	// A descent modulo a prime scouts for another, up to some depth.
	scouts  *descent
	horizon int
}

var errRepeated = errors.New("f has a repeated branch")

func (m method) descend(ctx context.Context, in *formal.Series) *tree {
	defer run.Stage(ctx, "expanding in approximate roots")()
	f := in.Germ()
	tree := &tree{Input: in, XPower: f.ValX()}
	f = f.Shift(-tree.XPower, 0)
	tree.Radical = f
	if f.WeierstrassDegree() == 0 {
		return tree
	}
	parts := sync.OnceValue(func() []bivar.Factor {
		return slices.DeleteFunc(bivar.SquareFree(ctx, f), func(p bivar.Factor) bool { return !p.Poly.Coeff(0, 0).IsZero() })
	})
	if in.Parts != nil {
		parts = func() []bivar.Factor { return in.Parts }
	}
	d := &descent{method: m, ctx: ctx, names: []string{in.X, in.Y}, degY: f.DegY(), parts: parts}
	if in.Parts != nil || run.Catch(errRepeated, func() { tree.Root = d.node(wholeCluster(f)) }) {
		d.parts = nil
		if in.Parts == nil { // or else f is their product
			tree.Radical = bivar.Radical(f.Field(), parts())
		}
		tree.Root = d.node(wholeCluster(tree.Radical))
		tree.Root.Walk(func(n *node) { assignPowers(ctx, n, parts()) })
	}
	return tree
}

func (d *descent) node(c cluster) *node {
	n := d.settle(c, c.Value)
	d.branchOut(n)
	return n
}

// settle improves the key until the roots part or the degree grows. The cluster began when f
// had the value start.
func (d *descent) settle(c cluster, start frac.Q) *node {
	n := &node{}
	for {
		n.step = d.look(c, start)
		c = n.Cluster
		e := n.Edges[0]
		if c.N == 1 || e.Left > 0 || e.Index > 1 {
			break
		}
		z, ok := soleRoot(e.Associated)
		if !ok {
			break
		}
		n.Jump = !d.oneTerm && (len(c.Base) == 0 || !z.Field().Divides(c.N))
		n.Stable = append(n.Stable, n.step)
		c = c.Refined(d.ctx, n.Polygon, e, z, n.Jump)
	}
	return n
}

// soleRoot returns z if the monic φ is a power of the linear polynomial with that root.
func soleRoot(phi univar.Poly) (z univar.Elem, ok bool) {
	k, q := phi.Field(), phi.Deg()
	for k.Divides(q) {
		p := int(k.Char())
		if !phi.Deriv().IsZero() {
			return z, false
		}
		phi = phi.PthRoot()
		q = q / p
	}
	z = phi.Coeff(q - 1).Mul(k.Ratio(1, -q))
	return z, !z.IsZero() && (q == 1 || phi.Coeff(0).Equal(z.Neg().Pow(q)) && phi.Equal(k.X().Sub(z.Poly()).Pow(q)))
}

// look raises the precision until the polygon is certain. A forecast may change the key.
func (d *descent) look(c cluster, start frac.Q) step {
	degree := c.Base.Degree()
	bound := c.Value.Add(frac.Int(c.Gain.Add(frac.New(1, degree)).Times(c.N).Ceil() + 1))
	for {
		run.Check(d.ctx)
		if !c.IsWhole() {
			d.suspect(bound.Sub(start).Floor())
		}
		if !c.hasForecast && !d.oneTerm && c.isCostly(d.ctx, bound) {
			c.hasForecast = true
			c, bound = d.forecast(c, start, bound)
		}
		step := step{Cluster: c, Polygon: c.Look(d.ctx, bound)}
		if top, _ := step.Polygon.Dot(c.N); d.scouts != nil && (top.Digit.IsZero() || top.Weight.Add(c.Floor.Times(c.N)) != c.Value) {
			run.Halt(errMisled)
		}
		vertices := step.Polygon.Vertices()
		right := vertices[len(vertices)-1]
		floor := c.Floor
		reached := c.Value
		for _, left := range slices.Backward(vertices[:len(vertices)-1]) {
			e := step.Polygon.Edge(left, right)
			if !c.IsWhole() && !e.Intercept.Less(bound) {
				break
			}
			e.Associated, _ = step.Polygon.Face(d.ctx, e.level)
			step.Edges = append(step.Edges, e)
			right = left
			floor = e.Weight
			reached = e.Intercept
		}
		if right.U == 1 {
			// The true weight exceeds floor, and is a multiple of 1/degree.
			margin := frac.New(1, 2*frac.LCM(floor.Den(), degree))
			w := floor.Add(margin)
			step.Edges = append(step.Edges, edge{
				level: level{G: c.Key, Weight: w, Index: 1, Delta: c.Base.Standard(frac.Q{})},
				Right: 1, Intercept: right.Weight.Add(w), Associated: c.Key.Field().X(), Open: true, Margin: margin,
			})
		}
		if right.U <= 1 || d.untilSplit && len(step.Edges) > 0 {
			return step
		}
		if c.IsWhole() { // y² divides f
			run.Halt(errRepeated)
		}
		// Go as far again beyond the last certain edge, and a fair share further in any case.
		bound = bound.Add(frac.Int(frac.Max(bound.Sub(reached), bound.Sub(c.Value).Over(4)).Ceil()))
	}
}

// suspect tests for repeated branches once the depth of a cluster makes that the
// lesser cost.
func (d *descent) suspect(depth int) {
	if d.scouts != nil {
		d.scouts.suspect(depth)
		if depth > d.horizon { // the image may have a repeated branch of its own
			run.Halt(errMisled)
		}
	}
	if d.parts == nil || depth < 24 || 4*depth < d.degY/depth {
		return
	}
	if parts := d.parts(); len(parts) > 1 || parts[0].Power > 1 {
		run.Halt(errRepeated)
	}
}

// branchOut sorts the roots of the associated polynomials into groups, and
// descends into the repeated ones.
func (d *descent) branchOut(n *node) {
	var inner []func()
	add := func(e edge, eta univar.Poly, multiplicity int) {
		at := len(n.Groups)
		n.Groups = append(n.Groups, group{Edge: e, Roots: eta, Power: 1})
		if multiplicity > 1 {
			inner = append(inner, func() {
				g := &n.Groups[at]
				g.Root = univar.Adjoin(d.ctx, eta, d.names...)
				g.Inner = d.node(n.Cluster.Inner(e, g.Root, multiplicity))
			})
		}
	}
	for _, e := range n.Edges {
		if e.Associated.Deg() > 100_000 {
			run.Limit("an associated polynomial has degree above 100,000")
		}
		z, sole := soleRoot(e.Associated)
		switch {
		case d.untilSplit && !e.Open && (e.Left > 0 || !sole):
			return
		case sole:
			add(e, z.Field().X().Sub(z.Poly()), e.Associated.Deg())
			continue
		}
		for _, part := range univar.SquareFree(d.ctx, e.Associated) {
			if part.Power == 1 {
				add(e, part.Poly, 1)
				continue
			}
			for _, eta := range univar.Split(d.ctx, part.Poly) {
				add(e, eta, part.Power)
			}
		}
	}
	parallel.Do(d.degY > 12, inner...)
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
		c.Frame = c.Frame.Of(ctx, part.Poly)
		polygon := c.Look(ctx, bound)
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
