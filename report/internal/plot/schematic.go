package plot

import (
	"math"
	"slices"

	"github.com/germ/germ/curve"
)

// A schematic drawing knows only the graph. The fibres stand at equal distances, with some columns between
// them. In each column the arcs keep their order and a gap, which closes towards a point where two of them end.
// Within those bounds they are pulled taut. So no two can cross.

const (
	columnsPerSlab = 10
	maxSchematic   = 20_000 // arcs
)

// A column has the heights of some points, from the bottom, and the least gap below each.
type column struct{ heights, gaps []float64 }

type schematic struct {
	graph   *curve.Graph
	columns []column     // the fibres are every columnsPerSlab-th, from that one
	arcs    [][]*float64 // the heights along each, with nil for an end that is no vertex
}

func newColumn(gaps []float64) column {
	c := column{make([]float64, len(gaps)), gaps}
	spread(c.heights, gaps)
	return c
}

func newSchematic(g *curve.Graph) *schematic {
	s := &schematic{graph: g, arcs: make([][]*float64, len(g.Arcs))}
	all := slabs(g)
	s.columns = make([]column, len(all)*columnsPerSlab+1)
	for i, f := range g.Fibres {
		s.columns[(i+1)*columnsPerSlab] = newColumn(slices.Repeat([]float64{1}, len(f.Points)))
	}
	for slab, arcs := range all {
		for _, n := range arcs {
			s.arcs[n] = []*float64{s.vertex(g.Arcs[n].From)}
		}
		for step := 1; step < columnsPerSlab; step++ {
			gaps := make([]float64, len(arcs))
			for rank := 1; rank < len(arcs); rank++ {
				below, above := g.Arcs[arcs[rank-1]], g.Arcs[arcs[rank]]
				share := across(step)
				gaps[rank] = s.opening(below.From, above.From, share) * s.opening(below.To, above.To, 1-share)
			}
			c := newColumn(gaps)
			s.columns[slab*columnsPerSlab+step] = c
			for rank, n := range arcs {
				s.arcs[n] = append(s.arcs[n], &c.heights[rank])
			}
		}
		for _, n := range arcs {
			s.arcs[n] = append(s.arcs[n], s.vertex(g.Arcs[n].To))
		}
	}
	return s
}

// across returns the share of a slab at which a column stands. They are closer near the fibres, where arcs turn.
func across(step int) float64 { return (1 - math.Cos(math.Pi*float64(step)/columnsPerSlab)) / 2 }

// vertex returns the height of an end, or nil at infinity.
func (s *schematic) vertex(e curve.End) *float64 {
	if !s.graph.IsVertex(e) {
		return nil
	}
	return &s.columns[(e.Fibre+1)*columnsPerSlab].heights[e.Point]
}

// opening returns the gap between two arcs, at some share of a slab away from two of their ends.
func (s *schematic) opening(a, b curve.End, share float64) float64 {
	switch {
	case a != b || !s.graph.IsVertex(a):
		return 1
	case s.graph.Fibres[a.Fibre].Points[a.Point].IsSingular:
		return math.Sin(share * math.Pi / 2)
	}
	return math.Sqrt(share * (2 - share))
}

// tighten moves each point towards the line through its neighbours, and then restores the gaps.
func (s *schematic) tighten(rounds int) {
	type pull struct{ sum, weight float64 }
	for range rounds {
		pulls := map[*float64]pull{}
		for _, heights := range s.arcs {
			for i := 1; i < len(heights); i++ {
				p, q := heights[i-1], heights[i]
				if p == nil || q == nil {
					continue
				}
				weight := 1 / (across(i) - across(i-1))
				pulls[p] = pull{pulls[p].sum + weight**q, pulls[p].weight + weight}
				pulls[q] = pull{pulls[q].sum + weight**p, pulls[q].weight + weight}
			}
		}
		for height, p := range pulls {
			*height += 0.9 * (p.sum/p.weight - *height)
		}
		for _, c := range s.columns {
			spread(c.heights, c.gaps)
		}
	}
}

// drawSchematic draws the whole curve beside the plot, and returns the width that it takes.
func drawSchematic(c *canvas, g *curve.Graph, key *legend) (width float64) {
	if len(g.Arcs) > maxSchematic {
		return 0
	}
	s := newSchematic(g)
	s.tighten(min(600, 200_000/(len(g.Arcs)+1)))
	lo, hi := -0.5, 0.5
	for _, column := range s.columns {
		for _, height := range column.heights {
			lo, hi = min(lo, height), max(hi, height)
		}
	}
	width = max(side, 24*float64(len(g.Fibres)+1))
	slabWidth := width / float64(len(g.Fibres)+1)
	unit := min(side/(hi-lo+1.5), 2*slabWidth, 110)
	at := func(slab int, share, height float64) point {
		return point{plotWidth + slabWidth*(float64(slab)+share), margin + side/2 - unit*(height-(lo+hi)/2)}
	}
	place := func(e curve.End) point {
		p := at(e.Fibre+1, 0, 0)
		switch {
		case g.IsVertex(e):
			return at(e.Fibre+1, 0, *s.vertex(e))
		case e.Point < 0:
			return point{p.x, margin + side}
		}
		return point{p.x, margin}
	}
	for n, arc := range g.Arcs {
		var path []point
		for step, height := range s.arcs[n] {
			if height != nil {
				path = append(path, at(arc.To.Fibre, across(step), *height))
			}
		}
		if arc.From.Fibre == arc.To.Fibre {
			path = []point{place(arc.From), place(arc.To)}
		} else {
			path = s.withAsymptotes(path, n, slabWidth, place)
		}
		c.line(colour(arc.Component), 2, path...)
		key.addComponent(arc.Component)
	}
	markPoints(c, g, key, func(e curve.End) (point, bool) { return place(e), true })
	c.text(point{plotWidth + width/2, margin + side + 33}, "middle", ink, "schematic, with the true topology")
	return width + margin
}

// withAsymptotes lets an arc run to the edge before it reaches a fibre along which it goes to infinity. Of
// several that do so from one side, the outermost goes first.
func (s *schematic) withAsymptotes(path []point, n int, slabWidth float64, place func(curve.End) point) []point {
	arcs := s.graph.Arcs
	for _, end := range []func(curve.Arc) curve.End{func(a curve.Arc) curve.End { return a.To }, func(a curve.Arc) curve.End { return a.From }} {
		if e := end(arcs[n]); 0 <= e.Fibre && e.Fibre < len(s.graph.Fibres) && !s.graph.IsVertex(e) {
			count, inner := 0, 0
			for m, arc := range arcs {
				if end(arc) == e && arc.From.Fibre < arc.To.Fibre {
					count++
					if m != n && m > n == (e.Point < 0) {
						inner++
					}
				}
			}
			lane := 0.45 * slabWidth / float64(count)
			path = runOff(path, place(e), lane*float64(inner+1), lane/2)
		}
		slices.Reverse(path)
	}
	return path
}

// runOff cuts a path at a distance from the vertical line through a point, and takes it from there to that height,
// while it goes a little further.
func runOff(path []point, edge point, distance, further float64) []point {
	left := func(p point) float64 { return math.Abs(edge.x - p.x) }
	last := len(path) - 1
	for last > 1 && left(path[last-1]) < distance {
		last--
	}
	p, q := path[last-1], path[last]
	cut := p.towards(q, (left(p)-distance)/(left(p)-left(q)))
	return append(path[:last], cut, point{cut.x + math.Copysign(further, edge.x-cut.x), edge.y})
}
