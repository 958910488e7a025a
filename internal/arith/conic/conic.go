// Package conic finds rational points on conics, by Simon's method.
//
// At each prime of its determinant a ternary form is replaced by one with a smaller determinant and the same
// zeros, unless that prime shows that it has none. What remains is unimodular, and lattice reduction finds
// a zero. Square factors need not be split into primes, so only the rest of the determinant is factored.
package conic

import (
	"context"
	"math/big"
)

// A Vector has integer coordinates.
type Vector [3]*big.Int

// A Form is a symmetric matrix that is not singular.
type Form [3]Vector

// A Failure says why no zero was found. With neither reason, the determinant could not be factored.
type Failure struct {
	IsDefinite bool
	Modulus    *big.Int  // there is no zero over Q_p for some prime p that divides it
	Short      [3]Vector // independent vectors on which the form is small
}

// Solve returns a zero of the form, or else a failure.
func Solve(ctx context.Context, form Form) (Vector, *Failure) {
	l := newLattice(form)
	for {
		l.removeContent()
		if v, isZero := l.reduce(ctx); isZero {
			return v, nil
		}
		if n := l.minorsGCD(); !isUnit(n) {
			l.keepKernel(n)
			continue
		}
		if l.isDefinite() {
			return Vector{}, &Failure{IsDefinite: true, Short: l.basis}
		}
		det := new(big.Int).Abs(l.determinant())
		if isUnit(det) {
			return l.unimodularZero(), nil
		}
		n, isPrime := divisor(ctx, det)
		if n != nil && !isPrime {
			l.keepKernel(n)
			continue
		}
		if n == nil {
			return Vector{}, &Failure{Short: l.basis}
		}
		if !l.keepIsotropic(n) {
			return Vector{}, &Failure{Modulus: n, Short: l.basis}
		}
	}
}

// keepKernel passes to the vectors that are orthogonal to all others modulo n. The form on them is a multiple
// of n, which lowers the determinant if n divides all minors. Otherwise n² must divide the determinant, and
// the form is a multiple of that.
func (l *lattice) keepKernel(n *big.Int) {
	for _, v := range l.basis {
		l.keepOrthogonal(v, n)
	}
}

// keepIsotropic passes to a sublattice of index p on which the form is a multiple of p, for a prime p that
// divides the determinant once. There is none if the part of rank 2 has no zero modulo p, and then the form
// has no p-adic one.
func (l *lattice) keepIsotropic(p *big.Int) bool {
	for isMultiple(l.cofactor(2, 2), p) {
		l.swap(0, 1)
		l.swap(1, 2)
	}
	a, b := l.gram[0][0], l.gram[0][1]
	v := l.basis[0]
	if !isMultiple(a, p) {
		root := big.NewInt(1)
		if p.Bit(0) == 1 && root.ModSqrt(new(big.Int).Mod(neg(l.cofactor(2, 2)), p), p) == nil {
			return false
		}
		v = combination(sub(root, b), l.basis[0], a, l.basis[1])
	}
	l.keepOrthogonal(v, p)
	return true
}

// unimodularZero uses that a reduced unimodular form is diagonal, with entries ±1.
func (l *lattice) unimodularZero() Vector {
	i := 1
	if l.gram[1][1].Sign() == l.gram[0][0].Sign() {
		i = 2
	}
	return combination(one, l.basis[0], one, l.basis[i])
}
