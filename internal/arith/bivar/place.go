package bivar

import (
	"context"

	"github.com/germ/germ/internal/arith/univar"
)

// A place is the residue field of an irreducible m(x), given by a root of m.
type place struct {
	root univar.Elem
	m    univar.Poly
}

func newPlace(ctx context.Context, m univar.Poly) place {
	return place{univar.Adjoin(ctx, m), m}
}

func (p place) value(c univar.Poly) univar.Elem {
	if p.m.Deg() == 1 {
		return c.Eval(p.root)
	}
	return p.root.Field().FromCoords(c)
}

func (p place) reduce(f Poly) univar.Poly {
	if p.m.Deg() == 1 {
		return f.AtX(p.root)
	}
	return f.AtGenerator(p.root.Field())
}

// An interpolation is a polynomial in y over K[x] that is known at some places, and so modulo
// their product.
type interpolation struct {
	known   Poly
	modulus univar.Poly
}

func newInterpolation(k *univar.Field) interpolation { return interpolation{Poly{k: k}, k.Ints(1)} }

// add takes in the image at one more place, by the Chinese remainder theorem. It reports whether
// what was known had that image already.
func (s *interpolation) add(ctx context.Context, at place, image univar.Poly) (isUnchanged bool) {
	change := image.Sub(at.reduce(s.known)).Scale(at.value(s.modulus).Inv(ctx))
	s.known = s.known.Add(InXY(at.m.Field(), change).Mul(InX(s.modulus), Exact))
	s.modulus = s.modulus.Mul(at.m)
	return change.IsZero()
}
