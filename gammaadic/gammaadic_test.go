package gammaadic_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/field"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/series"
)

func ExampleAnalyze() {
	f, _ := series.Parse("(y^2-x^3)^2-x^7")
	analysis, _ := gammaadic.Analyze(context.Background(), f)
	fmt.Println(analysis.Type().Components(), analysis.Type().Intersection(0, 1))
	// Output: [(2; 3) (2; 3)] 7
}

func ExampleIrreducible() {
	f, _ := series.Parse("(y^2-x^3)^2-x^5*y")
	verdict, _ := gammaadic.Irreducible(context.Background(), f)
	fmt.Println(verdict.IsIrreducible())
	// Output: true
}

func ExampleExpansion_Base() {
	f, _ := series.Parse("(y^2-x^3)^2-x^7")
	cusp, _ := series.Parse("y^2-x^3")
	expansion, _ := gammaadic.ExpandAlong(context.Background(), f, cusp)
	fmt.Println(expansion.Base())
	// Output: [y y^2 - x^3] [3/2]
}

func ExampleConstruct() {
	branch, _ := characteristic.FromExponents(4, 6, 7)
	f, _ := gammaadic.Construct(context.Background(), field.Field{}, branch, nil)
	fmt.Println(f)
	// Output: y^4 - 2*x^3*y^2 - x^5*y + x^6
}

var random = germtest.Random(crosscheck.Random)

func typeOf(t *testing.T, f bivar.Poly) characteristic.Type {
	return run.Must(gammaadic.Analyze(t.Context(), formal.Seal[series.Poly](formal.Plain(f)))).Type()
}

// Example (A) fails with z^2 + 1 if the constants of Kuo's Lemma 2 are ignored.
func TestKuoExamples(t *testing.T) {
	for _, tc := range []struct{ f, along, slope, associated, kind string }{
		{"(y^2-2*x^3)^2+x^7", "y^2-2*x^3", "7/2", "z^2 + 1/2", "(2; 3) -7- (2; 3)"},
		{"(y^2-x^3)^2-x^5*y", "y^2-x^3", "13/4", "z - 1", "(4; 6, 7)"},
		{"y^4-2*x^3*y^2-4*x^5*y+x^6-x^7", "y^2-x^3", "13/4", "z - 4", "(4; 6, 7)"}, // Eisenbud and Neumann
	} {
		f := germtest.Read(t, "", tc.f)
		along := run.Must(gammaadic.ExpandAlong(t.Context(), f, germtest.Read(t, "", tc.along)))
		for _, e := range []gammaadic.Expansion{along, run.Must(gammaadic.Expand(t.Context(), f))} {
			if edges := e.Edges(); len(edges) != 1 || !edges[0].IsRelevant || edges[0].Slope.RatString() != tc.slope || edges[0].Associated.String() != tc.associated {
				t.Errorf("%s has the edges %v, want slope %s and %s", tc.f, edges, tc.slope, tc.associated)
			}
		}
		if got := typeOf(t, germtest.Terms(f)).String(); got != tc.kind {
			t.Errorf("%s has type %s, want %s", tc.f, got, tc.kind)
		}
	}
}

func TestTypeSurvivesUnitsAndCoordinates(t *testing.T) {
	random.Each(t, 2, 25, []string{"Q", "2", "7"}, func(t *testing.T, f series.Poly, known characteristic.Type) {
		g := germtest.Terms(f)
		read := func(text string) bivar.Poly { return germtest.Terms(germtest.Read(t, f.Field().String(), text)) }
		for name, h := range map[string]bivar.Poly{
			"unit": g.Mul(read("1-x+y^3"), bivar.Exact), "swap": g.Swap(), "shear": g.AtY(t.Context(), read("y+x+x^2+x*y"), bivar.Exact),
		} {
			if difference := typeOf(t, h).Difference(known); difference != "" {
				t.Errorf("after a %s, %s", name, difference)
			}
		}
	})
}

func TestIrreducibleAgreesWithTheType(t *testing.T) {
	random.Each(t, 3, 150, []string{"Q", "2", "3"}, func(t *testing.T, f series.Poly, known characteristic.Type) {
		if v := run.Must(gammaadic.Irreducible(t.Context(), f)); v.IsIrreducible() != known.IsIrreducible() {
			t.Error(v.Reason())
		}
	})
}

