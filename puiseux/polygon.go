package puiseux

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// A method says how far and by which steps to go.
type method struct {
	untilSplit bool // follow a multiple root only if it is all the roots
	oneTerm    bool // take a step for each shared term
}

// A search takes polygon steps until every root is simple.
type search struct {
	method
	ctx   context.Context
	names []string // that a new generator must avoid
	degY  int
	parts func() []bivar.Factor // the square-free parts that have roots; nil once f is reduced
}

var errRepeated = errors.New("f has a repeated root")

// grow fills in the tree of the roots of f: all of them if tree.Above is set, and
// else those through the origin.
func (m method) grow(ctx context.Context, tree *tree, f bivar.Poly) {
	defer run.Stage(ctx, "taking Newton polygon steps")()
	tree.XPower = f.ValX()
	f = f.Shift(-tree.XPower, 0)
	count := bivar.Poly.WeierstrassDegree
	if tree.Above {
		count = bivar.Poly.DegY
	}
	tree.Radical = f
	if count(f) == 0 {
		return
	}
	parts := sync.OnceValue(func() []bivar.Factor {
		return slices.DeleteFunc(bivar.SquareFree(ctx, f), func(p bivar.Factor) bool { return count(p.Poly) == 0 })
	})
	r := &search{m, ctx, []string{tree.Input.X, tree.Input.Y, parameter(tree.Input)}, f.DegY(), parts}
	if run.Catch(errRepeated, func() { tree.Root = r.node(newChart(f), count(f), 0) }) {
		r.parts = nil
		tree.Radical = bivar.Radical(f.Field(), parts())
		tree.Root = r.node(newChart(tree.Radical), count(tree.Radical), 0)
		tree.Root.Walk(func(n *node) { findPowers(ctx, n, parts()) })
	}
}

// node deals with the given number of roots of a chart, so many steps down.
func (r *search) node(c *chart, roots, depth int) *node {
	for {
		n := r.look(c, roots, depth)
		parts := make([][]univar.Factor, len(n.Edges))
		for i, e := range n.Edges {
			parts[i] = r.squareFree(e)
		}
		if r.oneTerm || c.Parent == nil || !isShared(n.Edges, parts[0]) {
			r.branchOut(n, parts, depth)
			return n
		}
		c = c.Across(r.ctx, n.Edges[0])
	}
}

// look raises the precision until the polygon is certain.
func (r *search) look(c *chart, roots, depth int) *node {
	n := &node{Chart: c}
	for order := roots + 1; ; order *= 2 {
		run.Check(r.ctx)
		// A repeated factor would keep the steps going, or the order growing, for ever.
		if effort := order/c.E + 2*depth + c.Gap; r.parts != nil && c.Parent != nil && effort > 24 && 4*effort*effort > r.degY {
			if parts := r.parts(); len(parts) > 1 || parts[0].Power > 1 {
				run.Halt(errRepeated)
			}
		}
		f := c.Terms(r.ctx, order, roots+1).Rows(0, roots+1)
		if c.Parent != nil {
			f = f.Trunc(bivar.ModX(order))
		}
		n.Dots, n.Edges = polygon(r.ctx, f)
		// The terms from X^order on lie above an edge that meets row 0 below order.
		unsure := func(e edge) bool { return c.Parent != nil && !e.IsLast && e.L >= order*e.Q }
		if n.Dots[0][0] <= 1 && !slices.ContainsFunc(n.Edges, unsure) {
			return n
		}
		if c.Parent == nil {
			run.Halt(errRepeated)
		}
	}
}

// squareFree decomposes the polynomial of an edge.
func (r *search) squareFree(e edge) []univar.Factor {
	if k := e.Polynomial.Field(); k.Divides(e.Q) {
		run.Halt(fmt.Errorf("the characteristic %d divides a ramification index: %w", k.Char(), ErrWild))
	}
	if e.Polynomial.Deg() > 100_000 {
		run.Limit("the polynomial of an edge has degree above 100,000")
	}
	return univar.SquareFree(r.ctx, e.Polynomial)
}

// branchOut sorts the roots of the edges into groups, and follows the multiple ones.
func (r *search) branchOut(n *node, parts [][]univar.Factor, depth int) {
	for i, e := range n.Edges {
		for _, part := range parts[i] {
			if part.Power == 1 {
				n.Groups = append(n.Groups, group{Edge: e, Roots: part.Poly, Power: 1})
				continue
			}
			for _, factor := range univar.Split(r.ctx, part.Poly) {
				inner := &node{}
				if !r.untilSplit || part.Power == n.Edges[0].Right {
					xi := univar.Adjoin(r.ctx, factor, r.names...)
					inner = r.node(n.Chart.Around(r.ctx, e, xi), part.Power, depth+1)
				}
				n.Groups = append(n.Groups, group{Edge: e, Roots: factor, Inner: inner})
			}
		}
	}
}

// polygon returns the edges of the Newton polygon of f from its top row down. Once only one root
// is left, that makes the last edge.
func polygon(ctx context.Context, f bivar.Poly) (dots [][2]int, edges []edge) {
	const row, order = 0, 1
	dots = f.Dots()
	vertices := frac.LowerHull(dots, frac.Slope)
	at := len(vertices) - 1
	for ; at > 0 && vertices[at][row] > 1; at-- {
		left, right := vertices[at-1], vertices[at]
		edges = append(edges, newEdge(ctx, f, frac.Slope(left, right).Neg(), left[row], right))
	}
	if vertices[at][row] == 1 {
		// Any integer between the slope before and the order of the root will do.
		least := 1
		if len(edges) > 0 {
			least = edges[len(edges)-1].Slope().Floor() + 1
		} else if at > 0 {
			least = min(1, vertices[0][order]-vertices[at][order])
		}
		last := edge{M: least, Q: 1, L: vertices[at][order] + least, Right: 1, Polynomial: f.Field().X(), IsLast: true}
		edges = append(edges, last)
	}
	return dots, edges
}

func newEdge(ctx context.Context, f bivar.Poly, slope frac.Q, left int, right [2]int) edge {
	e := edge{M: slope.Num(), Q: slope.Den(), Left: left, Right: right[0]}
	e.L = e.Q*right[1] + e.M*right[0]
	e.Polynomial, _ = face(ctx, f.Rows(left, right[0]+1), e)
	return e
}

// face returns the polynomial of the terms of f that come first in the direction of
// an edge, and their lowest row.
func face(ctx context.Context, f bivar.Poly, e edge) (univar.Poly, int) {
	initial := f.Initial(bivar.Precision{X: e.Q, Y: e.M})
	var pieces []univar.Piece
	for _, r := range initial.Runs() {
		pieces = append(pieces, univar.Piece{At: (r.J - initial.ValY()) / e.Q, Poly: r.C})
	}
	return f.Field().Sum(pieces...).Monic(ctx), initial.ValY()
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
