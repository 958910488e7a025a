package univar

import (
	"context"
	"slices"
)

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

func musser(ctx context.Context, f Poly) (parts []Factor) {
	Domain[Poly]{
		Characteristic: int(f.k.Char()),
		Degree:         Poly.Deg,
		Square:         func(f Poly) Poly { return f.Mul(f) },
		Divide:         func(f, g Poly) (Poly, bool) { return f.Divide(ctx, g) },
		GCD:            func(f, g Poly) Poly { return GCD(ctx, f, g) },
		Repeated:       func(f Poly) Poly { return GCD(ctx, f, f.Deriv()) },
		PthRoot:        Poly.PthRoot,
	}.Musser(f, func(part Poly, power int) { parts = append(parts, Factor{part, power}) })
	return parts
}
