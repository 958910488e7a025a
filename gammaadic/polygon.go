package gammaadic

import (
	"context"
	"sort"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
)

// A dot stands for the digit a_U in f = Σ a_u·G^u. It lies at (U, Weight).
type dot struct {
	U int
	term
	Digit bivar.Poly
}

// A polygon is the generalized Newton polygon of f for a base and its next
// element, the key.
type polygon struct {
	Base base
	Key  bivar.Poly
	Dots []dot // by increasing U
}

// An edge of slope −Weight belongs to the roots of f on which the key has that
// weight. There are (Right − Left)·deg G of them.
type edge struct {
	level
	Left, Right int
	Intercept   frac.Q      // the height at u = 0, which is the value of f
	Associated  univar.Poly // monic, with no root at 0 unless the edge is open

	// An open edge stands for one last branch, beyond a vertex at u = 1, on which
	// the key is too small to be seen. Its weight is only a lower bound, at least
	// Margin from the true one and from that of the edge before.
	Open   bool
	Margin frac.Q
}

// Dot returns the dot at u, if there is one.
func (p polygon) Dot(u int) (dot, bool) {
	n := sort.Search(len(p.Dots), func(n int) bool { return p.Dots[n].U >= u })
	if n == len(p.Dots) || p.Dots[n].U != u {
		return dot{}, false
	}
	return p.Dots[n], true
}

// slope returns the weight of the key at which a and b weigh the same.
func slope(a, b dot) frac.Q { return a.Weight.Sub(b.Weight).Over(b.U - a.U) }

// Vertices returns the vertices of the lower hull from the first dot to the lowest.
func (p polygon) Vertices() []dot {
	var falling []dot
	for _, d := range p.Dots {
		if len(falling) == 0 || d.Weight.Less(falling[len(falling)-1].Weight) {
			falling = append(falling, d)
		}
	}
	return frac.LowerHull(falling, func(a, b dot) frac.Q { return slope(a, b).Neg() })
}

// Edge returns the edge between two adjacent vertices, without its polynomial.
func (p polygon) Edge(left, right dot) edge {
	w := slope(left, right)
	return edge{level: p.Base.Level(p.Key, w), Left: left.U, Right: right.U, Intercept: left.Weight.Add(w.Times(left.U))}
}

// Face returns the polynomial associated to the weight of a level, with the least
// u on that face. Its dots are φ_j·τ·Δ^(q−j)·G^(u + j·d), where τ is the monomial
// of the last one, so the carries in τ·Δ^(q−j) enter the coefficients.
func (p polygon) Face(ctx context.Context, level level) (associated univar.Poly, left int) {
	var face []dot
	var least frac.Q
	for _, dot := range p.Dots {
		switch value := dot.Weight.Add(level.Weight.Times(dot.U)); {
		case face == nil || value.Less(least):
			face = append(face[:0], dot)
			least = value
		case value == least:
			face = append(face, dot)
		}
	}
	left = face[0].U
	last := face[len(face)-1]
	k := p.Key.Field()
	pieces := make([]univar.Piece, len(face))
	for n, dot := range face {
		c := p.Base.divideByCarry(ctx, dot.C, last.monomial, level.Delta, (last.U-dot.U)/level.Index)
		k = univar.Join(k, c.Field())
		pieces[n] = univar.Piece{At: (dot.U - left) / level.Index, Poly: c.Poly()}
	}
	return k.Sum(pieces...).Monic(ctx), left
}
