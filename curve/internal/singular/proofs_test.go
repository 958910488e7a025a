package singular

import (
	"testing"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/germtest"
)

// Modulo p the critical point y = 2 of the fibre is a double root too.
func TestDoublePointAboveALargeField(t *testing.T) {
	const m = "x^5-x-1"
	terms := func(text string) bivar.Poly { return germtest.Terms(germtest.Misleading(t, text, m)) }
	for f, y := range map[string]string{"((y+1)^2-m^2)*((y-2)^2+p*(7-2y))": "-1", "((y-q*x)^2-m^2)*(y-1)": "q*x"} {
		l := doubleLocus(t.Context(), terms(f), terms(m).Row(0), 2)
		if !l.m.Divides(t.Context(), plane.AtQuotient(l.h, terms(y).Row(0), univar.Q.Ints(1))) {
			t.Errorf("the point of %s is %v = 0", f, l.h)
		}
	}
}

func TestQuotientModulo(t *testing.T) {
	b, m := univar.Q.Ints(1, 1), univar.Q.Ints(-2, 0, 1)
	q := germtest.Terms(germtest.Misleading(t, "q", "")).Row(0)
	if got := quotientModulo(t.Context(), b.Mul(q), b, m); !got.Equal(q) {
		t.Errorf("got %v", got)
	}
}

// Plücker's formula counts the lines through a point off the curve, so a centre on it bounds nothing.
func TestCentreOnTheCurveGivesNoBound(t *testing.T) {
	f := germtest.Terms(germtest.Read(t, "", "(y-271828182845904)^2-(x-314159265358979)^3-(x-314159265358979)"))
	if got := pluckerBound(t.Context(), f); got != 3*2 {
		t.Errorf("the bound is %d", got)
	}
}
