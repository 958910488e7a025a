package curve

import (
	"context"
	"errors"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/curve/internal/topology"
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

	graph *topology.Graph
}

// A Fibre is a vertical line that holds a singular point or a vertical tangent, or
// on which the equation loses degree in y.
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

// An End is a vertex, by its indices. An index just out of range, −1 or the length,
// stands for −∞ or +∞ in that coordinate.
type End struct{ Fibre, Point int }

// A Component is a curve that follows each branch through the singular points.
type Component struct{ IsClosed bool }

// Topology returns the graph of the real curve f = 0. The field of f must be real.
// The curve may be in any position, and every decision is certified.
func Topology(ctx context.Context, f series.Poly) (g *Graph, err error) {
	defer run.Recover(&err)
	found := topology.Sweep(ctx, f)
	components := each(found.Components, func(c topology.Component) Component { return Component(c) })
	return &Graph{each(found.Fibres, newFibre), each(found.Arcs, newArc), components, found.Connected, found.Repeated, found}, nil
}

func newFibre(f topology.Fibre) Fibre {
	return Fibre{newReal(f.X), f.IsLine, each(f.Points, newVertex)}
}

func newVertex(v topology.Vertex) Vertex {
	return Vertex{newReal(v.Y), v.IsSingular, v.Left, v.Right, v.HalfBranches}
}

func newArc(a topology.Arc) Arc { return Arc{End(a.From), End(a.To), a.Component} }

// IsVertex reports whether an end is finite.
func (g *Graph) IsVertex(e End) bool {
	return 0 <= e.Fibre && e.Fibre < len(g.Fibres) && 0 <= e.Point && e.Point < len(g.Fibres[e.Fibre].Points)
}

// Section returns the points above a value of x from bottom to top, without those of a
// vertical line. Off the critical fibres there is one on each arc.
func (g *Graph) Section(ctx context.Context, x *big.Rat) (ys []Real, err error) {
	defer run.Recover(&err)
	if g.graph == nil || x == nil {
		return nil, errors.New("a section needs a graph from Topology and a value")
	}
	return each(g.graph.Section(ctx, x), newReal), nil
}

// Perturb returns a power of ten ε₀ such that the real curves f + εg = 0 have the same
// graph for all 0 < ε ≤ ε₀, and returns f + ε₀·g. The bound is proved, and may be far
// below the best one.
func Perturb(ctx context.Context, f, g series.Poly) (perturbed series.Poly, epsilon *big.Rat, err error) {
	defer run.Recover(&err)
	perturbed, epsilon = topology.Perturb(ctx, f, g)
	return perturbed, epsilon, nil
}

// A Real is a real algebraic number: the root with the given rank, from 1, among the
// distinct real roots of a polynomial in increasing order. For a value of y the
// polynomial is one in x and y, and x has the value of the fibre.
type Real struct {
	Polynomial series.Poly
	Rank       int

	real topology.Real
}

func newReal(r topology.Real) Real { return Real{r.Polynomial, r.Rank, r} }

// Decimal returns r to the given number of digits, within one unit of the last.
func (r Real) Decimal(ctx context.Context, digits int) (d *apd.Decimal, err error) {
	defer run.Recover(&err)
	return r.real.Decimal(ctx, digits), nil
}

// Bounds returns lo ≤ r ≤ hi, each within 2^−bits·|r| of r.
func (r Real) Bounds(ctx context.Context, bits int) (lo, hi *big.Rat, err error) {
	defer run.Recover(&err)
	lo, hi = r.real.Bounds(ctx, bits)
	return lo, hi, nil
}

// Value returns r itself if its polynomial is linear with a constant leading coefficient: a
// constant, or for a value of y a polynomial in x.
func (r Real) Value() (value series.Poly, ok bool) {
	return topology.Real{Polynomial: r.Polynomial}.Value(context.Background())
}
