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

// SquareFree writes f ≠ 0, up to a constant, as a product of powers of
// square-free, coprime polynomials, in order of increasing power.
func SquareFree(ctx context.Context, f Poly) []Factor {
	f = f.Monic(ctx)
	switch {
	case f.Deg() < 1:
		return nil
	case f.Deg() == 1:
		return []Factor{{f, 1}}
	case f.Val() > 1:
		return withPowerOfX(SquareFree(ctx, f.Slice(f.Val(), f.Len())), Factor{f.k.X(), f.Val()})
	case f.k.mod == nil || f.k.mod.P > uint64(f.Deg()):
		return yun(ctx, f)
	}
	parts := musser(ctx, f)
	slices.SortFunc(parts, func(a, b Factor) int { return a.Power - b.Power })
	return parts
}

func withPowerOfX(parts []Factor, x Factor) []Factor {
	at, found := slices.BinarySearchFunc(parts, x, func(a, b Factor) int { return a.Power - b.Power })
	if !found {
		return slices.Insert(parts, at, x)
	}
	parts[at].Poly = parts[at].Poly.Shift(1)
	return parts
}

// Radical returns the monic product of the distinct factors of f ≠ 0.
func Radical(ctx context.Context, f Poly) Poly {
	radical := f.k.Ints(1)
	for _, part := range SquareFree(ctx, f) {
		radical = radical.Mul(part.Poly)
	}
	return radical
}

// yun needs every multiplicity to be prime to the characteristic.
func yun(ctx context.Context, f Poly) (parts []Factor) {
	rest, slope := f, f.Deriv()
	for power := 0; rest.Deg() > 0; power++ {
		part := GCD(ctx, rest, slope)
		if power == 0 && part.Deg() == 0 {
			return []Factor{{f, 1}}
		}
		if power > 0 && part.Deg() > 0 {
			parts = append(parts, Factor{part, power})
		}
		rest = rest.Quo(ctx, part)
		slope = slope.Quo(ctx, part).Sub(rest.Deriv())
	}
	return parts
}

// musser peels off the factors whose multiplicity is prime to p. What remains
// is a p-th power.
func musser(ctx context.Context, f Poly) (parts []Factor) {
	rest := GCD(ctx, f, f.Deriv())
	for power, live := 1, f.Quo(ctx, rest); live.Deg() > 0; power++ {
		next := GCD(ctx, live, rest)
		if next.Deg() < live.Deg() {
			parts = append(parts, Factor{live.Quo(ctx, next), power})
		}
		live = next
		rest = rest.Quo(ctx, next)
	}
	if rest.Deg() > 0 {
		for _, part := range musser(ctx, rest.PthRoot()) {
			parts = append(parts, Factor{part.Poly, part.Power * int(f.k.mod.P)})
		}
	}
	return parts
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
