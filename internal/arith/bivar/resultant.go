package bivar

// A resultant is found from its values at consecutive points modulo primes. The
// number of primes comes from a bound on the Sylvester determinant, so the result
// needs no check.

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// Resultant returns the resultant in y of f ≠ 0 and g ≠ 0.
func Resultant(ctx context.Context, f, g Poly) univar.Poly {
	k := univar.Join(f.k, g.k)
	n, m := f.DegY(), g.DegY()
	if k.Parameters() != nil {
		return parametricResultant(ctx, f.In(k), g.In(k))
	}
	if k.Char() != 0 {
		f, g = f.Lowest(), g.Lowest()
		lower := univar.Join(f.k, g.k)
		return finiteResultant(ctx, f.In(lower), g.In(lower)).In(k)
	}
	den, _ := productBound(ctx, k)
	scale := univar.Q.Big(f.Den()).Pow(m).Mul(univar.Q.Big(g.Den()).Pow(n)).Mul(univar.Q.Big(den).Pow(m + n))
	return ResultantMultiple(ctx, f, g).Scale(scale.Inv(ctx))
}

// finiteResultant interpolates if the prime field has points enough, and else goes by way of
// characteristic 0 or of extensions.
func finiteResultant(ctx context.Context, f, g Poly) (r univar.Poly) {
	k := f.k
	order, points := resultantSpan(f, g)
	switch {
	case points <= 0:
		return k.Zero()
	case f.DegY() == 0 || g.DegY() == 0:
		return f.Row(0).Pow(g.DegY()).Mul(g.Row(0).Pow(f.DegY()))
	case points > maxResultantDegree || isEndless(f, g, 1):
		limitResultant()
	case uint64(2*points) < k.Char() && !run.Catch(univar.ErrDivision, func() { r = resultantMod(ctx, f, g, order, points) }):
		return r.Shift(order)
	case k.Dim() == 1:
		integers := func(r Run) Run { return Run{r.I, r.J, r.C.Integers()} }
		return ResultantMultiple(ctx, f.Map(univar.Q, integers), g.Map(univar.Q, integers)).Mod(k)
	}
	return resultantByPlaces(ctx, f, g, order+points-1)
}

// resultantByPlaces joins the resultants modulo irreducible polynomials in x, up to the given degree.
func resultantByPlaces(ctx context.Context, f, g Poly, degree int) univar.Poly {
	r := newInterpolation(f.k)
	for m := range f.k.Irreducibles(ctx) {
		if r.modulus.Deg() > degree {
			break
		}
		at := newPlace(ctx, m)
		a := at.reduce(f)
		b := at.reduce(g)
		if a.Deg() < f.DegY() || b.Deg() < g.DegY() {
			continue
		}
		r.add(ctx, at, univar.Resultant(ctx, a, b).Poly())
	}
	return r.known.Row(0)
}

// resultantSpan returns bounds on the order of the resultant and on its number of coefficients
// from there on.
func resultantSpan(f, g Poly) (order, points int) {
	order = orderBound(f, g)
	return order, -orderBound(f.Mirrored(), g.Mirrored()) - order + 1
}

// ResultantCost returns how many primes a resultant over a number field takes at least, and about
// how many products modulo each.
func ResultantCost(f, g Poly) (primes int, products float64) {
	n, m := f.DegY(), g.DegY()
	_, points := resultantSpan(f, g)
	bits := m*f.Integral().norm().BitLen() + n*g.Integral().norm().BitLen()
	return bits/61 + 1, float64(max(points, 0)) * float64(n*m+f.slots()/2+200)
}

const maxResultantDegree = 1 << 20

// isEndless reports whether the values of a resultant would take days, at 10^9 products a second.
func isEndless(f, g Poly, primes int) bool {
	_, points := resultantSpan(f, g)
	return float64(primes)*float64(points)*float64(f.DegY()*g.DegY()) > 1<<48
}

func limitResultant() {
	run.Limit("a resultant has degree above 2^20, or more than 2^33 bits, or takes more than 2^48 products")
}

