package factoring

// These polynomials are built to mislead the first prime p, or the first points. They stand here since
// some need parameters, and so the factoring of this package.

import (
	"math/big"
	"slices"
	"testing"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/choice/ways"
)

// linear returns a·y + b.
func linear(a, b univar.Poly) bivar.Poly {
	return bivar.FromRows(univar.Join(a.Field(), b.Field()), []univar.Poly{b, a})
}

func parameter() univar.Elem {
	return WithParameters(univar.Q, []string{"a"}).Fraction(multivar.Frac{Num: multivar.Variable(0)})
}

func TestMisleadingGCDs(t *testing.T) { ways.Run(t, testMisleadingGCDs, choice.Shipped, choice.Plain) }

func testMisleadingGCDs(t *testing.T) {
	k, kp, a := univar.Q, univar.Fp(32003), parameter()
	p := int(choice.Prime())
	var points []univar.Poly
	for m := range kp.Irreducibles(t.Context()) {
		if points = append(points, m); len(points) == 2 {
			break
		}
	}
	for name, tc := range map[string]struct{ h, f, g bivar.Poly }{
		"its image divides one of the two": {linear(k.Ints(1), k.Ints(0, p+1)), linear(k.Ints(1), k.Ints(0, 1)), linear(k.Ints(1), k.Ints(1))},
		"p makes it constant":              {linear(k.Ints(p), k.Ints(1)), linear(k.Ints(1), k.Ints(0, 1)), linear(k.Ints(1), k.Ints(1))},
		"two points agree":                 {linear(kp.Ints(1), univar.Product(points).Add(kp.Ints(5))), linear(kp.Ints(1), kp.Ints(5)), linear(kp.Ints(1), kp.Ints(1))},
		"a point makes it constant":        {linear(points[0], kp.Ints(1)), linear(kp.Ints(1), kp.Ints(2)), linear(kp.Ints(1), kp.Ints(1))},
		"the same with a parameter":        {linear(k.Ints(p), a.Poly()), linear(k.Ints(1), a.Poly()), linear(k.Ints(1), k.Ints(1))},
	} {
		f, g := tc.f.Mul(tc.h, bivar.Exact), tc.g.Mul(tc.h, bivar.Exact)
		if got, _, _ := bivar.Cofactors(t.Context(), f, g); !got.Equal(tc.h.Normalized(t.Context())) {
			t.Errorf("%s: the gcd is %v, want %v", name, got, tc.h)
		}
		if x := f.Field().Int(7); univar.GCD(t.Context(), f.AtX(x), g.AtX(x)).Deg() != 1 {
			t.Errorf("%s: a fibre has no gcd of degree 1", name)
		}
	}
}

// The products of the generator are far longer than the coefficients.
func TestResultantOverAFieldWithALongModulus(t *testing.T) {
	square := new(big.Int).Exp(big.NewInt(10), big.NewInt(60), nil)
	k := univar.Q.Extend("a", univar.Q.Ints(-7, 0, 1).Sub(univar.Q.Big(square).Poly()))
	a := k.Gen()
	f := bivar.FromRows(k, []univar.Poly{k.X().Scale(a), k.X().Scale(a), k.Ints(1)})
	g := bivar.FromRows(k, []univar.Poly{k.Ints(0, 0, 1).Scale(a).Add(k.Ints(1)), a.Poly(), a.Poly()})
	x := k.Int(3)
	if got, want := bivar.Resultant(t.Context(), f, g).Eval(x), univar.Resultant(t.Context(), f.AtX(x), g.AtX(x)); !got.Equal(want) {
		t.Errorf("at x = 3 it is %v, want %v", got, want)
	}
}

// The first prime at which x is tried for a square is 37, and there it is 0.
func TestPolynomialInASquareThatSplits(t *testing.T) {
	h := univar.Q.Ints(37, 2, 1, 1)
	if got := univar.Split(t.Context(), h.Mul(h.Dilate(univar.Q.Int(-1)))); len(got) != 2 {
		t.Errorf("the factors are %v", got)
	}
}

// (y² − x³ − 1)² − a·x² has two factors over Q(√a), and y⁴ + x⁴ + a·x·y·(x + y) + 2 has one.
func TestAbsoluteWithParameters(t *testing.T) {
	ways.All(t, func(t *testing.T) {
		a := parameter()
		k := a.Field()
		cubic := bivar.FromRows(k, []univar.Poly{k.Ints(-1, 0, 0, -1), {}, k.Ints(1)})
		f := cubic.Pow(2, bivar.Exact).Sub(bivar.Monomial(a, 2, 0))
		if g := Absolute(t.Context(), f); g.Field().Dim() != 2 || !norm(g).Equal(f) {
			t.Errorf("the factor is %v over %v", g, g.Field())
		}
		f = bivar.FromRows(k, []univar.Poly{k.Ints(2, 0, 0, 0, 1), k.Ints(0, 0, 1).Scale(a), k.X().Scale(a), {}, k.Ints(1)})
		if g := Absolute(t.Context(), f); !g.Equal(f) {
			t.Errorf("the factor is %v", g)
		}
	})
}

