package algebraic

import (
	"context"
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/internal/arith/univar"
)

var ctx = context.Background()

// The decimals are those of PARI/GP's polroots.
func TestRoots(t *testing.T) {
	tiny := univar.Q.Int(10).Pow(-40).Poly()
	wilkinson := univar.Q.Ints(1)
	for i := range 12 {
		wilkinson = wilkinson.Mul(univar.Q.Ints(-i, 1))
	}
	for name, tc := range map[string]struct {
		f            univar.Poly
		digits, real int
		want         []string
	}{
		"plastic":     {univar.Q.Ints(-1, -1, 0, 1), 20, 1, []string{"1.324717957244746026", "-0.66235897862237301298 - 0.5622795120623012439*I", "-0.66235897862237301298 + 0.5622795120623012439*I"}},
		"close real":  {univar.Q.Ints(1, -2, 1).Sub(tiny), 22, 2, []string{"0.99999999999999999999", "1.00000000000000000001"}},
		"close pair":  {univar.Q.Ints(1, -2, 1).Add(tiny), 22, 0, []string{"1 - 1e-20*I", "1 + 1e-20*I"}},
		"far apart":   {univar.Q.X().Sub(tiny.Pow(10)).Mul(univar.Q.X().Add(univar.Q.Int(10).Pow(400).Poly())), 5, 2, []string{"-1e400", "1e-400"}},
		"roots of -1": {univar.Q.Ints(1, 0, 1), 5, 0, []string{"-I", "I"}},
		"Wilkinson":   {wilkinson, 9, 12, []string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"}},
	} {
		var got []string
		real := 0
		for _, root := range Q.OrderedRoots(ctx, tc.f) {
			got = append(got, root.Decimal(ctx, tc.digits).String())
			if root.IsReal {
				real++
			}
		}
		if !cmp.Equal(got, tc.want) || real != tc.real {
			t.Errorf("%s: %q with %d real, want %q with %d", name, got, real, tc.want, tc.real)
		}
	}
}

// (√2 − 1)^200 is tiny and positive, though its coordinates are huge.
func TestSignSurvivesCancellation(t *testing.T) {
	k := univar.Q.Extend("a", univar.Q.Ints(-2, 0, 1))
	e := Q.Standard(ctx, k)
	a := k.Gen().Sub(k.Int(1)).Pow(200)
	bound := univar.Q.Rat(big.NewRat(1, 2)).Pow(254) // log₂(√2 − 1) = −1.27155…
	if e.Sign(ctx, a) != 1 || e.Sign(ctx, a.Sub(bound)) != -1 || e.Sign(ctx, a.Add(a).Sub(bound)) != 1 {
		t.Errorf("(√2 − 1)^200 = %v is not between 2^-255 and 2^-254", e.Value(a).Decimal(ctx, 5))
	}
}
