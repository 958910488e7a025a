package univar

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/choice/ways"
)

var ctx = context.Background()

func testFields() []*Field {
	root2 := Q.Extend("a", Q.Ints(-2, 0, 1))
	f4 := Fp(2).Extend("a", Fp(2).Ints(1, 1, 1))
	return []*Field{
		Q, Fp(2), Fp(3), Fp(32003), Fp(1<<63 - 25), root2, f4,
		Q.Extend("a", Q.Ints(-1, -1, 0, 0, 0, 3).Monic(ctx)),
		root2.Extend("b", root2.Ints(0, 0, 0, 1).Sub(root2.Gen().f)),
		f4.Extend("b", f4.Ints(0, 1, 1).Add(f4.Gen().f)),
		Fp(7).Extend("a", Fp(7).Ints(-2, 0, 0, 1)),
	}
}

func randomElem(rng *rand.Rand, k *Field) Elem {
	if k.base != nil {
		return k.FromCoords(randomPoly(rng, k.base, rng.IntN(k.min.Len())))
	}
	a := k.Int(rng.IntN(19) - 9)
	if k == Q && rng.IntN(3) == 0 {
		a = a.Mul(Q.Ratio(1, 1+rng.IntN(6)))
	}
	return a
}

func randomPoly(rng *rand.Rand, k *Field, n int) Poly {
	c := make([]Elem, n)
	for i := range c {
		c[i] = randomElem(rng, k)
	}
	return k.FromElems(c...)
}

func randomMonic(rng *rand.Rand, k *Field, degree int) Poly {
	return randomPoly(rng, k, degree).Add(k.Ints(1).Shift(degree))
}

func forEachField(t *testing.T, trials int, test func(t *testing.T, rng *rand.Rand, k *Field)) {
	ways.All(t, func(t *testing.T) {
		for _, k := range testFields() {
			t.Run(k.String(), func(t *testing.T) {
				rng := rand.New(rand.NewPCG(1, 2))
				for range ways.Cases(trials) {
					test(t, rng, k)
				}
			})
		}
	})
}

// mulSlow multiplies one coefficient at a time, and in a tower by long division.
func mulSlow(f, g Poly) Poly {
	k := Join(f.k, g.k)
	h := k.Zero()
	for i := range f.Len() {
		for j := range g.Len() {
			a, b := f.Coeff(i), g.Coeff(j)
			c := a.Mul(b)
			if k.base != nil {
				rest := mulSlow(a.Coords(), b.Coords())
				for rest.Deg() >= k.min.Deg() {
					rest = rest.Sub(mulSlow(rest.Lead().f, k.min).Shift(rest.Deg() - k.min.Deg()))
				}
				c = k.FromCoords(rest)
			}
			h = h.Add(c.f.Shift(i + j))
		}
	}
	return h
}

func TestMul(t *testing.T) {
	forEachField(t, 20, func(t *testing.T, rng *rand.Rand, k *Field) {
		f := randomPoly(rng, k, rng.IntN(9))
		g := randomPoly(rng, k, rng.IntN(9))
		want := mulSlow(f, g)
		lo := rng.IntN(9)
		hi := rng.IntN(20)
		if got := f.Mul(g); !got.Equal(want) || !f.MulSlice(g, lo, hi).Equal(want.Slice(lo, hi)) {
			t.Fatalf("(%v)·(%v) = %v, want %v", f, g, got, want)
		}
	})
}

func TestDivRem(t *testing.T) {
	forEachField(t, 12, func(t *testing.T, rng *rand.Rand, k *Field) {
		size := 10
		if k.mod != nil {
			size = 3 * int(newtonDivision) / k.dim
		}
		g := randomMonic(rng, k, 1+rng.IntN(size)).Scale(k.Int(5))
		q := randomPoly(rng, k, rng.IntN(size))
		r := randomPoly(rng, k, g.Deg())
		if gotQ, gotR := q.Mul(g).Add(r).DivRem(ctx, g); !gotQ.Equal(q) || !gotR.Equal(r) {
			t.Fatalf("wrong quotient or remainder by %v", g)
		}
		if got, ok := q.Mul(g).Add(r).Divide(ctx, g); ok != r.IsZero() || ok && !got.Equal(q) || !q.Mul(g).Quo(ctx, g).Equal(q) {
			t.Fatalf("wrong exact division by %v", g)
		}
		if a := randomElem(rng, k); !a.IsZero() && !a.Inv(ctx).Mul(a).IsOne() {
			t.Fatalf("1/(%v) = %v", a, a.Inv(ctx))
		}
	})
}

