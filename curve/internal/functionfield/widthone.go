package functionfield

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
)

// widthOneParametrization serves a curve whose Newton polygon lies between two neighbouring lattice lines, as that of a
// graph does. In some monomials t and v that generate all others, f is linear in v.
func widthOneParametrization(ctx context.Context, f bivar.Poly) (x, y, t quotient, ok bool) {
	k := f.Field()
	vertices := f.Vertices()
	if f.Len() == 1 { // an axis
		along := quotient{bivar.InX(k.X()), bivar.One(k)}
		zero := quotient{bivar.InX(k.Zero()), bivar.One(k)}
		if f.DegY() == 0 {
			return zero, along, quotient{bivar.Y(k), bivar.One(k)}, true
		}
		return along, zero, along, true
	}
	directions := [][2]int{{1, 0}, {0, 1}}
	for i, v := range vertices {
		w := vertices[(i+1)%len(vertices)]
		g := frac.GCD(w[0]-v[0], w[1]-v[1])
		directions = append(directions, [2]int{(w[0] - v[0]) / g, (w[1] - v[1]) / g})
	}
	if len(vertices) == 2 { // a binomial makes one monomial constant
		directions[2] = complement(directions[2])
	}
	for _, e := range directions {
		if e[1] < 0 || e[1] == 0 && e[0] < 0 {
			e = [2]int{-e[0], -e[1]}
		}
		c := complement(e) // t = x^e₀·y^e₁ and v = x^c₀·y^c₁
		g := f.MapTerms(k, func(term bivar.Term) bivar.Term {
			return bivar.Term{I: term.I*c[1] - term.J*c[0], J: term.J*e[0] - term.I*e[1] + f.DegX()*e[1] + f.DegY()*max(-e[0], 0), C: term.C}
		})
		if g.DegY()-g.ValY() != 1 {
			continue
		}
		g = g.Shift(-g.ValX(), -g.ValY())
		v := quotient{g.Digit(0).Neg(), g.Digit(1)}
		monomial := func(i, j int) quotient { // t^i·v^j
			num, den := v[0].Row(0), v[1].Row(0)
			if j < 0 {
				num, den, j = den, num, -j
			}
			return lowestTerms(ctx, num.Pow(j).Shift(max(i, 0)), den.Pow(j).Shift(max(-i, 0)))
		}
		t = quotient{bivar.Monomial(k.Int(1), max(e[0], 0), e[1]), bivar.Monomial(k.Int(1), max(-e[0], 0), 0)}
		x, y = monomial(c[1], -e[1]), monomial(-c[0], e[0])
		if u, w := x.mirrored(), y.mirrored(); u[1].IsConstant() && w[1].IsConstant() { // polynomials read best
			return u, w, quotient{t[1], t[0]}, true
		}
		return x, y, t, true
	}
	return x, y, t, false
}

// mirrored returns q at 1/t.
func (q quotient) mirrored() quotient {
	degree := max(q[0].DegX(), q[1].DegX())
	return quotient{q[0].Mirrored().Shift(degree, 0), q[1].Mirrored().Shift(degree, 0)}
}

// complement returns a vector c with e₀·c₁ − e₁·c₀ = 1, for a primitive e.
func complement(e [2]int) [2]int {
	var a, b big.Int
	new(big.Int).GCD(&a, &b, big.NewInt(int64(e[0])), big.NewInt(int64(e[1])))
	return [2]int{-int(b.Int64()), int(a.Int64())}
}
