package field_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
)

func ExampleElem() {
	ctx := context.Background()
	phi, _ := field.Field{}.Number(ctx, "(1 + sqrt(5))/2")
	power, _ := phi.Pow(10)
	inverse, _ := phi.Inv()
	decimal, _ := phi.Decimal(ctx, 12)
	encoded, _ := json.Marshal(power)
	fmt.Println(string(encoded), inverse.Coordinates(), decimal)
	// Output: "55/2*sqrt(5) + 123/2" [-1/2 1/2] 1.61803398875
}

// A sum made in a joined field has the value that its operands had apart.
func TestJoinKeepsValues(t *testing.T) {
	ctx := t.Context()
	number := func(k, text string) field.Elem {
		return run.Must(run.Must(field.Parse(ctx, k)).Number(ctx, text))
	}
	for _, tc := range []struct {
		a, b field.Elem
		want string
	}{
		{number("", "sqrt(2)"), number("", "sqrt(3)"), "3.14626"},
		{number("", "sqrt(2)"), number("", "I"), "1.41421 + I"},
		{number("", "sqrt(8)"), number("a^2-2", "-2*a"), "0"},
		{number("a^2-2", "a"), number("a^2-3", "a"), "3.14626"},
		{number("a^2+a+1", "a"), number("", "-sqrt(-3)/2"), "-0.5"},
		{number("", "2^(1/3)"), number("", "2^(1/6)"), "2.38238"},
	} {
		for _, sum := range []field.Elem{run.Must(tc.a.Add(tc.b)), run.Must(tc.b.Add(tc.a))} {
			if got := run.Must(sum.Decimal(ctx, 6)).String(); got != tc.want {
				t.Errorf("%v + %v = %s, want %s", tc.a, tc.b, got, tc.want)
			}
		}
	}
}

func TestUnitsOfAFiniteFieldHaveItsOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	k := run.Must(field.Parse(t.Context(), "3, a^2+1, b^3-b-1"))
	for range 20 {
		a := run.Must(k.Number(t.Context(), fmt.Sprintf("b^2 + %d*a*b + %d", r.IntN(3), r.IntN(3))))
		got := []field.Elem{run.Must(a.Pow(728)), run.Must(a.Pow(727)), run.Must(k.Elem(a.Coordinates()...))}
		if diff := cmp.Diff([]field.Elem{k.Int(1), run.Must(a.Inv()), a}, got); diff != "" {
			t.Errorf("%v: %s", a, diff)
		}
	}
}
