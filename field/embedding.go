package field

import (
	"cmp"
	"context"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// An Embedding maps a number field into C. The zero value is that of Q.
type Embedding struct {
	sealedEmbedding
}

type sealedEmbedding = formal.Box[*algebraic.Embedding]

func (e Embedding) open() *algebraic.Embedding {
	return cmp.Or(formal.Open(e.sealedEmbedding), algebraic.Q)
}

// Embedding returns the standard embedding of a field of characteristic 0. A radical has
// its principal value. Any other generator stands for the greatest real root of its
// minimal polynomial, or failing that for the root furthest right in the upper half-plane.
func (k Field) Embedding(ctx context.Context) (e Embedding, err error) {
	defer run.Recover(&err)
	algebraic.CheckDigits(k.open(), 1)
	return formal.Seal[Embedding](algebraic.Q.Standard(ctx, k.open())), nil
}

// Field returns the field that e embeds.
func (e Embedding) Field() Field { return formal.Seal[Field](e.open().Field()) }

// IsReal reports whether the image lies in R.
func (e Embedding) IsReal() bool { return e.open().IsReal() }

// Extensions returns all the ways to extend e to a higher floor of the same tower.
func (e Embedding) Extensions(ctx context.Context, l Field) (all []Embedding, err error) {
	if !l.open().Contains(e.open().Field()) {
		return nil, univar.ErrFields
	}
	defer run.Recover(&err)
	for _, extension := range e.open().Extensions(ctx, l.open()) {
		all = append(all, formal.Seal[Embedding](extension))
	}
	return all, nil
}

// Value returns the image of a to the given number of digits.
func (e Embedding) Value(ctx context.Context, a Elem, digits int) (z Complex, err error) {
	defer run.Recover(&err)
	algebraic.CheckDigits(a.Field().open(), digits)
	c := algebraic.Into(ctx, e.open().Field(), formal.Open(a).Poly()).Coeff(0)
	d := e.open().Value(c).Decimal(ctx, digits)
	return Complex{&d.Re, &d.Im}, nil
}

// A Complex is a number in decimal notation. The larger of its parts has the digits asked
// for, the other ends at the same place, and both are within one unit of that place. A nil
// part is 0.
type Complex struct{ Re, Im *apd.Decimal }

// String writes z without trailing zeros, as 1.5, -2*I or 1.5 - 2*I.
func (z Complex) String() string {
	var d algebraic.Decimal
	if z.Re != nil {
		d.Re.Set(z.Re)
	}
	if z.Im != nil {
		d.Im.Set(z.Im)
	}
	return d.String()
}
