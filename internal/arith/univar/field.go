// Package univar is K[x], for K one of Q, F_p and their towers of finite extensions.
// Package field is its public face.
//
// The unit of work is the polynomial. Its coefficients lie in one flat vector
// of coordinates over the prime field: words modulo p, or integers over one
// denominator. A polynomial over K(α) is thus also a polynomial over K in which
// each run of deg α coefficients forms one element, and every operation on a
// tower comes down to a few operations on long vectors.
//
// All values are immutable and share memory freely. Operands may lie in
// different floors of one tower; the result lies in the higher.
package univar

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strconv"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/run"
)

var (
	// ErrDivision reports a division by zero, or by a zero divisor in a tower
	// that was reduced modulo a prime.
	ErrDivision = errors.New("division by zero")
	// ErrFields reports operands that lie in no common tower.
	ErrFields = errors.New("the operands lie in unrelated fields")
)

// A Field is a prime field or a simple extension of another Field.
type Field struct {
	mod *modular.Modulus // nil in characteristic 0
	dim int              // the degree over the prime field

	parameters *parameters // if Q(a, b, …) takes the place of the prime field

	base  *Field // nil for a prime field, which uses nothing below
	name  string
	min   Poly // monic, over base, of degree d ≥ 2
	recip Poly // ⌊α^(2d−2) / min⌋, for Barrett's reduction

	meaning  Meaning
	original *Field // of which this is a renamed copy, if it is one
	isImage  bool   // whether this floor or one below came from Mod, and so may have zero divisors
}

// A Meaning says which root of its minimal polynomial a generator stands for. The zero
// value leaves that to a convention.
type Meaning struct {
	Radicand Elem // the generator is its principal root of order Index, unless that is 0
	Index    int
	RootOf   Poly   // the generator was asked for as any root of this, unless that is 0
	Place    int    // the generator is the root at this place in their order, from 1, unless that is 0
	Twin     *Field // a floor of another tower, whose generator is the same number
}

// Q is the field of rational numbers.
var Q = &Field{dim: 1}

// Fp returns the field with p elements, for a prime p < 2^63.
func Fp(p uint64) *Field {
	m := modular.New(p)
	return &Field{mod: &m, dim: 1}
}

// Extend returns k[name]/(min), for min irreducible over k of degree 2 or more. Its leading coefficient
// lies in Q or F_p.
func (k *Field) Extend(name string, min Poly) *Field { return k.ExtendAs(name, min, Meaning{}) }

// ExtendAs is Extend for a generator that stands for a definite root.
func (k *Field) ExtendAs(name string, min Poly, meaning Meaning) *Field {
	min = min.In(k).Scale(min.Lead().inverseOfConstant())
	d := min.Deg()
	recip := min.Reverse(d+1).invSeries(k.Int(1), d-1).Reverse(d - 1)
	return &Field{mod: k.mod, parameters: k.parameters, dim: k.dim * d, base: k, name: name, min: min, recip: recip, meaning: meaning, isImage: k.isImage}
}

// Char returns the characteristic.
func (k *Field) Char() uint64 {
	if k.mod == nil {
		return 0
	}
	return k.mod.P
}

// Modulus returns the arithmetic of the coordinates in a finite field.
func (k *Field) Modulus() *modular.Modulus { return k.mod }

// Divides reports whether the characteristic divides n > 0.
func (k *Field) Divides(n int) bool { return k.mod != nil && uint64(n)%k.mod.P == 0 }

// Dim returns the degree of k over its prime field.
func (k *Field) Dim() int { return k.dim }

// Base returns the floor below k, or nil for a prime field.
func (k *Field) Base() *Field { return k.base }

// Name returns the name of the generator of an extension.
func (k *Field) Name() string { return k.name }

// Meaning returns what the generator of an extension stands for.
func (k *Field) Meaning() Meaning { return k.meaning }

