package field

import (
	"context"
	"errors"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// A Poly is a polynomial in one variable. The zero value is 0.
type Poly struct {
	sealedPoly
}

type sealedPoly = formal.Box[univar.Poly]

// Poly returns the polynomial over k with the given coefficients, the constant first.
func (k Field) Poly(coefficients ...Elem) (f Poly, err error) {
	c := make([]univar.Elem, len(coefficients))
	for i, a := range coefficients {
		if a.IsZero() {
			continue
		}
		a, err := a.In(k)
		if err != nil {
			return f, err
		}
		c[i] = formal.Open(a)
	}
	defer run.Recover(&err)
	return formal.Seal[Poly](k.open().FromElems(c...)), nil
}

// Ints returns the polynomial over k with the given coefficients, the constant first.
func (k Field) Ints(coefficients ...int) Poly {
	return formal.Seal[Poly](k.open().Ints(coefficients...))
}

// Field returns the field of coefficients.
func (f Poly) Field() Field { return formal.Seal[Field](formal.Open(f.sealedPoly).Field()) }

// Degree returns the degree, which is −1 for 0.
func (f Poly) Degree() int { return formal.Open(f).Deg() }

// Coefficient returns the coefficient of z^i.
func (f Poly) Coefficient(i int) Elem {
	if i < 0 {
		return f.Field().Int(0)
	}
	return formal.Seal[Elem](formal.Open(f).Coeff(i))
}

// Text writes f in the named variable.
func (f Poly) Text(variable string) string { return formal.Open(f).Text(variable) }

// String writes f in the variable z.
func (f Poly) String() string { return f.Text("z") }

// Equal reports whether f = g. It is false if their fields cannot be joined.
func (f Poly) Equal(g Poly) bool {
	difference, err := f.Sub(g)
	return err == nil && difference.Degree() < 0
}

// Eval returns f(a).
func (f Poly) Eval(a Elem) (value Elem, err error) {
	defer run.Recover(&err)
	g, point := common(context.Background(), formal.Open(f), formal.Open(a).Poly())
	return formal.Seal[Elem](g.Eval(point.Coeff(0))), nil
}

// Derivative returns f′.
func (f Poly) Derivative() Poly { return formal.Seal[Poly](formal.Open(f).Deriv()) }

// common returns f and g over one field.
func common(ctx context.Context, f, g univar.Poly) (univar.Poly, univar.Poly) {
	_, fromF, fromG := algebraic.Join(ctx, f.Field(), g.Field())
	return fromF(f), fromG(g)
}

func (f Poly) with(ctx context.Context, g Poly, op func(f, g univar.Poly) univar.Poly) (h Poly, err error) {
	defer run.Recover(&err)
	return formal.Seal[Poly](op(common(ctx, formal.Open(f), formal.Open(g)))), nil
}

// Add returns f + g.
func (f Poly) Add(g Poly) (Poly, error) { return f.with(context.Background(), g, univar.Poly.Add) }

// Sub returns f − g.
func (f Poly) Sub(g Poly) (Poly, error) { return f.with(context.Background(), g, univar.Poly.Sub) }

// Mul returns f·g, in time nearly linear in the size of the result.
func (f Poly) Mul(g Poly) (Poly, error) { return f.with(context.Background(), g, univar.Poly.Mul) }

// DivRem returns q and r with f = q·g + r and deg r < deg g.
func (f Poly) DivRem(g Poly) (q, r Poly, err error) {
	defer run.Recover(&err)
	a, b := common(context.Background(), formal.Open(f), formal.Open(g))
	quotient, remainder := a.DivRem(context.Background(), b)
	return formal.Seal[Poly](quotient), formal.Seal[Poly](remainder), nil
}

// GCD returns the monic greatest common divisor, and 0 for f = g = 0.
func (f Poly) GCD(ctx context.Context, g Poly) (Poly, error) {
	return f.with(ctx, g, func(f, g univar.Poly) univar.Poly { return univar.GCD(ctx, f, g) })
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
	defer run.Recover(&err)
	for _, g := range univar.Factors(ctx, formal.Open(f)) {
		factors = append(factors, Factor{formal.Seal[Poly](g.Poly), g.Power})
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
// ones in increasing order, and then the others by their real and their imaginary parts. The field
// has its standard [Field.Embedding].
func (f Poly) Roots(ctx context.Context, digits int) (roots []Root, err error) {
	defer run.Recover(&err)
	algebraic.CheckDigits(f.Field().open(), digits)
	if f.Degree() < 0 {
		return nil, errZero
	}
	if f.Degree() == 0 {
		return nil, nil
	}
	for _, root := range algebraic.Q.Standard(ctx, f.Field().open()).OrderedRoots(ctx, univar.Radical(ctx, formal.Open(f))) {
		d := root.Decimal(ctx, digits)
		roots = append(roots, Root{&d.Re, &d.Im, root.IsReal})
	}
	return roots, nil
}