func TestGCDAgreesWithEuclid(t *testing.T) {
	forEachField(t, 6, func(t *testing.T, rng *rand.Rand, k *Field) {
		h := randomMonic(rng, k, rng.IntN(4))
		f := h.Mul(randomPoly(rng, k, 4))
		g := h.Mul(randomPoly(rng, k, 3))
		if got, want := GCD(ctx, f, g), euclid(ctx, f, g); !got.Equal(want) {
			t.Fatalf("gcd(%v, %v) = %v, want %v", f, g, got, want)
		}
	})
}

func TestResultantIsProductOverRoots(t *testing.T) {
	forEachField(t, 20, func(t *testing.T, rng *rand.Rand, k *Field) {
		g := randomMonic(rng, k, rng.IntN(5)).Scale(k.Int(11))
		f := k.Ints(5)
		want := k.Int(5).Pow(g.Deg())
		for range 1 + rng.IntN(4) {
			root := randomElem(rng, k)
			f = f.Mul(k.X().Sub(root.f))
			want = want.Mul(g.Eval(root))
		}
		if got := Resultant(ctx, f, g); !got.Equal(want) {
			t.Fatalf("res(%v, %v) = %v, want %v", f, g, got, want)
		}
	})
}

func degrees(factors []Factor) (list []int) {
	for _, f := range factors {
		for range f.Power {
			list = append(list, f.Poly.Deg())
		}
	}
	return list
}

// The factors of a product are those of its parts, and multiply back.
func TestFactorsOfProducts(t *testing.T) {
	forEachField(t, 5, func(t *testing.T, rng *rand.Rand, k *Field) {
		f, count := k.Ints(1), 0
		for range 3 {
			g := randomMonic(rng, k, 1+rng.IntN(3)).Pow(1 + rng.IntN(3))
			f = f.Mul(g)
			count = count + len(degrees(Factors(ctx, g)))
		}
		factors := Factors(ctx, f)
		back := k.Ints(1)
		for _, g := range factors {
			back = back.Mul(g.Poly.Pow(g.Power))
		}
		if !back.Equal(f) || len(degrees(factors)) != count {
			t.Fatalf("the factors of %v are %v", f, factors)
		}
	})
}

// swinnertonDyer returns the minimal polynomial of the sum of the square roots.
func swinnertonDyer(primes ...int) Poly {
	f := Q.X()
	for _, p := range primes {
		k := Q.Extend("s", Q.Ints(-p, 0, 1))
		f = f.Compose(k.X().Add(k.Gen().f)).Mul(f.Compose(k.X().Sub(k.Gen().f))).Lowered(Q)
	}
	return f
}

func TestFactorDegrees(t *testing.T) { ways.All(t, testFactorDegrees) }

func testFactorDegrees(t *testing.T) {
	cyclic := func(k *Field, n int) Poly { return k.Ints(1).Shift(n).Sub(k.Ints(1)) }
	cubic := Q.Extend("a", Q.Ints(-2, 0, 0, 1))
	gauss := Q.Extend("i", Q.Ints(1, 0, 1))
	sd := swinnertonDyer(2, 3, 5, 7, 11)
	huge := Q.Big(new(big.Int).Lsh(one, 300)).Add(Q.Int(1))
	for name, tc := range map[string]struct {
		f    Poly
		want []int
	}{
		"φ(d) for d | 240":      {cyclic(Q, 240), []int{1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 8, 16, 16, 16, 32, 32, 64}},
		"Swinnerton-Dyer":       {swinnertonDyer(2, 3, 5, 7, 11, 13), []int{64}},
		"two of them":           {sd.Mul(sd.Compose(Q.Ints(1, 3))), []int{32, 32}},
		"large coefficients":    {swinnertonDyer(2, 3, 5).Dilate(huge).Mul(swinnertonDyer(3, 7)), []int{4, 8}},
		"irreducibles over F_2": {cyclic(Fp(2), 63), []int{1, 2, 3, 3, 6, 6, 6, 6, 6, 6, 6, 6, 6}},
		"a ninth power":         {cyclic(Fp(3), 9), slices.Repeat([]int{1}, 9)},
		"its own root":          {cubic.min.In(cubic), []int{1, 2}},
		"roots of 1 over Q(i)":  {cyclic(gauss, 24), []int{1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 4, 4}},
	} {
		if got := degrees(Factors(ctx, tc.f)); !cmp.Equal(got, tc.want) {
			t.Errorf("%s: degrees %v, want %v", name, got, tc.want)
		}
	}
}

