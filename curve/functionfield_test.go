package curve

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/factoring"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/series"
)

var testFields = []string{"", "a^2-2", "2", "3", "GF(4)", "5", "32003"}

// eachCurve runs check on seeded random curves over each test field, in each way.
func eachCurve(t *testing.T, count int, draw func(*rand.Rand, *univar.Field) bivar.Poly, check func(*testing.T, series.Poly) (isTested bool)) {
	ways.Each(t, func(t *testing.T) { eachCurveOverFields(t, ways.Cases(count), draw, check) })
}

func eachCurveOverFields(t *testing.T, count int, draw func(*rand.Rand, *univar.Field) bivar.Poly, check func(*testing.T, series.Poly) bool) {
	for i, name := range testFields {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			k := formal.Open(run.Must(field.Parse(t.Context(), name)))
			random := rand.New(rand.NewPCG(15, uint64(i)))
			for tested, tried := 0, 0; tested < count; tried++ {
				if tried > 50*count {
					t.Fatalf("only %d of %d curves could be tested", tested, tried)
				}
				f := formal.Seal[series.Poly](formal.Plain(draw(random, k)))
				if f.DegreeY() > 0 && check(t, f) {
					tested++
				}
				if t.Failed() {
					t.Fatalf("on %v", f)
				}
			}
		})
	}
}

func randomPoly(random *rand.Rand, k *univar.Field, degree int) univar.Poly {
	c := make([]univar.Elem, degree+1)
	for i := range c {
		c[i] = k.Int(random.IntN(5) - 2)
		if k.Dim() > 1 && random.IntN(3) == 0 {
			c[i] = c[i].Add(k.Gen())
		}
	}
	return k.FromElems(c...)
}

// singularCurve draws a monic one with bad points above the roots of a random polynomial, and on another curve.
func singularCurve(random *rand.Rand, k *univar.Field) bivar.Poly {
	m := bivar.InX(randomPoly(random, k, 1+random.IntN(2)))
	g := bivar.One(k).Shift(0, 1+random.IntN(2)).Add(bivar.InX(randomPoly(random, k, random.IntN(3))))
	n := 2 + random.IntN(2)
	f := g.Pow(n, bivar.Exact)
	for range 2 {
		term := m.Pow(1+random.IntN(4), bivar.Exact).Mul(g.Pow(random.IntN(n), bivar.Exact), bivar.Exact)
		f = f.Add(term.Shift(random.IntN(2), random.IntN(g.DegY())).Scale(k.SmallUnit(random)))
	}
	return f
}

// anyCurve may have poles.
func anyCurve(random *rand.Rand, k *univar.Field) bivar.Poly {
	if random.IntN(2) == 0 {
		return plane.UpsideDown(singularCurve(random, k))
	}
	return singularCurve(random, k)
}

func isCover(t *testing.T, f series.Poly) bool {
	g, _ := germtest.Terms(f).WithoutContent(t.Context())
	parts := bivar.SquareFree(t.Context(), g)
	return len(parts) == 1 && parts[0].Power == 1 && factoring.IsSeparable(t.Context(), g)
}

func TestIndexIsDelta(t *testing.T) {
	eachCurve(t, 5, singularCurve, func(t *testing.T, f series.Poly) bool {
		if !isCover(t, f) {
			return false
		}
		missing := 0
		for _, p := range run.Must(Singularities(t.Context(), f)).Points {
			if delta, _ := p.Type.Delta(); !p.AtInfinity {
				missing += p.Conjugates * delta
			}
		}
		for i, b := range run.Must(IntegralBasis(t.Context(), f)) {
			missing -= b.Denominator.DegreeX()
			if b.Numerator.DegreeY() != i || !isIntegral(t, f, b) {
				t.Errorf("element %d is %v", i, b)
			}
		}
		if missing != 0 {
			t.Errorf("the index is δ − %d", missing)
		}
		return true
	})
}

// isIntegral tests that the powers of b keep its denominator, which they would not if it had a pole.
// The curve is monic, and b is reduced.
func isIntegral(t *testing.T, f series.Poly, b Fraction) bool {
	g := germtest.Terms(f)
	discriminant := bivar.Resultant(t.Context(), g, g.DerivY())
	num, den := germtest.Terms(b.Numerator), germtest.Terms(b.Denominator).Row(0)
	divisor := bivar.NewDivisor(g)
	for range 4 {
		num = divisor.MulMod(num, num, bivar.Exact)
		if num.IsZero() {
			return false
		}
		den = den.Mul(den)
		common := univar.GCD(t.Context(), num.Content(t.Context()), den)
		num, den = num.Quo(t.Context(), bivar.InX(common)), den.Quo(t.Context(), common)
		if !den.Mul(den).Divides(t.Context(), discriminant) {
			return false
		}
	}
	return true
}

