// Package field has the fields of coefficients: Q, F_p for a prime below 2^63,
// and towers of finite extensions of these. It also has polynomials in one
// variable over them, with their gcds, factors and complex roots.
//
// All values are immutable and safe for concurrent use. Operands may lie in
// different fields, and the result lies in the one that [Field.Join] gives.
package field

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/reader"
)

// ErrLimit is wrapped by every error of the library that reports a limit of size,
// apart from those of package characteristic.
var ErrLimit = fault.ErrLimit

// A Field is a prime field or a simple extension of another Field. The zero
// value is Q.
type Field struct {
	sealedField
}

type sealedField = formal.Box[*univar.Field]

func (k Field) open() *univar.Field { return univar.Join(formal.Open(k.sealedField), nil) }

// Prime returns F_p.
func Prime(p uint64) (k Field, err error) {
	defer run.Recover(&err)
	return formal.Seal[Field](reader.PrimeField(new(big.Rat).SetUint64(p))), nil
}

// Parse reads a field as the flag --field does: an optional finite field and then minimal
// polynomials, as in "7", "GF(9)", "a^2-3" or "2, a^2+a+1". It reads what [Field.String] writes
// of a field without parameters.
func Parse(ctx context.Context, text string) (k Field, err error) {
	defer run.Recover(&err)
	return formal.Seal[Field](reader.ReadField(ctx, text)), nil
}

// Extend returns k[name]/(minPoly), for an irreducible polynomial of degree 2 or more.
func (k Field) Extend(ctx context.Context, name string, minPoly Poly) (l Field, err error) {
	defer run.Recover(&err)
	return formal.Seal[Field](reader.Extension(ctx, k.open(), name, formal.Open(minPoly))), nil
}

// WithParameters returns the field of rational functions over a number field k, in up to six names. An
// answer over it is that for general values; package family says for which it holds. Its [Field.Degree],
// and the [Field.Generators] that k had, are over Q with the parameters.
func (k Field) WithParameters(names ...string) (l Field, err error) {
	defer run.Recover(&err)
	return formal.Seal[Field](reader.WithParameters(k.open(), names)), nil
}

// Parameters returns their names, if k has any.
func (k Field) Parameters() []string { return slices.Clone(k.open().Parameters()) }

// Characteristic returns 0 or p.
func (k Field) Characteristic() uint64 { return k.open().Char() }

// Degree returns the degree of k over its prime field.
func (k Field) Degree() int { return k.open().Dim() }

// A Generator is what one floor of a tower adjoins.
type Generator struct {
	Name    string
	Value   Elem
	MinPoly Poly // over the floors before it

	// IsRadical says that the name, such as sqrt(2) or I, spells the value.
	IsRadical bool
}

// Generators returns the floors of k above its prime field, from the lowest.
func (k Field) Generators() (list []Generator) {
	for _, floor := range k.open().Above(k.open().Prime()) {
		list = append(list, Generator{
			Name:      floor.Name(),
			Value:     formal.Seal[Elem](floor.Gen()),
			MinPoly:   formal.Seal[Poly](floor.MinPoly()),
			IsRadical: floor.IsRadical(),
		})
	}
	return list
}

// Join returns a field that contains both k and l: the higher of two floors of one
// tower, and else k with what it lacks of l.
//
// In characteristic 0 each generator keeps its value in the standard [Embedding], so
// sqrt(2)·sqrt(3) is sqrt(6). One of l whose name k uses for another number is renamed.
// In characteristic p generators are identified by name and minimal polynomial, and it is
// an error if that leaves a choice. Q itself is reduced into any field of characteristic p.
func (k Field) Join(ctx context.Context, l Field) (m Field, err error) {
	defer run.Recover(&err)
	joined, _, _ := algebraic.Join(ctx, k.open(), l.open())
	return formal.Seal[Field](joined), nil
}

// Rename returns the same field with other names for its last generators. [Elem.In]
// writes an element in the new names.
func (k Field) Rename(names ...string) (Field, error) {
	floors := k.open().Above(k.open().Prime())
	if len(names) > len(floors) {
		return Field{}, fmt.Errorf("%v has fewer than %d generators", k, len(names))
	}
	if len(names) == 0 {
		return k, nil
	}
	below := floors[len(floors)-len(names)].Base()
	for i, name := range names {
		if !reader.IsName(name) || below.HasName(name) || slices.Contains(names[:i], name) {
			return Field{}, fmt.Errorf("%q cannot name a new generator", name)
		}
	}
	return formal.Seal[Field](k.open().Renamed(below, names)), nil
}

// String writes k as in "Q(a), a^2 - 3 = 0".
func (k Field) String() string { return k.open().String() }
