package holonomic

import (
	"math/big"
	"testing"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/radix"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/choice/ways"
)

// With f = y − x − c·y², the coefficient of x^(n+1) is cⁿ times Catalan's number.
func TestCatalan(t *testing.T) { ways.Each(t, testCatalan) }

func testCatalan(t *testing.T) {
	n := ways.Cases(300)
	for _, text := range []string{"1", "-1", "1/4", "-7/36", "1/1000003", "123456789012345678901234567890"} {
		c, _ := new(big.Rat).SetString(text)
		var want bivar.Poly
		for i := range int64(n - 1) {
			catalan := new(big.Rat).SetFrac(new(big.Int).Binomial(2*i, i), big.NewInt(i+1))
			want = want.Add(bivar.Monomial(univar.Q.Rat(catalan).Mul(univar.Q.Rat(c).Pow(int(i))), int(i)+1, 0))
		}
		f := bivar.FromRows(univar.Q, []univar.Poly{univar.Q.Ints(0, -1), univar.Q.Ints(1), univar.Q.Rat(c).Neg().Poly()})
		op, ok := Find(t.Context(), f, 1e12)
		if !ok {
			t.Fatal("no operator for ", f)
		}
		r := op.Recurrence(big.NewRat(1, 1), 1)
		start := r.Start(5, n)
		got := r.Extend(t.Context(), want.Trunc(bivar.ModX(start)), start, n)
		if spelled, ok := got.replay(t.Context(), "x"); !got.Equal(want) || got.String() != want.String() || !ok || spelled != want.String() {
			t.Errorf("c = %s: got %.200v, spelled as %.200s", text, got, spelled)
		}
	}
}

// Where the short numbers of the recurrence are too long for the decimal twin, the terms are converted.
func TestTextFallsBack(t *testing.T) {
	defer choice.Forced.Use()()
	const n = 8
	for _, c := range []univar.Elem{univar.Q.Int(7).Pow(3000), univar.Q.Int(7).Pow(-30)} {
		f := bivar.FromRows(univar.Q, []univar.Poly{univar.Q.Ints(0, -1), univar.Q.Ints(1).Sub(univar.Q.X().Scale(c))})
		want := bivar.InX(f.Row(1).InvSeries(t.Context(), n-1).Shift(1))
		op, _ := Find(t.Context(), f, 1e12)
		got := op.Recurrence(big.NewRat(1, 1), 1).Extend(t.Context(), want.Trunc(bivar.ModX(3)), 3, n)
		if _, ok := got.replay(t.Context(), "x"); ok || got.Text(t.Context(), "x") != want.String() {
			t.Errorf("replayed: %v; the text is %.100s", ok, got.Text(t.Context(), "x"))
		}
	}
}

func TestLeadingFactors(t *testing.T) {
	if _, ok := newLeadingFactors(t.Context(), univar.Q.Ints(1, 0, 1).Numerators()); ok {
		t.Error("m² + 1 is taken for a product of linear factors")
	}
	lead, _ := newLeadingFactors(t.Context(), univar.Q.Ints(1, 1).Pow(5).Numerators())
	product := new(big.Int).Exp(big.NewInt(1_000_001), big.NewInt(5), nil) // more than a word
	if got := string(lead.divide(radix.NewDecimal(product.Mul(product, big.NewInt(42))), 1_000_000).Append(nil)); got != "42" {
		t.Errorf("the quotient is %s", got)
	}
}
