package family

import (
	"fmt"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

// At (1 : 1 : 0) the curve is smooth, unless a = 0.
func TestConditionsAtInfinity(t *testing.T) {
	k := halt.Must(field.Field{}.WithParameters("a"))
	f := halt.Must(series.Reader{Field: k}.Parse(t.Context(), "(y-x)^2*y + a*x^2 + x"))
	found := halt.Must(gather(t.Context(), k, func(c *conditions) { c.atInfinity(t.Context(), seal.Open(f).Num) }))
	if got := fmt.Sprint(found.Nonzero()); got != "[a]" {
		t.Errorf("the conditions are %s", got)
	}
}
