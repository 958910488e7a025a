package algebra

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/series"
)

// The slow twin is the descent on the product. The exponents run from far below the determinacy to above it.
func TestCloseGermsMeetAsTheirProductSays(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, text := range []string{"y^2-x^3", "(y^2-x^3)*(y-x)*(y+x)", "y*(y-x^2)*(y^2-2*x^4)", "(y^2-x^3)^2-x^7", "(x^2-y^3)*(x-y^2)*(y-x^3)", "y+x+x*y+y^5"} {
		for trial := range 12 {
			field := []string{"", "5"}[trial%2]
			other := fmt.Sprintf("3*(%s)+x^%d*y^%d", text, random.IntN(14), 1+random.IntN(6))
			if trial%3 == 0 {
				other += fmt.Sprint("-x^", 2+random.IntN(16))
			}
			answer := func(way choice.Way) string {
				defer way.Use()()
				i := run.Must(Intersect(t.Context(), germtest.Read(t, field, text), germtest.Read(t, field, other)))
				return fmt.Sprint(i.Multiplicity, i.Types, i.Table)
			}
			if got, want := answer(choice.Forced), answer(choice.Plain); got != want {
				t.Errorf("%s and %s over %q: got %s, want %s", text, other, field, got, want)
			}
		}
	}
}

// The smooth curve has y of order 1 on it.
func TestContactOfAnyDepth(t *testing.T) {
	i := run.Must(Intersect(t.Context(), germtest.Read(t, "", "y+x+x*y+y^5"), germtest.Read(t, "", "y+x+x*y+y^5+y^300000")))
	if i.Multiplicity != 300000 || i.Table[0][0] != 300000 {
		t.Errorf("got %v", i)
	}
}

// The formula is that of Briançon, Granger and Maisonobe.
func TestLeastTjurinaNumber(t *testing.T) {
	for m := 3; m < 40; m++ {
		if got, want := leastTjurina(m), (3*m*m-2*m-4)/4; got != want {
			t.Errorf("for m = %d got %d, want %d", m, got, want)
		}
	}
}

// The term x³y³ is the socle of the Milnor algebra of x⁵ + y⁵, and lowers τ from 16 to 15. The first prime does not see it.
func TestOrdinaryPointThatAPrimeTakesForHomogeneous(t *testing.T) {
	f := germtest.Read(t, "", "x^5+y^5+x^3*y^3")
	prime := univar.FirstPlace(t.Context(), univar.Q, univar.SmallPrimes).Field().Char()
	for _, f := range []series.Poly{f, germtest.Read(t, "", fmt.Sprintf("x^5+y^5+%d*x^3*y^3", prime))} {
		if got := run.Must(TjurinaOf(t.Context(), f)).Number; got != 15 {
			t.Errorf("%v has τ = %d", f, got)
		}
	}
}
