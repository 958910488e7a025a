package report_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/report"
	"github.com/germ/germ/series"
)

// printed is what an answer says about its polynomials.
type printed struct {
	Input, Unknown string
	Prime          uint64
	Field          []relation
	Vars           []string
	Factors        []struct {
		Polynomial string
		Extension  []relation
	}
}

type relation struct{ MinPoly string }

// reader returns the one that a user would build from the answer.
func (p printed) reader(t *testing.T, extension []relation) series.Reader {
	text := fmt.Sprint(p.Prime)
	for _, g := range slices.Concat(p.Field, extension) {
		text += ", " + g.MinPoly
	}
	k, err := field.Parse(t.Context(), text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return series.Reader{Field: k, Vars: p.Vars}
}

// Polynomials of different origin are compared with each generator at its standard value, so
// Equal tests the meaning and not the spelling.
func TestOutputReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 4))
	grounds := []struct{ field, numbers string }{
		{"", "1 2 -3 1/2 0.25"}, {"", "sqrt(2) I 2^(1/3) 3"}, {"", "sqrt(1+sqrt(2)) sqrt(1-I) -2"}, {"", "RootOf(_Z^3-_Z-1) sqrt(-3) 2"},
		{"a^2-3", "a 1-a sqrt(a) 5"}, {"7", "1 3 sqrt(3) 1/2"}, {"GF(9)", "a a^2 1"}, {"2, e^2+e+1", "e 1"}, {"I^2-2", "I sqrt(-1) 1"},
	}
	names := [][]string{{"x", "y"}, {"y", "x"}, {"u", "v"}, {"x1", "x2"}, {"x_1", "x_2"}, {"z", "T"}, {"alpha", "beta"}, {"foo", "bar"}, {"i", "j"}}
	for n := range 3 * len(grounds) * len(names) / 2 {
		ground, vars := grounds[n%len(grounds)], names[n/len(grounds)%len(names)]
		numbers := strings.Fields(ground.numbers)
		text := fmt.Sprintf("%s^%d", vars[1], 2+rng.IntN(2))
		for i := 2; i < 5; i++ {
			text += fmt.Sprintf(" + (%s)*%s^%d*%s^%d", numbers[rng.IntN(len(numbers))], vars[0], i, vars[1], rng.IntN(i-1))
		}
		text += []string{"", "", " + O(12)", " + " + vars[0] + "^9/(1 - " + vars[0] + ")"}[rng.IntN(4)]
		f := run.Must(series.Reader{Field: run.Must(field.Parse(t.Context(), ground.field)), Vars: vars}.Parse(t.Context(), text))
		check := func(r series.Reader, text string, want series.Poly) {
			t.Helper()
			if got, err := r.Parse(t.Context(), text); err != nil || !got.Equal(want) {
				t.Errorf("%q over %v reads as %v, %v; want %v", text, r.Field, got, err, want)
			}
		}
		answer, err := report.Factor(t.Context(), f, report.Options{Order: 4})
		if errors.Is(err, series.ErrTruncated) {
			continue
		}
		var p printed
		if err := json.Unmarshal(run.Must(json.Marshal(run.Must(answer, err))), &p); err != nil {
			t.Fatal(err)
		}
		check(p.reader(t, nil), strings.TrimSuffix(p.Input+" + "+p.Unknown, " + "), f)
		check(series.Reader{Field: run.Must(field.Parse(t.Context(), f.Field().String())), Vars: vars}, f.String(), f)
		for _, format := range []report.Format{report.Text, report.LaTeX} {
			var out strings.Builder
			if err := answer.Write(t.Context(), &out, format); err != nil {
				t.Fatal(err)
			}
			first, _, _ := strings.Cut(out.String(), "\n")
			check(p.reader(t, nil), first, f)
		}
		for i, g := range run.Must(hensel.Factorize(t.Context(), f, hensel.Options{Order: 4})).Factors {
			known, _ := g.Poly.OTerm()
			check(p.reader(t, p.Factors[i].Extension), fmt.Sprintf("%s + O(%s^%v)", p.Factors[i].Polynomial, vars[0], known.RatString()), g.Poly)
		}
	}
}
