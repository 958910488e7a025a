// Package field has the fields of coefficients: Q, F_p for a prime below 2^63,
// and towers of finite extensions of these. It also has polynomials in one
// variable over them, with their gcds, factors and complex roots.
//
// All values are immutable and safe for concurrent use. Operands may lie in
// different floors of one tower, and the result lies in the higher.
package field

import (
	"context"
	"errors"
	"math/big"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/reader"
	"github.com/germ/germ/internal/seal"
)

// ErrLimit is wrapped by every error of the library that reports a limit of size,
// apart from those of package characteristic.
var ErrLimit = halt.ErrLimit

// A Field is a prime field or a simple extension of another Field. The zero
// value is Q. Each call of Extend or Parse makes a tower of its own.
type Field seal.Box[*univar.Field]

func (k Field) open() *univar.Field { return univar.Join(seal.Open(k), nil) }

// Prime returns F_p.
func Prime(p uint64) (k Field, err error) {
	defer halt.Recover(&err)
	return seal.As[Field](reader.PrimeField(new(big.Rat).SetUint64(p))), nil
}

// Parse reads a field as the flag --field does: an optional prime and then
// minimal polynomials, as in "7", "a^2-3" or "2, a^2+a+1".
func Parse(ctx context.Context, text string) (k Field, err error) {
	defer halt.Recover(&err)
	return seal.As[Field](reader.ReadField(ctx, text)), nil
}

// Extend returns k[name]/(minPoly), for an irreducible polynomial of degree 2 or more.
func (k Field) Extend(ctx context.Context, name string, minPoly Poly) (l Field, err error) {
	defer halt.Recover(&err)
	return seal.As[Field](reader.Extension(ctx, k.open(), name, seal.Open(minPoly))), nil
}

// Characteristic returns 0 or p.
func (k Field) Characteristic() uint64 { return k.open().Char() }

// Degree returns the degree of k over its prime field.
func (k Field) Degree() int { return k.open().Dim() }

// A Generator is what one floor of a tower adjoins.
type Generator struct {
	Name    string
	Value   Elem
	MinPoly Poly // over the floors before it
}

// Generators returns the floors of k above its prime field, from the lowest.
func (k Field) Generators() (list []Generator) {
	for _, floor := range k.open().Above(k.open().Prime()) {
		list = append(list, Generator{floor.Name(), seal.As[Elem](floor.Gen()), seal.As[Poly](floor.MinPoly())})
	}
	return list
}

// String writes k as in "Q(a), a^2 - 3 = 0".
func (k Field) String() string { return k.open().String() }

// An Elem is an element of a Field. The zero value is 0.
type Elem seal.Box[univar.Elem]

// Int returns n as an element of k.
func (k Field) Int(n int) Elem { return seal.As[Elem](k.open().Int(n)) }

// Rat returns r as an element of k, unless its denominator vanishes there.
func (k Field) Rat(r *big.Rat) (a Elem, err error) {
	if r == nil {
		return a, errors.New("the rational number is nil")
	}
	defer halt.Recover(&err)
	return seal.As[Elem](k.open().Rat(r)), nil
}

// Field returns the field in which a is stored.
func (a Elem) Field() Field { return seal.As[Field](seal.Open(a).Field()) }

// IsZero reports whether a = 0.
func (a Elem) IsZero() bool { return seal.Open(a).IsZero() }

// Rat returns the value of a, if it is a rational number.
func (a Elem) Rat() (*big.Rat, bool) { return seal.Open(a).Rat() }

// String writes a as a polynomial in the generators. Residues lie between −p/2 and p/2.
func (a Elem) String() string { return seal.Open(a).String() }

// Add returns a + b. Like all arithmetic here, it fails on unrelated fields.
func (a Elem) Add(b Elem) (Elem, error) { return seal.Apply(univar.Elem.Add, a, b) }

// Sub returns a − b.
func (a Elem) Sub(b Elem) (Elem, error) { return seal.Apply(univar.Elem.Sub, a, b) }

// Mul returns a·b.
func (a Elem) Mul(b Elem) (Elem, error) { return seal.Apply(univar.Elem.Mul, a, b) }

// Div returns a/b.
func (a Elem) Div(b Elem) (Elem, error) { return seal.Apply(univar.Elem.Div, a, b) }
