package gammaadic

import (
	"context"
	"slices"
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

	// If the edges end at u = 1 then one branch is left, and the type does not need the weight of the
	// key on it. An open edge stands for that branch. Its Weight lies between that of the edge before
	// and the true one, at least Margin from each.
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

// Edges returns the edges from the right for as long as they are accepted, and the vertex at which they end.
func (p polygon) Edges(ctx context.Context, accept func(edge) bool) (edges []edge, last dot) {
	vertices := p.Vertices()
	last = vertices[len(vertices)-1]
	for _, left := range slices.Backward(vertices[:len(vertices)-1]) {
		w := slope(left, last)
		e := edge{level: p.Base.Level(p.Key, w), Left: left.U, Right: last.U, Intercept: left.Weight.Add(w.Times(left.U))}
		if !accept(e) {
			break
		}
		e.Associated, _ = p.Face(ctx, e.level)
		edges = append(edges, e)
		last = left
	}
	return edges, last
}

// showsTwoBranches reports whether Theorem 2 applies to the first edge of a cluster.
func (e edge) showsTwoBranches() bool {
	_, isSole := soleRoot(e.Associated)
	return !e.Open && (e.Left > 0 || !isSole)
}

// Face returns the polynomial associated to the weight of a level, and the least u on that face of the
// polygon. It is the bracket in Kuo's (12), made monic and without its zeros at 0.
//
// Write the face as Σ φ_j·τ·Δ^(q−j)·G^(left + j·d) for j = 0, …, q, where τ is the monomial of its last dot.
// The result is Σ φ_j·z^j. Since τ·Δ^(q−j) need not be standard, its carries enter φ_j.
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

// soleRoot returns z if the monic φ is a power of the linear polynomial with that root.
func soleRoot(phi univar.Poly) (z univar.Elem, ok bool) {
	k, q := phi.Field(), phi.Deg()
	for k.Divides(q) { // then φ must be a p-th power
		if !phi.Deriv().IsZero() {
			return z, false
		}
		phi = phi.PthRoot()
		q /= int(k.Char())
	}
	z = phi.Coeff(q - 1).Mul(k.Ratio(1, -q)) // the mean of the roots
	if z.IsZero() || q == 1 {
		return z, !z.IsZero()
	}
	hasItsConstant := phi.Coeff(0).Equal(z.Neg().Pow(q)) // which spares most polynomials the power
	return z, hasItsConstant && phi.Equal(k.X().Sub(z.Poly()).Pow(q))
}
