package plot

// Between two critical fibres, each vertical section has exactly one point on each arc,
// in order. So joining the sections rank by rank, and ending at the vertices that the
// graph names, can neither lose an oval nor jump from one arc to another.

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/parallel"
)

type drawing struct {
	ctx    context.Context
	graph  *curve.Graph
	slabs  [][]int // the arcs left of each fibre, and right of the last
	window *Window
}

// Curve draws a real curve, in the given window or else in one that holds every feature.
// That takes the graph of f(y, x).
func Curve(ctx context.Context, g *curve.Graph, w *Window, transposed func() *curve.Graph) string {
	d := &drawing{ctx, g, make([][]int, len(g.Fibres)+1), w}
	for n, arc := range g.Arcs {
		if arc.From.Fibre < arc.To.Fibre {
			d.slabs[arc.To.Fibre] = append(d.slabs[arc.To.Fibre], n)
		}
	}
	if w == nil {
		d.window = d.overview(transposed())
	}
	paths := make([][]point, len(g.Arcs))
	parallel.For(len(d.slabs), func(i int) { d.trace(i, paths) })
	for n, arc := range g.Arcs {
		if arc.From.Fibre == arc.To.Fibre {
			paths[n] = []point{d.pixel(arc.From), d.pixel(arc.To)}
		}
	}
	c := d.window.frame("The real curve, with one colour for each analytic component", 1)
	c.clipped(func() {
		for n, path := range paths {
			c.line(colour(g.Arcs[n].Component), 2, path...)
		}
		d.markSmallComponents(c, paths)
		d.markPoints(c)
	})
	c.text(point{gutter, margin + side + 38}, "start", muted, fmt.Sprintf("analytic components: %d;  ○ singular   ● isolated   ◎ tiny oval", len(g.Components)))
	return c.finish()
}

func (d *drawing) bounds(r curve.Real, bits int) span {
	lo, hi, err := r.Bounds(d.ctx, bits)
	return halt.Must(span{lo, hi}, err)
}

// inside returns a span strictly between two fibres, all but a sliver of the way.
func (d *drawing) inside(g *curve.Graph, slab int) span {
	for bits := 40; ; bits *= 2 {
		a := d.bounds(g.Fibres[slab-1].X, bits)
		b := d.bounds(g.Fibres[slab].X, bits)
		if gap := (span{a.hi, b.lo}); gap.length().Sign() > 0 && gap.bits()+10 < bits {
			return span{gap.at(0x1p-24), gap.at(1 - 0x1p-24)}
		}
	}
}

func (d *drawing) section(x *big.Rat, bits int) (ys []*big.Rat) {
	for _, y := range halt.Must(d.graph.Section(d.ctx, x)) {
		ys = append(ys, d.bounds(y, bits).lo)
	}
	return ys
}

// overview holds the vertices of the graph and of its transpose, which bound every oval,
// and a point of each arc that meets no vertex.
func (d *drawing) overview(transposed *curve.Graph) *Window {
	var w Window
	g, bits := d.graph, 60
	for _, graph := range []*curve.Graph{g, transposed} {
		for slab := 1; slab < len(graph.Fibres); slab++ {
			bits = max(bits, d.inside(graph, slab).bits())
		}
	}
	hold := func(graph *curve.Graph, across, up *span) {
		for _, f := range graph.Fibres {
			*across = across.with(d.bounds(f.X, bits).lo)
			for _, v := range f.Points {
				*up = up.with(d.bounds(v.Y, bits).lo)
			}
		}
	}
	hold(g, &w.x, &w.y)
	hold(transposed, &w.y, &w.x)
	if w.x.lo == nil {
		w.x = w.x.with(new(big.Rat))
	}
	if w.x.length().Sign() == 0 || log2(w.x.length()) < log2(w.x.lo)-bits+8 {
		w.x = w.x.around(big.NewRat(3, 1))
	}
	for slab, arcs := range d.slabs {
		x := w.x.at(0.5)
		if slab > 0 && slab < len(g.Fibres) {
			x = d.inside(g, slab).at(0.5)
		} else if len(g.Fibres) > 0 {
			x = w.x.at(-0.125 + 1.25*float64(min(slab, 1)))
		}
		for rank, y := range d.section(x, bits) {
			if arc := g.Arcs[arcs[rank]]; !g.IsVertex(arc.From) && !g.IsVertex(arc.To) {
				w.y = w.y.with(y)
			}
		}
	}
	if w.y.lo == nil {
		w.y = w.y.with(new(big.Rat))
	}
	width := w.x.length()
	height := w.y.length()
	if longer := slices.MaxFunc([]*big.Rat{width, height}, (*big.Rat).Cmp); height.Sign() == 0 || log2(height) < log2(w.y.lo)-bits+8 || max(log2(width)-log2(height), log2(height)-log2(width)) < 4 {
		width, height = longer, longer // the true shape, unless it is very flat
	}
	room := big.NewRat(7, 5)
	return &Window{w.x.around(new(big.Rat).Mul(width, room)), w.y.around(new(big.Rat).Mul(height, room))}
}