// Over F_2 the constants of three factors have no generator, so the prime is given up.
func TestPrimeWithTooFewConstants(t *testing.T) {
	k := univar.Fp(2)
	f := bivar.Product([]bivar.Poly{linear(k.Ints(1), k.X()), linear(k.Ints(1), k.Ints(1, 1)), bivar.InY(k.Ints(1, 1, 1)).Add(bivar.InX(k.X()))}, bivar.Exact)
	if !run.Catch(univar.ErrDivision, func() { genericFactor(t.Context(), f) }) {
		t.Error("a factor was found")
	}
}

// Both factors are irreducible, since their exponents are coprime, and so is the graph of a function.
func TestFactorsOnLinesComeOutAtAnyDegree(t *testing.T) {
	one := univar.Q.Int(1)
	binomial := func(i, j int) bivar.Poly { return bivar.Monomial(one, 0, j).Sub(bivar.Monomial(one, i, 0)) }
	want := []bivar.Poly{binomial(1, 1).Add(bivar.One(univar.Q)), binomial(3, 5), binomial(25_000, 30_001)}
	if got := Split(t.Context(), bivar.Product(want, bivar.Exact)); !slices.EqualFunc(got, want, bivar.Poly.Equal) {
		t.Errorf("the factors are %v", got)
	}
}

// With a power of x in place of the parameter, the factors of the second product have x for their content.
func TestRepeatedFactorsWithAParameter(t *testing.T) {
	a := parameter()
	k := a.Field()
	x := k.X()
	for _, want := range [][]bivar.Poly{
		{linear(k.Ints(1), x.Scale(a).Add(k.Ints(2))), linear(k.Ints(1, 1), x)},
		{linear(a.Poly(), x), linear(a.Poly(), x.Mul(x))},
		{linear(k.Ints(1), a.Poly()), linear(k.Ints(1), a.Mul(a).Poly())},
	} {
		content := bivar.InX(x.Add(a.Poly()))
		f := want[0].Mul(want[1].Pow(3, bivar.Exact), bivar.Exact).Mul(content.Pow(2, bivar.Exact), bivar.Exact)
		got := bivar.SquareFree(t.Context(), f)
		for i, part := range []bivar.Poly{want[0], content, want[1]} {
			if len(got) != 3 || got[i].Power != i+1 || !got[i].Poly.Equal(part.Normalized(t.Context())) {
				t.Fatalf("%v has the parts %v", f, got)
			}
		}
	}
}

// The first is irreducible by Dumas's criterion at 2 and 3, and by no one of them. The second has such edges too, but splits.
func TestEdgesOfPolygonsSieveTheDegrees(t *testing.T) {
	ways.All(t, func(t *testing.T) {
		first := univar.Q.Ints(4*27, 0, 0, 0, 0, 6*27, 1)
		second := univar.Q.Ints(-2, 0, 0, 1).Mul(univar.Q.Ints(2, 2, 0, 1))
		if one, two := univar.Split(t.Context(), first), univar.Split(t.Context(), second); len(one) != 1 || len(two) != 2 {
			t.Errorf("the factors are %v and %v", one, two)
		}
	})
}

// Modulo the first prime the first factor is 1, and the second stays irreducible.
func TestFactorThatAPrimeMakesConstant(t *testing.T) {
	k := univar.Q
	kp := univar.FirstPlace(t.Context(), k, univar.SmallPrimes).Field()
	p := int(kp.Char())
	elliptic := bivar.FromRows(k, []univar.Poly{k.Ints(-1, 0, 0, -1), k.Zero(), k.Ints(1)})
	if f := linear(k.Ints(0, p), k.Ints(1)).Mul(elliptic, bivar.Exact); isIrreducibleAtAPlace(t.Context(), f) {
		t.Errorf("%v is said to be irreducible", f)
	}
	// Such a prime would also shorten the factors that are lifted.
	f := elliptic.Add(bivar.Monomial(k.Int(p), 5, 0))
	if !run.Catch(univar.ErrDivision, func() { goodFibres(t.Context(), f, 1)[0].mod(t.Context(), f, kp) }) {
		t.Errorf("an image of %v that lacks a term is accepted", f)
	}
}

// With a = X and x = X², the factor y² − 2ay + x looks like the square of y − a.
func TestSquareThatOnlyTheImageHas(t *testing.T) {
	a := parameter()
	k := a.Field()
	conic := bivar.FromRows(k, []univar.Poly{k.X(), k.Ints(-2).Scale(a), k.Ints(1)})
	line := linear(k.Ints(1), k.Ints(1))
	got := bivar.SquareFree(t.Context(), conic.Mul(line.Pow(2, bivar.Exact), bivar.Exact))
	if len(got) != 2 || !got[0].Poly.Equal(conic) || !got[1].Poly.Equal(line) {
		t.Errorf("the parts are %v", got)
	}
}
