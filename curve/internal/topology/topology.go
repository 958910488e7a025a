// Package topology finds the graph of a real curve. Package curve has the contracts.
//
// Between two critical fibres the curve is a stack of disjoint arcs, so the arcs join
// the half-branches on the right of one fibre to those on the left of the next, in
// order. Two arcs that are halves of one local branch belong to one analytic
// component. This is the algorithm ACRC.
package topology

import (
	"context"
	"math/big"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// A Graph is isotopic to the real affine curve, in the coordinates of its equation.
type Graph struct {
	Fibres []Fibre // the critical ones, from left to right
	// Arcs lists the arcs left of the first fibre from bottom to top, then those up to
	// the next fibre, and so on. The pieces of vertical lines come last.
	Arcs       []Arc
	Components []Component // the analytic ones, of dimension 1
	Connected  int         // the number of connected components, isolated points included
	Repeated   []series.Part

	sweep sweep
}

// A Fibre is a vertical line that holds a singular point or a vertical tangent, or on which the equation loses
// degree in y.
type Fibre struct {
	X      Real
	IsLine bool     // whether all of it belongs to the curve
	Points []Vertex // where the rest of the curve meets it, from bottom to top
}

// A Vertex is a point of the curve on a critical fibre.
type Vertex struct {
	Y            Real
	IsSingular   bool
	Left, Right  []int // the arcs that end here, from bottom to top
	HalfBranches int   // with those of a vertical line; 0 at an isolated point
}

// An Arc runs from left to right, or upwards if its ends are on one fibre.
type Arc struct {
	From, To  End
	Component int
}

// An End is a vertex, by its indices.
type End struct{ Fibre, Point int }

// A Component is a curve that follows each branch through the singular points.
type Component struct{ IsClosed bool }

// IsVertex reports whether an end is finite.
func (g *Graph) IsVertex(e End) bool {
	return 0 <= e.Fibre && e.Fibre < len(g.Fibres) && 0 <= e.Point && e.Point < len(g.Fibres[e.Fibre].Points)
}

// Sweep returns the graph of the real curve f = 0.
func Sweep(ctx context.Context, f series.Poly) (g *Graph) {
	defer run.Stage(ctx, "sweeping the real curve")()
	in, place := plane.RealEquation(ctx, f)
	plane.CheckSheets(in.Num)
	factors, repeated := plane.Irreducibles(ctx, in)
	p := plane.NewProjection(ctx, in.Field(), factors)
	g = &Graph{Repeated: repeated, sweep: sweep{p, in, place, plane.Public(in, p.F)}}
	fibres := g.sweep.fibres()
	start := big.NewRat(-1, 1)
	if len(fibres) > 0 {
		lo, _ := fibres[0].x.value.Within(ctx, 2).Bounds()
		start.Add(start, lo)
	}
	g.findComponents(g.connect(fibres, len(g.sweep.section(start))))
	return g
}

// Section returns the points above a value of x from bottom to top, without those of a vertical line.
func (g *Graph) Section(ctx context.Context, x *big.Rat) (ys []Real) {

	s := g.sweep
	s.Ctx = ctx
	return s.section(x)
}

func (s sweep) section(x *big.Rat) []Real {
	return s.reals(s.place, univar.Radical(s.Ctx, s.F.AtX(univar.Q.Rat(x))), s.equation)
}

// settleTie gives the double point of a fibre its halves, from the number of arcs that
// come from the left. Near it the curve is y² = ±x^e.
func (f *fibre) settleTie(arcs int) {
	e := f.orderOfTie
	onLeft := arcs > len(f.points)
	for i := range f.points {
		p := &f.points[i]
		if p.multiplicity == 1 {
			continue
		}
		p.isSingular = e > 1
		switch {
		case e%2 == 1 && onLeft:
			p.halves = [2][]int{left: {0, 0}}
		case e%2 == 1:
			p.halves = [2][]int{right: {0, 0}}
		case onLeft:
			p.halves = [2][]int{{0, 1}, {e / 2 % 2, 1 - e/2%2}}
		default:
			p.halves = [2][]int{}
		}
	}
}

// ends lists the ends of arcs on one side of fibre i, from bottom to top.
func (f *fibre) ends(i, side int) (ends []End) {
	add := func(point, n int) {
		for range n {
			ends = append(ends, End{i, point})
		}
	}
	add(-1, f.down[side])
	for j, p := range f.points {
		add(j, len(p.halves[side]))
	}
	add(len(f.points), f.up[side])
	return ends
}

// connect fills in the fibres and the arcs, of which so many come from x = −∞. It
// returns the pairs of arcs that continue each other.
func (g *Graph) connect(fibres []fibre, arcs int) (pairs [][2]int) {
	for range arcs {
		g.Arcs = append(g.Arcs, Arc{From: End{Fibre: -1}, To: End{Fibre: len(fibres)}})
	}
	for i := range fibres {
		f := &fibres[i]
		if f.orderOfTie > 0 {
			f.settleTie(arcs)
		}
		vertices := make([]Vertex, len(f.points))
		arriving := f.ends(i, left)
		leaving := f.ends(i, right)
		g.Fibres = append(g.Fibres, Fibre{f.x, f.isLine, vertices})
		if len(arriving) != arcs {
			panic("curve: two fibres disagree on the arcs between them")
		}
		for n, end := range arriving {
			arc := len(g.Arcs) - arcs + n
			g.Arcs[arc].To = end
			if g.IsVertex(end) {
				vertices[end.Point].Left = append(vertices[end.Point].Left, arc)
			}
		}
		for _, end := range leaving {
			if g.IsVertex(end) {
				vertices[end.Point].Right = append(vertices[end.Point].Right, len(g.Arcs))
			}
			g.Arcs = append(g.Arcs, Arc{From: end, To: End{Fibre: len(fibres)}})
		}
		arcs = len(leaving)
		for j, p := range f.points {
			v := &vertices[j]
			v.Y = p.y
			v.IsSingular = p.isSingular || f.isLine
			v.HalfBranches = len(v.Left) + len(v.Right)
			pairs = append(pairs, p.pairs(v)...)
		}
	}
	return append(pairs, g.addVerticalLines()...)
}

// pairs matches the arcs at a vertex that lie on one local branch.
func (p fibrePoint) pairs(v *Vertex) (pairs [][2]int) {
	first := map[int]int{}
	for side, arcs := range [2][]int{left: v.Left, right: v.Right} {
		for n, arc := range arcs {
			if other, ok := first[p.halves[side][n]]; ok {
				pairs = append(pairs, [2]int{other, arc})
			}
			first[p.halves[side][n]] = arc
		}
	}
	return pairs
}

func (g *Graph) addVerticalLines() (pairs [][2]int) {
	for i, f := range g.Fibres {
		for j := 0; f.IsLine && j <= len(f.Points); j++ {
			g.Arcs = append(g.Arcs, Arc{From: End{i, j - 1}, To: End{i, j}})
			if j > 0 {
				f.Points[j-1].HalfBranches += 2
				pairs = append(pairs, [2]int{len(g.Arcs) - 2, len(g.Arcs) - 1})
			}
		}
	}
	return pairs
}

func (g *Graph) findComponents(pairs [][2]int) {
	labels, count := partition(len(g.Arcs), pairs)
	g.Components = make([]Component, count)
	for i := range g.Components {
		g.Components[i].IsClosed = true
	}
	var touching [][2]int
	seen := map[End]int{}
	for i, arc := range g.Arcs {
		g.Arcs[i].Component = labels[i]
		for _, end := range []End{arc.From, arc.To} {
			if !g.IsVertex(end) {
				g.Components[labels[i]].IsClosed = false
			} else if other, ok := seen[end]; ok {
				touching = append(touching, [2]int{other, labels[i]})
			}
			seen[end] = labels[i]
		}
	}
	_, g.Connected = partition(count, touching)
	for _, f := range g.Fibres {
		for _, v := range f.Points {
			if v.HalfBranches == 0 {
				g.Connected++
			}
		}
	}
}

// partition numbers the classes of 0, …, n − 1 under the given pairs, in order of
// their first members.
func partition(n int, pairs [][2]int) (labels []int, count int) {
	parent := make([]int, n)
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for _, pair := range pairs {
		a := root(pair[0])
		b := root(pair[1])
		parent[max(a, b)] = min(a, b)
	}
	labels = make([]int, n)
	for i := range labels {
		labels[i] = labels[root(i)]
		if root(i) == i {
			labels[i] = count
			count = count + 1
		}
	}
	return labels, count
}
