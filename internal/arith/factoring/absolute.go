package factoring

import (
	"context"
	"math"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// An irreducible f is a product of s conjugate factors over the closure. Over a finite field K they
// lie over the extension of degree s, and s divides the degree of every factor of a good fibre.
//
// In characteristic 0 their field L is a subfield of A = K[t]/f(a, t). Let φ(x) be the root of f
// that starts at t. For ℓ in L, the trace of ℓ·f/(y − φ) is a combination of the f·g′/g of the
// factors g, and so has no higher degree in x than f has. With enough terms of φ this describes L
// (Chèze and Lecerf). It is linear algebra, and works modulo a prime whether or not A splits there.

// Absolute returns a normalized factor over the closure of an irreducible f. Its field has the
// degree over that of f which is the number of its conjugates, and a generator that avoids the taken names.
func Absolute(ctx context.Context, f bivar.Poly, taken ...string) bivar.Poly {
	defer run.Stage(ctx, "factoring the curve")()
	if f.Len() == 1 {
		return f.Normalized(ctx)
	}
	if f.DegY() == 0 {
		return Absolute(ctx, f.Swap(), taken...).Swap()
	}
	if s, ok := asSegment(f); ok {
		root := univar.Adjoin(ctx, s.polynomial, taken...)
		return s.along(root.Field().X().Sub(root.Poly()))
	}
	switch {
	case polygonDivisor(f) == 1 || isPlainlyIrreducible(ctx, f) || choice.TakesShortcuts() && isIrreducibleBelow(ctx, f):
		return f.Normalized(ctx)
	case f.DerivY().IsZero() || f.DegX() < f.DegY() && !f.DerivX().IsZero():
		return Absolute(ctx, f.Swap(), taken...).Swap().Normalized(ctx)
	case f.Field().Char() != 0:
		return absoluteFinite(ctx, f, taken)
	case choice.TakesShortcuts() && isIrreducibleAtAPlace(ctx, f):
		return f.Normalized(ctx)
	case f.Field().Parameters() != nil:
		return absoluteWithParameters(ctx, f, taken)
	}
	return absoluteByImages(ctx, f.Normalized(ctx), taken)
}

// conjugatesBound returns a multiple of the number of conjugate factors, over a finite field.
func conjugatesBound(ctx context.Context, f bivar.Poly) int {
	bound := polygonDivisor(f)
	for _, fibre := range goodFibres(ctx, f, 8) {
		if bound == 1 {
			break
		}
		for _, degree := range univar.FactorDegrees(ctx, fibre.polynomial) {
			bound = frac.GCD(bound, degree)
		}
	}
	return bound
}

func absoluteFinite(ctx context.Context, f bivar.Poly, taken []string) bivar.Poly {
	for degree := conjugatesBound(ctx, f); degree > 1; {
		factors := splitSeparable(ctx, f.In(f.Field().OfDegree(ctx, degree, taken...)))
		if len(factors) == degree {
			return factors[0]
		}
		degree = len(factors)
	}
	return f.Normalized(ctx)
}

// isIrreducibleAtAPlace is true only if f is irreducible over the closure, as an image of the same
// degree is. An image without a good fibre is taken for reducible.
func isIrreducibleAtAPlace(ctx context.Context, f bivar.Poly) bool {
	var image bivar.Poly
	if run.Catch(univar.ErrDivision, func() { image = f.At(univar.FirstPlace(ctx, f.Field(), univar.SmallPrimes)) }) {
		return false
	}
	if image.Degree() < f.Degree() || image.DegY() < 1 || image.Content(ctx).Deg() > 0 {
		return false
	}
	if !isGood(ctx, image, image.AtX(image.Field().Int(choice.Point(1009)))) || conjugatesBound(ctx, image) > 1 {
		return false
	}
	factors, _ := splitFinite(ctx, image)
	return len(factors) == 1
}

// absoluteByImages reconstructs a minimal polynomial, and the coefficients of the factor as
// polynomials in its root. No prime shows fewer factors than there are, so a divisor of the degree
// that it shows is irreducible.
func absoluteByImages(ctx context.Context, f bivar.Poly, taken []string) (factor bivar.Poly) {
	fibre := goodFibres(ctx, f, 1)[0]
	stride := f.DegX() + 1
	count := 0
	univar.FromImages(ctx, f.Field(), func(kp *univar.Field) (rank int, packed univar.Poly) {
		a := fibre.x.Poly().Mod(kp).Coeff(0).In(kp)
		g := moved(ctx, genericFactor(ctx, moved(ctx, fibre.mod(ctx, f, kp), a)), a.Neg())
		count = g.Field().Dim() / kp.Dim()
		if count == 1 {
			return 0, packed
		}
		index, rows := inSimpleGenerator(ctx, g, stride)
		return count<<32 + index, bivar.FromRows(kp, rows).Pack(count+1, 0)
	}, func(packed univar.Poly) (divides bool) {
		if count == 1 {
			factor = f
			return true
		}
		rows := bivar.Unpack(packed, count+1)
		if rows.Row(0).Deg() == count && univar.IsSquareFree(ctx, rows.Row(0)) {
			run.Catch(univar.ErrDivision, func() {
				factor = fromRows(ctx, rows, stride, taken)
				if factor.DegY()*count == f.DegY() {
					_, divides = f.In(factor.Field()).Divide(ctx, factor)
				}
			})
		}
		return divides
	})
	return factor
}

// absoluteWithParameters does exactly what absoluteByImages does for each image.
func absoluteWithParameters(ctx context.Context, f bivar.Poly, taken []string) bivar.Poly {
	a := goodFibres(ctx, f, 1)[0].x
	g := moved(ctx, genericFactor(ctx, moved(ctx, f, a)), a.Neg())
	if g.Field().Dim() == f.Field().Dim() {
		return g
	}
	_, rows := inSimpleGenerator(ctx, g, f.DegX()+1)
	return fromRows(ctx, bivar.FromRows(f.Field(), rows), f.DegX()+1, taken)
}

// fromRows makes a factor of what inSimpleGenerator returns.
func fromRows(ctx context.Context, rows bivar.Poly, stride int, taken []string) bivar.Poly {
	root := univar.Adjoin(ctx, rows.Row(0), taken...)
	coefficients := rows.Rows(1, math.MaxInt).Shift(0, -1).Swap()
	packed := coefficients.AtY(ctx, bivar.Monomial(root, 0, 0), bivar.Exact).Row(0)
	return bivar.Unpack(packed, stride).In(root.Field())
}

// genericFactor returns a normalized factor of f over the image of L, where the fibre over 0 is good.
func genericFactor(ctx context.Context, f bivar.Poly) bivar.Poly {
	k := f.Field()
	fibre := f.AtX(k.Int(0)).Monic(ctx)
	algebra := k.Extend("t", fibre)
	rng := choice.NewSource(4, k.Char())
	for n := f.DegX() + 2; ; n = 2 * n {
		constants := constantsOf(ctx, f, algebra, n)
		if len(constants) == 1 {
			return f.Normalized(ctx)
		}
		ell := algebra.Int(0)
		for _, c := range constants {
			weight := rng.Below(uint64(4 * n * len(constants) * len(constants)))
			ell = ell.Add(c.Mul(k.Int(int(weight))))
		}
		if minPoly := minimalPolynomial(ctx, ell, len(constants)); minPoly.Deg() == len(constants) {
			z := k.Extend("z", minPoly).Gen()
			start := univar.GCD(ctx, fibre, ell.Coords().Sub(z.Poly()))
			whole := f.In(z.Field())
			g := polynomialFactor(ctx, whole, whole.LiftFactor(ctx, start, f.DegX()+1))
			if _, divides := whole.Divide(ctx, g); divides && g.DegY()*len(constants) == f.DegY() {
				return g
			}
		}
		if k.Char() != 0 && n > 16*f.DegX()*f.DegY() { // far more terms than the theory needs
			run.Halt(univar.ErrDivision)
		}
	}
}

// constantsOf returns a basis of those ℓ in A that n terms of φ cannot tell from elements of L.
func constantsOf(ctx context.Context, f bivar.Poly, algebra *univar.Field, n int) (basis []univar.Elem) {
	k := f.Field()
	fibre := algebra.MinPoly()
	f = f.In(algebra)
	linear := f.LiftFactor(ctx, algebra.X().Sub(algebra.Gen().Poly()), n)
	higher := higherTerms(bivar.NewDivisor(linear).Quo(f, bivar.ModX(n)), f.DegX(), n).In(algebra)
	columns := make([]univar.Poly, fibre.Deg())
	for j := range columns {
		columns[j] = higher.Column(j)
	}
	// A relation lists the traces of the ℓ·t^j, which expand ℓ·f′(t)/f(t) in powers of 1/t.
	overSlope := algebra.FromCoords(fibre.Deriv()).Inv(ctx)
	for _, traces := range k.Relations(ctx, columns) {
		numerator := fibre.MulSlice(traces.Reverse(fibre.Deg()), fibre.Deg(), 2*fibre.Deg())
		basis = append(basis, algebra.FromCoords(numerator).Mul(overSlope))
	}
	return basis
}

// powers returns the coordinates of 1, a, …, a^n.
func powers(a univar.Elem, n int) (coords []univar.Poly) {
	for power := a.Field().Int(1); len(coords) <= n; power = power.Mul(a) {
		coords = append(coords, power.Coords())
	}
	return coords
}

// minimalPolynomial returns that of a over the floor below, or 0 if its degree exceeds n.
func minimalPolynomial(ctx context.Context, a univar.Elem, n int) univar.Poly {
	return append(a.Field().Base().Relations(ctx, powers(a, n)), univar.Poly{})[0]
}

// inSimpleGenerator takes the first of some numbers that generates the field of g: its coefficients,
// and then its values at small points. It returns which, and that number's minimal polynomial
// followed by the coefficients of g, packed with the given stride, as polynomials in it.
func inSimpleGenerator(ctx context.Context, g bivar.Poly, stride int) (index int, rows []univar.Poly) {
	l := g.Field()
	degree := l.MinPoly().Deg()
	packed := g.Pack(stride, 0)
	candidate := func(index int) univar.Elem {
		if index < packed.Len() {
			return packed.Coeff(packed.Deg() - index)
		}
		n := index - packed.Len()
		side := int(math.Sqrt(float64(n)))
		return g.AtX(l.Int(1 + side)).Eval(l.Int(1 + n - side*side)).In(l)
	}
	for candidate(index).Lowered().Field() != l || minimalPolynomial(ctx, candidate(index), degree).Deg() < degree {
		index++
	}
	vectors := powers(candidate(index), degree)
	for i := range packed.Len() {
		vectors = append(vectors, packed.Coeff(i).Neg().Coords())
	}
	rows = l.Base().Relations(ctx, vectors)
	for i := 1; i < len(rows); i++ {
		rows[i] = rows[i].Trunc(degree)
	}
	return index, rows
}