func TestJumpsAgainstKuosOwnStep(t *testing.T) {
	random.Each(t, 4, 60, []string{"Q", "5"}, func(t *testing.T, f series.Poly, _ characteristic.Type) {
		if difference := gammaadic.TypeByOneTermSteps(t.Context(), f).Difference(typeOf(t, germtest.Terms(f))); difference != "" {
			t.Error(difference)
		}
	})
}

// By Teissier's lemma, the discriminant of a Weierstrass polynomial of degree n has
// order μ + n − 1. It is interpolated from its values at the multiples of a point.
func TestMilnorNumberMatchesDiscriminant(t *testing.T) {
	random.Each(t, 5, 30, []string{"1000003"}, func(t *testing.T, f series.Poly, _ characteristic.Type) {
		g := germtest.Terms(f)
		mu, reduced := typeOf(t, g).Milnor()
		if !reduced || g.ValX() > 0 || mu > 40 {
			return
		}
		k := g.Field()
		n := g.WeierstrassDegree()
		w := g.Weierstrass(t.Context(), mu+n)
		discriminant := k.Zero()
		nodes := k.Ints(1)
		for i := range 2 * n * (mu + n) {
			x := k.Int(i)
			value := univar.Resultant(t.Context(), w.AtX(x), w.AtX(x).Deriv())
			discriminant = discriminant.Add(nodes.Scale(value.Sub(discriminant.Eval(x)).Div(t.Context(), nodes.Eval(x))))
			nodes = nodes.Mul(k.Ints(-i, 1))
		}
		if discriminant.IsZero() || discriminant.Val() != mu+n-1 {
			t.Errorf("μ = %d and n = %d, but the discriminant has order %d", mu, n, discriminant.Val())
		}
	})
}

// Oka: if the polynomials of the edges are square-free, there is one branch for each
// lattice step along the Newton polygon.
func TestOkaCount(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 200 {
		var terms []string
		i := 0
		j := 60
		want := 0
		for slope := frac.Int(0); j > 0; {
			d := 1 + rng.IntN(5)
			next := frac.New(slope.Times(d).Floor()+1+rng.IntN(3), d)
			steps := min(1+rng.IntN(4), j/next.Den())
			if steps == 0 {
				continue
			}
			// The edge has a binomial, and a term just above it.
			terms = append(terms, fmt.Sprintf("%d*x^%d*y^%d + x^%d*y^%[3]d", 1+rng.IntN(9), i, j, i+1))
			slope = next
			want = want + steps
			i = i + steps*next.Num()
			j = j - steps*next.Den()
		}
		text := strings.Join(terms, " + ") + fmt.Sprint(" - x^", i)
		if got := typeOf(t, germtest.Terms(germtest.Read(t, "", text))).Len(); got != want {
			t.Fatalf("%s has %d branches, want %d", text, got, want)
		}
	}
}

func TestConstructHasTheTypeAskedFor(t *testing.T) {
	for _, beta := range [][]int{{1}, {2, 3}, {4, 6, 7}, {6, 8, 9}, {8, 12, 14, 15}, {12, 18, 20, 23}} {
		for _, name := range []string{"Q", "2", "3"} {
			for _, source := range []rand.Source{nil, rand.NewPCG(7, 7)} {
				want := run.Must(characteristic.FromExponents(beta...))
				f := run.Must(gammaadic.Construct(t.Context(), run.Must(field.Parse(t.Context(), name)), want, source))
				if got := typeOf(t, germtest.Terms(f)); got.String() != want.String() || germtest.Terms(f).DegY() != beta[0] {
					t.Errorf("%v over %s has type %v, want %v", f, name, got, want)
				}
			}
		}
	}
}

