package family

import (
	"fmt"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// At (1 : 1 : 0) the curve is smooth, unless a = 0.
func TestConditionsAtInfinity(t *testing.T) {
	k := run.Must(field.Field{}.WithParameters("a"))
	f := run.Must(series.Reader{Field: k}.Parse(t.Context(), "(y-x)^2*y + a*x^2 + x"))
	found := run.Must(gather(t.Context(), k, func(c *conditions) { c.atInfinity(t.Context(), formal.Open(f).Num) }))
	if got := fmt.Sprint(found.Nonzero()); got != "[a]" {
		t.Errorf("the conditions are %s", got)
	}
}
