package characteristic_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

func ExampleFromPairs() {
	b, _ := characteristic.FromPairs([2]int{2, 3}, [2]int{2, 7})
	fmt.Println(b, b.Semigroup(), b.MultiplicitySequence(), b.Conductor())
	// Output: (4; 6, 7) [4 6 13] [4 2 2 1 1] 16
}

func ExampleType_Resolve() {
	cusp, _ := characteristic.FromExponents(2, 3)
	t, _, _ := characteristic.NewType([]characteristic.Component{{Branch: cusp, Power: 1}}, nil)
	r, _ := t.Resolve()
	for _, d := range r.Divisors {
		fmt.Println(d.Multiplicity, d.SelfIntersection, d.Neighbours)
	}
	fmt.Println(r.Monodromy(), r.LogCanonicalThreshold())
	// Output:
	// 2 -3 [2]
	// 3 -2 [2]
	// 6 -1 [0 1]
	// map[6:1] 5/6
}

func typeOf(t *testing.T, f string) characteristic.Type {
	return run.Must(gammaadic.Analyze(t.Context(), germtest.Read(t, "", f))).Type()
}

func TestImpossibleSequences(t *testing.T) {
	refusal := func(_ characteristic.Branch, err error) string { return fmt.Sprint(err) }
	for got, want := range map[string]string{
		refusal(characteristic.FromExponents(4, 6)):                   "must be 1, not 2",
		refusal(characteristic.FromExponents(4, 8, 9)):                "8 is a multiple of 4",
		refusal(characteristic.FromExponents(3, 2)):                   "must increase",
		refusal(characteristic.FromSemigroup(4, 6, 11)):               "must exceed 12",
		refusal(characteristic.FromPairs([2]int{2, 3}, [2]int{2, 5})): "needs n > 6",
		refusal(characteristic.FromMultiplicities(4, 2, 1)):           "must hold 2",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s, want %q", got, want)
		}
	}
}

// The names are those of Arnold's normal forms.
func TestNames(t *testing.T) {
	for f, want := range map[string]string{
		"y-x^2": "smooth", "x*y": "node", "y^2+x^3": "cusp", "y^2+x^4": "A_3", "y^2+x^11": "A_10", "x^2*y+y^3": "D_4", "x^2*y+y^8": "D_9",
		"x^3+y^4": "E_6", "x^3+x*y^3": "E_7", "x^3+y^5": "E_8", "x^5+y^5": "ordinary 5-fold point", "x^3+y^6": "", "y^2": "",
	} {
		if got := typeOf(t, f).Name(); got != want {
			t.Errorf("%s is %q, want %q", f, got, want)
		}
	}
}

// The values are from Singular 4.3.1: spectrum of gmssing.lib, of which the numbers up to
// 0 are listed, and alexanderpolynomial of alexpoly.lib, in factored form.
func TestAgainstSingular(t *testing.T) {
	for _, tc := range []struct{ f, spectrum, alexander string }{
		{"y*((y^2-x^3)^2-x^5*y)", "-2/3 -8/15 -15/32 -13/32 -11/32 -9/32 -4/15 -7/32 -5/32 -2/15 -3/32 -1/15 -1/32 0",
			"[{[6 26] 1} {[3 13] -1} {[3 12] 1} {[1 4] -1}]"},
		{"(y^2-x^3)*(x^2-y^3)", "-1/2 -3/10 -3/10 -1/10 -1/10 0", "[{[6 4] 1} {[4 6] 1} {[3 2] -1} {[2 3] -1}]"},
		{"(y^2-x^3)^2-x^7", "-7/12 -3/7 -5/14 -2/7 -3/14 -1/7 -1/12 -1/14 0", "[{[7 7] 1} {[6 6] 1} {[3 3] -1} {[2 2] -1}]"},
		{"x*y*(x+y)*(y-x^2)", "-1/2 -1/3 -1/4 -1/6 0 0 0", "[{[1 1 2 2] 1} {[1 1 1 1] 1}]"},
		{"(y^2-x^3)^2-x^5*y", "-7/12 -11/26 -9/26 -7/26 -5/26 -3/26 -1/12 -1/26", "[{[26] 1} {[13] -1} {[12] 1} {[6] -1} {[4] -1} {[1] 1}]"},
	} {
		r := run.Must(typeOf(t, tc.f).Resolve())
		spectrum := ""
		for _, s := range run.Must(r.Spectrum()) {
			if s.Value.Sign() <= 0 {
				spectrum += strings.Repeat(" "+s.Value.RatString(), s.Multiplicity)
			}
		}
		if alexander := fmt.Sprint(run.Must(r.Alexander())); spectrum[1:] != tc.spectrum || alexander != tc.alexander {
			t.Errorf("%s has the spectrum%s and the Alexander polynomial %s", tc.f, spectrum, alexander)
		}
	}
}

