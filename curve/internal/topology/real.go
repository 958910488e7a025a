package topology

import (
	"context"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/series"
)

// A Real is a real algebraic number: the root with the given rank, from 1, among the distinct real roots of a
// polynomial in increasing order.
type Real struct {
	Polynomial series.Poly
	Rank       int

	value algebraic.Number
}

func (r Real) number() algebraic.Number {
	if r.value == nil {
		return algebraic.Zero
	}
	return r.value
}

func (r Real) compare(ctx context.Context, q Real) int {
	return algebraic.Compare(ctx, r.value, q.value)
}

// Decimal returns r to the given number of digits, within one unit of the last.
func (r Real) Decimal(ctx context.Context, digits int) (d *apd.Decimal) {
	algebraic.CheckDigits(univar.Q, digits)
	return &r.number().Decimal(ctx, digits).Re
}

// Bounds returns lo ≤ r ≤ hi, each within 2^−bits·|r| of r.
func (r Real) Bounds(ctx context.Context, bits int) (lo, hi *big.Rat) {
	algebraic.CheckDigits(univar.Q, max(1, bits/4))
	lo, hi = r.number().Within(ctx, max(bits, 1)+2).Bounds()
	return lo, hi
}

// Value returns r itself if its polynomial is linear with a constant leading coefficient: a constant, or for a
// value of y a polynomial in x.
func (r Real) Value(ctx context.Context) (value series.Poly, ok bool) {
	in := formal.Open(r.Polynomial)
	if in == nil {
		return value, false
	}
	p := in.Num
	if p.DegY() == 0 {
		p = p.Swap()
	}
	if p.DegY() != 1 || !p.Digit(1).IsConstant() {
		return value, false
	}
	return plane.Public(in, p.Digit(0).Scale(p.Lead().Neg().Inv(ctx))), true
}
