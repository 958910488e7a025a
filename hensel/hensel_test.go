package hensel_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

func ExampleFactorize() {
	f, _ := series.Parse("y^2 - x^2 - x^3")
	result, _ := hensel.Factorize(context.Background(), f, hensel.Options{Order: 4})
	for _, factor := range result.Factors {
		fmt.Println(factor.Poly)
	}
	// Output:
	// y + x + 1/2*x^2 - 1/8*x^3 + O(x^4)
	// y - x - 1/2*x^2 + 1/8*x^3 + O(x^4)
}

var random = germtest.Random(crosscheck.Random)

func factorize(t *testing.T, f series.Poly, order int) *hensel.Factorization {
	return run.Must(hensel.Factorize(t.Context(), f, hensel.Options{Order: order, Rational: true, Unit: true}))
}

func TestFactorsMultiplyBack(t *testing.T) {
	random.Each(t, 1, 40, []string{"Q", "2", "3", "32003", "a^2-2"}, func(t *testing.T, f series.Poly, _ characteristic.Type) {
		result := factorize(t, f, 14)
		p := bivar.ModX(14)
		product := germtest.Terms(result.Unit)
		for _, factor := range result.Factors {
			product = product.Mul(germtest.Terms(factor.Poly).Pow(factor.Power, p), p)
		}
		if !product.Equal(germtest.Terms(f).Shift(-result.XPower, 0).Trunc(p)) {
			t.Errorf("the product is %v", product)
		}
	})
}

// Multiplying back does not show that the terms are true, since close branches can
// trade errors. Here the factors are known beforehand.
func TestCloseBranchesGetTrueTerms(t *testing.T) {
	want := []string{"y - x - x^2 + O(x^5)", "y - x - x^2 + O(x^5)", "y^2 - x^3 - x^4 + O(x^5)", "y^2 - x^3 - x^4 + O(x^5)"}
	f := germtest.Read(t, "", "(1+x+y)*(y-x-x^2)*(y-x-x^2-x^30)*(y^2-x^3-x^4)*(y^2-x^3-x^4-x^20)")
	var got []string
	for _, factor := range factorize(t, f, 5).Factors {
		got = append(got, factor.Poly.String())
	}
	slices.Sort(got)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// Every term that is given for a truncated series must be that of any completion.
func TestTruncatedTermsAreCertain(t *testing.T) {
	random.Each(t, 2, 60, []string{"32003"}, func(t *testing.T, f series.Poly, known characteristic.Type) {
		k, reduced := known.Determinacy()
		rng := rand.New(rand.NewPCG(uint64(k), 0))
		for _, inX := range []bool{false, true} {
			tail := formal.Tail{Order: k + 1 + rng.IntN(6), InX: inX}
			g := germtest.Terms(f)
			jet := formal.Seal[series.Poly](formal.Open(f).With(g, tail))
			partial, err := hensel.Factorize(t.Context(), jet, hensel.Options{Rational: true})
			if !reduced || errors.Is(err, series.ErrTruncated) {
				continue
			}
			for j := range tail.Order + 1 {
				i := tail.Order - j
				if inX {
					i = tail.Order
				}
				g = g.Add(bivar.Monomial(g.Field().Int(1+rng.IntN(30000)), i, j))
			}
			completion := formal.Seal[series.Poly](formal.Plain(g))
			whole := factorize(t, completion, tail.Order+1)
			for _, factor := range run.Must(partial, err).Factors {
				p := formal.Open(factor.Poly).Tail.Known()
				if !slices.ContainsFunc(whole.Factors, func(w hensel.Factor) bool { return germtest.Terms(w.Poly).Trunc(p).Equal(germtest.Terms(factor.Poly)) }) {
					t.Errorf("%v has the factor %v, unlike its completion", jet, factor.Poly)
				}
			}
			roots := run.Must(puiseux.Expand(t.Context(), completion, tail.Order+1)).Branches
			for _, b := range run.Must(puiseux.Expand(t.Context(), jet, 0)).Branches {
				if b.Conjugates == 1 && germtest.Terms(b.X).DegX() == 1 && !slices.ContainsFunc(roots, func(w puiseux.Branch) bool {
					return germtest.Terms(w.Y).Trunc(bivar.ModX(b.Precision)).String() == germtest.Terms(b.Y).String()
				}) {
					t.Errorf("%v has the root %v, unlike its completion", jet, b.Y)
				}
			}
		}
	})
}

// A factor that is called exact must gain no term at a higher order.
func TestExactFactorsAreWhole(t *testing.T) {
	for f, want := range map[string][]bool{
		"(y^2-x^3)*(y^2-x^5)": {true, true}, "y*(y-x^9)": {true, true}, "y*(y^2-x^2-x^3)": {true, false, false}, "y^4-4x^8": {true, true},
		"(1+x+y)*(y-x)^2": {true}, "y-x-x^40": {false}, "y^2-x^2+O(x^9)": {false, false}, "(y-x)*(y+x+y^2)": {true, false},
	} {
		var got []bool
		for _, g := range factorize(t, germtest.Read(t, "", f), 0).Factors {
			got = append(got, g.IsExact)
		}
		slices.SortFunc(got, func(a, b bool) int { return strings.Compare(fmt.Sprint(b), fmt.Sprint(a)) })
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", f, diff)
		}
	}
	random.Each(t, 11, 25, []string{"", "3"}, func(t *testing.T, f series.Poly, _ characteristic.Type) {
		usual := factorize(t, f, 0)
		long := factorize(t, f, usual.Order+20)
		for _, result := range []*hensel.Factorization{usual, factorize(t, f, 1), factorize(t, f, usual.Order/2+1)} {
			for i, g := range result.Factors {
				if g.IsExact && !germtest.Terms(g.Poly).Equal(germtest.Terms(long.Factors[i].Poly)) {
					t.Errorf("%v is called exact, and goes on as %v", g.Poly, long.Factors[i].Poly)
				}
			}
		}
	})
}

