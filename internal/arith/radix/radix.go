// Package radix writes integers in decimal, several times as fast as math/big does for the
// hundreds to tens of thousands of digits that the coefficients of a series have.
//
// A number below P², for P = 10^(19·2^j), is split by Barrett's method into a quotient and a
// remainder below P. Only the top half of one product and the bottom half of another are
// computed, and the second skips the zero limbs with which a power of ten ends.
package radix

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"sync"
)

type word = big.Word

const (
	limbDigits = 19
	limbBase   = 10_000_000_000_000_000_000

	firstLevel = 2 // numbers below its power are divided limb by limb
	lastLevel  = 9 // above it, the products of math/big are the faster
)

// A power is P = 10^(19·2^j).
type power struct {
	value big.Int
	limbs []word
	zeros int // limbs with which it starts

	// From the top limb down: P without those zeros, and ⌊2^(128·len(limbs))/P⌋.
	odd, reciprocal []word
}

var powers = func() (table [40]func() *power) {
	for j := range table {
		table[j] = sync.OnceValue(func() *power {
			p := new(power)
			p.limbs = p.value.Exp(big.NewInt(10), big.NewInt(limbDigits<<j), nil).Bits()
			p.zeros = limbDigits << j / 64
			if j <= lastLevel {
				square := new(big.Int).Lsh(big.NewInt(1), uint(128*len(p.limbs)))
				p.reciprocal = square.Quo(square, &p.value).Bits()
				p.odd = slices.Clone(p.limbs[p.zeros:])
				slices.Reverse(p.reciprocal)
				slices.Reverse(p.odd)
			}
			return p
		})
	}
	return table
}()

var scratches = sync.Pool{New: func() any { return new([]word) }}

// Append appends the digits of |z|.
func Append(text []byte, z *big.Int) []byte {
	x := z.Bits()
	switch len(x) {
	case 0:
		return append(text, '0')
	case 1:
		return strconv.AppendUint(text, uint64(x[0]), 10)
	}
	chunks := (z.BitLen()*30103/100000 + limbDigits) / limbDigits
	start := len(text)
	text = slices.Grow(text, chunks*limbDigits)[:start+chunks*limbDigits]
	scratch := scratches.Get().(*[]word)
	*scratch = slices.Grow((*scratch)[:0], 6*len(x)+128)
	write(text[start:], x, (*scratch)[:cap(*scratch)])
	scratches.Put(scratch)
	zeros := 0
	for text[start+zeros] == '0' {
		zeros++
	}
	return append(text[:start], text[start+zeros:]...)
}

// write fills out, whose length is a multiple of 19, with x and leading zeros.
func write(out []byte, x, scratch []word) {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	level := bits.Len(uint(len(out)/limbDigits-1)) - 1
	if level < firstLevel {
		writeShort(out, scratch[:copy(scratch, x)])
		return
	}
	var quotient, remainder []word
	if p := powers[level](); level <= lastLevel {
		quotient, remainder, scratch = p.split(x, scratch)
	} else {
		q, r := new(big.Int).QuoRem(new(big.Int).SetBits(x), &p.value, new(big.Int))
		quotient, remainder = q.Bits(), r.Bits()
	}
	middle := len(out) - limbDigits<<level
	write(out[:middle], quotient, scratch)
	write(out[middle:], remainder, scratch)
}

// split divides x < P² by P. The results take the start of the scratch, and it returns the rest.
func (p *power) split(x, scratch []word) (quotient, remainder, rest []word) {
	h := len(p.limbs)
	if len(x) < h {
		return nil, x, scratch
	}
	// Columns below h − 1 are left out, so the estimate may be a few units short.
	top := x[h-1:]
	high := scratch[:len(top)+2]
	columns(high, top, p.reciprocal, h-1)
	quotient = high[2:]
	remainder = scratch[len(high):][:h+1]
	clear(remainder[copy(remainder, x):])
	rest = scratch[len(high)+h+1:]
	low := rest[:h+1-p.zeros]
	columns(low, quotient, p.odd, 0)
	subtract(remainder[p.zeros:], low)
	for remainder[h] != 0 || !isLess(remainder[:h], p.limbs) {
		remainder[h] -= subtract(remainder[:h], p.limbs)
		for i := 0; i == 0 || quotient[i-1] == 0; i++ {
			quotient[i]++
		}
	}
	return quotient, remainder, rest
}

