package reader

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Whatever the one pass accepts, the parser reads in the same way.
func TestExpandedSumsAreReadAsTheParserDoes(t *testing.T) {
	defer choice.Forced.Use()()
	random := rand.New(rand.NewPCG(7, 8))
	signs := []string{"+", "-", " + ", " - ", "+", "-", "+ ", " -", "  -", "--", "*", " "}
	terms := []string{"x", "y", "3", "0*y", "x*y", "7*x^2*y^0", "x^3*y^2", "14*y^3", "123456789012345678901234567890*x^1", "007*x^20", "y*x", "2x", "x^2^3", "1e3"}
	accepted := 0
	for trial := range 20_000 {
		var text strings.Builder
		for n := range 2 + random.IntN(5) {
			if n > 0 || trial%3 == 0 {
				text.WriteString(signs[random.IntN(1+random.IntN(len(signs)))])
			}
			text.WriteString(terms[random.IntN(1+random.IntN(len(terms)))])
		}
		opt := Options{Field: ReadField(t.Context(), []string{"Q", "7"}[trial%2])}
		if got := readExpanded(t.Context(), text.String(), opt); got != nil {
			accepted++
			err := run.Try(func() {
				if want := firstReading(t.Context(), text.String(), opt, new([]string)); got.String() != want.String() {
					t.Fatalf("%q reads as %v, want %v", text.String(), got, want)
				}
			})
			if err != nil {
				t.Fatalf("%q reads as %v, but the parser says: %v", text.String(), got, err)
			}
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d texts were read in one pass", accepted)
	}
}
