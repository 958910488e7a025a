package algebraic

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// A Decimal is a complex number in decimal notation.
type Decimal struct{ Re, Im apd.Decimal }

// CheckDigits ends the computation unless elements of k can be given to so many digits.
func CheckDigits(k *univar.Field, digits int) {
	switch {
	case k.Char() != 0:
		run.Halt(fmt.Errorf("numbers in characteristic %d have no decimal values", k.Char()))
	case k.Parameters() != nil:
		run.Halt(univar.ErrParameters)
	case digits < 1:
		run.Halt(errors.New("the number of digits must be positive"))
	case digits > 100_000:
		run.Limit("more than 100,000 digits")
	}
}

// Decimal rounds a number that is not zero, or else is known to be. The larger
// of its two parts gets the given number of digits, and the other ends at the
// same place. Each is within one unit of that place.
func (n Number) Decimal(ctx context.Context, digits int) *Decimal {
	re, im, exp := n.Within(ctx, digits*10/3+24).Parts()
	larger := re
	if im.CmpAbs(re) > 0 {
		larger = im
	}
	var d Decimal
	if larger.Sign() == 0 {
		return &d
	}
	// Start from a place that is too fine, and move up until the digits fit.
	place := frac.FloorDiv((larger.BitLen()-1+exp)*30103, 100000) - digits
	for round(&d.Re, larger, exp, place); d.Re.NumDigits() > int64(digits); round(&d.Re, larger, exp, place) {
		place++
	}
	round(&d.Re, re, exp, place)
	round(&d.Im, im, exp, place)
	return &d
}

// round sets d to the multiple of 10^place that is nearest to n·2^exp.
func round(d *apd.Decimal, n *big.Int, exp, place int) {
	d.SetFinite(0, int32(place))
	if n.Sign() == 0 {
		return
	}
	twice := new(big.Int).Abs(n)
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(place, -place))), nil)
	if place < 0 {
		twice.Mul(twice, power)
	}
	twice.Lsh(twice, uint(max(0, exp+1)))
	twice.Rsh(twice, uint(max(0, -exp-1)))
	if place > 0 {
		twice.Quo(twice, power)
	}
	nearest := twice.Rsh(twice.Add(twice, big.NewInt(1)), 1)
	d.Coeff.SetMathBigInt(nearest)
	d.Negative = n.Sign() < 0 && nearest.Sign() != 0
}

// text drops trailing zeros, and uses an exponent only where zeros would pile up.
func text(d *apd.Decimal) string {
	var short apd.Decimal
	short.Reduce(d)
	if leading := short.NumDigits() + int64(short.Exponent); d.Exponent <= 0 && leading > -5 {
		return short.Text('f')
	}
	return strings.Replace(short.Text('e'), "e+", "e", 1)
}

// String writes d as 1.5, -2*I or 1.5 - 2*I.
func (d *Decimal) String() string {
	im := strings.TrimPrefix(text(&d.Im), "-") + "*I"
	im = strings.TrimPrefix(im, "1*")
	switch {
	case d.Im.IsZero():
		return text(&d.Re)
	case d.Re.IsZero() && d.Im.Negative:
		return "-" + im
	case d.Re.IsZero():
		return im
	case d.Im.Negative:
		return text(&d.Re) + " - " + im
	}
	return text(&d.Re) + " + " + im
}
