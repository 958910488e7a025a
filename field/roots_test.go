package field_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
)

// The roots are ±√2·e ± i·(3 ± √2), and the real part √2·e goes with 3 − √2.
func TestGeneratorIsTheRootFurthestRight(t *testing.T) {
	for _, e := range []string{"10^-10", "10^-1000"} {
		k := run.Must(field.Parse(t.Context(), fmt.Sprintf("(a^2+2*(%[1]s)^2+11)^2-2*(2*%[1]s*a+6)^2", e)))
		if got := run.Must(k.Generators()[0].Value.Decimal(t.Context(), 4)).Im.String(); got != "1.586" {
			t.Errorf("for e = %s the imaginary part is %s", e, got)
		}
	}
}

func TestRootsAreInTheirExactOrder(t *testing.T) { ways.All(t, testRootsAreInTheirExactOrder) }

func testRootsAreInTheirExactOrder(t *testing.T) {
	for _, tc := range []struct{ name, roots, want string }{
		{"a tiny gap", "2*I, -2*I, I+10^-60, -I+10^-60", "[-2*I 2*I -I I]"},
		{"beside the line of symmetry", "2*I, -2*I, I+10^-60, -I+10^-60, I-10^-60, -I-10^-60", "[-I I -2*I 2*I -I I]"},
		{"on the line of symmetry", "1+2*I, 1-2*I, 1+I, 1-I, 3, -1", "[-1 3 1 - 2*I 1 - I 1 + I 1 + 2*I]"},
		{"a tie off that line", "sqrt(2)+3*I, sqrt(2)-3*I, sqrt(2)+I, sqrt(2)-I, 7", "[7 1 - 3*I 1 - I 1 + I 1 + 3*I]"},
		{"complex coefficients", "1+3*I, 1+I, 1, 10^-60+1-I", "[1 1 + I 1 + 3*I 1 - I]"},
	} {
		f := field.Field{}.Ints(1)
		for text := range strings.SplitSeq(tc.roots, ",") {
			root := run.Must(field.Field{}.Number(t.Context(), text))
			f = run.Must(f.Mul(run.Must(root.Field().Poly(root.Neg(), root.Field().Int(1)))))
		}
		var got []field.Complex
		for _, z := range run.Must(f.Roots(t.Context(), 1)) {
			got = append(got, field.Complex{Re: z.Re, Im: z.Im})
		}
		if fmt.Sprint(got) != tc.want {
			t.Errorf("%s: the roots are %v, want %s", tc.name, got, tc.want)
		}
	}
}

// The gcd is made monic, by an inverse that has 120 coordinates of 50,000 digits.
func TestAnInverseEndsWithItsContext(t *testing.T) {
	k := run.Must(field.Parse(t.Context(), "a^120-a-1"))
	f := run.Must(k.Poly(k.Int(1), run.Must(k.Number(t.Context(), "3^900+a*5^600+a^7*7^500+a^50"))))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := f.GCD(ctx, field.Poly{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
