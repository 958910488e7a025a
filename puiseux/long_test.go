package puiseux_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/puiseux"
)

// On y² = x³·(1 + x) the series is t³·√(1 + t²), in which every other term is zero.
func TestLongBinomialSeries(t *testing.T) {
	const order = 1000
	var want strings.Builder
	want.WriteString("t^3")
	binomial := big.NewRat(1, 1)
	for k := int64(1); 3+2*k < 2*order; k++ {
		binomial.Mul(binomial, big.NewRat(3-2*k, 2*k))
		fmt.Fprintf(&want, " %c %s*t^%d", "-?+"[binomial.Sign()+1], new(big.Rat).Abs(binomial), 3+2*k)
	}
	branch := halt.Must(puiseux.Expand(t.Context(), germtest.Read(t, "", "y^2-x^3-x^4"), order)).Branches[0]
	if got := halt.Must(branch.TextOfY(t.Context())); got != want.String() || !branch.IsByRecurrence() {
		t.Errorf("got %.200s, by recurrence: %v", got, branch.IsByRecurrence())
	}
}
