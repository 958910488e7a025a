package bivar

import (
	"github.com/germ/germ/internal/arith/frac"
)

// A Lattice of exponents has the basis (S, 0) and (B, T), with S, T ≥ 0, and 0 ≤ B < S unless
// S = 0. The zero value holds 0 alone.
//
// A polynomial with a symmetry is a monomial times one in u = x^S and v = x^B·y^T, which is
// S·T times smaller.
type Lattice struct{ S, B, T int }

// With returns the lattice that l spans with the differences of the exponents of f ≠ 0.
func (l Lattice) With(f Poly) Lattice {
	first := f.runs[0]
	for _, r := range f.runs {
		if l.S == 1 && l.T == 1 {
			break
		}
		l = l.with(r.I-first.I, r.J-first.J)
		for i := 1; i < r.C.Len() && l.S != 1; i++ {
			if r.C.Has(i) {
				l.S = frac.GCD(l.S, i)
			}
		}
	}
	return l.with(0, 0)
}

// with adds one vector, with j ≥ 0, by Euclid's algorithm.
func (l Lattice) with(i, j int) Lattice {
	for j != 0 {
		q := l.T / j
		l.B, i = i, l.B-q*i
		l.T, j = j, l.T-q*j
	}
	l.S = frac.GCD(l.S, max(i, -i))
	if l.S > 0 {
		l.B = (l.B%l.S + l.S) % l.S
	}
	return l
}

// Compress returns f over its first term's monomial, in u and v. Its exponents differ by vectors of
// l, and S, T > 0. The result may have a pole in u.
func (l Lattice) Compress(f Poly) Poly {
	first := f.runs[0]
	return f.Map(f.k, func(r Run) Run {
		v := (r.J - first.J) / l.T
		return Run{(r.I - first.I - v*l.B) / l.S, v, r.C.Deflate(l.S)}
	})
}

// Expand returns f(u, v) in x and y.
func (l Lattice) Expand(f Poly) Poly {
	if l.S > maxGap {
		return f.MapTerms(f.k, func(t Term) Term { return Term{t.I*l.S + t.J*l.B, t.J * l.T, t.C} })
	}
	return f.Map(f.k, func(r Run) Run { return Run{r.I*l.S + r.J*l.B, r.J * l.T, r.C.Inflate(l.S)} })
}

// product is MulRows by way of u and v.
func (l Lattice) product(f, g Poly, p Precision, lo, hi int) Poly {
	i := f.runs[0].I + g.runs[0].I
	j := f.runs[0].J + g.runs[0].J
	inUV := Precision{p.X * l.S, p.X*l.B + p.Y*l.T, p.Bound - p.X*i - p.Y*j}
	h := l.Compress(f).MulRows(l.Compress(g), inUV, frac.CeilDiv(lo-j, l.T), frac.CeilDiv(hi-j, l.T))
	return l.Expand(h).Shift(i, j)
}