func TestTruncatedSeries(t *testing.T) {
	// E_7 has determinacy 4, and y^2 + x^9 is not settled modulo x^9.
	for text, decided := range map[string]bool{
		"y^3 - x^3*y + O(5)": true, "y^3 + O(4)": false, "y^2 + x^9 + O(x^10)": true, "y^2 + O(x^9)": false, "y + O(2)": true, "O(3)": false,
	} {
		if _, err := gammaadic.Analyze(t.Context(), germtest.Read(t, "", text)); decided != (err == nil) || err != nil && !errors.Is(err, series.ErrTruncated) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	f := germtest.Read(t, "", "(y^2-x^3)^2-x^7")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := gammaadic.Analyze(ctx, f); !errors.Is(err, context.Canceled) {
		t.Errorf("%v, want the error of the context", err)
	}
}

// Smooth branches y = s(x) meet with the order of the difference of their series. These
// share long stretches in nested clusters, large enough to be scouted.
func TestLargeClustersOfSmoothBranches(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for _, k := range []*univar.Field{univar.Q, univar.Fp(7), univar.Fp(17), univar.Fp(32003)} {
		for range 25 {
			var roots []univar.Poly
			f := bivar.One(k).Add(bivar.Monomial(k.Int(rng.IntN(2)), 0, 1))
			last := k.X()
			for len(roots) < 14 {
				from := 2 + len(roots)/2*rng.IntN(3) + rng.IntN(8)
				last = last.Trunc(from).Add(k.Ints(1+rng.IntN(5), rng.IntN(3), rng.IntN(3), 1).Shift(from))
				if !slices.ContainsFunc(roots, last.Equal) {
					roots = append(roots, last)
					f = f.Mul(bivar.Y(k).Sub(bivar.InX(last)), bivar.Exact)
				}
			}
			want, _, err := characteristic.NewType(slices.Repeat([]characteristic.Component{{Power: 1}}, len(roots)),
				func(i, j int) int { return roots[i].Sub(roots[j]).Val() })
			if difference := typeOf(t, f).Difference(run.Must(want, err)); difference != "" {
				t.Fatalf("over %v with the roots %v, %s", k, roots, difference)
			}
		}
	}
}

// A forecast only guides. These germs mislead it: they have other types modulo its prime.
func TestForecastChangesNoType(t *testing.T) {
	defer choice.Forced.Use()()
	for text, want := range map[string]string{
		"(y^2-x^3-x^4)^2-16411*x^7*y-x^20": "[(4; 6, 11)]",
		"(y^2-x^3-x^4)^2-16411*x^7*y":      "[(4; 6, 11)]",
		"(y^2-16411*x^3-x^4)^2-x^7*y":      "[(4; 6, 11)]",
		"(y^2-x^3-x^4/16411)^2-x^7*y":      "[(4; 6, 11)]",
	} {
		if got := fmt.Sprint(typeOf(t, germtest.Terms(germtest.Read(t, "", text))).Components()); got != want {
			t.Errorf("%s has the branches %s, want %s", text, got, want)
		}
	}
}

// In the coordinate u = y + x·y + x each germ is u^n + x^m.
func TestWildJumpsAlongASmoothCurve(t *testing.T) {
	for _, tc := range []struct {
		field string
		n, m  int
	}{{"2", 2, 2001}, {"2", 4, 403}, {"2", 6, 301}, {"3", 3, 500}, {"3", 9, 200}, {"3", 6, 175}, {"GF(4)", 8, 99}} {
		f := germtest.Read(t, tc.field, fmt.Sprintf("(y+x*y+x)^%d+x^%d", tc.n, tc.m))
		if got, want := fmt.Sprint(typeOf(t, germtest.Terms(f)).Components()), fmt.Sprintf("[(%d; %d)]", tc.n, tc.m); got != want {
			t.Errorf("over %s, %v has the branches %s, want %s", tc.field, f, got, want)
		}
	}
}

// A completion of each of the first four is irreducible, or a square, though the known terms split.
func TestSplitThatLaterTermsMayUndo(t *testing.T) {
	for text, isDecided := range map[string]bool{
		"y^2-x^4*y+O(7)": false, "y^2-x^4*y+O(8)": false, "y^2-x^2*y+O(x^4)": false, "(y-x^2-x^3)^2+O(x^6)": false,
		"y^2-x^2*y+O(x^5)": true, "(y-x)*(y^2-x^4*y)+O(8)": true,
	} {
		f := germtest.Read(t, "", text)
		v, err := gammaadic.Irreducible(t.Context(), f)
		if isDecided && (err != nil || v.IsIrreducible()) || !isDecided && !errors.Is(err, series.ErrTruncated) {
			t.Errorf("%s: %v, %v", text, v.Reason(), err)
		}
	}
}

func TestForecastGivesUpOnAWrongDigit(t *testing.T) {
	f := germtest.Read(t, "", "(y^2-x^3-x^4)^2-x^20*y")
	for offset, want := range map[int]string{-2: "y^2 - x^3", 0: "y^2 - x^3 - x^4", 2: "y^2 - x^3"} {
		if got := gammaadic.ApproachWithWrongValue(t.Context(), f, offset); got != want {
			t.Errorf("with the value off by %d the key is %s", offset, got)
		}
	}
}
