package factoring

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/choice/ways"
)

func fields() []*univar.Field {
	f2 := univar.Fp(2)
	return []*univar.Field{univar.Q, univar.Q.Extend("a", univar.Q.Ints(-2, 0, 1)), f2, univar.Fp(3), univar.Fp(32003), f2.Extend("a", f2.Ints(1, 1, 1))}
}

// irreducible returns a polynomial that is irreducible over the closure by Eisenstein's criterion
// at x = 0, with c among its coefficients, in coordinates that hide that.
func irreducible(t *testing.T, rng *rand.Rand, c univar.Elem) bivar.Poly {
	k := c.Field()
	n := 1 + rng.IntN(4)
	f := bivar.Monomial(k.Int(1), 0, n).Add(bivar.Monomial(c, 1, 0))
	for range rng.IntN(5) {
		f = f.Add(bivar.Monomial(k.SmallUnit(rng), 2+rng.IntN(2), rng.IntN(n+1)))
	}
	f, _ = f.WithoutContent(t.Context())
	x := bivar.Monomial(k.Int(1), 1, 0)
	y := bivar.Y(k)
	f = f.Compose(t.Context(), x.Add(y.Scale(k.Int(rng.IntN(2)))).Add(bivar.One(k)), y, bivar.Exact)
	if rng.IntN(2) == 0 {
		f = f.Swap()
	}
	return f.Normalized(t.Context())
}

func TestSplitOfAProduct(t *testing.T) { ways.All(t, testSplitOfAProduct) }

func testSplitOfAProduct(t *testing.T) {
	for _, k := range fields() {
		rng := rand.New(rand.NewPCG(1, 1))
		for range ways.Cases(40) {
			var want []bivar.Poly
			for range 1 + rng.IntN(4) {
				if g := irreducible(t, rng, k.SmallUnit(rng)); !slices.ContainsFunc(want, g.Equal) {
					want = append(want, g)
				}
			}
			got := Split(t.Context(), bivar.Product(want, bivar.Exact))
			for _, g := range want {
				if len(got) != len(want) || !slices.ContainsFunc(got, g.Equal) || !Absolute(t.Context(), g).Equal(g) {
					t.Fatalf("over %v the factors are %v, want %v", k, got, want)
				}
			}
		}
	}
}

// norm returns the product of the conjugates of g over K(α), as the determinant of the product with g.
func norm(g bivar.Poly) bivar.Poly {
	l := g.Field()
	n := l.MinPoly().Deg()
	entry := func(i, j int) bivar.Poly {
		return g.Scale(l.Gen().Pow(i)).Map(l.Base(), func(r bivar.Run) bivar.Run { return bivar.Run{I: r.I, J: r.J, C: r.C.Column(j)} })
	}
	var minor func(columns []int) bivar.Poly
	minor = func(columns []int) (sum bivar.Poly) {
		if len(columns) == 0 {
			return bivar.One(l.Base())
		}
		for at, j := range slices.Backward(columns) {
			sum = entry(n-len(columns), j).Mul(minor(slices.Delete(slices.Clone(columns), at, at+1)), bivar.Exact).Sub(sum)
		}
		return sum
	}
	return minor([]int{0, 1, 2, 3}[:n]).Normalized(context.Background())
}

func TestAbsoluteOfANorm(t *testing.T) { ways.All(t, testAbsoluteOfANorm) }

func testAbsoluteOfANorm(t *testing.T) {
	for _, k := range fields() {
		rng := rand.New(rand.NewPCG(2, 2))
		for trial := range ways.Cases(15) {
			degree := 2 + trial%3
			var l *univar.Field
			if k.Char() == 0 {
				l = k.Extend("b", k.Ints(1).Shift(degree).Sub(k.Ints(3)))
			} else {
				l = k.OfDegree(t.Context(), degree)
			}
			f := norm(irreducible(t, rng, l.Gen()))
			g := Absolute(t.Context(), f)
			if len(Split(t.Context(), f)) != 1 || g.Field().Dim() != l.Dim() || !norm(g).Equal(f) {
				t.Fatalf("over %v, %v has the factor %v over %v", k, f, g, g.Field())
			}
		}
	}
}

// The fibre over each element of F_2 and F_4 has a double root.
func TestFieldWithoutAGoodFibre(t *testing.T) {
	k := univar.Fp(2)
	vanishing := bivar.InX(k.Ints(0, 1, 0, 0, 1))
	g := bivar.InY(k.Ints(1, 1, 1)).Add(bivar.Monomial(k.Int(1), 5, 1))
	h := g.Add(vanishing)
	f := g.Mul(h, bivar.Exact)
	got := splitSeparable(t.Context(), f)
	if len(goodFibres(t.Context(), f, 1)) > 0 || len(got) != 2 || !slices.ContainsFunc(got, g.Equal) || !slices.ContainsFunc(got, h.Equal) {
		t.Errorf("got %v, want %v and %v", got, g, h)
	}
}
