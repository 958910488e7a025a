package field

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/reader"
)

// An Elem is an element of a Field. The zero value is 0.
type Elem struct {
	sealedElem
}

type sealedElem = formal.Box[univar.Elem]

// Int returns n as an element of k.
func (k Field) Int(n int) Elem { return formal.Seal[Elem](k.open().Int(n)) }

// Rat returns r as an element of k, unless its denominator vanishes there.
func (k Field) Rat(r *big.Rat) (a Elem, err error) {
	if r == nil {
		return a, errors.New("the rational number is nil")
	}
	defer run.Recover(&err)
	return formal.Seal[Elem](k.open().Rat(r)), nil
}

// Number reads a constant, such as "1/2", "a + 1" or "sqrt(2)". Its field is k with the
// radicals that the text mentions.
func (k Field) Number(ctx context.Context, text string) (a Elem, err error) {
	defer run.Recover(&err)
	return formal.Seal[Elem](reader.ReadNumber(ctx, k.open(), text)), nil
}

// Elem returns the element of k with the given [Elem.Coordinates].
func (k Field) Elem(coordinates ...*big.Rat) (a Elem, err error) {
	if len(coordinates) != k.Degree() || slices.Contains(coordinates, nil) {
		return a, fmt.Errorf("an element of %v has %d coordinates", k, k.Degree())
	}
	defer run.Recover(&err)
	prime := k.open().Prime()
	c := make([]univar.Elem, len(coordinates))
	for i, r := range coordinates {
		c[i] = prime.Rat(r)
	}
	return formal.Seal[Elem](k.open().FromPrimeCoords(prime.FromElems(c...))), nil
}

// Coordinates returns the coefficients of a in the monomials of the generators of its
// field, with the exponent of the first running fastest: 1, a, b, a·b for two square roots.
// Residues lie in [0, p). It returns nil if the field has parameters.
func (a Elem) Coordinates() []*big.Rat {
	if a.Field().Parameters() != nil {
		return nil
	}
	c := formal.Open(a.sealedElem).PrimeCoords()
	coordinates := make([]*big.Rat, a.Field().Degree())
	for i := range coordinates {
		if c.Field().Char() == 0 {
			coordinates[i], _ = c.Coeff(i).Rat()
		} else {
			coordinates[i] = new(big.Rat).SetUint64(c.Coeff(i).Word())
		}
	}
	return coordinates
}

// Field returns the field in which a is stored.
func (a Elem) Field() Field { return formal.Seal[Field](formal.Open(a).Field()) }

// In returns a as an element of k, if it lies there.
func (a Elem) In(k Field) (b Elem, err error) {
	defer run.Recover(&err)
	c := algebraic.Into(context.Background(), k.open(), formal.Open(a).Poly())
	return formal.Seal[Elem](c.Coeff(0)), nil
}

// IsZero reports whether a = 0.
func (a Elem) IsZero() bool { return formal.Open(a).IsZero() }

// Equal reports whether a = b. It is false if their fields cannot be joined.
func (a Elem) Equal(b Elem) bool {
	difference, err := a.Sub(b)
	return err == nil && difference.IsZero()
}

// Rat returns the value of a, if it is a rational number.
func (a Elem) Rat() (*big.Rat, bool) { return formal.Open(a).Rat() }

// String writes a as a polynomial in the generators. Residues lie between −p/2 and p/2.
func (a Elem) String() string { return formal.Open(a).String() }

// Neg returns −a.
func (a Elem) Neg() Elem { return formal.Seal[Elem](formal.Open(a).Neg()) }

// Add returns a + b. Like all arithmetic here, it fails if the fields cannot be joined.
func (a Elem) Add(b Elem) (Elem, error) { return a.with(b, univar.Elem.Add) }

// Sub returns a − b.
func (a Elem) Sub(b Elem) (Elem, error) { return a.with(b, univar.Elem.Sub) }

// Mul returns a·b.
func (a Elem) Mul(b Elem) (Elem, error) { return a.with(b, univar.Elem.Mul) }

// Div returns a/b.
func (a Elem) Div(b Elem) (Elem, error) {
	return a.with(b, func(a, b univar.Elem) univar.Elem { return a.Div(context.Background(), b) })
}

func (a Elem) with(b Elem, op func(a, b univar.Elem) univar.Elem) (c Elem, err error) {
	defer run.Recover(&err)
	f, g := common(context.Background(), formal.Open(a).Poly(), formal.Open(b).Poly())
	return formal.Seal[Elem](op(f.Coeff(0), g.Coeff(0))), nil
}

// Inv returns 1/a.
func (a Elem) Inv() (Elem, error) { return a.Pow(-1) }

// Pow returns a^n, where 0^0 = 1.
func (a Elem) Pow(n int) (power Elem, err error) {
	defer run.Recover(&err)
	c := formal.Open(a)
	if n == math.MinInt {
		limit.Exponent()
	}
	if size := max(n, -n); size > 1 && !c.IsZero() {
		limit.CheckPower(bivar.Monomial(c.Lowered(), 0, 0), size)
	}
	return formal.Seal[Elem](c.Power(context.Background(), n)), nil
}

// Decimal returns the value of a in the standard embedding of its field.
func (a Elem) Decimal(ctx context.Context, digits int) (Complex, error) {
	e, err := formal.Seal[Field](formal.Open(a).Lowered().Field()).Embedding(ctx)
	if err != nil {
		return Complex{}, err
	}
	return e.Value(ctx, a, digits)
}
