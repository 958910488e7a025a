package univar

import (
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/radix"
)

// AppendPower appends the factor name^e, if e ≠ 0, to a monomial.
func AppendPower(monomial []byte, name string, e int) []byte {
	if e == 0 {
		return monomial
	}
	if len(monomial) > 0 {
		monomial = append(monomial, '*')
	}
	monomial = append(monomial, name...)
	if e == 1 {
		return monomial
	}
	return strconv.AppendInt(append(monomial, '^'), int64(e), 10)
}

// AppendTerm appends f_i·monomial, with its sign between spaces, to a sum that
// Finish will complete. Residues are written between −p/2 and p/2.
func (f Poly) AppendTerm(sum []byte, i int, monomial []byte) []byte {
	if !f.Has(i) {
		return sum
	}
	if f.k.base != nil {
		return f.Coeff(i).Lowered().appendAlgebraic(sum, monomial)
	}
	if f.r != nil {
		return f.k.appendFraction(sum, f.r[i], monomial)
	}
	var negative bool
	start := len(sum)
	sum = append(sum, " + "...)
	if f.w != nil {
		c := f.w[i]
		negative = c > f.k.mod.P/2
		sum = strconv.AppendUint(sum, min(c, f.k.mod.P-c), 10)
	} else {
		negative = f.z[i].Sign() < 0
		sum = f.appendFraction(sum, i)
	}
	if negative {
		sum[start+1] = '-'
	}
	switch {
	case len(monomial) == 0:
		return sum
	case len(sum) == start+4 && sum[start+3] == '1':
		return append(sum[:start+3], monomial...)
	}
	return append(append(sum, '*'), monomial...)
}

// AppendSeries appends all the terms of f(x)·x^i·y^j as AppendTerm does, from the lowest power up.
func (f Poly) AppendSeries(sum []byte, x string, i int, y string, j int) []byte {
	var room [48]byte
	monomial := room[:0]
	digits := 0 // how many of those of the exponent can be counted up in place, and where they end
	end := 0
	for n := range f.Len() {
		if !countUp(monomial[end-digits : end]) {
			monomial = AppendPower(monomial[:0], x, i+n)
			end, digits = len(monomial), 0
			if i+n > 1 {
				digits = end - len(x) - len("^")
			}
			monomial = AppendPower(monomial, y, j)
		}
		if f.k.mod == nil || f.k.base != nil || len(monomial) == 0 {
			sum = f.AppendTerm(sum, n, monomial)
		} else if c := f.w[n]; c != 0 {
			sum = append(appendResidue(sum, c, f.k.mod.P), monomial...)
		}
	}
	return sum
}

// countUp adds 1 to a decimal number in place, and reports whether it has the digits for that.
func countUp(digits []byte) bool {
	for n := len(digits) - 1; n >= 0; n-- {
		if digits[n] < '9' {
			digits[n]++
			return true
		}
		digits[n] = '0'
	}
	return false
}

// appendResidue appends c ≠ 0 as the coefficient of a monomial. Signs are random, so it does not branch on them.
func appendResidue(sum []byte, c, p uint64) []byte {
	isNegative := (p/2 - c) >> 63
	sum = append(sum, ' ', '+'+byte(isNegative)*('-'-'+'), ' ')
	if size := c + (p-2*c)&-isNegative; size != 1 {
		sum = append(strconv.AppendUint(sum, size, 10), '*')
	}
	return sum
}

// appendFraction appends the absolute value of coefficient i over Q, in lowest terms.
func (f Poly) appendFraction(text []byte, i int) []byte {
	if f.den != nil && (i < f.Deg() || i > f.Val()) {
		f, i = f.Coeff(i).f, 0
	}
	text = radix.Append(text, &f.z[i])
	if f.den != nil {
		text = radix.Append(append(text, '/'), f.den)
	}
	return text
}

func (a Elem) appendAlgebraic(sum, monomial []byte) []byte {
	if a.f.k.base == nil {
		return a.f.AppendTerm(sum, 0, monomial)
	}
	c := a.Coords()
	if c.Terms() == 1 {
		product := AppendPower(nil, a.f.k.name, c.Deg())
		if len(monomial) > 0 {
			product = append(append(product, '*'), monomial...)
		}
		return c.AppendTerm(sum, c.Deg(), product)
	}
	if len(monomial) == 0 {
		return c.appendTerms(sum, a.f.k.name)
	}
	sum = append(append(sum, " + ("...), c.Text(a.f.k.name)...)
	return append(append(sum, ")*"...), monomial...)
}

