package family_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/curve"
	"github.com/germ/germ/family"
	"github.com/germ/germ/field"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/series"
)

func read(t *testing.T, text string, parameters ...string) series.Poly {
	t.Helper()
	k := run.Must(field.Field{}.WithParameters(parameters...))
	f, err := series.Reader{Field: k, Vars: []string{"x", "y"}}.Parse(t.Context(), text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

func ExampleSpecialGerms() {
	ctx := context.Background()
	k, _ := field.Field{}.WithParameters("a")
	f, _ := series.Reader{Field: k}.Parse(ctx, "y^3 + a*x^4*y + x^6 + x^7")
	conditions, _ := family.OfGerm(ctx, f)
	members, _ := family.SpecialGerms(ctx, f, conditions)
	for _, m := range members {
		mu, _ := m.Type.Milnor()
		fmt.Println(m.MinPoly.Text("a"), mu)
	}
	// Output: 4*a^3 + 27 11
}

// coefficient has its zeros and coincidences at small integers.
func coefficient(rng *rand.Rand, names []string) string {
	a, b := names[rng.IntN(len(names))], names[rng.IntN(len(names))]
	return []string{"1", "-2", a, "(" + a + "-1)", "(" + a + "+" + b + "+2)", "(" + a + "*" + b + "-1)", "-" + a + "^2"}[rng.IntN(7)]
}

func randomGerm(rng *rand.Rand, names []string) string {
	shape := []string{
		"(y^2+C*x^3)^2+C*x^5*y+C*x^7", "(y+C*x)*(y+C*x+C*x^2)*(C*y+x^2)+C*x^6", "(y^2+C*x^2)^2+C*x^5+C*x^4*y+x^8", "C*y^3+C*x^2*y+C*x^3+y^5",
		"(y+C*x+x*y)^2*(y+C*x^2)", "(y+C*x^2)^3+C*x^7+C*x^5*y", "x*(y^2+C*x+C*x^3)/(1+C*y)", "y^2+C*sin(x)^2+log(1+C*x^3)", "(y^2-2*x^2)*(y+C*sqrt(2)*x)+C*x^5",
	}[rng.IntN(9)]
	return regexp.MustCompile("C").ReplaceAllStringFunc(shape, func(string) string { return coefficient(rng, names) })
}

// withValues reads a text again, with numbers for its parameters.
func withValues(t *testing.T, text string, names []string, values []int) (series.Poly, error) {
	for i, name := range names {
		text = regexp.MustCompile(`\b`+name+`\b`).ReplaceAllString(text, fmt.Sprintf("(%d)", values[i]))
	}
	return series.Reader{Vars: []string{"x", "y"}}.Parse(t.Context(), text)
}

func allows(t *testing.T, c family.Conditions, names []string, values []int) bool {
	return !slices.ContainsFunc(c.Nonzero(), func(p field.Elem) bool {
		return run.Must(withValues(t, p.String(), names, values)).IsZero()
	})
}

// weierstrass multiplies the factors over the field of f, which may split further at special values.
func weierstrass(t *testing.T, f series.Poly) series.Poly {
	product := series.Must(series.Parse("1 + O(x^5)"))
	for _, g := range run.Must(hensel.Factorize(t.Context(), f, hensel.Options{Order: 5, Rational: true})).Factors {
		for range g.Power {
			product = series.Must(product.Mul(g.Poly))
		}
	}
	return product
}

func TestGeneralAnswerSpecializes(t *testing.T) { ways.Each(t, testGeneralAnswerSpecializes) }

func testGeneralAnswerSpecializes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	names := []string{"a", "b", "c"}
	for range ways.Cases(60) {
		names := names[:1+rng.IntN(3)]
		text := randomGerm(rng, names)
		f := read(t, text, names...)
		general := run.Must(crosscheck.Run(t.Context(), f, 3, nil))
		conditions := run.Must(family.OfGerm(t.Context(), f))
		factors := weierstrass(t, f)
		if general.Differences != nil {
			t.Errorf("%s: %v", text, general.Differences)
		}
		for range 6 {
			values := []int{rng.IntN(7) - 3, rng.IntN(7) - 3, rng.IntN(7) - 3}[:len(names)]
			if !allows(t, conditions, names, values) {
				continue
			}
			g := run.Must(withValues(t, text, names, values))
			if got := run.Must(gammaadic.Analyze(t.Context(), g)).Type(); !got.Equal(general.Type) {
				t.Fatalf("%s at %v has the type %v, and in general %v", text, values, got, general.Type)
			}
			var numbers []field.Elem
			for _, n := range values {
				numbers = append(numbers, field.Field{}.Int(n))
			}
			if got, want := run.Must(family.Specialize(t.Context(), factors, numbers...)), weierstrass(t, g); !got.Equal(want) {
				t.Fatalf("%s at %v has the Weierstrass polynomial %v, want %v", text, values, got, want)
			}
		}
	}
}

func isListed(members []family.Member, value int) bool {
	return slices.ContainsFunc(members, func(m family.Member) bool { return run.Must(m.MinPoly.Eval(field.Field{}.Int(value))).IsZero() })
}

func TestSpecialGermsAreExact(t *testing.T) { ways.Each(t, testSpecialGermsAreExact) }

func testSpecialGermsAreExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	names := []string{"a"}
	for range ways.Cases(40) {
		text := randomGerm(rng, names)
		f := read(t, text, "a")
		general := run.Must(gammaadic.Analyze(t.Context(), f)).Type()
		members := run.Must(family.SpecialGerms(t.Context(), f, run.Must(family.OfGerm(t.Context(), f))))
		for value := -3; value <= 3; value++ {
			analysis, err := gammaadic.Analyze(t.Context(), run.Must(withValues(t, text, names, []int{value})))
			if differs := err != nil || !analysis.Type().Equal(general); differs != isListed(members, value) {
				t.Errorf("%s at %d has the type %v, %v; in general %v", text, value, analysis.Type(), err, general)
			}
		}
	}
}

