package gammaadic

// Kuo works with whole power series. We expand f only below some weight, the bound. All the terms that
// are left out weigh at least that, so an edge that meets the axis below the bound is certain. The bound
// is never fixed beforehand: a cluster raises its own until all its edges are certain.

import (
	"context"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
)

// look returns the polygon of a cluster with the edges that the method needs. A forecast may change the key.
func (d *descent) look(c cluster, start frac.Q) step {
	bound := c.firstBound()
	for {
		run.Check(d.ctx)
		if !c.IsOutermost() {
			depth := bound.Sub(start).Floor()
			d.repeats.testAt(depth)
			d.checkHorizon(depth)
		}
		c, bound = d.forecast(c, start, bound)
		p := c.Expand(d.ctx, bound)
		d.checkImage(c, p)
		s, isWhole := c.certainPart(d.ctx, p, bound)
		if isWhole || d.untilSplit && len(s.Edges) > 0 {
			return s
		}
		if c.IsOutermost() { // the polygon is exact, and so y² divides f
			run.Halt(errRepeated)
		}
		bound = s.nextBound(bound)
	}
}

// firstBound is just enough to see one edge if the key weighs what is expected of it.
func (c cluster) firstBound() frac.Q {
	leastStep := frac.New(1, c.Base.Degree()) // between two weights in the base
	expectedGain := c.Gain.Add(leastStep)
	riseOfF := expectedGain.Times(c.N) // each root of the cluster adds the gain of the key
	return c.Value.Add(frac.Int(riseOfF.Ceil() + 1))
}

// nextBound doubles the distance from the last certain edge. So that many close edges do not take a
// round each, it also adds at least a quarter to the depth of the cluster.
func (s step) nextBound(bound frac.Q) frac.Q {
	reached := s.Cluster.Value
	if len(s.Edges) > 0 {
		reached = s.Edges[len(s.Edges)-1].Intercept
	}
	beyondEdges := bound.Sub(reached)
	depth := bound.Sub(s.Cluster.Value)
	return bound.Add(frac.Int(frac.Max(beyondEdges, depth.Over(4)).Ceil()))
}

// certainPart returns the edges of p that no term from the bound on can change, and reports whether
// they account for all the roots of the cluster.
func (c cluster) certainPart(ctx context.Context, p polygon, bound frac.Q) (s step, isWhole bool) {
	edges, last := p.Edges(ctx, func(e edge) bool { return c.IsOutermost() || e.Intercept.Less(bound) })
	if last.U == 1 {
		floor := c.Floor
		if len(edges) > 0 {
			floor = edges[len(edges)-1].Weight
		}
		edges = append(edges, p.openEdge(last, floor))
	}
	return step{Cluster: c, Polygon: p, Edges: edges}, last.U <= 1
}

// openEdge stands for the one branch to the left of a vertex at u = 1. On it the key weighs more than
// floor, and how much more does not matter to the type.
func (p polygon) openEdge(vertex dot, floor frac.Q) edge {
	// The true weight and the floor are both multiples of 1/grid, so half a step lies between them.
	grid := frac.LCM(floor.Den(), p.Base.Degree())
	margin := frac.New(1, 2*grid)
	w := floor.Add(margin)
	return edge{
		level:      level{G: p.Key, Weight: w, Index: 1, Delta: p.Base.Standard(frac.Q{})},
		Right:      1,
		Intercept:  vertex.Weight.Add(w),
		Associated: p.Key.Field().X(),
		Open:       true,
		Margin:     margin,
	}
}
