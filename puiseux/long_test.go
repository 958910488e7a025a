package puiseux_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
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
	branch := run.Must(puiseux.Expand(t.Context(), germtest.Read(t, "", "y^2-x^3-x^4"), order)).Branches[0]
	if got := run.Must(branch.TextOfY(t.Context())); got != want.String() || !branch.IsByRecurrence() {
		t.Errorf("got %.200s, by recurrence: %v", got, branch.IsByRecurrence())
	}
}

// simpleCurves have series with zero terms and with gaps, and roots that are rational functions or polynomials.
var simpleCurves = []string{
	"y-x-y^2", "y-x*(1+y)^3", "3y-2x-5y^2", "y^2-x^2-x^3", "y^2-2x^2-x^3", "y^2-7x^3+y^3/5", "y-x-y^3", "y^2-x-x^2", "y^2-x^2-x^4", "y^3-x-x^8",
	"(1-x-x^2)*y-x", "(1-x^7)*y-x", "(1-x)^2*y-x^3", "(1+3x)*y^2-x^5", "(1-2x^3)*y^3-x^2", "y-x-x^600", "(y-x-x^400)*(y+x+y^2)", "y-x+O(x^500)",
	"x^5+8x^4-2x^2y^2-y^3+2y^4", "(y-x-y^2)*(y+x+2x*y)", "(y-x-x^2)^2-x^5-x^70", "y^3-x^3-x^2*y-x^4", "1000003y-x+y^2*12345678901234567",
	"y^2-x^3*(1+x)^2", "(y^2-x^3)*((1-x)*y-x^2)", "y-x^5-y^4", "2^70*y-x-y^2*3^50", "(x+2^40)*y^2-x^2*(3^30*x+2^40)",
}

func expand(t *testing.T, f series.Poly, order int, way choice.Way) []puiseux.Branch {
	return ways.In(way, func() []puiseux.Branch { return run.Must(puiseux.Expand(t.Context(), f, order)).Branches })
}

// Forced, each piece of the text is a few terms, and so starts in every state that a long series has.
func TestRecurrenceAgainstNewton(t *testing.T) {
	byRecurrence, all := 0, 0
	for _, text := range simpleCurves {
		f := germtest.Read(t, "", text)
		for _, order := range []int{2, 7, 30, 101} {
			want := expand(t, f, order, choice.Plain)
			for i, b := range expand(t, f, order, choice.Forced) {
				twin := want[i].Y.Text(want[i].Y.Vars())
				spelled := ways.In(choice.Forced, func() string { return run.Must(b.TextOfY(t.Context())) })
				if want[i].IsByRecurrence() || b.Y.String() != want[i].Y.String() || spelled != twin {
					t.Errorf("%s: branch %d is %.300v, spelled %.300s; want %.300v", text, i, b.Y, spelled, twin)
				}
				all++
				if b.IsByRecurrence() {
					byRecurrence++
				}
			}
		}
	}
	if 2*byRecurrence < all {
		t.Errorf("only %d of %d series came from a recurrence", byRecurrence, all)
	}
}

// At the sizes at which the product takes these paths, the text must be a root modulo a prime.
func TestLongSeriesAreRoots(t *testing.T) {
	for i, text := range simpleCurves[:len(simpleCurves)-2] {
		f := germtest.Read(t, "", text)
		order := 700 + 13*i
		for _, b := range expand(t, f, order, choice.Shipped) {
			if b.Conjugates > 1 {
				continue
			}
			const prime = "2305843009213693951"
			y := germtest.Read(t, prime, strings.ReplaceAll(run.Must(b.TextOfY(t.Context())), "t", "x"))
			x := germtest.Read(t, prime, b.X.Text("x", "y"))
			known := bivar.Exact
			if b.Precision > 0 {
				known = bivar.ModX(b.Precision)
			}
			if value := germtest.Terms(germtest.Read(t, prime, text)).Compose(t.Context(), germtest.Terms(x), germtest.Terms(y), known); !value.IsZero() {
				t.Errorf("%s has the order %d on its series, which is said to be right to %d", text, value.ValX(), b.Precision)
			}
		}
	}
}

// Above infinity the exponents start below zero.
func TestRecurrenceWithPoles(t *testing.T) {
	a := run.Must(puiseux.Above(t.Context(), germtest.Read(t, "", "(1+x)*y^2-x^301-x^300-x^299"), "inf"))
	branches := func() []puiseux.Branch { return run.Must(a.Series(t.Context(), 60)).Branches }
	want := ways.In(choice.Plain, branches)
	defer choice.Forced.Use()()
	for i, b := range branches() {
		if !b.IsByRecurrence() || run.Must(b.TextOfY(t.Context())) != want[i].Y.Text(want[i].Y.Vars()) {
			t.Errorf("got %.200v, want %.200v", b.Y, want[i].Y)
		}
	}
}
