package algebraic

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// A Decimal is a complex number in decimal notation.
type Decimal struct{ Re, Im apd.Decimal }

// CheckDigits ends the computation unless elements of k can be given to so many digits.
func CheckDigits(k *univar.Field, digits int) {
	switch {
	case k.Char() != 0:
		halt.With(fmt.Errorf("numbers in characteristic %d have no decimal values", k.Char()))
	case digits < 1:
		halt.With(errors.New("the number of digits must be positive"))
	case digits > 100_000:
		halt.Limit("more than 100,000 digits")
	}
}

// Decimal rounds a number that is not zero, or else is known to be. The larger
// of its two parts gets the given number of digits, and the other ends at the
// same place. Each is within one unit of that place.
func (n Number) Decimal(ctx context.Context, digits int) *Decimal {
	b := n.Within(ctx, digits*10/3+24)
	re := b.Mid()
	im := b.Imag().Mid()
	larger := new(big.Rat).Abs(re)
	if size := new(big.Rat).Abs(im); size.Cmp(larger) > 0 {
		larger = size
	}
	var d Decimal
	if larger.Sign() == 0 {
		return &d
	}
	// Start from a place that is too fine, and move up until the digits fit.
	place := (larger.Num().BitLen()-larger.Denom().BitLen())*30103/100000 - digits - 2
	for round(&d.Re, larger, place); d.Re.NumDigits() > int64(digits); round(&d.Re, larger, place) {
		place++
	}
	round(&d.Re, re, place)
	round(&d.Im, im, place)
	return &d
}

// round sets d to the multiple of 10^place that is nearest to r.
func round(d *apd.Decimal, r *big.Rat, place int) {
	num := new(big.Int).Abs(r.Num())
	den := new(big.Int).Set(r.Denom())
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(place, -place))), nil)
	if place < 0 {
		num.Mul(num, power)
	} else {
		den.Mul(den, power)
	}
	num.Add(num.Lsh(num, 1), den)
	d.Coeff.SetMathBigInt(num.Quo(num, den.Lsh(den, 1)))
	d.Exponent = int32(place)
	d.Negative = r.Sign() < 0 && num.Sign() != 0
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
