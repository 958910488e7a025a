package factoring

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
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

// withoutSegments takes out of f a factor whose exponents lie on a line, if there is one. That line is
// parallel to two sides of the polygon. f has no factor in x or y alone.
func withoutSegments(ctx context.Context, f bivar.Poly) (rest, factor bivar.Poly, ok bool) {
	vertices := f.Vertices()
	isRising := map[[2]int]bool{} // the directions of the sides on the right
	for n, from := range vertices {
		to := vertices[(n+1)%len(vertices)]
		steps := frac.GCD(to[0]-from[0], to[1]-from[1])
		i, j := (to[0]-from[0])/steps, (to[1]-from[1])/steps
		switch {
		case j > 0:
			isRising[[2]int{i, j}] = true
		case j < 0 && i != 0 && isRising[[2]int{-i, -j}]:
			if rest, factor, ok := (segment{i: -i, j: -j}).divideOut(ctx, f); ok {
				return rest, factor, true
			}
		}
	}
	return f, factor, false
}

// divideOut finds the greatest factor of f in the direction of s: the gcd of the parts of f on the
// parallel lines, as polynomials in x^i·y^j.
func (s segment) divideOut(ctx context.Context, f bivar.Poly) (rest, factor bivar.Poly, ok bool) {
	type line struct {
		first bivar.Term
		terms []bivar.Run
	}
	k := f.Field()
	var lines []*line
	byOffset := map[int]*line{}
	for t := range f.Terms() {
		offset := t.I*s.j - t.J*s.i
		if byOffset[offset] == nil {
			byOffset[offset] = &line{first: t}
			lines = append(lines, byOffset[offset])
		}
		l := byOffset[offset]
		l.terms = append(l.terms, bivar.Run{I: (t.J - l.first.J) / s.j, C: t.C.Poly()})
	}
	common := k.Zero()
	parts := make([]univar.Poly, len(lines))
	for n, l := range lines {
		parts[n] = bivar.FromRuns(k, l.terms).Row(0)
		common = univar.GCD(ctx, common, parts[n])
		if common.Deg() == 0 {
			return f, factor, false
		}
	}
	var terms []bivar.Run
	for n, l := range lines {
		for t := range bivar.InX(parts[n].Quo(ctx, common)).Terms() {
			terms = append(terms, bivar.Run{I: l.first.I + t.I*s.i, J: l.first.J + t.I*s.j, C: t.C.Poly()})
		}
	}
	rest = bivar.FromRuns(k, terms)
	return rest.Shift(-rest.ValX(), 0), s.along(common), true
}

// maxArea bounds the polygon of a polynomial that has to be factored by lifting. It is that of a dense
// curve of degree 2,048, whose discriminant is far beyond its own limit.
const maxArea = 1 << 21

// checkArea ends the computation if the polygon of f is too large, in the lattice of its exponents.
func checkArea(f bivar.Poly) {
	vertices := f.Vertices()
	twice := 0
	for n, from := range vertices {
		to := vertices[(n+1)%len(vertices)]
		twice += from[0]*to[1] - from[1]*to[0]
	}
	l := bivar.Lattice{}.With(f)
	if twice/(l.S*l.T) > 2*maxArea || min(f.DegX(), f.DegY()) > maxFibreDegree {
		run.Limit("the curve is too large to factor: its Newton polygon has an area above 2^21, or both its degrees exceed 16,384")
	}
}

const maxFibreDegree = 1 << 14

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