// ResultantMultiple returns the resultant over a number field times a positive integer
// that clears its denominators.
func ResultantMultiple(ctx context.Context, f, g Poly) univar.Poly {
	defer run.Stage(ctx, "computing a resultant")()
	k := univar.Join(f.k, g.k)
	f = f.In(k).Integral()
	g = g.In(k).Integral()
	n, m := f.DegY(), g.DegY()
	order, points := resultantSpan(f, g)
	if points <= 0 {
		return k.Zero()
	}
	den, growth := productBound(ctx, k)
	bits := m*f.norm().BitLen() + n*g.norm().BitLen() + (m+n)*growth + 1
	if points > maxResultantDegree || points*k.Dim() > (1<<33)/bits || isEndless(f, g, bits/61+1) {
		limitResultant()
	}
	var residues univar.Remainders
	nextPrime, stop := iter.Pull(choice.Primes())
	defer stop()
	for residues.Bits() <= bits {
		primes := make([]uint64, min((bits-residues.Bits())/61+1, 64))
		for i := range primes {
			primes[i], _ = nextPrime()
		}
		images := make([]*univar.Poly, len(primes))
		parallel.ForIf(points*n > 100, len(images), func(i int) {
			run.Catch(univar.ErrDivision, func() {
				kp := k.Mod(primes[i])
				fp, gp := f.Mod(kp), g.Mod(kp)
				if fp.DegY() < n || gp.DegY() < m {
					return
				}
				images[i] = new(resultantMod(ctx, fp, gp, order, points).Scale(kp.Big(den).Pow(m + n)))
			})
		})
		for _, image := range slices.DeleteFunc(images, func(image *univar.Poly) bool { return image == nil }) {
			run.Check(ctx)
			residues.Add(*image)
		}
	}
	return residues.Integers(k).Shift(order)
}

// orderBound returns a lower bound on the order in x of the resultant. If y has weight w,
// each term of the resultant weighs m·w(f) + n·w(g) − m·n·w or more. That is a concave
// function of w, with its corners at the slopes of the two Newton polygons.
func orderBound(f, g Poly) int {
	n, m := f.DegY(), g.DegY()
	bound := m*f.ValX() + n*g.ValX()
	for _, w := range append(f.slopes(), g.slopes()...) {
		p := Below(w, frac.Q{})
		bound = max(bound, frac.CeilDiv(frac.Product(m, p.Weight(f))+frac.Product(n, p.Weight(g)-m*p.Y), p.X))
	}
	return bound
}

// Mirrored returns f(1/x, y).
func (f Poly) Mirrored() Poly {
	return f.Map(f.k, func(r Run) Run { return Run{1 - r.end(), r.J, r.C.Reverse(r.C.Len())} })
}

// Integral returns the least multiple of f whose coordinates have no denominator.
func (f Poly) Integral() Poly { return f.Scale(f.denominator()) }

func (f Poly) denominator() univar.Elem {
	if f.Field().IsNumberField() {
		return univar.Q.Big(f.Den())
	}
	var fractions []multivar.Frac
	for _, r := range f.runs {
		fractions = append(fractions, r.C.Fractions()...)
	}
	return f.k.Fraction(multivar.Frac{Num: multivar.CommonDenominator(fractions).Den()})
}

// Den returns the least common denominator of the coordinates, for reading.
func (f Poly) Den() *big.Int {
	den := big.NewInt(1)
	for _, r := range f.runs {
		den = univar.LCM(den, r.C.Den())
	}
	return den
}

// norm returns the sum of the absolute values of the numerators.
func (f Poly) norm() *big.Int {
	sum := new(big.Int)
	for _, r := range f.runs {
		for _, z := range r.C.Numerators() {
			sum.Add(sum, z.Abs(&z))
		}
	}
	return sum
}

// productBound returns den and bits such that, for a and b with integer coordinates,
// den·a·b has integer coordinates and norm at most 2^bits times those of a and b.
func productBound(ctx context.Context, k *univar.Field) (den *big.Int, bits int) {
	products := []univar.Elem{k.Int(1)} // of two elements of the basis
	for _, floor := range k.Above(univar.Q) {
		below := len(products)
		for i := range below * (2*floor.MinPoly().Deg() - 2) {
			run.Check(ctx)
			products = append(products, products[i].Mul(floor.Gen()))
		}
	}
	den = big.NewInt(1)
	for _, a := range products {
		den = univar.LCM(den, a.Poly().Den())
	}
	for _, a := range products[1:] {
		bits = max(bits, Monomial(a.Mul(univar.Q.Big(den)), 0, 0).norm().BitLen())
	}
	return den, bits
}
