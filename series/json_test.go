package series_test

import (
	"encoding/json"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

func roundTrip[T any](t *testing.T, value, into T) T {
	t.Helper()
	data := run.Must(json.Marshal(value))
	if err := json.Unmarshal(data, &into); err != nil {
		t.Fatalf("%s: %v", data, err)
	}
	if again := run.Must(json.Marshal(into)); string(again) != string(data) {
		t.Errorf("%s comes back as %s", data, again)
	}
	return into
}

func TestWhatMarshalsComesBack(t *testing.T) {
	parse := func(text string) field.Field { return run.Must(field.Parse(t.Context(), text)) }
	withParameters := run.Must(parse("b^2-3").WithParameters("a", "c"))
	for _, tc := range []struct {
		reader series.Reader
		text   string
	}{
		{series.Reader{}, "0"},
		{series.Reader{}, "y^2 - x^3/7 + O(9)"},
		{series.Reader{}, "y - x^(3/2) + O(x^(7/2))"},
		{series.Reader{}, "(y^2 - sqrt(2)*x + I*2^(1/3)*x^2 + sqrt(1+sqrt(2))*x^3)/(1+x)"},
		{series.Reader{}, "y^2 - RootOf(_Z^5-_Z-1, index=3)*x"},
		{series.Reader{At: "1,sqrt(3)"}, "y^2 - 3x"},
		{series.Reader{At: "1,0"}, "y^2 - log(x)^3"},
		{series.Reader{Poles: true}, "y - 1/x"},
		{series.Reader{Vars: []string{"v", "u"}}, "u^2"},
		{series.Reader{Forms: true}, "y^2*z - x^3"},
		{series.Reader{Forms: true, At: "(0 : 1 : 0)"}, "y^2*z - x^3"},
		{series.Reader{Field: parse("7")}, "y^2 - 3x + sqrt(3)*x^2"},
		{series.Reader{Field: parse("GF(9)")}, "y^2 - a*x"},
		{series.Reader{Field: parse("z^2-2, I^3-z")}, "y^2 - z*I*x"},
		{series.Reader{Field: withParameters}, "y^2 - a*b/(c+1)*x^2 + sqrt(2)*x^3"},
	} {
		f := run.Must(tc.reader.Parse(t.Context(), tc.text))
		if g := roundTrip(t, f, series.Poly{}); !g.Equal(f) || g.String() != f.String() || !g.Field().Equal(f.Field()) {
			t.Errorf("%v comes back as %v over %v", f, g, g.Field())
		}
		for term := range f.Terms() {
			k := roundTrip(t, f.Field(), field.Field{})
			p := run.Must(f.Field().Poly(term.Coefficient, term.Coefficient))
			if !roundTrip(t, term.Coefficient, k.Int(0)).Equal(term.Coefficient) || !roundTrip(t, p, k.Ints()).Equal(p) {
				t.Errorf("%v or %v comes back as another", term.Coefficient, p)
			}
		}
		if factors, err := hensel.Factorize(t.Context(), f, hensel.Options{}); err == nil {
			roundTrip(t, factors, nil)
		}
	}
}

// The principal root of 1 − i lies in the lower half-plane, where a plain generator would not.
func TestRenamedRadicalKeepsItsValue(t *testing.T) {
	k := run.Must(run.Must(field.Parse(t.Context(), "sqrt(1-I)")).Rename("a"))
	l := roundTrip(t, k, field.Field{})
	if got := run.Must(l.Generators()[1].Value.Decimal(t.Context(), 4)).String(); got != "1.099 - 0.455*I" {
		t.Errorf("the generator comes back as %s", got)
	}
	if plain := run.Must(field.Parse(t.Context(), "I, a^2-1+I")); plain.Equal(k) {
		t.Error("two different roots give equal fields")
	}
}

func TestWhatCannotComeBackIsAnError(t *testing.T) {
	for text, into := range map[string]json.Unmarshaler{
		`"a + 1"`: new(field.Elem), `"a*z"`: new(field.Poly), `{}`: new(field.Field), `{"characteristic": 6}`: new(field.Field),
		`{"characteristic": 0, "generators": [{"name": "a", "minpoly": "a^2-1"}]}`: new(field.Field), `{"vars": ["x", "y"]}`: new(series.Poly), `7`: new(series.Poly),
	} {
		if err := json.Unmarshal([]byte(text), into); err == nil {
			t.Errorf("%s is read as %v", text, into)
		}
	}
}
