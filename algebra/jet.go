package algebra

import (
	"fmt"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/bivar"
)

// Let I be (f, f_x, f_y), or (f_x, f_y) for μ, and let A be the same with m·f_x and m·f_y. The unknown terms of
// a series change the partials within an ideal D, which is m^(n−1) or (x^(n−1)), and so the generators of A
// within m·D. By Nakayama's lemma there are two ways to prove that the dimension stays:
//
//   - If D ⊂ m·I, then I stays.
//   - If m·D ⊂ m·A, then A stays. If the partials are independent modulo A + D, then I is always larger by two.
//
// If just m·D ⊂ A, then A can only shrink and τ only grow. That it cannot if it equals a μ that stays.

func errOpen(name string) error {
	return fmt.Errorf("the known terms decide the type, but do not prove the %s number: %w", name, fault.ErrTruncated)
}

// unknown returns generators of m^extra·D, as many as it takes modulo a given ideal.
func (g *germ) unknown(extra int, modulo ideal) (monomials ideal) {
	degree := g.in.Tail.Order - 1 + extra
	last := degree
	if g.in.Tail.InX {
		last = extra
	}
	for _, h := range modulo {
		if !h.IsZero() && height(h) == h.Order() && !g.in.Tail.InX {
			last = min(last, height(h))
		}
	}
	for j := range last + 1 {
		monomials = append(monomials, bivar.One(g.in.Field()).Shift(degree-j, j))
	}
	return monomials
}

// sizeModuloUnknown returns the dimension of the quotient by an ideal and m^extra·D.
func (g *germ) sizeModuloUnknown(generators ideal, extra int) int {
	return g.staircase(generators.plus(g.unknown(extra, generators)...)).size()
}

// holdsUnknown reports whether an ideal contains m^extra·D.
func (g *germ) holdsUnknown(generators ideal, extra int) bool {
	return g.sizeModuloUnknown(generators, extra) == g.staircase(generators).size()
}

// isSettled reports whether the ideal of the partials and the equations has the same codimension for every completion.
func (g *germ) isSettled(partials, equations ideal, cannotGrow bool) bool {
	whole := partials.plus(equations...)
	if g.holdsUnknown(whole.timesMaximal(), 0) {
		return true
	}
	orbit := partials.timesMaximal().plus(equations...)
	if g.sizeModuloUnknown(orbit, 0) != g.sizeModuloUnknown(whole, 0)+2 {
		return false
	}
	if cannotGrow {
		return g.holdsUnknown(orbit, 1)
	}
	return g.holdsUnknown(orbit.timesMaximal(), 1)
}

// lastingBasis returns one that serves every completion of a settled series. Neither I + D nor I ∩ D depends on
// the completion, so it takes a basis modulo the first, and generators of D that are one modulo the second.
func (g *germ) lastingBasis(generators ideal, size int) (basis [][2]int) {
	unknown := g.unknown(0, generators)
	basis = g.staircase(generators.plus(unknown...)).monomials()
	before := size
	for _, monomial := range unknown {
		if len(basis) == size {
			break
		}
		generators = generators.plus(monomial)
		after := g.staircase(generators).size()
		if after < before {
			basis = append(basis, [2]int{monomial.DegX(), monomial.DegY()})
		}
		before = after
	}
	return basis
}
