package conic

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/run"
)

// A lattice is a sublattice of Z³, with the form divided by a scale.
type lattice struct {
	form  Form
	scale *big.Int
	basis [3]Vector
	gram  Form
}

var zero, one = big.NewInt(0), big.NewInt(1)

func newLattice(form Form) *lattice {
	return &lattice{form, one, [3]Vector{{one, zero, zero}, {zero, one, zero}, {zero, zero, one}}, form}
}

func add(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }
func sub(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }
func mul(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
func quo(a, b *big.Int) *big.Int { return new(big.Int).Quo(a, b) }
func gcd(a, b *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, a, b) }
func neg(a *big.Int) *big.Int    { return new(big.Int).Neg(a) }

func isUnit(a *big.Int) bool        { return a.CmpAbs(one) == 0 }
func isMultiple(a, n *big.Int) bool { return new(big.Int).Rem(a, n).Sign() == 0 }

// nearest rounds a/b.
func nearest(a, b *big.Int) *big.Int {
	if b.Sign() < 0 {
		return nearest(neg(a), neg(b))
	}
	return new(big.Int).Div(add(add(a, a), b), add(b, b))
}

func combination(a *big.Int, u Vector, b *big.Int, v Vector) (w Vector) {
	for i := range w {
		w[i] = add(mul(a, u[i]), mul(b, v[i]))
	}
	return w
}

func dot(u, v Vector) *big.Int { return add(mul(u[0], v[0]), add(mul(u[1], v[1]), mul(u[2], v[2]))) }

// pairing is the bilinear form of the lattice.
func (l *lattice) pairing(u, v Vector) *big.Int {
	return quo(dot(u, Vector{dot(l.form[0], v), dot(l.form[1], v), dot(l.form[2], v)}), l.scale)
}

func (l *lattice) cofactor(i, j int) *big.Int {
	u, v := l.gram[(i+1)%3], l.gram[(i+2)%3]
	return sub(mul(u[(j+1)%3], v[(j+2)%3]), mul(u[(j+2)%3], v[(j+1)%3]))
}

func (l *lattice) determinant() *big.Int {
	return dot(l.gram[0], Vector{l.cofactor(0, 0), l.cofactor(0, 1), l.cofactor(0, 2)})
}

func (l *lattice) minorsGCD() *big.Int {
	common := zero
	for n := range 9 {
		common = gcd(common, l.cofactor(n/3, n%3))
	}
	return common
}

func (l *lattice) isDefinite() bool {
	return l.cofactor(2, 2).Sign() > 0 && l.gram[0][0].Sign() == l.determinant().Sign()
}

// combine replaces basis vector i by a times itself plus b times vector j.
func (l *lattice) combine(i int, a *big.Int, j int, b *big.Int) {
	l.basis[i] = combination(a, l.basis[i], b, l.basis[j])
	l.gram[i] = combination(a, l.gram[i], b, l.gram[j])
	for n := range 3 {
		l.gram[n][i] = add(mul(a, l.gram[n][i]), mul(b, l.gram[n][j]))
	}
}

func (l *lattice) swap(i, j int) {
	l.basis[i], l.basis[j] = l.basis[j], l.basis[i]
	l.gram[i], l.gram[j] = l.gram[j], l.gram[i]
	for n := range 3 {
		l.gram[n][i], l.gram[n][j] = l.gram[n][j], l.gram[n][i]
	}
}

func (l *lattice) removeContent() {
	content := zero
	for n := range 9 {
		content = gcd(content, l.gram[n/3][n%3])
	}
	for n := range 9 {
		l.gram[n/3][n%3] = quo(l.gram[n/3][n%3], content)
	}
	l.scale = mul(l.scale, content)
}

// keepOrthogonal passes to the vectors that are orthogonal to v modulo n. Euclid's algorithm leaves one basis
// vector that is not.
func (l *lattice) keepOrthogonal(v Vector, n *big.Int) {
	var values Vector
	for i, b := range l.basis {
		values[i] = new(big.Int).Mod(l.pairing(b, v), n)
	}
	for i := 1; i < 3; i++ {
		for values[i].Sign() != 0 {
			q := quo(values[0], values[i])
			l.combine(0, one, i, neg(q))
			l.swap(0, i)
			values[0], values[i] = values[i], sub(values[0], mul(q, values[i]))
		}
	}
	l.combine(0, quo(n, gcd(n, values[0])), 1, zero)
}

// reduce is LLL with absolute values for lengths. It ends early with a zero if a leading minor vanishes.
func (l *lattice) reduce(ctx context.Context) (v Vector, isZero bool) {
	for g := &l.gram; ; {
		run.Check(ctx)
		if g[0][0].Sign() == 0 {
			return l.basis[0], true
		}
		minor := l.cofactor(2, 2)
		if minor.Sign() == 0 {
			return combination(neg(g[0][1]), l.basis[0], g[0][0], l.basis[1]), true
		}
		l.combine(1, one, 0, neg(nearest(g[0][1], g[0][0])))
		if g[1][1].CmpAbs(g[0][0]) < 0 {
			l.swap(0, 1)
			continue
		}
		l.combine(2, one, 1, nearest(l.cofactor(1, 2), minor))
		l.combine(2, one, 0, neg(nearest(g[0][2], g[0][0])))
		if l.cofactor(1, 1).CmpAbs(minor) >= 0 {
			return v, false
		}
		l.swap(1, 2)
	}
}
