package bivar

import (
	"math"

	"github.com/germ/germ/internal/arith/frac"
)

// A Precision gives x^i·y^j the weight X·i + Y·j, and keeps the terms that weigh
// less than Bound. A germ whose Newton polygon has slope Y/X lies in a narrow
// band under that bound, far smaller than the rectangle that x^n cuts out.
type Precision struct{ X, Y, Bound int }

// Exact keeps every term.
var Exact = Precision{0, 0, 1}

// ModX is the precision O(x^n).
func ModX(n int) Precision { return Precision{1, 0, n} }

// ModDegree keeps the terms of total degree below n.
func ModDegree(n int) Precision { return Precision{1, 1, n} }

// Below keeps the terms with i + slope·j < bound.
func Below(slope, bound frac.Q) Precision {
	return Precision{slope.Den(), slope.Num(), bound.Times(slope.Den()).Ceil()}
}

// Plus raises the bound.
func (p Precision) Plus(n int) Precision { return Precision{p.X, p.Y, p.Bound + n} }

// Weight returns the least weight of a term of f ≠ 0.
func (p Precision) Weight(f Poly) int {
	w := math.MaxInt
	for _, r := range f.runs {
		w = min(w, p.X*r.I+p.Y*r.J)
	}
	return w
}

// cut returns the least exponent of x that is dropped from row j.
func (p Precision) cut(j int) int {
	if p.X == 0 {
		return math.MaxInt / 2
	}
	return frac.CeilDiv(p.Bound-p.Y*j, p.X)
}

// Trunc returns the terms of f that p keeps.
func (f Poly) Trunc(p Precision) Poly {
	for first, r := range f.runs {
		if r.end() <= p.cut(r.J) {
			continue
		}
		runs := f.runs[:first:first]
		for _, r := range f.runs[first:] {
			if n := p.cut(r.J) - r.I; n > 0 {
				runs = append(runs, Run{r.I, r.J, r.C.Trunc(n)})
			}
		}
		return Poly{f.k, runs}
	}
	return f
}

// Initial returns the terms of least weight in f ≠ 0.
func (f Poly) Initial(p Precision) Poly { return f.Trunc(Precision{p.X, p.Y, p.Weight(f) + 1}) }