func kind(c *curve.Closure) string {
	var types []string
	for _, p := range c.Points {
		types = append(types, slices.Repeat([]string{p.Type.String()}, p.Conjugates)...)
	}
	slices.Sort(types)
	return fmt.Sprint(c.Degree, c.Components, types)
}

func TestSpecialCurvesAreExact(t *testing.T) { ways.Each(t, testSpecialCurvesAreExact) }

func testSpecialCurvesAreExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range ways.Cases(40) {
		names := []string{"a", "b"}[:1+trial%4/3]
		shape := []string{
			"C*y^2+C*x^3+C*x+C", "(x^2+y^2+C)*(y+C*x+C)", "x*y*(C*x+y)+C*x^2+C", "(y+C*x^2)*(C*x*y+1)", "(x^2+C*y^2)^2+C*x^2+C*y", "C*x^2+C*y^2+C*x*y+C*x",
			"(x+C)*(x^2+C)*y", "(y+C*x)^2*(x*y+C)",
		}[rng.IntN(8)]
		text := regexp.MustCompile("C").ReplaceAllStringFunc(shape, func(string) string { return coefficient(rng, names) })
		f := read(t, text, names...)
		general := run.Must(curve.Singularities(t.Context(), f))
		conditions := run.Must(family.OfCurve(t.Context(), f))
		var members []family.Member
		if len(names) == 1 {
			members = run.Must(family.SpecialCurves(t.Context(), f, general, conditions))
		}
		for value := -3; value <= 3; value++ {
			values := []int{value, rng.IntN(5) - 2}
			c, err := curve.Singularities(t.Context(), run.Must(withValues(t, text, names, values)))
			differs := err != nil || kind(c) != kind(general)
			if differs && allows(t, conditions, names, values) || len(names) == 1 && differs != isListed(members, value) {
				t.Errorf("%s at %v differs: %v, under the conditions %v", text, values, differs, conditions.Nonzero())
			}
		}
	}
}

// Each product is of distinct polynomials that are linear in some parameter, or plainly irreducible.
func TestConditionsAreIrreducible(t *testing.T) {
	for _, want := range [][]string{
		{"a", "a - b", "a + b"}, {"b - 1", "a*c - b", "a^2*c + b^3 + 1"}, {"a^2 + 1", "a*b - c", "a*b + c", "a + b + c"}, {"a^2 - 2*b^2", "b^2 - 2*c^2"},
	} {
		text := "3*(" + strings.Join(want, ")^2*(") + ")"
		f := read(t, "y^2-"+text+"*x^2", "a", "b", "c")
		var got []string
		for _, p := range run.Must(family.OfGerm(t.Context(), f)).Nonzero() {
			got = append(got, p.String())
		}
		if diff := cmp.Diff(want, got, cmpopts.SortSlices(strings.Compare)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestOutputWithParametersReadsBack(t *testing.T) {
	f := read(t, "((a-b)*y^2-2*a*x^2/3)*(b*y-x/(a+1))+x^4", "a", "b")
	for _, g := range run.Must(hensel.Factorize(t.Context(), f, hensel.Options{Order: 5})).Factors {
		if again := run.Must(g.Poly.Reader().Parse(t.Context(), g.Poly.String())); !again.Equal(g.Poly) {
			t.Errorf("%v reads back as %v", g.Poly, again)
		}
	}
}
