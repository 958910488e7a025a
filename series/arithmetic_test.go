package series_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

var must = series.Must

func parse(text string) series.Poly { return must(series.Parse(text)) }

func TestOperations(t *testing.T) {
	ctx := t.Context()
	var q field.Field
	x, y := series.X(), series.Y()
	for _, tc := range []struct {
		got  series.Poly
		want string
	}{
		{must(must(y.Pow(2)).Sub(must(x.Pow(3)))), "y^2 - x^3"},
		{must(series.FromTerms(series.Monomial(1, 0, 2), series.Monomial(-2, 3, 0), series.Monomial(1, 3, 0))), "y^2 - x^3"},
		{must(series.Product(series.Int(2), x, y, y)), "2*x*y^2"},
		{must(series.Sum()), "0"},
		{must(parse("sqrt(2)*x").Mul(parse("sqrt(2)*y"))), "2*x*y"},
		{must(parse("I*x").Mul(parse("I + sqrt(2)"))), "(I*sqrt(2) - 1)*x"},
		{must(parse("u^2").Sub(parse("v^3"))), "-v^3 + u^2"},
		{must(parse("v^3").Mul(parse("2"))), "2*v^3"},
		{must(germtest.Read(t, "7", "4*y").Mul(parse("2"))), "y"},
		{must(parse("x^(1/2)").Mul(parse("x^(1/3)"))), "x^(5/6)"},
		{must(parse("1 + x + O(3)").Pow(5)), "1 + 5*x + 10*x^2 + O(3)"},
		{must(parse("x^3*y^2 + y + O(7)").DerivativeX()), "3*x^2*y^2 + O(6)"},
		{must(parse("y^3 + O(x^2)").DerivativeY()), "3*y^2 + O(x^2)"},
		{must(parse("x^(3/2)").DerivativeX()), "3/2*x^(1/2)"},
		{must(parse("y^2 - x^3").Translate(ctx, q.Int(1), q.Int(1))), "y^2 + 2*y - 3*x - 3*x^2 - x^3"},
		{must(parse("y^2 - x^3").Substitute(ctx, x, parse("x*y"))), "x^2*y^2 - x^3"},
		{must(parse("y^2 - x^3").Substitute(ctx, parse("t^2"), parse("t^3 + t^4 + O(t^6)"))), "2*t^7 + t^8 + O(t^9)"},
		{must(parse("y^2 - x^3").Swap()), "-y^3 + x^2"},
		{must(parse("y^2 - x^3").Resultant(ctx, parse("2*y"))), "-4*x^3"},
		{must(parse("y + x^2 + x*y^2").Truncate(3)), "y + x^2 + O(3)"},
	} {
		if diff := cmp.Diff(parse(tc.want), tc.got); diff != "" {
			t.Errorf("got %v, want %s", tc.got, tc.want)
		}
	}
}

func TestRadicalsKeepTheirValues(t *testing.T) {
	for _, tc := range [][3]string{
		{"sqrt(2)", "sqrt(3)", "sqrt(6)"},
		{"sqrt(6)", "sqrt(3)", "3*sqrt(2)"},
		{"I", "sqrt(-2)", "-sqrt(2)"},
		{"2^(1/4)", "sqrt(2)*2^(1/4)", "2"},
		{"sqrt(3+2*sqrt(2))", "sqrt(2)-1", "1"},
	} {
		product := must(parse(tc[0]).Mul(parse(tc[1])))
		if want := parse(tc[2]); !product.Equal(want) || product.Equal(want.Neg()) {
			t.Errorf("%s times %s is %v, want %v", tc[0], tc[1], product, want)
		}
	}
}

func TestQueries(t *testing.T) {
	f := parse("y^3 - 5*x^4*y + O(7)")
	order, inX := f.OTerm()
	got := []int{f.Degree(), f.DegreeX(), f.DegreeY(), f.Len(), int(order.Num().Int64())}
	if diff := cmp.Diff([]int{5, 4, 3, 2, 7}, got); diff != "" || inX {
		t.Error(diff, inX)
	}
	if c, err := f.Coefficient(4, 1); err != nil || c.String() != "-5" {
		t.Errorf("the coefficient is %v, %v", c, err)
	}
	if _, err := f.Coefficient(4, 3); !errors.Is(err, series.ErrTruncated) {
		t.Errorf("a hidden coefficient gives %v", err)
	}
	const want = `{"polynomial":"y^3 - 5*x^4*y","unknown":"O(7)","vars":["x","y"],"field":{"characteristic":0,"generators":[]}}`
	if diff := cmp.Diff(want, string(run.Must(json.Marshal(f)))); diff != "" {
		t.Error(diff)
	}
}

