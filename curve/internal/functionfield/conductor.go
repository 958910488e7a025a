package functionfield

import (
	"context"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/curve/internal/singular"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// A polynomial h is adjoint at a point if it lies in the conductor of the local ring. With W the
// Weierstrass polynomial there, of degree w, the conductor is dual to the normalization: the coefficient of
// y^(w−1) in h·b modulo W must have no pole, for each b of an integral basis. Those are δ linear conditions.

// A block is some conditions. It maps a monomial to its values under them, which have so many coordinates.
type block struct {
	of     func(exponents [2]int) univar.Poly
	length int
}

// conditions returns those of one set of conjugate points, on forms of the given degree.
func (c integralCurve) conditions(p singular.Point, degree int) (blocks []block) {
	l := formal.Open(p.Field)
	f, x, y, den := c.f, p.X.In(l), p.Y.In(l), p.Den
	chart := func(e [2]int) (i, j int) { return e[0], e[1] }
	switch {
	case p.AtInfinity && x.IsZero():
		f, y = f.Swap().AtInfinity(f.Degree()), l.Int(0)
		chart = func(e [2]int) (i, j int) { return degree - e[0] - e[1], e[0] }
	case p.AtInfinity:
		f, x = f.AtInfinity(f.Degree()), l.Int(0)
		chart = func(e [2]int) (i, j int) { return degree - e[0] - e[1], e[1] }
	}
	if den.IsZero() {
		den = l.Int(1)
	}
	// The values are x^i times a moment of y^j, modulo a power of t = x − x₀.
	add := func(moments []univar.Poly, e int) {
		powers := []univar.Poly{l.Ints(1)}
		for range degree {
			powers = append(powers, powers[len(powers)-1].MulLow(l.X().Add(x.Poly()), e))
		}
		blocks = append(blocks, block{func(exponents [2]int) univar.Poly {
			i, j := chart(exponents)
			return powers[i].MulLow(moments[j], e).In(l)
		}, e * p.Conjugates})
	}
	moments := make([]univar.Poly, max(degree+1, 0))
	if delta, _ := p.Type.Delta(); delta == 1 { // h need only vanish
		for j := range moments {
			moments[j] = y.Pow(j).Mul(den.Pow(degree - j)).Poly()
		}
		add(moments, 1)
		return blocks
	}
	y = y.Div(c.ctx, den)
	germ := f.Translate(c.ctx, x, y, bivar.Exact)
	basis := germBasis(c.ctx, germ)
	w := len(basis)
	weierstrass := germ.Weierstrass(c.ctx, basis[w-1].Exponent)
	for _, b := range basis {
		if b.Exponent == 0 {
			continue
		}
		run.Check(c.ctx)
		precision := bivar.ModX(b.Exponent)
		moments = slices.Clone(moments)
		product := formal.Open(b.Numerator).Num.Trunc(precision)
		for j := range moments {
			moments[j] = product.Row(w - 1)
			product = product.Shift(0, 1).Add(product.Scale(y)).Sub(product.Digit(w-1).Mul(weierstrass, precision))
		}
		add(moments, b.Exponent)
	}
	return blocks
}

// stack returns the values of each monomial under all the blocks.
func stack(ctx context.Context, k *univar.Field, blocks []block, exponents [][2]int) []univar.Poly {
	vectors := make([]univar.Poly, len(exponents))
	parallel.ForIf(len(vectors) > 16, len(vectors), func(n int) {
		run.Check(ctx)
		pieces := make([]univar.Piece, len(blocks))
		at := 0
		for i, b := range blocks {
			pieces[i] = univar.Piece{At: at, Poly: b.of(exponents[n]).Over(k)}
			at += b.length
		}
		vectors[n] = k.Sum(pieces...)
	})
	return vectors
}

// A nodeSet is the affine points (α, num(α)/den(α)) with m(α) = 0, at which δ = 1. Its number field
// is large, so its conditions are met modulo primes, and then checked by one division.
type nodeSet struct{ m, num, den univar.Poly }

func asNodeSet(p singular.Point, k *univar.Field) (set nodeSet, ok bool) {
	l := formal.Open(p.Field)
	if delta, _ := p.Type.Delta(); delta != 1 || !k.IsNumberField() || !plane.IsLargeField(p.M) || p.Conjugates != p.M.Deg() {
		return set, false
	}
	set = nodeSet{p.M, p.Y.In(l).Coords(), k.Ints(1)}
	if !p.Den.IsZero() {
		set.den = p.Den.In(l).Coords()
	}
	return set, true
}

// values returns those of the monomials, modulo a prime.
func (s nodeSet) values(ctx context.Context, kp *univar.Field, exponents [][2]int) []univar.Poly {
	ring := plane.Residues(s.m, kp)
	y := ring.FromCoords(s.num.Mod(kp)).Div(ctx, ring.FromCoords(s.den.Mod(kp)))
	values := make([]univar.Poly, len(exponents))
	for i, e := range exponents {
		values[i] = ring.Gen().Pow(e[0]).Mul(y.Pow(e[1])).In(ring).Coords()
	}
	return values
}
