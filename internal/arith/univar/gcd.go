package univar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/run"
)

// GCD returns the monic greatest common divisor, and 0 for f = g = 0.
func GCD(ctx context.Context, f, g Poly) Poly {
	k := Join(f.k, g.k)
	if k.mod != nil || min(f.Len(), g.Len()) <= 2 {
		return euclid(ctx, f.In(k), g.In(k))
	}
	if k.parameters != nil {
		return parametricGCD(ctx, f.In(k), g.In(k))
	}
	if f, g := f.Lowered(Q), g.Lowered(Q); Join(f.k, g.k).dim < k.dim {
		return GCD(ctx, f, g).In(k)
	}
	// An image that keeps both degrees has at least the degree of the true gcd,
	// so a common divisor of that degree is the true gcd.
	degree := 0
	return FromImages(ctx, k, func(kp *Field) (int, Poly) {
		fp := f.Mod(kp).Monic(ctx)
		gp := g.Mod(kp).Monic(ctx)
		if fp.Len() < f.Len() || gp.Len() < g.Len() {
			run.Halt(ErrDivision)
		}
		h := euclid(ctx, fp, gp)
		degree = h.Deg()
		return degree, h
	}, func(h Poly) bool { return h.Deg() == degree && (degree == 0 || h.Divides(ctx, g) && h.Divides(ctx, f)) })
}

// Divides reports whether f ≠ 0 divides g.
func (f Poly) Divides(ctx context.Context, g Poly) bool {
	_, ok := g.Divide(ctx, f)
	return ok
}

func euclid(ctx context.Context, f, g Poly) Poly {
	for k := Join(f.k, g.k); !g.IsZero(); {
		run.Check(ctx)
		if k.mod != nil && k.dim == 1 && f.Len() == g.Len()+1 && g.Len() > 1 {
			a, b := k.mod.Remainders(slices.Clone(f.w), slices.Clone(g.w), 1<<20/g.Len())
			f, g = k.FromWords(a), k.FromWords(b)
			if g.IsZero() {
				break
			}
		}
		if g.Deg() == 0 {
			return g.Monic(ctx)
		}
		f, g = g, f.Rem(ctx, g)
	}
	return f.Monic(ctx)
}

// Resultant returns the resultant of f and g, by Euclid's algorithm. It is
// meant for finite fields.
func Resultant(ctx context.Context, f, g Poly) Elem {
	k := Join(f.k, g.k)
	if k.mod != nil && k.dim == 1 {
		return k.Word(k.mod.Resultant(slices.Clone(f.w), slices.Clone(g.w)))
	}
	result := k.Int(1)
	for g.Deg() > 0 {
		run.Check(ctx)
		r := f.Rem(ctx, g)
		result = result.Mul(g.Lead().Pow(f.Deg() - r.Deg()))
		if f.Deg()*g.Deg()%2 == 1 {
			result = result.Neg()
		}
		f, g = g, r
	}
	return result.Mul(g.Coeff(0).Pow(max(f.Deg(), 1-g.Len())))
}

// A Factor is a monic polynomial with its multiplicity.
type Factor struct {
	Poly  Poly
	Power int
}

// PthRoot returns the p-th root of a p-th power over a finite field.
func (f Poly) PthRoot() Poly {
	if f.IsZero() {
		return f
	}
	f = f.Deflate(int(min(f.k.mod.P, uint64(f.Len()))))
	if f.k.dim == 1 {
		return f
	}
	roots := make([]Elem, f.Len())
	for i := range roots {
		roots[i] = f.Coeff(i).PthRoot()
	}
	return f.k.FromElems(roots...)
}
