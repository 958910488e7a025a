package bivar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
)

// A Valuation v measures errors. It has v(x) = 1, is at least the weight i + Slope·j on
// every polynomial, and is not lowered by the divisions at hand. So a term that is
// dropped for its weight is negligible for v as well.
type Valuation struct {
	Slope frac.Q
	// Prune, if set, drops what is negligible for v though not for the weight. Such terms
	// are not true ones, and over Q their size would multiply at every step.
	Prune func(f Poly, bound frac.Q) Poly
}

// MulMod returns the remainder of a·b, up to the value bound.
func (v Valuation) MulMod(d *Divisor, a, b Poly, bound frac.Q) Poly {
	product := d.MulMod(a, b, Below(v.Slope, bound))
	if v.Prune == nil {
		return product
	}
	return v.Prune(product, bound)
}

// Doublings returns increasing multiples of step, from step to goal or just
// above, each at most twice the one before.
func Doublings(step, goal frac.Q) (goals []frac.Q) {
	for n := goal.Times(step.Den()).Over(step.Num()).Ceil(); n > 1; n = (n + 1) / 2 {
		goals = append(goals, step.Times(n))
	}
	goals = append(goals, step)
	slices.Reverse(goals)
	return goals
}

// ImproveInverse is Newton's step t ← t + t·(1 − h·t) modulo the divisor.
func (v Valuation) ImproveInverse(d *Divisor, h, t Poly, valueH, excess frac.Q) Poly {
	h = d.Rem(h, Below(v.Slope, valueH.Add(excess)))
	defect := One(d.g.k).Sub(d.MulMod(h, t, Below(v.Slope, excess)))
	return t.Add(v.MulMod(d, t, defect, excess.Sub(valueH)))
}

// Inverse returns 1/h modulo the divisor up to the excess goal, from an inverse t
// that is right up to the excess known.
func (v Valuation) Inverse(ctx context.Context, d *Divisor, h, t Poly, valueH, known, goal frac.Q) Poly {
	for _, excess := range Doublings(known, goal)[1:] {
		run.Check(ctx)
		t = v.ImproveInverse(d, h, t, valueH, excess)
	}
	return t
}