func (f Poly) appendTerms(sum []byte, name string) []byte {
	var monomial []byte
	for i := f.Deg(); i >= 0; i-- {
		monomial = AppendPower(monomial[:0], name, i)
		sum = f.AppendTerm(sum, i, monomial)
	}
	return sum
}

// Finish turns appended terms into the text of their sum. The first piece has a term,
// unless none has.
func Finish(pieces ...[]byte) string {
	size := 0
	for _, piece := range pieces {
		size += len(piece)
	}
	if size == 0 {
		return "0"
	}
	var text strings.Builder
	text.Grow(size)
	if pieces[0][1] == '-' {
		text.WriteByte('-')
	}
	text.Write(pieces[0][3:])
	for _, piece := range pieces[1:] {
		text.Write(piece)
	}
	return text.String()
}

// Text writes f in the named variable, from the highest power down.
func (f Poly) Text(name string) string { return Finish(f.appendTerms(nil, name)) }

func (f Poly) String() string { return f.Text("z") }

func (a Elem) String() string { return a.f.Text("") }

// String writes k as Q or F_p, with its generators and their relations.
func (k *Field) String() string {
	text := "Q"
	if k.mod != nil {
		text = "F_" + strconv.FormatUint(k.mod.P, 10)
	}
	if k.parameters != nil {
		text += "(" + strings.Join(k.Parameters(), ", ") + ")"
	}
	var relations string
	for _, floor := range k.Above(k.Prime()) {
		text += "(" + floor.name + ")"
		relations += ", " + floor.min.Text(floor.name) + " = 0"
	}
	return text + relations
}

// Digits estimates the length of the numbers in the coefficients lo ≤ i < hi, from above.
func (f Poly) Digits(lo, hi int) (digits int) {
	f = f.window(lo, min(hi, f.Len()))
	if f.w != nil {
		return len(f.w) * (1 + bits.Len64(f.k.mod.P)*31/100)
	}
	if f.r != nil {
		return 20 * f.Size()
	}
	for j := range f.z {
		if f.z[j].Sign() != 0 {
			digits += 2 + (f.z[j].BitLen()+f.Den().BitLen())*31/100
		}
	}
	return digits
}

// appendFraction is AppendTerm for a rational function of the parameters.
func (k *Field) appendFraction(sum []byte, a multivar.Frac, monomial []byte) []byte {
	if len(a.Primes) == 0 && (len(a.Num) == 1 || len(monomial) == 0) {
		return k.appendInParameters(sum, a.Num, a.Scale(), monomial)
	}
	num, sign := a.Num, " + "
	if num[0].C.Sign() < 0 {
		num, sign = a.Neg().Num, " - "
	}
	bracketed := func(f multivar.Poly) string {
		text := Finish(k.appendInParameters(nil, f, one, nil))
		if len(f) > 1 {
			return "(" + text + ")"
		}
		return text
	}
	var den []byte
	if a.Scale().Cmp(one) != 0 {
		den = radix.Append(nil, a.Scale())
	}
	for _, factor := range a.Primes {
		den = AppendPower(den, bracketed(factor.Prime), factor.Power)
	}
	sum = append(append(sum, sign...), bracketed(num)...)
	switch factors := len(a.Primes) + min(1, a.Scale().BitLen()-1); {
	case factors > 1:
		sum = append(append(append(sum, "/("...), den...), ')')
	case factors == 1:
		sum = append(append(sum, '/'), den...)
	}
	if len(monomial) > 0 {
		sum = append(append(sum, '*'), monomial...)
	}
	return sum
}

// appendInParameters appends each term of f/den times the monomial.
func (k *Field) appendInParameters(sum []byte, f multivar.Poly, den *big.Int, monomial []byte) []byte {
	for _, t := range f {
		var product []byte
		for v, name := range k.Parameters() {
			product = AppendPower(product, name, t.Exponent(v))
		}
		product = AppendPower(product, string(monomial), min(1, len(monomial)))
		sum = Q.FromInts([]big.Int{*t.C}, den).AppendTerm(sum, 0, product)
	}
	return sum
}
