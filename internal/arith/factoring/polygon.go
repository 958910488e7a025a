package factoring

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/choice"
)

// The Newton polygon of a product is the sum of those of its factors, over any field. That often
// settles a sparse polynomial, whatever its degree.

// A segment is a polynomial φ(x^i·y^j) times a power of x, with i and j > 0 coprime.
type segment struct {
	i, j       int
	polynomial univar.Poly
}

// asSegment reports whether the exponents of f lie on a line. Neither x nor y divides f, and y occurs.
func asSegment(f bivar.Poly) (s segment, ok bool) {
	l := bivar.Lattice{}.With(f)
	if l.S > 0 {
		return s, false
	}
	steps := frac.GCD(l.B, l.T)
	return segment{l.B / steps, l.T / steps, f.AtX(f.Field().Int(1)).Deflate(l.T / steps)}, true
}

// along returns φ(x^i·y^j), without a pole or a factor x.
func (s segment) along(phi univar.Poly) bivar.Poly {
	f := bivar.InX(phi).MapTerms(phi.Field(), func(t bivar.Term) bivar.Term { return bivar.Term{I: t.I * s.i, J: t.I * s.j, C: t.C} })
	return f.Shift(-f.ValX(), 0)
}

// polygonDivisor returns the greatest n such that the polygon of f is n times another. The number of
// conjugate factors divides it.
func polygonDivisor(f bivar.Poly) (n int) {
	for _, v := range f.Vertices() {
		n = frac.GCD(n, frac.GCD(v[0], v[1]))
	}
	return n
}

// isPlainlyIrreducible is true only if f is irreducible over the closure. It has no factor in x or y alone.
func isPlainlyIrreducible(ctx context.Context, f bivar.Poly) bool {
	return min(f.DegX(), f.DegY()) == 1 ||
		choice.TakesShortcuts() && (polygonDivisor(f) == 1 && isIndecomposable(f.Vertices()) || isEisenstein(ctx, f))
}

// isIndecomposable is true only if no pieces of the sides of a polygon close up, other than none and
// all (Gao and Lauder). The polygon is no multiple of another.
func isIndecomposable(vertices [][2]int) bool {
	if len(vertices) == 3 {
		return true
	}
	ways := map[[2]int]int{{0, 0}: 1}
	for n, from := range vertices {
		to := vertices[(n+1)%len(vertices)]
		steps := frac.GCD(to[0]-from[0], to[1]-from[1])
		if len(ways)*steps > 1<<12 {
			return false
		}
		next := map[[2]int]int{}
		for at, count := range ways {
			for range steps + 1 {
				next[at] = min(next[at]+count, 3)
				at[0] += (to[0] - from[0]) / steps
				at[1] += (to[1] - from[1]) / steps
			}
		}
		ways = next
	}
	return ways[[2]int{}] == 2
}

// isEisenstein reports whether some value of x is a root of all rows of f but the top one, and a
// simple root of the first.
func isEisenstein(ctx context.Context, f bivar.Poly) bool {
	common := f.Rows(0, f.DegY()).Content(ctx)
	if common.Deg() == 0 {
		return false
	}
	parts := univar.SquareFree(ctx, f.Row(0))
	return parts[0].Power == 1 && univar.GCD(ctx, common, parts[0].Poly).Deg() > 0
}