// columns sets z to the limbs of a·b from the given one on, without the carry from those below.
// The limbs of b are reversed.
func columns(z, a, b []word, from int) {
	var c0, c1, c2 uint64
	for n := range z {
		k := from + n
		if lo, hi := max(0, k-len(b)+1), min(k+1, len(a)); lo < hi {
			c0, c1, c2 = dot(a[lo:hi], b[len(b)-1-k+lo:], c0, c1)
		}
		z[n] = word(c0)
		c0, c1, c2 = c1, c2, 0
	}
}

// dot adds Σ a_i·b_i to a number of two limbs.
func dot(a, b []word, c0, c1 uint64) (_, _, c2 uint64) {
	b = b[:len(a)]
	i := 0
	for ; i < len(a)-3; i += 4 {
		c0, c1, c2 = accumulate(c0, c1, c2, a[i], b[i])
		c0, c1, c2 = accumulate(c0, c1, c2, a[i+1], b[i+1])
		c0, c1, c2 = accumulate(c0, c1, c2, a[i+2], b[i+2])
		c0, c1, c2 = accumulate(c0, c1, c2, a[i+3], b[i+3])
	}
	for ; i < len(a); i++ {
		c0, c1, c2 = accumulate(c0, c1, c2, a[i], b[i])
	}
	return c0, c1, c2
}

func accumulate(c0, c1, c2 uint64, x, y word) (_, _, _ uint64) {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	c0, carry := bits.Add64(c0, lo, 0)
	c1, carry = bits.Add64(c1, hi, carry)
	c2, _ = bits.Add64(c2, 0, carry)
	return c0, c1, c2
}

// subtract sets a −= b, for equal lengths, and returns the borrow.
func subtract(a, b []word) word {
	var borrow uint
	for i, x := range b {
		var difference uint
		difference, borrow = bits.Sub(uint(a[i]), uint(x), borrow)
		a[i] = word(difference)
	}
	return word(borrow)
}

func isLess(a, b []word) bool {
	i := len(a) - 1
	for i > 0 && a[i] == b[i] {
		i--
	}
	return a[i] < b[i]
}

// writeShort uses up x.
func writeShort(out []byte, x []word) {
	for end := len(out); end > 0; end -= limbDigits {
		var rest uint64
		for i := len(x) - 1; i >= 0; i-- {
			var q uint64
			q, rest = byLimbBase.divide(rest, uint64(x[i]))
			x[i] = word(q)
		}
		if len(x) > 0 && x[len(x)-1] == 0 {
			x = x[:len(x)-1]
		}
		digits := out[end-limbDigits : end]
		first := rest / 1e16
		digits[0], digits[1], digits[2] = byte('0'+first/100), byte('0'+first/10%10), byte('0'+first%10)
		binary.LittleEndian.PutUint64(digits[3:], eightDigits(rest/1e8%1e8))
		binary.LittleEndian.PutUint64(digits[11:], eightDigits(rest%1e8))
	}
}

// A divisor is a word with its top bit set, and Möller and Granlund's reciprocal of it.
type divisor struct{ d, reciprocal uint64 }

var byLimbBase = newDivisor(limbBase)

func newDivisor(d uint64) divisor {
	reciprocal, _ := bits.Div64(^d, math.MaxUint64, d)
	return divisor{d, reciprocal}
}

// divide is bits.Div64.
func (v divisor) divide(hi, lo uint64) (q, r uint64) {
	q, fraction := bits.Mul64(v.reciprocal, hi)
	fraction, carry := bits.Add64(fraction, lo, 0)
	q += hi + carry
	r = lo - (q+1)*v.d
	if r > fraction {
		r += v.d
	} else {
		q++
	}
	if r >= v.d {
		return q + 1, r - v.d
	}
	return q, r
}

// eightDigits spells n < 10^8 in the bytes of a word, by halving all its lanes at once.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x7f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	return tens | (twos-10*tens)<<8 | 0x30303030_30303030
}