// pixel places an end on a fibre.
func (d *drawing) pixel(e curve.End) point {
	w, f := d.window, d.graph.Fibres[e.Fibre]
	y := w.y.at(1e3 * math.Copysign(1, float64(e.Point)))
	if d.graph.IsVertex(e) {
		y = d.bounds(f.Points[e.Point].Y, w.y.bits()).lo
	}
	return w.pixel(d.bounds(f.X, w.x.bits()).lo, y)
}

// trace fills in the paths of the arcs of one slab.
func (d *drawing) trace(slab int, paths [][]point) {
	w := d.window
	arcs := d.slabs[slab]
	fibres := d.graph.Fibres
	reach := w.x
	var gap span
	switch sliver := new(big.Rat).Mul(w.x.length(), big.NewRat(1, 1<<24)); {
	case len(fibres) == 0:
	case slab == 0:
		gap.hi = sliver.Sub(d.bounds(fibres[0].X, w.x.bits()+10).lo, sliver)
	case slab == len(fibres):
		gap.lo = sliver.Add(d.bounds(fibres[slab-1].X, w.x.bits()+10).hi, sliver)
	default:
		gap = d.inside(d.graph, slab)
	}
	if gap.lo != nil && gap.lo.Cmp(reach.lo) > 0 {
		reach.lo = gap.lo
	}
	if gap.hi != nil && gap.hi.Cmp(reach.hi) < 0 {
		reach.hi = gap.hi
	}
	if len(arcs) == 0 || reach.length().Sign() <= 0 {
		return
	}
	for _, column := range d.columns(reach) {
		for rank, p := range column {
			paths[arcs[rank]] = append(paths[arcs[rank]], p)
		}
	}
	for _, n := range arcs {
		if reach.lo == gap.lo {
			paths[n] = slices.Insert(paths[n], 0, d.pixel(d.graph.Arcs[n].From))
		}
		if reach.hi == gap.hi {
			paths[n] = append(paths[n], d.pixel(d.graph.Arcs[n].To))
		}
	}
}

// columns returns sections over a span, close enough for straight lines to join them.
func (d *drawing) columns(s span) [][]point {
	w := d.window
	at := func(share float64) (column []point) {
		x := s.at(share)
		for _, y := range d.section(x, w.y.bits()) {
			column = append(column, w.pixel(x, y))
		}
		return column
	}
	pixels := side * (w.x.share(s.hi) - w.x.share(s.lo))
	columns := [][]point{at(0)}
	var fill func(lo, hi float64, last []point)
	fill = func(lo, hi float64, last []point) {
		first := columns[len(columns)-1]
		isFine := (hi-lo)*pixels < 4
		for rank, p := range first {
			top := min(p.y, last[rank].y)
			bottom := max(p.y, last[rank].y)
			isFine = isFine && (bottom-top < 5 || bottom < margin || top > margin+side)
		}
		if isFine || (hi-lo)*pixels < 0.05 && hi-lo < 0.2 {
			columns = append(columns, last)
			return
		}
		fill(lo, (lo+hi)/2, at((lo+hi)/2))
		fill((lo+hi)/2, hi, last)
	}
	fill(0, 0.5, at(0.5))
	fill(0.5, 1, at(1))
	return columns
}

// markSmallComponents rings each oval that would pass for a dot or not show at all.
func (d *drawing) markSmallComponents(c *canvas, paths [][]point) {
	points := make([][]point, len(d.graph.Components))
	for n, path := range paths {
		points[d.graph.Arcs[n].Component] = append(points[d.graph.Arcs[n].Component], path...)
	}
	for n, all := range points {
		if len(all) > 0 && d.graph.Components[n].IsClosed && !slices.ContainsFunc(all, func(p point) bool { return p.distance(all[0]) > 4 }) {
			c.circle(all[0], 1.5, colour(n), colour(n))
			c.circle(all[0], float64(6+n%3*2), "none", colour(n))
		}
	}
}

func (d *drawing) markPoints(c *canvas) {
	for i, f := range d.graph.Fibres {
		for j, v := range f.Points {
			if v.HalfBranches == 0 {
				c.circle(d.pixel(curve.End{Fibre: i, Point: j}), 3.5, ink, ink)
			} else if v.IsSingular {
				c.circle(d.pixel(curve.End{Fibre: i, Point: j}), 3.5, paper, ink)
			}
		}
	}
}