func TestGenusThreeWays(t *testing.T) {
	eachCurve(t, 5, anyCurve, func(t *testing.T, f series.Poly) bool {
		closure := run.Must(Singularities(t.Context(), f))
		genus, ok := closure.Genus()
		if !ok || closure.Repeated != nil || !isCover(t, f) {
			return false
		}
		if got := len(run.Must(Differentials(t.Context(), f))); got != genus {
			t.Errorf("%d differentials in genus %d", got, genus)
		}
		// Riemann–Roch, for the adjoints of the next degree.
		if got, want := len(run.Must(Adjoints(t.Context(), f, closure.Degree-2))), genus+closure.Degree-1; got != want {
			t.Errorf("%d adjoints of degree d − 2, want %d", got, want)
		}
		euler, isWild := -2*f.DegreeY(), false
		for _, fibre := range run.Must(Ramifications(t.Context(), f)) {
			for _, e := range fibre.Indices {
				euler += (e - 1) * max(fibre.MinPoly.Degree(), 1)
				isWild = isWild || formal.Open(f.Field()).Divides(e)
			}
		}
		if isWild && euler >= 2*genus-2 || !isWild && euler != 2*genus-2 {
			t.Errorf("Riemann–Hurwitz gives %d in genus %d", euler, genus)
		}
		return true
	})
}

// rationalCurve draws the image of a map from the line, which may cover it several times.
func rationalCurve(random *rand.Rand, k *univar.Field) bivar.Poly {
	degree := 2 + random.IntN(4)
	x, y, z := randomPoly(random, k, degree), randomPoly(random, k, degree), randomPoly(random, k, random.IntN(degree+1))
	var exponents [][2]int
	var values []univar.Poly
	for total := range degree + 1 {
		for j := range total + 1 {
			exponents = append(exponents, [2]int{total - j, j})
			values = append(values, x.Pow(total-j).Mul(y.Pow(j)).Mul(z.Pow(degree-total)))
		}
	}
	relation := k.Relations(context.Background(), values)[0]
	return bivar.InX(relation).MapTerms(k, func(t bivar.Term) bivar.Term {
		return bivar.Term{I: exponents[t.I][0], J: exponents[t.I][1], C: t.C}
	})
}

// along returns h(x, y) times the powers of the two denominators that the given degree needs.
func along(h bivar.Poly, p *Parametrization, degree int) (value univar.Poly) {
	power := func(q Fraction, e int) univar.Poly {
		return germtest.Terms(q.Numerator).Row(0).Pow(e).Mul(germtest.Terms(q.Denominator).Row(0).Pow(degree - e))
	}
	for term := range h.Terms() {
		value = value.Add(power(p.X, term.I).Mul(power(p.Y, term.J)).Scale(term.C))
	}
	return value
}

func TestParametrizationSatisfiesTheEquation(t *testing.T) {
	eachCurve(t, 8, rationalCurve, func(t *testing.T, f series.Poly) bool {
		p, err := Parametrize(t.Context(), f)
		if err != nil {
			t.Error(err)
			return true
		}
		num := along(germtest.Terms(p.Inverse.Numerator), p, f.Degree())
		den := along(germtest.Terms(p.Inverse.Denominator), p, f.Degree())
		if !along(germtest.Terms(f), p, f.Degree()).IsZero() || den.IsZero() || !num.Equal(den.Shift(1)) {
			t.Errorf("got %v", p)
		}
		if name := f.Field().String(); (f.Field().Characteristic() != 0 || name == "Q") && p.Field.String() != name {
			t.Errorf("the field is %v", p.Field)
		}
		return true
	})
}

func TestConicsWithoutPoints(t *testing.T) {
	for text, want := range map[string]string{"x^2+y^2+1": "true <nil>", "x^2+y^2-3": "false 3"} {
		p := run.Must(Parametrize(t.Context(), germtest.Read(t, "", text)))
		if got := fmt.Sprint(p.HasNoRealBranch, " ", p.Obstruction); got != want || p.Field.Degree() != 2 {
			t.Errorf("%s: %s over %v, want %s", text, got, p.Field, want)
		}
	}
}
