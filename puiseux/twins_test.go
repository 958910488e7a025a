package puiseux_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

func TestDoublingAgainstOneTermSteps(t *testing.T) {
	describe := func(a puiseux.Analysis, err error) string {
		if err != nil {
			return err.Error()
		}
		picture, _ := a.Real(t.Context()) // there is none over most fields
		if picture != nil {
			picture.Branches = nil
		}
		var branches []string
		for _, b := range run.Must(a.Series(t.Context(), 0)).Branches {
			branches = append(branches, fmt.Sprint(b.X, b.Y, b.Power))
		}
		return fmt.Sprint(a.Type(), run.Must(a.Steps(t.Context())), branches, picture)
	}
	check := func(t *testing.T, f series.Poly, _ characteristic.Type) {
		if diff := cmp.Diff(describe(puiseux.AnalyzeTermByTerm(t.Context(), f)), describe(puiseux.Analyze(t.Context(), f))); diff != "" {
			t.Errorf("%v (-one term +doubling):\n%s", f, diff)
		}
	}
	for _, k := range []string{"", "2", "3", "5"} {
		for _, text := range []string{
			"(y-x-y^2)^2-x^30", "(y-x-y^2)^3-x^40", "(y+x*y+x)^4+x^43", "(y-x-y^2)^6-x^36*y", "((y-x-y^2)^2-x^12)*(y-x-y^2+x^9)", "(y-x-y^2)^2*(y-x-y^2-x^8)^3",
			"(y^2-x^3-x^4*y-y^3)^2-x^17", "(y-x-x^5-x^6)^2-x^20", "(y^2+x^2+y^3)^3+x^25", "(y-x-y^2)^9-x^45",
		} {
			check(t, germtest.Read(t, k, text), characteristic.Type{})
		}
	}
	germtest.Random(crosscheck.Random).Each(t, 12, 20, []string{"", "101"}, check)
}
