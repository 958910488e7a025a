package bivar

import (
	"cmp"
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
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
	case k.Char() != 0:
		h = gcd(ctx, a, b)
	default:
		stride := 1 + min(a.DegX(), b.DegX())
		h = Unpack(univar.FromImages(ctx, k, func(kp *univar.Field) (rank int, packed univar.Poly) {
			ap, bp := a.Mod(kp), b.Mod(kp)
			if ap.Len() < a.Len() || bp.Len() < b.Len() {
				halt.With(univar.ErrDivision)
			}
			image := gcd(ctx, ap, bp)
			return image.Degree(), image.Pack(stride, 0)
		}, func(packed univar.Poly) bool {
			_, dividesA := a.Divide(Unpack(packed, stride))
			_, dividesB := b.Divide(Unpack(packed, stride))
			return dividesA && dividesB
		}), stride)
	}
	if !h.IsConstant() {
		a, b = a.Quo(h), b.Quo(h)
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

// withoutContent returns f/Content(f), and the content.
func (f Poly) withoutContent(ctx context.Context) (Poly, univar.Poly) {
	content := f.Content(ctx)
	if content.Deg() == content.Val() {
		return f.Shift(-content.Deg(), 0), content
	}
	return f.Quo(InX(content)), content
}

// gcd is Brown's algorithm over a finite field, for f ≠ 0, with leading
// coefficient 1. The gcds in y modulo irreducible polynomials m(x) are joined by
// Chinese remaindering until the result stops changing and divides both.
func gcd(ctx context.Context, f, g Poly) Poly {
	if g.IsZero() || f.IsConstant() {
		return f.Scale(f.Lead().Inv())
	}
	f, contentF := f.withoutContent(ctx)
	g, contentG := g.withoutContent(ctx)
	content := InX(univar.GCD(ctx, contentF, contentG))
	lead := univar.GCD(ctx, f.Row(f.DegY()), g.Row(g.DegY())) // a multiple of that of the gcd
	var known Poly
	var modulus univar.Poly
	for m := range f.k.Irreducibles(ctx) {
		at := newPlace(m)
		a := at.reduce(f)
		b := at.reduce(g)
		if a.Deg() < f.DegY() || b.Deg() < g.DegY() {
			continue
		}
		image := univar.GCD(ctx, a, b)
		switch {
		case image.Deg() == 0:
			return content
		case known.IsZero() || image.Deg() < known.DegY():
			known = Poly{}
			modulus = f.k.Ints(1)
		case image.Deg() > known.DegY():
			continue
		}
		change := image.Scale(at.value(lead)).Sub(at.reduce(known)).Scale(at.value(modulus).Inv())
		if change.IsZero() {
			h, _ := known.withoutContent(ctx)
			_, dividesF := f.Divide(h)
			if _, dividesG := g.Divide(h); dividesF && dividesG {
				return h.Scale(h.Lead().Inv()).Mul(content, Exact)
			}
		}
		known = known.Add(InXY(m.Field(), change).Mul(InX(modulus), Exact))
		modulus = modulus.Mul(m)
	}
	panic("bivar: the irreducible polynomials ran out")
}

// A place is the residue field of an irreducible m(x), given by a root of m.
type place struct {
	root   univar.Elem
	linear bool
}

func newPlace(m univar.Poly) place { return place{univar.Adjoin(m), m.Deg() == 1} }

func (p place) value(c univar.Poly) univar.Elem {
	if p.linear {
		return c.Eval(p.root)
	}
	return p.root.Field().FromCoords(c)
}

func (p place) reduce(f Poly) univar.Poly {
	if p.linear {
		return f.AtX(p.root)
	}
	return f.AtGenerator(p.root.Field())
}
