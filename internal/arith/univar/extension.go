package univar

import (
	"math/big"

	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// extensionProduct multiplies over k = K(α) by Kronecker's substitution x = α^s,
// with s just large enough, and then reduces all coefficients at once.
func extensionProduct(k *Field, f, g Poly, want convolution.Spans) Poly {
	base := k.base
	unit := k.base.dim
	d := k.min.Deg()
	degree := func(f Poly) int { return (f.width() - 1) / unit }
	df, dg := degree(f), degree(g)
	s := df + dg + 1
	spread := func(f Poly, degree int) Poly {
		return f.regroup(base, f.k.dim, 0, min(f.k.dim, (degree+1)*unit), s*unit)
	}
	scaled := make(convolution.Spans, len(want))
	for i, span := range want {
		scaled[i] = convolution.Span{Lo: span.Lo * s, Hi: span.Hi * s}
	}
	h := product(base, spread(f, df), spread(g, dg), scaled)
	if s > d && base == Q && k.min.den == nil && !manyReductions.PaysAt((s-d)*k.min.Terms()/s) {
		return k.reduceDirectly(h, s)
	}
	low := h.regroup(k, s*unit, 0, min(s, d)*unit, k.dim)
	if s <= d {
		return low
	}
	// Barrett: with e = s − d, the quotient of a coefficient by the minimal
	// polynomial is the top e terms of (its top e terms)·(the top e of recip).
	e := s - d
	wide := (2*e - 1) * unit
	quotient := h.regroup(base, s*unit, d*unit, s*unit, wide).times(k.recip.Slice(d-1-e, d-1))
	excess := quotient.regroup(base, wide, (e-1)*unit, wide, (s-1)*unit).times(k.min.Trunc(d))
	return low.Sub(excess.regroup(k, (s-1)*unit, 0, k.dim, k.dim))
}

// manyReductions is how many short products for each coordinate cost more than Barrett's method.
const manyReductions choice.Threshold = 7

// reduceDirectly divides each group of s coefficients of h by the minimal polynomial, which is
// integral, and returns the remainders over k = Q(α).
func (k *Field) reduceDirectly(h Poly, s int) Poly {
	d := k.dim
	f := k.blank((len(h.z) + s - 1) / s)
	f.den = h.den
	parallel.Ranges(h.Size() > 1<<15, f.Len(), func(lo, hi int) {
		var slab convolution.Slab
		var term big.Int
		work := make([]big.Int, s)
		for i := lo; i < hi; i++ {
			group := h.z[i*s : min(len(h.z), (i+1)*s)]
			for j := range group {
				work[j].Set(&group[j])
			}
			for top := len(group) - 1; top >= d; top-- {
				for j := 0; j < d && work[top].Sign() != 0; j++ {
					if m := &k.min.z[j]; m.Sign() != 0 {
						work[top-d+j].Sub(&work[top-d+j], term.Mul(&work[top], m))
					}
				}
			}
			for j := range min(d, len(group)) {
				slab.Reserve(&f.z[i*d+j], len(work[j].Bits())).Set(&work[j])
			}
		}
	})
	return f.trim()
}
