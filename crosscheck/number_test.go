package crosscheck

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/germ/germ/algebra"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

// symmetric draws germs with many branches that are alike, some of them conjugate.
func symmetric(random *rand.Rand) string {
	small := func() int { return []int{-3, -2, -1, 1, 2, 3, 4}[random.IntN(7)] }
	keys := []string{"y", "(y-x)", "(y^2-x^3)", "(y^2+x^3)", "(y^2-2x^2)", "(y^3-x^2)", "((y-x)^2-2x^4)"}
	text := []string{"1", "x"}[random.IntN(4)/3]
	for range 2 {
		key := keys[random.IntN(len(keys))]
		n, e := 1+random.IntN(2), 5+random.IntN(4)
		for range 1 + random.IntN(2) {
			text += fmt.Sprintf("*(%s^%d+(%d)*x^%d+(%d)*x^%d*y)", key, n, small(), n*e-random.IntN(2), small(), n*e)
		}
	}
	return text
}

// TestOneNumberForEachBranch matches series and factors by substitution.
func TestOneNumberForEachBranch(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 0))
	for i := range 40 {
		text := symmetric(random)
		f := germtest.Read(t, []string{"", "101", "a^2-2"}[i%3], text)
		a := answer(t.Context(), f, 0)
		numbering := run.Must(Number(t.Context(), run.Must(puiseux.Analyze(t.Context(), f))))
		for i, b := range a.expansion.Branches {
			want := []int{a.factors.XNumber}
			for j, factor := range a.factors.Factors {
				if !b.X.IsZero() && vanishes(t.Context(), germtest.Terms(factor.Poly), germtest.Terms(b.X), germtest.Terms(b.Y), a.order) {
					want = a.factors.Numbers[j]
				}
			}
			if !slices.Equal(numbering.Sets[i], want) || len(want) != b.Conjugates {
				t.Fatalf("%s over %v: series %d has the numbers %v, and its factor %v", text, f.Field(), i, numbering.Sets[i], want)
			}
		}
		if i%4 == 0 {
			checkRows(t, f, 3*a.order)
		}
	}
}

// checkRows intersects f with nearly its first factor, which comes closest to its own branches.
func checkRows(t *testing.T, f series.Poly, order int) {
	factors := run.Must(hensel.Factorize(t.Context(), f, hensel.Options{Order: order, Rational: true}))
	near := germtest.Terms(factors.Factors[0].Poly)
	near = near.Add(bivar.One(near.Field()).Shift(order, 0))
	table := run.Must(algebra.Intersect(t.Context(), f, formal.Seal[series.Poly](formal.Plain(near)))).Table
	closest := slices.Max(slices.Concat(table...))
	for row, numbers := range table {
		if slices.Contains(numbers, closest) != slices.Contains(factors.Numbers[0], row+1) {
			t.Errorf("%v: the first factor has the numbers %v, and the table %v", f, factors.Numbers[0], table)
		}
	}
}

// The real branches y = ±√2·x + c·x² are numbered so that those with one slope meet twice.
func TestRealConjugatesKeepTheirContacts(t *testing.T) {
	f := germtest.Read(t, "", "((y-x^2)^2-2x^2)*((y+x^2)^2-2x^2)*((y-3x^2)^2-2x^2)*x")
	analysis := run.Must(puiseux.Analyze(t.Context(), f))
	numbering := run.Must(Number(t.Context(), analysis))
	picture := run.Must(analysis.Real(t.Context()))
	for i, lower := range picture.Right {
		for j, upper := range picture.Right[:i] {
			got := analysis.Type().Intersection(numbering.Real(picture.Branches[lower.Branch])-1, numbering.Real(picture.Branches[upper.Branch])-1)
			if want := 2 - (i/3 - j/3); got != want {
				t.Errorf("halves %d and %d meet %d times, want %d", j, i, got, want)
			}
		}
	}
}