func TestAdjoin(t *testing.T) {
	for _, tc := range []struct {
		f     Poly
		field string
	}{
		{Q.Ints(1, 0, 2), "Q(a), a^2 + 2 = 0"},
		{Q.Ints(1, -1, 3), "Q(a), a^2 + 11 = 0"},
		{Q.Ints(-16, 0, 0, 27), "Q(a), a^3 - 2 = 0"},
		{Q.Ints(1, 1, 0, 101), "Q(a), a^3 + 101*a + 10201 = 0"},
		{Q.Ints(3, 2), "Q"},
	} {
		if root := Adjoin(ctx, tc.f); !tc.f.Eval(root).IsZero() || root.Field().String() != tc.field {
			t.Errorf("Adjoin(%v) = %v in %v, want a root in %s", tc.f, root, root.Field(), tc.field)
		}
	}
}

// BenchmarkThresholds times both divisions modulo a word; newtonDivision is where they cross.
func BenchmarkThresholds(b *testing.B) {
	k := Fp(32003)
	rng := choice.NewSource(3, 4)
	for _, n := range []int{24, 48, 96, 192} {
		f := k.random(rng, 2*n)
		g := k.random(rng, n)
		b.Run("schoolbook/"+strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				divideWords(k, f.w, g.w, k.mod.Inv(g.Lead().Word()))
			}
		})
		b.Run("newton/"+strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				NewDivisor(ctx, g, f.Len()).DivRem(f)
			}
		})
	}
}

func TestInterpolate(t *testing.T) { ways.All(t, testInterpolate) }

func testInterpolate(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, k := range []*Field{Fp(32003), Fp(32003).Extend("a", Fp(32003).Ints(1, 0, 1))} {
		for _, n := range []int{1, 2, int(manyDifferences), 3*int(manyDifferences) + 1} {
			f := randomPoly(rng, k, n)
			values := make([]uint64, n*k.dim)
			for i := range n {
				copy(values[i*k.dim:], f.Eval(k.Int(7+i)).f.w)
			}
			if got := k.Interpolate(ctx, 7, values); !got.Equal(f) {
				t.Errorf("got %v, want %v", got, f)
			}
		}
	}
}

func TestRelations(t *testing.T) {
	forEachField(t, 3, func(t *testing.T, rng *rand.Rand, k *Field) {
		a, b := randomMonic(rng, k, 4), randomMonic(rng, k, 2)
		c, d := randomElem(rng, k), randomElem(rng, k)
		got := k.Relations(ctx, []Poly{a, a.Scale(c), b, a.Scale(d).Sub(b)})
		want := []Poly{k.FromElems(c.Neg(), k.Int(1)), k.FromElems(d.Neg(), k.Int(0), k.Int(1), k.Int(1))}
		if !slices.EqualFunc(got, want, Poly.Equal) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestDivisorFromALowerField(t *testing.T) {
	forEachField(t, 3, func(t *testing.T, rng *rand.Rand, k *Field) {
		g := randomMonic(rng, k.Prime(), 2)
		q, r := randomPoly(rng, k, 4), randomPoly(rng, k, 2)
		if gotQ, gotR := q.Mul(g).Add(r).DivRem(ctx, g); !gotQ.Equal(q) || !gotR.Equal(r) {
			t.Errorf("got %v and %v, want %v and %v", gotQ, gotR, q, r)
		}
	})
}
