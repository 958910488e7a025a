package puiseux

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
)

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
		// The last root has an integer order. Take a lower bound for that which exceeds the slope before.
		least := 1
		if len(edges) > 0 {
			least = edges[len(edges)-1].Slope().Floor() + 1
		} else if at > 0 { // the only root may have order 0, or a pole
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
