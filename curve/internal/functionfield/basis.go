// Package functionfield finds integral bases, differentials, parametrizations and ramification. Package
// curve has the contracts.
package functionfield

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/curve/internal/singular"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/factoring"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// With c the leading coefficient of f, the element c·y is integral, and a root of a monic polynomial. At
// a root α of an irreducible m(x), the substitution y → y/(x − α) pulls all the roots of that into one
// germ. The local bases of those germs are joined by the Chinese remainder theorem.

// A Fraction is a function on a curve.
type Fraction struct{ Numerator, Denominator series.Poly }

// IntegralBasis returns the basis over K[x] of the integral closure of K[x] in K(x)[y]/(f) whose element i has
// degree i in y and is reduced by the earlier ones.
func IntegralBasis(ctx context.Context, f series.Poly) (basis []Fraction) {
	defer run.Stage(ctx, "finding the integral basis")()
	in, g := overLine(ctx, f)
	lead := g.Row(g.DegY())
	moduli := univar.Split(ctx, univar.Radical(ctx, lead))
	points := singular.AffinePoints(ctx, plane.Public(in, g))
	for _, p := range points {
		if !slices.ContainsFunc(moduli, p.M.Equal) {
			moduli = append(moduli, p.M)
		}
	}
	h := monic(g)
	locals := parallel.Gather(true, moduli, func(m univar.Poly) []localBasis {
		above := slices.DeleteFunc(slices.Clone(points), func(p singular.Point) bool { return !p.M.Equal(m) })
		if len(above) == 1 && plane.IsLargeField(m) && isSimplest(above[0]) && !m.Divides(ctx, lead) {
			return []localBasis{nodeBasis(ctx, h, lead, above[0])}
		}
		return []localBasis{fibreBasis(ctx, h, m)}
	})
	return fractions(ctx, in, merge(ctx, h, locals), lead)
}

// LocalBasis is IntegralBasis with only the point of f resolved: its denominators are powers of x − x₀, whose
// exponents add up to δ at that point.
func LocalBasis(ctx context.Context, f series.Poly) (basis []Fraction) {
	in, g := overLine(ctx, f)
	k := in.Field()
	x0, y0 := in.At[0], in.At[1]
	if g.Row(g.DegY()).Eval(x0).IsZero() {
		run.Halt(fmt.Errorf("a root has a pole above %s = %v, so the point has no basis of its own; ask for the whole one", in.X, x0))
	}
	germ := g.Translate(ctx, x0, y0, bivar.Exact)
	n, w := g.DegY(), germ.WeierstrassDegree()
	local := localBasis{k.X().Sub(x0.Poly()), make([]bivar.Poly, n), make([]int, n)}
	for j, element := range germBasis(ctx, germ) {
		if element.Exponent > 0 {
			p := bivar.ModX(element.Exponent)
			unit := bivar.NewDivisor(germ.Weierstrass(ctx, p.Bound)).Quo(germ.Mul(bivar.InX(germ.Row(n).InvSeries(ctx, p.Bound)), p), p)
			local.numerators[n-w+j] = unit.Mul(formal.Open(element.Numerator).Num, p).Translate(ctx, x0.Neg(), y0.Neg(), bivar.Exact)
			local.exponents[n-w+j] = element.Exponent
		}
	}
	return fractions(ctx, in, merge(ctx, g, []localBasis{local}), k.Ints(1))
}

// overLine returns the polynomial of a curve that covers the line of x, without its vertical lines.
func overLine(ctx context.Context, f series.Poly) (*formal.Series, bivar.Poly) {
	in := plane.Equation(ctx, f)
	g := in.Num.In(in.Field())
	if g.DegY() == 0 {
		run.Halt(fmt.Errorf("the equation has no %s in it, so that is no function of %s; Reader.Vars exchanges them", in.Y, in.X))
	}
	plane.CheckSheets(g)
	g, _ = g.WithoutContent(ctx)
	if parts := bivar.SquareFree(ctx, g); len(parts) > 1 || parts[0].Power > 1 {
		run.Halt(errRepeated)
	}
	if !factoring.IsSeparable(ctx, g) {
		run.Halt(fmt.Errorf("the equation is inseparable in %s; try Reader.Vars %[1]s,%s", in.Y, in.X))
	}
	return in, g
}

