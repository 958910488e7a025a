package germ_test

// What a user of the library would expect, where the first guess used to mislead.

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/curve"
	"github.com/germ/germ/family"
	"github.com/germ/germ/fault"
	"github.com/germ/germ/field"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

func withParameter(t *testing.T, name, text string) series.Poly {
	return run.Must(series.Reader{Field: run.Must(field.Field{}.WithParameters(name))}.Parse(t.Context(), text))
}

// The root y = x has order 1, and the root y = 0 any greater one.
func TestAnOpenEdgeHasALeastSlope(t *testing.T) {
	f, one := germtest.Read(t, "", "y*(y-x)"), big.NewRat(1, 1)
	kuo := run.Must(run.Must(gammaadic.Analyze(t.Context(), f)).Steps(t.Context()))[0].Edges
	if kuo[0].IsOpen || kuo[0].LeastSlope.Cmp(one) != 0 || !kuo[1].IsOpen || kuo[1].LeastSlope.Cmp(one) <= 0 {
		t.Errorf("Kuo's edges are %v", kuo)
	}
	classical := run.Must(run.Must(puiseux.Analyze(t.Context(), f)).Steps(t.Context()))[0].Edges
	if classical[0].IsOpen || classical[0].LeastSlope.Cmp(one) != 0 || !classical[1].IsOpen || classical[1].LeastSlope.Cmp(one) <= 0 {
		t.Errorf("the classical edges are %v", classical)
	}
}

// The cusp meets x = 0 twice, and each of the conjugate parabolas three times.
func TestBranchesKnowTheirPlaceInTheType(t *testing.T) {
	f := germtest.Read(t, "", "x*(y^2-x^3)*(y^2-2*x^4)")
	factors := run.Must(hensel.Factorize(t.Context(), f, hensel.Options{}))
	cusp := slices.IndexFunc(factors.Factors, func(g hensel.Factor) bool { return g.Conjugates == 1 })
	parabolas := factors.Indices(1 - cusp)
	if len(parabolas) != 2 || factors.Type.Intersection(factors.Indices(cusp)[0], parabolas[1]) != 3 {
		t.Errorf("the factors have the numbers %v", factors.Numbers)
	}
	a := run.Must(puiseux.Analyze(t.Context(), f))
	branches := run.Must(a.Series(t.Context(), 0)).Branches
	axis := branches[len(branches)-1].Indices()[0]
	for _, b := range branches[:2] {
		own, ok := b.Type()
		if e := b.X.DegreeX(); !ok || own.Multiplicity() != e || len(b.Indices()) != b.Conjugates || a.Type().Intersection(axis, b.Indices()[0]) != e {
			t.Errorf("x = %v has the type %v and the indices %v", b.X, own, b.Indices())
		}
	}
}

func TestMilnorNumberOnlyWhereTheTypeGivesIt(t *testing.T) {
	for name, want := range map[string]bool{"": true, "5": false} {
		f := germtest.Read(t, name, "y^2+x^3+x^4")
		mu, ok := run.Must(gammaadic.Analyze(t.Context(), f)).Milnor()
		_, okToo := run.Must(puiseux.Analyze(t.Context(), f)).Milnor()
		if ok != want || okToo != want || ok && mu != 2 {
			t.Errorf("over %q: %d, %v, %v", name, mu, ok, okToo)
		}
	}
	a := run.Must(puiseux.Analyze(t.Context(), germtest.Read(t, "", "y-x^(3/2)-x^(7/4)")))
	_, hasMilnor := a.Milnor()
	if _, hasType := run.Must(a.Series(t.Context(), 0)).Branches[0].Type(); a.Ramification() != 4 || hasMilnor || hasType {
		t.Errorf("with fractional powers: %d, %v, %v", a.Ramification(), hasMilnor, hasType)
	}
}

func TestSpecialMembersNeedNoConditions(t *testing.T) {
	f := withParameter(t, "a", "y^2-a*x^2-x^3")
	if members := run.Must(family.SpecialGerms(t.Context(), f, family.Conditions{})); len(members) != 1 || members[0].Type.Name() != "cusp" {
		t.Errorf("the special germs are %v", members)
	}
	general := run.Must(curve.Singularities(t.Context(), f))
	if members := run.Must(family.SpecialCurves(t.Context(), f, general, family.Conditions{})); len(members) != 1 {
		t.Errorf("the special curves are %v", members)
	}
}

func TestConditionsKeepTheirParametersAndPrint(t *testing.T) {
	onA := run.Must(family.OfGerm(t.Context(), withParameter(t, "a", "y^2-a*x^2")))
	onB := run.Must(family.OfGerm(t.Context(), withParameter(t, "b", "y^2-(b-1)*x^2")))
	both := onA.And(onB)
	if got := fmt.Sprint(both, " ", string(run.Must(json.Marshal(both)))); got != `a != 0, b - 1 != 0 ["a","b - 1"]` {
		t.Errorf("got %s", got)
	}
}

func TestVerdictPrints(t *testing.T) {
	v := run.Must(gammaadic.Irreducible(t.Context(), germtest.Read(t, "", "y-x")))
	const reason = "the curve is smooth at the point"
	if fmt.Sprint(v) != "irreducible: "+reason || string(run.Must(json.Marshal(v))) != `{"irreducible":true,"reason":"`+reason+`"}` {
		t.Errorf("got %v", v)
	}
}

func TestErrorsCanBeToldApart(t *testing.T) {
	if _, err := characteristic.FromExponents(1<<23, 1<<23+1); !errors.Is(err, fault.ErrLimit) || !errors.Is(err, characteristic.ErrTooLarge) {
		t.Errorf("a huge multiplicity: %v", err)
	}
	if _, err := curve.Parametrize(t.Context(), germtest.Read(t, "", "y^2-x^3-1")); !errors.Is(err, curve.ErrPositiveGenus) {
		t.Errorf("an elliptic curve: %v", err)
	}
	if _, err := (series.Reader{}).Parse(t.Context(), "x2 - x3"); err == nil || !strings.Contains(err.Error(), "Reader.Vars") {
		t.Errorf("a text with two readings: %v", err)
	}
}
