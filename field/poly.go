package field

import (
	"context"
	"errors"
	"fmt"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
)

// A Poly is a polynomial in one variable. The zero value is 0.
type Poly seal.Box[univar.Poly]

// Poly returns the polynomial over k with the given coefficients, the constant first.
func (k Field) Poly(coefficients ...Elem) (f Poly, err error) {
	defer halt.Recover(&err)
	c := make([]univar.Elem, len(coefficients))
	for i, a := range coefficients {
		if c[i] = seal.Open(a); !a.IsZero() && !k.open().Contains(c[i].Field()) {
			return f, fmt.Errorf("%v does not lie in %v", a, k)
		}
	}
	return seal.As[Poly](k.open().FromElems(c...)), nil
}

// Ints returns the polynomial over k with the given coefficients, the constant first.
func (k Field) Ints(coefficients ...int) Poly { return seal.As[Poly](k.open().Ints(coefficients...)) }

// Field returns the field of coefficients.
func (f Poly) Field() Field { return seal.As[Field](seal.Open(f).Field()) }

// Degree returns the degree, which is −1 for 0.
func (f Poly) Degree() int { return seal.Open(f).Deg() }

// Coefficient returns the coefficient of z^i.
func (f Poly) Coefficient(i int) Elem {
	if i < 0 {
		return f.Field().Int(0)
	}
	return seal.As[Elem](seal.Open(f).Coeff(i))
}

// Text writes f in the named variable.
func (f Poly) Text(variable string) string { return seal.Open(f).Text(variable) }

// String writes f in the variable z.
func (f Poly) String() string { return f.Text("z") }

// Add returns f + g.
func (f Poly) Add(g Poly) (Poly, error) { return seal.Apply(univar.Poly.Add, f, g) }

// Sub returns f − g.
func (f Poly) Sub(g Poly) (Poly, error) { return seal.Apply(univar.Poly.Sub, f, g) }

// Mul returns f·g, in time nearly linear in the size of the result.
func (f Poly) Mul(g Poly) (Poly, error) { return seal.Apply(univar.Poly.Mul, f, g) }

// DivRem returns q and r with f = q·g + r and deg r < deg g.
func (f Poly) DivRem(g Poly) (q, r Poly, err error) {
	defer halt.Recover(&err)
	quotient, remainder := seal.Open(f).DivRem(seal.Open(g))
	return seal.As[Poly](quotient), seal.As[Poly](remainder), nil
}

// GCD returns the monic greatest common divisor, and 0 for f = g = 0.
func (f Poly) GCD(ctx context.Context, g Poly) (Poly, error) {
	return seal.Apply(func(f, g univar.Poly) univar.Poly { return univar.GCD(ctx, f, g) }, f, g)
}

// A Factor is a monic irreducible polynomial with its multiplicity.
type Factor struct {
	Poly  Poly
	Power int
}

var errZero = errors.New("the polynomial is zero")

// Factors returns the factors of f ≠ 0 over its field, by increasing degree.
func (f Poly) Factors(ctx context.Context) (factors []Factor, err error) {
	if f.Degree() < 0 {
		return nil, errZero
	}
	defer halt.Recover(&err)
	for _, g := range univar.Factors(ctx, seal.Open(f)) {
		factors = append(factors, Factor{seal.As[Poly](g.Poly), g.Power})
	}
	return factors, nil
}

// A Root is a complex root in decimal notation. The larger of its parts has the
// digits asked for, the other ends at the same place, and both are within one
// unit of that place.
type Root struct {
	Re, Im *apd.Decimal
	IsReal bool // proved; always false if the coefficients lie in a complex field
}

// Roots returns the distinct complex roots of f ≠ 0 in characteristic 0: the real
// ones in increasing order, and then the others. Each generator of the field
// stands for the greatest real root of its minimal polynomial, or failing that
// for the root furthest right in the upper half-plane.
func (f Poly) Roots(ctx context.Context, digits int) (roots []Root, err error) {
	defer halt.Recover(&err)
	algebraic.CheckDigits(f.Field().open(), digits)
	if f.Degree() < 0 {
		return nil, errZero
	}
	if f.Degree() == 0 {
		return nil, nil
	}
	for _, root := range algebraic.Q.Standard(ctx, f.Field().open()).Roots(ctx, univar.Radical(ctx, seal.Open(f))) {
		d := root.Decimal(ctx, digits)
		roots = append(roots, Root{&d.Re, &d.Im, root.IsReal})
	}
	return roots, nil
}
