// Package germtest has what the tests of several packages share.
package germtest

import (
	"context"
	"strings"
	"testing"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/series"
)

// Read reads a polynomial in x and y over the named field, which is Q if empty.
func Read(t testing.TB, k, text string) series.Poly {
	t.Helper()
	coefficients, err := field.Parse(t.Context(), k)
	if err != nil {
		t.Fatal(err)
	}
	f, err := series.Reader{Field: coefficients, Vars: []string{"x", "y"}}.Parse(t.Context(), text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

// Terms returns the known terms of f.
func Terms(f series.Poly) bivar.Poly { return formal.Open(f).Num }

// Random is the signature of crosscheck.Random, which this package cannot import.
type Random func(ctx context.Context, k field.Field, seed, index uint64) (series.Poly, characteristic.Type, error)

// Each runs check on the first n germs of a seed, in each way and in one parallel subtest for each field.
func (random Random) Each(t *testing.T, seed uint64, n int, fields []string, check func(*testing.T, series.Poly, characteristic.Type)) {
	ways.Each(t, func(t *testing.T) { random.each(t, seed, ways.Cases(n), fields, check) })
}

func (random Random) each(t *testing.T, seed uint64, n int, fields []string, check func(*testing.T, series.Poly, characteristic.Type)) {
	for _, name := range fields {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			k := run.Must(field.Parse(t.Context(), name))
			for index := range uint64(n) {
				f, known, err := random(t.Context(), k, seed, index)
				if err != nil {
					t.Fatal(err)
				}
				check(t, f, known)
				if t.Failed() {
					t.Fatalf("on germ %d, of type %v: %v", index, known, f)
				}
			}
		})
	}
}

// Misleading reads a text in which p is the first prime of the product, q is p + 1, which that prime
// takes for 1, and m is the given polynomial.
func Misleading(t *testing.T, text, m string) series.Poly {
	return Read(t, "", strings.NewReplacer("m", "("+m+")", "p", "4611686018427387847", "q", "4611686018427387848").Replace(text))
}