func TestRefusals(t *testing.T) {
	var q field.Field
	fails := func(_ series.Poly, err error) error { return err }
	_, errHidden := parse("y + O(3)").Eval(q.Int(1), q.Int(0))
	_, errPole := parse("1/(1-x)").Eval(q.Int(1), q.Int(0))
	for name, err := range map[string]error{
		"three variables":     fails(parse("u*v").Add(parse("w"))),
		"two characteristics": fails(germtest.Read(t, "7", "x").Add(germtest.Read(t, "5", "x"))),
		"a half modulo 2":     fails(germtest.Read(t, "2", "x").Add(parse("1/2"))),
		"negative power":      fails(series.X().Pow(-1)),
		"huge power":          fails(parse("1+x+y").Pow(1 << 40)),
		"hidden translate":    fails(parse("y + O(3)").Translate(t.Context(), q.Int(1), q.Int(0))),
		"hidden value":        errHidden,
		"pole":                errPole,
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func randomPoly(r *rand.Rand, k field.Field, degY int) series.Poly {
	coefficient := func() field.Elem {
		coordinates := make([]*big.Rat, k.Degree())
		for i := range coordinates {
			coordinates[i] = big.NewRat(r.Int64N(9)-4, 1+6*r.Int64N(2))
		}
		return run.Must(k.Elem(coordinates...))
	}
	terms := []series.Term{series.Monomial(1, 4, degY)}
	for range 6 {
		terms = append(terms, series.Term{Coefficient: coefficient(), X: big.NewRat(r.Int64N(4), 1), Y: r.IntN(degY + 1)})
	}
	return must(must(series.FromTerms(terms...)).In(k))
}

// determinant expands along the first row.
func determinant(m [][]series.Poly) (sum series.Poly) {
	if len(m) == 0 {
		return series.Int(1)
	}
	for j, entry := range m[0] {
		var minor [][]series.Poly
		for _, row := range m[1:] {
			minor = append(minor, append(row[:j:j], row[j+1:]...))
		}
		if j%2 == 1 {
			entry = entry.Neg()
		}
		sum = must(sum.Add(must(entry.Mul(determinant(minor)))))
	}
	return sum
}

func sylvesterRows(f series.Poly, count, size int) (rows [][]series.Poly) {
	for shift := range count {
		row := make([]series.Poly, size)
		for t := range f.Terms() {
			at := shift + f.DegreeY() - t.Y
			t.Y = 0
			row[at] = must(row[at].Add(must(series.FromTerms(t))))
		}
		rows = append(rows, row)
	}
	return rows
}

func TestResultantIsSylvestersDeterminant(t *testing.T) {
	ways.Each(t, testResultantIsSylvestersDeterminant)
}

func testResultantIsSylvestersDeterminant(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"", "2", "101", "3*a^2-2", "3, a^2+1"} {
		k := run.Must(field.Parse(t.Context(), name))
		for range 8 {
			n, m := 1+r.IntN(3), r.IntN(3)
			f := randomPoly(r, k, n)
			g := randomPoly(r, k, m)
			want := determinant(append(sylvesterRows(f, m, n+m), sylvesterRows(g, n, n+m)...))
			if got := must(f.Resultant(t.Context(), g)); !got.Equal(want) {
				t.Fatalf("over %v, Res(%v, %v) = %v, want %v", k, f, g, got, want)
			}
		}
	}
}

func TestSubstitutionCommutesWithEvaluation(t *testing.T) {
	ways.Each(t, testSubstitutionCommutesWithEvaluation)
}

func testSubstitutionCommutesWithEvaluation(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, name := range []string{"", "5", "a^3-2"} {
		k := run.Must(field.Parse(t.Context(), name))
		for range 10 {
			f := randomPoly(r, k, 3)
			a := randomPoly(r, k, r.IntN(2))
			b := randomPoly(r, k, 1)
			u := k.Int(r.IntN(7) - 3)
			v := k.Int(r.IntN(7) - 3)
			got := run.Must(must(f.Substitute(t.Context(), a, b)).Eval(u, v))
			want := run.Must(f.Eval(run.Must(a.Eval(u, v)), run.Must(b.Eval(u, v))))
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%v at (%v, %v): %s", f, a, b, diff)
			}
		}
	}
}

func TestPuiseuxSeriesAreRoots(t *testing.T) { ways.Each(t, testPuiseuxSeriesAreRoots) }

func testPuiseuxSeriesAreRoots(t *testing.T) {
	ctx := t.Context()
	for _, tc := range []struct{ f, above string }{
		{"(y^2-2x^3)^2-x^7", "0"}, {"y^3-2x^3+x^4*y", "0"}, {"x*y^2+y+1", "0"}, {"y^2-x^3-1", "inf"}, {"v^2-u^3-u", "1"},
	} {
		f := parse(tc.f)
		for _, b := range run.Must(run.Must(puiseux.Above(ctx, f, tc.above)).Series(ctx, 12)).Branches {
			value := must(f.Substitute(ctx, b.X, b.Y))
			if order, _ := value.OTerm(); !value.IsZero() || order.Cmp(big.NewRat(10, 1)) < 0 {
				t.Errorf("%v is %v on its branch", f, value)
			}
			if off := must(f.Substitute(ctx, b.X, must(b.Y.Add(parse("t^7"))))); off.IsZero() {
				t.Errorf("%v vanishes off its branch", f)
			}
		}
	}
}

func ExamplePoly_Conjugate() {
	f := series.Must(series.Parse("y - sqrt(2)*x"))
	norm := series.Must(f.Mul(series.Must(f.Conjugate())))
	fmt.Println(norm, "and", series.Must(f.Rename("w")))
	// Output: y^2 - 2*x^2 and y - w*x
}
