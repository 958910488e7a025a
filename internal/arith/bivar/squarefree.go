package bivar

import (
	"cmp"
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// A Factor is a polynomial with its multiplicity.
type Factor struct {
	Poly  Poly
	Power int
}

// SquareFree writes f ≠ 0, up to a constant, as a product of powers of
// square-free, coprime polynomials, in order of increasing power. A reduced f
// costs one evaluation and one gcd in y, modulo one prime.
func SquareFree(ctx context.Context, f Poly) []Factor {
	i, j := f.ValX(), f.ValY()
	var parts []Factor
	f = f.Shift(-i, -j)
	if f.k.Char() == 0 {
		parts = squareFreeByImages(ctx, f)
	} else {
		parts = musser(ctx, f)
	}
	for _, axis := range []Factor{{Monomial(f.k.Int(1), 1, 0), i}, {Y(f.k), j}} {
		if n := slices.IndexFunc(parts, func(p Factor) bool { return p.Power == axis.Power }); n >= 0 {
			parts[n].Poly = parts[n].Poly.Mul(axis.Poly, Exact)
		} else if axis.Power > 0 {
			parts = append(parts, axis)
		}
	}
	slices.SortFunc(parts, func(a, b Factor) int { return cmp.Compare(a.Power, b.Power) })
	return parts
}

// Radical returns the product of the parts, each taken once.
func Radical(k *univar.Field, parts []Factor) Poly {
	radical := One(k)
	for _, part := range parts {
		radical = radical.Mul(part.Poly, Exact)
	}
	return radical
}

// squareFreeByImages decomposes modulo primes that keep the degree. Parts that
// are square-free and coprime there are so in characteristic 0, so it remains to
// check that they multiply back.
func squareFreeByImages(ctx context.Context, f Poly) (parts []Factor) {
	var shape []Factor // of the latest image
	reduced := func() bool { return len(shape) == 1 && shape[0].Power == 1 }
	stride := func() int {
		return 1 + slices.MaxFunc(shape, func(a, b Factor) int { return a.Poly.DegX() - b.Poly.DegX() }).Poly.DegX()
	}
	if f.IsConstant() {
		return nil
	}
	univar.FromImages(ctx, f.k, func(kp *univar.Field) (rank int, packed univar.Poly) {
		fp := f.Mod(kp)
		if fp.Len() < f.Len() {
			halt.With(univar.ErrDivision)
		}
		shape = musser(ctx, fp)
		stack, row := Poly{}, 0
		for _, part := range shape {
			rank -= part.Poly.Degree()
			stack = stack.Add(part.Poly.Shift(0, row))
			row = row + part.Poly.DegY() + 1
		}
		if reduced() {
			return rank, univar.Poly{}
		}
		return rank, stack.Pack(stride(), 0)
	}, func(packed univar.Poly) bool {
		parts = []Factor{{f, 1}}
		if reduced() {
			return true
		}
		stack := Unpack(packed, stride())
		product := Monomial(f.Lead(), 0, 0)
		parts = nil
		for _, image := range shape {
			rows := image.Poly.DegY() + 1
			part := stack.Rows(0, rows)
			parts = append(parts, Factor{part, image.Power})
			stack = stack.Shift(0, -rows)
			product = product.Mul(part.Pow(image.Power, Exact), Exact)
		}
		return product.Equal(f)
	})
	return parts
}

// musser decomposes over a finite field, into parts with leading coefficient 1.
// It peels off the factors whose multiplicity is prime to p, and what remains is
// a p-th power.
func musser(ctx context.Context, f Poly) (parts []Factor) {
	if f.IsConstant() {
		return nil
	}
	f = f.Scale(f.Lead().Inv())
	rest := gcd(ctx, gcd(ctx, f, f.DerivY()), f.DerivX())
	if rest.IsConstant() {
		return []Factor{{f, 1}}
	}
	for power, live := 1, f.Quo(rest); !live.IsConstant(); power++ {
		for step, block := 1, live; ; step, block = 2*step, block.Mul(block, Exact) {
			q, ok := rest.Divide(block)
			if !ok {
				break
			}
			rest = q
			power = power + step
		}
		next := gcd(ctx, live, rest)
		if next.Degree() < live.Degree() {
			parts = append(parts, Factor{live.Quo(next), power})
		}
		live = next
		rest = rest.Quo(next)
	}
	if !rest.IsConstant() {
		p := int(f.k.Char())
		root := rest.MapTerms(f.k, func(t Term) Term { return Term{t.I / p, t.J / p, t.C.PthRoot()} })
		for _, part := range musser(ctx, root) {
			parts = append(parts, Factor{part.Poly, part.Power * p})
		}
	}
	return parts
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
