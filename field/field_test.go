package field_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
)

func ExamplePoly_Factors() {
	ctx := context.Background()
	k, _ := field.Parse(ctx, "a^2-2")
	factors, _ := k.Ints(1, 0, 0, 0, 1).Factors(ctx)
	fmt.Println(factors)
	// Output: [{z^2 + a*z + 1 1} {z^2 - a*z + 1 1}]
}

func ExamplePoly_Roots() {
	roots, _ := field.Field{}.Ints(-2, 0, 0, 1).Roots(context.Background(), 8)
	for _, root := range roots {
		fmt.Println(root.Re, root.Im.Text('f'), root.IsReal)
	}
	// Output:
	// 1.2599210 0.0000000 true
	// -0.6299605 -1.0911236 false
	// -0.6299605 1.0911236 false
}

func TestMisuseIsAnError(t *testing.T) {
	var q field.Field
	seven := run.Must(field.Prime(7))
	root := run.Must(field.Parse(t.Context(), "a^2-2"))
	for name, try := range map[string]func() error{
		"composite":        func() error { _, err := field.Prime(91); return err },
		"reducible":        func() error { _, err := seven.Extend(t.Context(), "a", seven.Ints(-2, 0, 1)); return err },
		"unrelated fields": func() error { _, err := seven.Int(1).Add(root.Int(1)); return err },
		"zero divisor":     func() error { _, err := seven.Int(1).Div(seven.Int(14)); return err },
		"zero polynomial":  func() error { _, _, err := q.Ints(1).DivRem(field.Poly{}); return err },
		"factors of zero":  func() error { _, err := field.Poly{}.Factors(t.Context()); return err },
		"decimals mod p":   func() error { _, err := seven.Ints(1, 1).Roots(t.Context(), 5); return err },
	} {
		if try() == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