var errRepeated = errors.New("the curve has a repeated factor; curve.Factors gives the factors")

// monic returns the monic polynomial of c·y.
func monic(f bivar.Poly) bivar.Poly {
	n := f.DegY()
	lead := f.Digit(n)
	if lead.Equal(bivar.One(f.Field())) {
		return f
	}
	terms := []bivar.Run{{J: n, C: f.Field().Ints(1)}}
	for j, power := n-1, bivar.One(f.Field()); j >= 0; j, power = j-1, power.Mul(lead, bivar.Exact) {
		terms = append(terms, f.Rows(j, j+1).Mul(power, bivar.Exact).Runs()...)
	}
	return bivar.FromRuns(f.Field(), terms)
}

// pulledIn returns t^n·f(x + t, y/t) for a monic f of degree n, all of whose roots pass through the origin.
func pulledIn(ctx context.Context, f bivar.Poly, x plane.Abscissa) bivar.Poly {
	g := f.Translate(ctx, x.Elem, f.Field().Int(0), bivar.Exact)
	return bivar.Lattice{S: 1, B: -1, T: 1}.Expand(g).Shift(f.DegY(), 0)
}

func germBasis(ctx context.Context, germ bivar.Poly) []hensel.BasisElement {
	return run.Must(hensel.IntegralBasis(ctx, plane.Analyze(ctx, germ)))
}

// A localBasis has the elements numerators[i]/m^exponents[i]. A numerator is missing where the exponent is 0.
type localBasis struct {
	m          univar.Poly
	numerators []bivar.Poly
	exponents  []int
}

func fibreBasis(ctx context.Context, f bivar.Poly, m univar.Poly) localBasis {
	x := plane.RootOf(ctx, m)
	n := f.DegY()
	local := localBasis{m, make([]bivar.Poly, n), make([]int, n)}
	elements := germBasis(ctx, pulledIn(ctx, f, x))
	descend := descent(ctx, x, elements[n-1].Exponent-(n-1))
	for i, element := range elements {
		if e := element.Exponent - i; e > 0 {
			numerator := bivar.Lattice{S: 1, B: 1, T: 1}.Expand(formal.Open(element.Numerator).Num).Shift(-i, 0)
			local.numerators[i] = descend(numerator.Trunc(bivar.ModX(e)))
			local.exponents[i] = e
		}
	}
	return local
}

// isSimplest reports whether p has δ = 1, and is alone among its conjugates in its fibre.
func isSimplest(p singular.Point) bool {
	delta, _ := p.Type.Delta()
	return delta == 1 && p.Conjugates == p.M.Deg()
}

// nodeBasis is fibreBasis where the fibre has only such a point, and spares its large field an analysis. At any
// singular point (α, β), the quotient of f(α, y) by y − β is divisible by x − α, and δ = 1 leaves room for no more.
func nodeBasis(ctx context.Context, f bivar.Poly, lead univar.Poly, p singular.Point) localBasis {
	n, ring := f.DegY(), p.X.Field()
	_, y := p.Coordinates(ctx)
	beta := formal.Open(y).Mul(ring.FromCoords(lead))
	fibre := f.AtGenerator(ring)
	quotient := make([]univar.Elem, n)
	carry := ring.Int(0)
	for j := n; j > 0; j-- {
		run.Check(ctx)
		carry = carry.Mul(beta).Add(fibre.Coeff(j))
		quotient[j-1] = carry
	}
	local := localBasis{p.M, make([]bivar.Poly, n), make([]int, n)}
	local.numerators[n-1] = bivar.InXY(p.M.Field(), ring.FromElems(quotient...))
	local.exponents[n-1] = 1
	return local
}