// IsRadical reports whether the name of the generator spells its value.
func (k *Field) IsRadical() bool {
	return k.meaning.Index > 0 && k.name == cmp.Or(k.original, k).name
}

// IsImaginaryUnit reports whether the generator of an extension has the square −1.
func (k *Field) IsImaginaryUnit() bool { return k.min.Equal(k.base.Ints(1, 0, 1)) }

// MinPoly returns the minimal polynomial of the generator of an extension.
func (k *Field) MinPoly() Poly { return k.min }

// Gen returns the generator of an extension.
func (k *Field) Gen() Elem { return k.FromCoords(k.base.X()) }

// Prime returns the prime field of k.
func (k *Field) Prime() *Field {
	for k.base != nil {
		k = k.base
	}
	return k
}

// Above lists the floors of k above its subfield sub, from the lowest.
func (k *Field) Above(sub *Field) []*Field {
	var floors []*Field
	for ; k.dim > sub.dim; k = k.base {
		floors = append(floors, k)
	}
	slices.Reverse(floors)
	return floors
}

// Contains reports whether sub is a floor of k.
func (k *Field) Contains(sub *Field) bool {
	for k.dim > sub.dim {
		k = k.base
	}
	if sub.base == nil {
		return k.Char() == sub.Char() && (sub.parameters == nil || slices.Equal(k.Parameters(), sub.Parameters()))
	}
	return cmp.Or(k.original, k) == cmp.Or(sub.original, sub)
}

// Join returns the higher of two floors of one tower. A nil field, which the
// zero Poly has, lies below all.
func Join(k, l *Field) *Field {
	switch {
	case k == nil && l == nil:
		return Q
	case k == l || l == nil || k != nil && k.Contains(l):
		return k
	case k != nil && !l.Contains(k):
		run.Halt(ErrFields)
	}
	return l
}

// size returns the number of elements of a finite field. Whatever needs that relies on the order
// of its group of units, so for a ring that may be no field it ends with ErrDivision.
func (k *Field) size() *big.Int {
	if k.isImage {
		run.Halt(ErrDivision)
	}
	p := new(big.Int).SetUint64(k.mod.P)
	return p.Exp(p, big.NewInt(int64(k.dim)), nil)
}

// Floor returns the floor of k whose generator has the given name, or nil.
func (k *Field) Floor(name string) *Field {
	for ; k.base != nil; k = k.base {
		if k.name == name {
			return k
		}
	}
	return nil
}

// HasName reports whether a generator or a parameter of k has the given name.
func (k *Field) HasName(name string) bool {
	return k.Floor(name) != nil || slices.Contains(k.Parameters(), name)
}

// FreshName returns a name that is neither taken nor that of a generator of k.
func (k *Field) FreshName(taken ...string) string {
	const letters = "abcdghkmnpqrs"
	for i := 0; ; i++ {
		name := "a" + strconv.Itoa(i-len(letters)+1)
		if i < len(letters) {
			name = letters[i : i+1]
		}
		if !slices.Contains(taken, name) && !k.HasName(name) {
			return name
		}
	}
}

// Mod returns the image modulo p of a number field. It need not be a field: a
// zero divisor, like a denominator that p divides, shows itself as ErrDivision.
func (k *Field) Mod(p uint64) *Field {
	if k.base == nil {
		return Fp(p)
	}
	base := k.base.Mod(p)
	image := base.Extend(k.name, k.min.Mod(base))
	image.isImage = true
	return image
}

// Renamed returns the same field with other names for the generators above sub.
func (k *Field) Renamed(sub *Field, names []string) *Field {
	if k.dim <= sub.dim {
		return k
	}
	renamed := *k
	renamed.original = cmp.Or(k.original, k)
	renamed.base = k.base.Renamed(sub, names[:len(names)-1])
	renamed.name = names[len(names)-1]
	renamed.min = k.min.In(renamed.base)
	return &renamed
}
