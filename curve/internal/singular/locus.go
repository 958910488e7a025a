package singular

import (
	"context"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// A locus is the set of points m(x) = h(x, y) = 0, which are singular and all of one type. Above each
// root of m, h keeps its degree and has simple roots.
type locus struct {
	m             univar.Poly
	h             bivar.Poly
	singularity   characteristic.Type
	isIrreducible bool // whether it is known that the points are all conjugate
}

func (l locus) size() int { return l.m.Deg() * l.h.DegY() }

// singularAbove returns the polynomial whose roots are the singular points of f above x.
func singularAbove(ctx context.Context, f bivar.Poly, x plane.Abscissa) univar.Poly {
	fibre := x.Fibre(f)
	multiple := univar.GCD(ctx, fibre, fibre.Deriv())
	if multiple.Deg() == 0 {
		return multiple
	}
	return univar.GCD(ctx, multiple, x.Fibre(f.DerivX()))
}

// lociAt returns the singular points of f above x at the roots of h, each set of conjugates by itself.
func lociAt(ctx context.Context, f bivar.Poly, x plane.Abscissa, h univar.Poly) (loci []locus) {
	for _, factor := range univar.Factors(ctx, h) {
		h := factor.Poly.In(x.Field())
		singularity := plane.TypeA(2)
		if !plane.IsNode(ctx, f, x, h) {
			singularity = plane.LocalType(ctx, f, x.Elem, univar.Adjoin(ctx, h))
		}
		loci = append(loci, locus{x.M, bivar.InXY(f.Field(), h), singularity, true})
	}
	return loci
}

// lociAbove returns all the singular points of f above a root of the irreducible m.
func lociAbove(ctx context.Context, f bivar.Poly, m univar.Poly) []locus {
	x := plane.RootOf(ctx, m)
	return lociAt(ctx, f, x, singularAbove(ctx, f, x))
}

// lociOnAxes returns the singular points of an irreducible f that have x = 0 or y = 0.
func lociOnAxes(ctx context.Context, f bivar.Poly) []locus {
	k := f.Field()
	loci := lociAbove(ctx, f, k.X())
	row := f.Digit(0).Shift(-f.Digit(0).ValX(), 0).Row(0)
	for _, m := range univar.Factors(ctx, univar.GCD(ctx, univar.GCD(ctx, row, f.Row(1)), row.Deriv())) {
		loci = append(loci, lociAt(ctx, f, plane.RootOf(ctx, m.Poly), k.X())...)
	}
	return loci
}

// lociAtInfinity returns the singular points on z = 0 of the closure of f, as a curve of the given
// degree. The points (1 : y : 0) come with m = x − 1, and (0 : 1 : 0) with m = x.
func lociAtInfinity(ctx context.Context, f bivar.Poly, degree int) []locus {
	k := f.Field()
	loci := lociAbove(ctx, f.AtInfinity(degree), k.X())
	for i := range loci {
		loci[i].m = k.Ints(-1, 1)
	}
	if g := f.Swap().AtInfinity(degree); g.Order() > 1 {
		loci = append(loci, locus{k.X(), bivar.InY(k.Ints(-1, 1)), plane.LocalType(ctx, g, k.Int(0), k.Int(0)), true})
	}
	return loci
}

// doubleLocus returns the point of f over a root α of the irreducible m, where the fibre has one
// double root β, and the discriminant the given order.
//
// The coordinates of β in K(α) are far larger than those of β·m′(α), so it is the
// latter that is found from its images. Modulo the prime β is a simple root of ∂f/∂y,
// so by Hensel's lemma an exact root of ∂f/∂y with the right image is β.
func doubleLocus(ctx context.Context, f bivar.Poly, m univar.Poly, order int) locus {
	den := m.Primitive().Deriv()
	var image univar.Poly
	num := univar.FromImages(ctx, m.Field(), func(kp *univar.Field) (int, univar.Poly) {
		ring, multiple := plane.MultipleRoots(ctx, f, m, kp)
		scale := ring.FromCoords(den.Mod(kp))
		scale.Inv(ctx)
		if multiple.Deg() != 1 {
			run.Halt(univar.ErrDivision)
		}
		image = multiple.Coeff(0).Neg().Mul(scale).In(ring).Coords()
		return 0, image
	}, func(num univar.Poly) (ok bool) {
		run.Catch(univar.ErrDivision, func() { ok = num.Mod(image.Field()).Equal(image) })
		return ok && m.Divides(ctx, plane.AtQuotient(f.DerivY(), num, den))
	})
	return locus{m, bivar.FromRows(m.Field(), []univar.Poly{num.Neg(), den}), plane.TypeA(order), true}
}