func TestIdentities(t *testing.T) {
	germtest.Random(crosscheck.Random).Each(t, 1, 300, []string{"7"}, func(t *testing.T, _ series.Poly, kind characteristic.Type) {
		for _, c := range kind.Components() {
			for _, b := range []characteristic.Branch{run.Must(characteristic.FromPairs(c.Pairs()...)),
				run.Must(characteristic.FromSemigroup(c.Semigroup()...)), run.Must(characteristic.FromMultiplicities(c.MultiplicitySequence()...))} {
				if !b.Equal(c.Branch) {
					t.Errorf("%v comes back as %v", c, b)
				}
			}
		}
		r := run.Must(kind.Resolve())
		noether := 0
		for _, d := range r.Divisors { // the total transform meets each divisor with number 0
			meets := d.Multiplicity * d.SelfIntersection
			for _, j := range d.Neighbours {
				meets += r.Divisors[j].Multiplicity
			}
			for _, b := range d.Branches {
				meets += kind.Components()[b].Power
			}
			noether += d.PointMultiplicity * (d.PointMultiplicity - 1)
			if meets != 0 {
				t.Errorf("the total transform meets a divisor %d times", meets)
			}
		}
		mu, reduced := kind.Milnor()
		if !reduced || mu == 0 {
			return
		}
		// The spectrum gives the eigenvalues of the monodromy, and starts at lct − 1.
		spectrum := run.Must(r.Spectrum())
		eigenvalues := map[int]int{}
		total := 0
		conductor := 0
		for _, s := range spectrum {
			total += s.Multiplicity
			if s.Value.IsInt() || new(big.Int).Mod(s.Value.Num(), s.Value.Denom()).BitLen() == 1 {
				eigenvalues[int(s.Value.Denom().Int64())] += s.Multiplicity
			}
		}
		for _, c := range kind.Conductor() {
			conductor += c
		}
		first := new(big.Rat).Add(spectrum[0].Value, big.NewRat(1, 1))
		if total != mu || fmt.Sprint(eigenvalues) != fmt.Sprint(r.Monodromy()) || first.Cmp(r.LogCanonicalThreshold()) != 0 {
			t.Errorf("the spectrum %v does not fit μ = %d and the monodromy %v", spectrum, mu, r.Monodromy())
		}
		if delta, _ := kind.Delta(); noether != 2*delta || conductor != 2*delta {
			t.Errorf("δ = %d, but Noether's sum is %d and the conductor %d", delta, noether, conductor)
		}
	})
}

func TestChainAgreesWithAllPairs(t *testing.T) {
	germtest.Random(crosscheck.Random).Each(t, 2, 100, []string{"7"}, func(t *testing.T, _ series.Poly, kind characteristic.Type) {
		// Backwards is an order along the tree too.
		components := kind.Components()
		slices.Reverse(components)
		last := kind.Len() - 1
		chain, _, err := characteristic.FromChain(components, func(i int) int { return kind.Intersection(last-i, last-i-1) })
		if err != nil || !chain.Equal(kind) {
			t.Errorf("got %v, %v", chain, err)
		}
	})
}