// descent returns the inverse of the map from K[x]/(m^e) to K(α)[t]/(t^e) that puts α + t for x, on coefficients.
// The image of α is the root of m that is x modulo m.
func descent(ctx context.Context, x plane.Abscissa, e int) func(bivar.Poly) bivar.Poly {
	k := x.M.Field()
	if x.M.Deg() == 1 || e == 0 {
		return func(f bivar.Poly) bivar.Poly { return f.Translate(ctx, x.Neg(), k.Int(0), bivar.Exact) }
	}
	ring := k.Extend("x", x.M.Pow(e))
	alpha := ring.Gen()
	for known := 1; known < e; known *= 2 {
		alpha = alpha.Sub(x.M.Eval(alpha).Div(ctx, x.M.Deriv().Eval(alpha)))
	}
	t := ring.Gen().Sub(alpha)
	atAlpha := ring.FromCoords
	if e > 1 {
		atAlpha = func(c univar.Poly) univar.Elem { return c.Eval(alpha) }
	}
	return func(f bivar.Poly) bivar.Poly {
		rows := make([]univar.Poly, f.DegY()+1)
		for j := range rows {
			run.Check(ctx)
			row := f.Row(j).In(x.Field())
			value := ring.Int(0)
			for i := row.Deg(); i >= 0; i-- {
				value = value.Mul(t).Add(atAlpha(row.Coeff(i).Coords()))
			}
			rows[j] = value.In(ring).Coords()
		}
		return bivar.FromRows(k, rows)
	}
}

// An element is num/den.
type element struct {
	num bivar.Poly // monic in y
	den univar.Poly
}

// merge joins local bases of a monic f, and reduces each element by the earlier ones.
func merge(ctx context.Context, f bivar.Poly, locals []localBasis) []element {
	k := f.Field()
	n := f.DegY()
	denominator := func(i int) univar.Poly {
		den := k.Ints(1)
		for _, local := range locals {
			den = den.Mul(local.m.Pow(local.exponents[i]))
		}
		return den
	}
	locals = slices.DeleteFunc(locals, func(local localBasis) bool { return local.exponents[n-1] == 0 })
	whole := denominator(n - 1)
	idempotents := parallel.Gather(true, locals, func(local localBasis) []univar.Poly {
		own := local.m.Pow(local.exponents[n-1])
		rest := whole.Quo(ctx, own)
		return []univar.Poly{rest.Mul(rest.InverseModulo(ctx, own))}
	})
	basis := make([]element, n)
	for i := range basis {
		run.Check(ctx)
		den := denominator(i)
		rows := make([]univar.Poly, i+1)
		for l, local := range locals {
			for j := range min(i, local.numerators[i].DegY()) {
				rows[j] = rows[j].Add(local.numerators[i].Row(j).Mul(idempotents[l]))
			}
		}
		for j := i - 1; j >= 0 && den.Deg() > 0; j-- {
			if rows[j].Deg() < den.Deg()-basis[j].den.Deg() {
				continue
			}
			reduced := rows[j].Rem(ctx, den.Quo(ctx, basis[j].den))
			if excess := rows[j].Sub(reduced); basis[j].den.Deg() > 0 && !excess.IsZero() {
				excess = excess.Rem(ctx, den)
				for lower := range j {
					rows[lower] = rows[lower].Sub(excess.Mul(basis[j].num.Row(lower))).Rem(ctx, den)
				}
			}
			rows[j] = reduced
		}
		rows[i] = k.Ints(1)
		basis[i] = element{bivar.FromRows(k, rows), den}
	}
	return basis
}

// fractions writes a basis in lowest terms, with lead·y in the place of y.
func fractions(ctx context.Context, in *formal.Series, basis []element, lead univar.Poly) (list []Fraction) {
	for _, b := range basis {
		num := b.num.AtY(ctx, bivar.InX(lead).Shift(0, 1), bivar.Exact)
		if lead.Deg() > 0 && b.den.Deg() > 0 {
			common := univar.GCD(ctx, num.Content(ctx), b.den)
			num = num.Quo(ctx, bivar.InX(common))
			b.den = b.den.Quo(ctx, common)
		}
		list = append(list, Fraction{plane.Public(in, num.Normalized(ctx)), plane.Public(in, bivar.InX(b.den))})
	}
	return list
}