func TestWhatIsCutShortIsNotExact(t *testing.T) {
	// Below x^9 both factors are y, which divides f.
	if g := factorize(t, germtest.Read(t, "", "y*(y-x^9)"), 3).Factors; g[0].IsExact && g[1].IsExact {
		t.Errorf("%v and %v are called exact", g[0].Poly, g[1].Poly)
	}
	for order, want := range map[int]bool{9: false, 10: true} {
		if result := factorize(t, germtest.Read(t, "", "(1+x^9)*y"), order); result.IsUnitExact != want {
			t.Errorf("%v is called exact: %v", result.Unit, result.IsUnitExact)
		}
	}
}

// On the cusp the other factor has the value 15, and so its inverse a pole of order 15. The classical lemma
// would give the order n − 15, but holds only from n = 31 on. Before that Kuo's gives n − 16.
func TestClassicalLemmaNeedsTwiceThePole(t *testing.T) {
	for n, want := range map[int]string{30: "y^2 - x^3 + O(x^14)", 31: "y^2 - x^3 + O(x^16)"} {
		factors := factorize(t, germtest.Read(t, "", fmt.Sprintf("(y^2-x^3)*(y^10-2x^15)+O(x^%d)", n)), 0).Factors
		if !slices.ContainsFunc(factors, func(g hensel.Factor) bool { return g.Poly.String() == want }) {
			t.Errorf("with O(x^%d) the factors are %v, without %s", n, factors, want)
		}
	}
}

// An unknown term of degree 6 changes the unit from degree 6 − 2 on.
func TestUnitOfATruncatedSeries(t *testing.T) {
	if got := factorize(t, germtest.Read(t, "", "(1+x+y^3+y^4)*(y^2-x^2)+O(6)"), 0).Unit.String(); got != "y^3 + 1 + x + O(4)" {
		t.Errorf("the unit is %s", got)
	}
}
