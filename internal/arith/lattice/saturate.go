package lattice

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/run"
)

// A Vector has integer coordinates.
type Vector []big.Int

// Saturate replaces two or more independent vectors of one length by a basis of all the integer vectors in their span.
// The first two end up reduced in the sense of Gauss, and the others by those.
//
// Each vector in turn loses its part along the earlier ones, as integer linear forms measure it, and its content.
func Saturate(ctx context.Context, vectors []Vector) {
	var duals []Vector
	for _, v := range vectors {
		for j, dual := range duals {
			v.subtract(dual.dot(v), vectors[j])
		}
		duals = append(duals, v.makePrimitive())
	}
	for vectors[0].shorten(vectors[1]) || vectors[1].shorten(vectors[0]) {
		run.Check(ctx)
	}
	for _, v := range vectors[2:] {
		for v.shorten(vectors[1]) || v.shorten(vectors[0]) {
			run.Check(ctx)
		}
	}
}

func (v Vector) dot(w Vector) *big.Int {
	var sum, term big.Int
	for i := range v {
		sum.Add(&sum, term.Mul(&v[i], &w[i]))
	}
	return &sum
}

// subtract takes c·w from v.
func (v Vector) subtract(c *big.Int, w Vector) {
	var term big.Int
	for i := range v {
		v[i].Sub(&v[i], term.Mul(c, &w[i]))
	}
}

// shorten takes the best multiple of w from v, and reports whether that made it shorter.
func (v Vector) shorten(w Vector) bool {
	twice := v.dot(w)
	twice.Lsh(twice, 1)
	norm := w.dot(w)
	if twice.CmpAbs(norm) <= 0 {
		return false
	}
	twice.Add(twice, norm)
	v.subtract(twice.Div(twice, norm.Lsh(norm, 1)), w)
	return true
}

// makePrimitive divides v ≠ 0 by its content, and returns a linear form that is then 1 on it.
func (v Vector) makePrimitive() (dual Vector) {
	dual = make(Vector, len(v))
	var content, scale, rest big.Int
	for i := range v {
		if v[i].Sign() == 0 || content.Sign() != 0 && rest.Rem(&v[i], &content).Sign() == 0 {
			continue
		}
		content.Set(rest.GCD(&scale, &dual[i], &content, &v[i]))
		for j := range i {
			dual[j].Mul(&dual[j], &scale)
		}
	}
	for i := range v {
		v[i].Quo(&v[i], &content)
	}
	return dual
}
