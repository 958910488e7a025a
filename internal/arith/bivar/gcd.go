package bivar

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Cofactors returns the gcd h of f, g ≠ 0, with leading coefficient 1, and f/h and g/h. In
// characteristic 0 it works modulo primes that keep all terms. The gcd can only grow there,
// so a candidate of the same degree that divides both is right.
func Cofactors(ctx context.Context, f, g Poly) (h, restF, restG Poly) {
	k := univar.Join(f.k, g.k)
	i, j := min(f.ValX(), g.ValX()), min(f.ValY(), g.ValY())
	a := f.Shift(-f.ValX(), -f.ValY()).In(k)
	b := g.Shift(-g.ValX(), -g.ValY()).In(k)
	switch {
	case a.IsConstant() || b.IsConstant():
		h = One(k)
	case !k.IsNumberField():
		h = gcd(ctx, a, b)
	default:
		stride := 1 + min(a.DegX(), b.DegX())
		h = Unpack(univar.FromImages(ctx, k, func(kp *univar.Field) (rank int, packed univar.Poly) {
			ap, bp := a.Mod(kp), b.Mod(kp)
			if ap.Len() < a.Len() || bp.Len() < b.Len() {
				run.Halt(univar.ErrDivision)
			}
			image := gcd(ctx, ap, bp)
			return image.Degree(), image.Pack(stride, 0)
		}, func(packed univar.Poly) bool {
			_, dividesA := a.Divide(ctx, Unpack(packed, stride))
			_, dividesB := b.Divide(ctx, Unpack(packed, stride))
			return dividesA && dividesB
		}), stride)
	}
	if !h.IsConstant() {
		a, b = a.Quo(ctx, h), b.Quo(ctx, h)
	}
	return h.Shift(i, j), a.Shift(f.ValX()-i, f.ValY()-j), b.Shift(g.ValX()-i, g.ValY()-j)
}

// Content returns the monic gcd of the rows of f ≠ 0.
func (f Poly) Content(ctx context.Context) univar.Poly {
	rows := f.extents()
	slices.SortStableFunc(rows, func(a, b extent) int { return cmp.Compare(a.hi-a.lo, b.hi-b.lo) })
	content := f.k.Zero()
	for _, row := range rows {
		content = univar.GCD(ctx, f.Rows(row.j, row.j+1).Pack(0, row.lo), content)
		if content.Deg() == 0 {
			break
		}
	}
	return content.Shift(f.ValX())
}

// WithoutContent returns f/Content(f), and the content.
func (f Poly) WithoutContent(ctx context.Context) (Poly, univar.Poly) {
	content := f.Content(ctx)
	if content.Deg() == content.Val() {
		return f.Shift(-content.Deg(), 0), content
	}
	return f.Quo(ctx, InX(content)), content
}

// gcd works over a finite field or with parameters, for f ≠ 0, and has the leading coefficient 1. In Brown's
// algorithm the gcds in y modulo irreducible polynomials m(x) are joined by Chinese
// remaindering until the result stops changing and divides both. That takes as many images as
// the gcd has degree in x, so once a few have not done, remainders get a try.
func gcd(ctx context.Context, f, g Poly) Poly {
	if g.IsZero() || f.IsConstant() {
		return f.Normalized(ctx)
	}
	f, contentF := f.WithoutContent(ctx)
	g, contentG := g.WithoutContent(ctx)
	content := InX(univar.GCD(ctx, contentF, contentG))
	lead := univar.GCD(ctx, f.Row(f.DegY()), g.Row(g.DegY())) // a multiple of that of the gcd
	if f.k.Char() == 0 {
		if choice.TakesShortcuts() && areCoprimeInAFibre(ctx, f, g) {
			return content
		}
		h, _ := gcdByRemainders(ctx, f, g, lead, math.MaxInt)
		return h.Mul(content, Exact)
	}
	multiple := newInterpolation(f.k) // of the gcd, with the leading coefficient lead
	images := 0
	for m := range f.k.Irreducibles(ctx) {
		images++
		if manyImages.PaysAt(images) && images&(images-1) == 0 {
			if h, ok := gcdByRemainders(ctx, f, g, lead, images*(f.slots()+g.slots()+f.DegY()*g.DegY()+images*f.DegY())); ok {
				return h.Mul(content, Exact)
			}
		}
		at := newPlace(ctx, m)
		a := at.reduce(f)
		b := at.reduce(g)
		if a.Deg() < f.DegY() || b.Deg() < g.DegY() {
			continue
		}
		image := univar.GCD(ctx, a, b)
		switch {
		case image.Deg() == 0:
			return content
		case multiple.known.IsZero() || image.Deg() < multiple.known.DegY():
			multiple = newInterpolation(f.k)
		case image.Deg() > multiple.known.DegY():
			continue
		}
		if isUnchanged := multiple.add(ctx, at, image.Scale(at.value(lead))); isUnchanged {
			h, _ := multiple.known.WithoutContent(ctx)
			_, dividesF := f.Divide(ctx, h)
			if _, dividesG := g.Divide(ctx, h); dividesF && dividesG {
				return h.Normalized(ctx).Mul(content, Exact)
			}
		}

	}
	panic("bivar: the irreducible polynomials ran out")
}

// manyImages is how many Brown's algorithm takes before another method is tried.
const manyImages choice.Threshold = 16

// gcdByRemainders runs the subresultant sequence in y on f and g without content, whose
// leading coefficients have the gcd lead. That is quick for a low degree in y or few terms,
// whatever the degree in x. It gives up when it has handled so many coefficients.
func gcdByRemainders(ctx context.Context, f, g Poly, lead univar.Poly, budget int) (h Poly, ok bool) {
	top := func(f Poly) Poly { return f.Digit(f.DegY()) }
	if f.DegY() < g.DegY() {
		f, g = g, f
	}
	for scale, psi := One(f.k), One(f.k); g.DegY() > 0; {
		gap := f.DegY() - g.DegY()
		for j := f.DegY(); j >= g.DegY(); j-- {
			run.Check(ctx)
			f = f.Mul(top(g), Exact).Sub(f.Digit(j).Shift(0, j-g.DegY()).Mul(g, Exact))
			budget -= 8 * (f.slots() + pairCost*len(f.runs))
			if budget < 0 {
				return Poly{}, false
			}
		}
		if f.IsZero() {
			h, _ = g.Mul(InX(lead), Exact).Quo(ctx, top(g)).WithoutContent(ctx)
			return h.Normalized(ctx), true
		}
		f, g = g, f.Quo(ctx, scale.Mul(psi.Pow(gap, Exact), Exact))
		scale = top(f)
		if gap > 0 {
			psi = scale.Pow(gap, Exact).Quo(ctx, psi.Pow(gap-1, Exact))
		}
	}
	return One(f.k), true
}
