package radix

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// A Decimal is a natural number in the base 10^18, from the lowest limb up and with no zero
// on top. It is written in linear time, and can be multiplied and divided by short numbers.
type Decimal []uint64

const (
	decimalBase   = 1_000_000_000_000_000_000
	decimalDigits = 18
	decimalShift  = 4 // which sets the top bit of the base

	// MaxRows is how many products of limbs fit a signed sum of two words.
	MaxRows = 128
)

var byDecimalBase = newDivisor(decimalBase << decimalShift)

// NewDecimal returns |z|.
func NewDecimal(z *big.Int) (d Decimal) {
	for text := Append(nil, z); len(text) > 0; text = text[:max(0, len(text)-decimalDigits)] {
		var limb uint64
		for _, digit := range text[max(0, len(text)-decimalDigits):] {
			limb = 10*limb + uint64(digit-'0')
		}
		d = append(d, limb)
	}
	return d.trimmed()
}

// set returns a short |z| in the memory of d.
func (d Decimal) set(z *big.Int) Decimal {
	d = d[:0]
	var buffer [8]word
	for x := append(buffer[:0], z.Bits()...); len(x) > 0; {
		var rest uint64
		for i := len(x) - 1; i >= 0; i-- {
			var q uint64
			q, rest = divideByDecimalBase(rest, uint64(x[i]))
			x[i] = word(q)
		}
		d = append(d, rest)
		if x[len(x)-1] == 0 {
			x = x[:len(x)-1]
		}
	}
	return d
}

func divideByDecimalBase(hi, lo uint64) (q, r uint64) {
	q, r = byDecimalBase.divide(hi<<decimalShift|lo>>(64-decimalShift), lo<<decimalShift)
	return q, r >> decimalShift
}

func (d Decimal) trimmed() Decimal {
	for len(d) > 0 && d[len(d)-1] == 0 {
		d = d[:len(d)-1]
	}
	return d
}

// Quo returns x/n, rounded down, in the memory of d, which may be that of x.
func (d Decimal) Quo(x Decimal, n uint64) Decimal {
	d = slices.Grow(d[:0], len(x))[:len(x)]
	shift := uint(bits.LeadingZeros64(n)) & 63
	by := newDivisor(n << shift)
	var rest uint64 // shifted
	for i := len(x) - 1; i >= 0; i-- {
		hi, lo := bits.Mul64(rest, decimalBase)
		lo, carry := bits.Add64(lo, x[i]<<shift, 0)
		d[i], rest = by.divide(hi+x[i]>>1>>(63-shift)+carry, lo)
	}
	return d.trimmed()
}

// Append appends the digits of d > 0.
func (d Decimal) Append(text []byte) []byte {
	text = strconv.AppendUint(text, d[len(d)-1], 10)
	start := len(text)
	text = slices.Grow(text, decimalDigits*(len(d)-1))[:start+decimalDigits*(len(d)-1)]
	for i, out := len(d)-2, text[start:]; i >= 0; i, out = i-1, out[decimalDigits:] {
		high := d[i] / 1e8
		first := high / 1e8
		binary.LittleEndian.PutUint64(out[10:], eightDigits(d[i]-high*1e8))
		binary.LittleEndian.PutUint64(out[2:], eightDigits(high-first*1e8))
		out[0], out[1] = byte('0'+first/10), byte('0'+first%10)
	}
	return text
}

// A Sum gathers products without carrying. The zero value is 0.
type Sum struct {
	columns [][2]uint64 // in two's complement, the low word first
	short   Decimal
	Rows    int // limbs of all the short factors; the sum is void above MaxRows
}

// Add adds x·z, for a short z of either sign.
func (s *Sum) Add(x Decimal, z *big.Int) {
	s.short = s.short.set(z)
	s.Rows += len(s.short)
	if missing := len(x) + len(s.short) + 2 - len(s.columns); missing > 0 {
		s.columns = append(s.columns, make([][2]uint64, missing)...)
	}
	for j, a := range s.short {
		addRow(s.columns[j:], x, int64(a)*int64(z.Sign()))
	}
}

func addRow(columns [][2]uint64, x Decimal, a int64) {
	columns = columns[:len(x)]
	for i, b := range x {
		hi, lo := bits.Mul64(uint64(a), b)
		hi -= uint64(a>>63) & b
		column := &columns[i]
		var carry uint64
		column[0], carry = bits.Add64(column[0], lo, 0)
		column[1], _ = bits.Add64(column[1], hi, carry)
	}
}

// Take returns the sum, which must not be negative, in the memory of d, and starts anew.
//
// Each column gets MaxRows·base² added, so that it is positive and spreads over three limbs by
// itself. Only a small carry then runs from one limb to the next.
func (s *Sum) Take(d Decimal) Decimal {
	const bias = MaxRows * decimalBase * decimalBase
	d = slices.Grow(d[:0], len(s.columns))[:len(s.columns)]
	var next, afterNext int64
	for i, column := range s.columns {
		lo, carry := bits.Add64(column[0], bias%(1<<64), 0)
		hi := column[1] + bias>>64 + carry
		q, low := divideByDecimalBase(hi%decimalBase, lo)
		high, middle := divideByDecimalBase(hi/decimalBase, q)
		limb := uint64(next + int64(low) + decimalBase)
		d[i] = limb % decimalBase
		next = afterNext + int64(middle) + int64(limb/decimalBase) - 1
		afterNext = int64(high) - MaxRows
	}
	s.columns, s.Rows = s.columns[:0], 0
	return d.trimmed()
}
