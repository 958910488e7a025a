package gammaadic

import (
	"context"
	"sync"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/run/choice"
)

// A frame is f in the coordinates (x, G_0), where G_0 = y − s(x).
//
// Branches that follow one smooth curve for long have a steep Newton polygon in
// its frame, so all work on them happens in a narrow band. A frame computes its
// terms when they are asked for, from those of its parent.
type frame struct {
	parent *frame
	shift  bivar.Poly // from the parent's coordinate, of order slope
	slope  frac.Q
	value  frac.Q // the least weight in f, when y has weight slope

	mu    sync.Mutex
	terms bivar.Poly
	bound frac.Q // below which terms is complete, with that weight,
	rows  int    // in so many rows
	asked int    // at least as many rows as were ever wanted
}

// newFrame returns f in its own coordinates.
func newFrame(f bivar.Poly) *frame { return &frame{terms: f} }

// child returns the frame of y − shift, for an edge of the polygon in fr.
func (fr *frame) child(shift bivar.Poly, e edge) *frame {
	return &frame{parent: fr, shift: shift, slope: e.Weight, value: e.Intercept}
}

// corrected returns a frame to use in place of fr, after a further shift.
func (fr *frame) corrected(shift bivar.Poly, e edge) *frame {
	if fr.parent == nil {
		return fr.child(shift, e)
	}
	return &frame{parent: fr.parent, shift: fr.shift.Add(shift), slope: fr.slope, value: fr.value}
}

// Of returns the same frame for another polynomial, which divides f.
func (fr *frame) Of(ctx context.Context, g bivar.Poly) *frame {
	if fr.parent == nil {
		return newFrame(g)
	}
	parent := fr.parent.Of(ctx, g)
	low := parent.Jet(ctx, fr.slope, fr.value.Add(frac.Int(1)))
	p := bivar.Below(fr.slope, frac.Q{})
	return &frame{parent: parent, shift: fr.shift, slope: fr.slope, value: frac.New(p.Weight(low), p.X)}
}

// Jet returns the terms with i + slope·j < bound. The slope is that of an edge in
// this frame.
func (fr *frame) Jet(ctx context.Context, slope, bound frac.Q) bivar.Poly {
	gain := slope.Sub(fr.slope) // of each row, over the weights of the frame
	rows := bound.Sub(fr.value).Times(gain.Den()).Over(gain.Num()).Ceil()
	return fr.band(ctx, rows, bound).Trunc(bivar.Below(slope, bound))
}

// band returns at least the terms of the first rows that weigh less than bound,
// when y has the weight of the frame.
func (fr *frame) band(ctx context.Context, rows int, bound frac.Q) bivar.Poly {
	if fr.parent == nil {
		return fr.terms
	}
	fr.mu.Lock()
	defer fr.mu.Unlock()
	if rows <= fr.rows && !fr.bound.Less(bound) {
		return fr.terms
	}
	grown := func(bound frac.Q) frac.Q { return frac.Int(bound.Add(bound.Sub(fr.value).Over(4)).Ceil()) }
	if fr.rows > 0 && fr.bound.Less(bound) { // grow geometrically, as each child asks for a little more
		bound = frac.Max(bound, grown(fr.bound))
	}
	bound = frac.Max(bound, fr.bound)
	f := fr.parent.Jet(ctx, fr.slope, bound)
	// If little of f is left out, and little of its shift, the next step comes nearly free.
	if fr.parent.parent == nil && f.DegY()*fr.shift.DegX() <= bound.Floor() && 8*f.Len() > 7*fr.parent.terms.Len() {
		bound = grown(bound)
		f = fr.parent.Jet(ctx, fr.slope, bound)
	}
	p := bivar.Below(fr.slope, bound)
	if rows > fr.asked {
		fr.asked = max(rows, 2*fr.asked)
	}
	rows = fr.asked
	if sparesManyRows := 2*rows <= f.DegY(); !choice.Prefers(sparesManyRows) {
		rows = maxRows
	}
	fr.terms = f.AtYRows(ctx, bivar.Y(fr.shift.Field()).Add(fr.shift), p, rows)
	fr.bound = bound
	fr.rows = rows
	return fr.terms
}

// derivative returns at least the terms that weigh less than bound in the n-th divided
// derivative. It comes from the parent, and so needs only the lightest terms there.
func (fr *frame) derivative(ctx context.Context, n, bound int) bivar.Poly {
	if fr.parent == nil {
		return fr.terms.Rows(n, maxRows).Trunc(bivar.ModX(bound)).DividedDerivY(n)
	}
	f := fr.parent.Jet(ctx, fr.slope, fr.slope.Times(n).Add(frac.Int(bound))).Rows(n, maxRows).DividedDerivY(n)
	return f.AtY(ctx, bivar.Y(fr.shift.Field()).Add(fr.shift), bivar.Below(fr.slope, frac.Int(bound)))
}

const maxRows = 1 << 40

// Shift returns s(x), the sum of all the shifts.
func (fr *frame) Shift() (s bivar.Poly) {
	for ; fr.parent != nil; fr = fr.parent {
		s = s.Add(fr.shift)
	}
	return s
}

// Leave returns g, given in this frame, in the user's coordinates.
func (fr *frame) Leave(ctx context.Context, g bivar.Poly, p bivar.Precision) bivar.Poly {
	if fr.parent == nil {
		return g.Trunc(p)
	}
	return g.AtY(ctx, bivar.Y(g.Field()).Sub(fr.Shift()), p)
}

// Enter returns g, given in the user's coordinates, in this frame.
func (fr *frame) Enter(ctx context.Context, g bivar.Poly) bivar.Poly {
	if fr.parent == nil {
		return g
	}
	limit.CheckPower(bivar.Y(g.Field()).Add(fr.Shift()), g.DegY())
	return g.AtY(ctx, bivar.Y(g.Field()).Add(fr.Shift()), bivar.Exact)
}
