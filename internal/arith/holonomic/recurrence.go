package holonomic

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// The terms c_m are long numbers, which grow with m, and the values p_i(m) are short ones. A term depends
// only on those of its class, which is the residue of m modulo the step of the recurrence.
//
// The terms are kept over the least common denominator of all so far. A new term multiplies that
// by a short number, which one division by the short leading coefficient reveals. So no step takes
// a gcd of long numbers, and nothing is longer than it must be.

// A Recurrence says that Σ p_i(m)·c_(m − step·i) = 0 for the coefficients of a root Σ c_m·t^m,
// from some m on.
type Recurrence struct {
	p     [][]big.Int // the coefficients of each, from the constant up; p_0 is not zero
	bits  int         // in the longest of those
	step  int
	valid int // the least such m
}

// Recurrence returns that for the roots in t, where x = λ·t^e.
func (op Operator) Recurrence(lambda *big.Rat, e int) Recurrence {
	// On t^m, θ is m/e. Row i of the operator acts on the term that lies e·i below.
	rows := bivar.FromRows(univar.Q, op.a).Swap()
	low := rows.ValY()
	var shifted []univar.Poly
	for i := range rows.DegY() - low + 1 {
		theta := univar.Q.Ints(-e*i, 1).Scale(univar.Q.Ratio(1, e))
		shifted = append(shifted, rows.Row(low+i).Compose(theta).Scale(univar.Q.Rat(lambda).Pow(i)))
	}
	stride := len(op.a)
	all := bivar.FromRows(univar.Q, shifted).Pack(stride, 0).Primitive()
	r := Recurrence{bits: all.Bits(), step: e, valid: e*(op.degree-low) + 1}
	for i := range shifted {
		r.p = append(r.p, all.Slice(i*stride, (i+1)*stride).Numerators())
	}
	return r
}

// Limbs returns about how many short limbs multiply each long one in a step near m.
func (r Recurrence) Limbs(m int) (limbs int) {
	var value big.Int
	for i := range r.p {
		if r.evaluate(&value, i, m).Sign() != 0 {
			limbs += 2 + len(value.Bits()) // two for the passes that scale and add
		}
	}
	return limbs
}

// evaluate sets value to p_i(m). It runs as often as there are products, so Horner's rule works on
// limbs in two's complement.
func (r Recurrence) evaluate(value *big.Int, i, m int) *big.Int {
	size := max(m, -m)
	bitsPerDegree := bits.Len(uint(size)) + 1 // a product by m, and a sum
	n := (r.bits+len(r.p[i])*bitsPerDegree)/64 + 1
	limbs := slices.Grow(value.Bits()[:0], n)[:n]
	clear(limbs)
	for k := len(r.p[i]) - 1; k >= 0; k-- {
		c := r.p[i][k].Bits()
		var mask, carry, high uint
		isPowerNegative := m < 0 && k%2 == 1
		if isNegative := r.p[i][k].Sign() < 0; isNegative != isPowerNegative { // add the complement, plus 1
			mask, carry = math.MaxUint, 1
		}
		for j := range limbs {
			hi, lo := bits.Mul(uint(limbs[j]), uint(size))
			lo, extra := bits.Add(lo, high, 0)
			high = hi + extra
			addend := mask
			if j < len(c) {
				addend ^= uint(c[j])
			}
			lo, carry = bits.Add(lo, addend, carry)
			limbs[j] = big.Word(lo)
		}
	}
	if int(limbs[n-1]) >= 0 {
		return value.SetBits(limbs)
	}
	for j := range limbs {
		limbs[j] = ^limbs[j]
	}
	return value.Not(value.SetBits(limbs))
}

// Start returns the least m ≥ from such that the recurrence determines each term from m up to n.
func (r Recurrence) Start(from, n int) int {
	start := max(from, r.valid)
	var value big.Int
	for m := start; m < n; m++ {
		if r.evaluate(&value, 0, m).Sign() == 0 {
			start = m + 1
		}
	}
	return start
}

// A Series is a root, with the record of how its terms came about.
type Series struct {
	bivar.Poly
	recurrence Recurrence
	start      int
	records    []record // from start on
}

// A record says by what a term raised the common denominator, and what cancelled from it.
type record struct {
	term              univar.Poly
	growth, cancelled *big.Int
}

// hasEnded reports whether the term lies beyond the last one of its class, and so was never computed.
func (s record) hasEnded() bool { return s.growth == nil }

// Extend continues a root y modulo t^start, over any number field, to one modulo t^n.
func (r Recurrence) Extend(ctx context.Context, y bivar.Poly, start, n int) *Series {
	terms := make([]bivar.Run, n-start)
	records := make([]record, n-start)
	parallel.For(r.step, func(class int) {
		s := newSequence(r, y, start+class)
		for m := start + class; m < n && s.hasTerms(); m += r.step {
			run.Check(ctx)
			s.advance(m)
			records[m-start] = s.last(y.Field())
			terms[m-start] = bivar.Run{I: m, C: records[m-start].term}
		}
	})
	return &Series{y.WithTerms(terms), r, start, records}
}

// A sequence is the latest terms in one class modulo the step.
type sequence struct {
	Recurrence
	window      []entry // from the oldest
	denominator *big.Int
	support     *big.Int // has every prime of the denominator

	// Kept from step to step for their memory.
	sums, rests        []big.Int
	values             []big.Int
	product, remainder big.Int
}

// An entry is a term: its coordinates over the denominator of its time, which was growth times the
// one before.
type entry struct {
	numerators []big.Int // nil for zero
	growth     *big.Int
}

var one = big.NewInt(1)

// newSequence takes from y the terms that the one at m depends on.
func newSequence(r Recurrence, y bivar.Poly, m int) *sequence {
	dim := y.Field().Dim()
	s := &sequence{Recurrence: r, denominator: one, sums: make([]big.Int, dim), rests: make([]big.Int, dim), values: make([]big.Int, len(r.p))}
	for i := len(r.p) - 1; i > 0; i-- {
		c := y.Coeff(m-r.step*i, 0).Poly()
		denominator := univar.LCM(s.denominator, c.Den())
		s.window = append(s.window, entry{c.Scale(univar.Q.Big(denominator)).Numerators(), new(big.Int).Quo(denominator, s.denominator)})
		s.denominator = denominator
	}
	s.support = univar.Support(s.denominator)
	return s
}

func (s *sequence) hasTerms() bool {
	return slices.ContainsFunc(s.window, func(e entry) bool { return e.numerators != nil })
}

// advance finds the term at m.
func (s *sequence) advance(m int) {
	for i := range s.p {
		s.evaluate(&s.values[i], i, m)
	}
	lead := &s.values[0]
	var common big.Int
	common.Abs(lead)
	numerators := make([]big.Int, len(s.sums))
	for j := range s.sums {
		sum := s.sums[j].SetInt64(0)
		for n, e := range s.window {
			if e.growth.Cmp(one) != 0 {
				sum.Set(s.product.Mul(sum, e.growth))
			}
			if e.numerators != nil {
				sum.Sub(sum, s.product.Mul(&e.numerators[j], &s.values[len(s.window)-n]))
			}
		}
		numerators[j].QuoRem(sum, lead, &s.rests[j])
		if s.rests[j].Sign() != 0 {
			common.GCD(nil, nil, &common, &s.rests[j])
		}
	}
	next := entry{numerators, one}
	if common.CmpAbs(lead) != 0 {
		next.growth = new(big.Int).Quo(lead, &common)
		next.growth.Abs(next.growth)
		for j := range numerators {
			rest := s.remainder.Quo(s.product.Mul(&s.rests[j], next.growth), lead)
			numerators[j].Add(numerators[j].Mul(&numerators[j], next.growth), rest)
		}
		s.denominator = new(big.Int).Mul(s.denominator, next.growth)
		s.support = univar.LCM(s.support, next.growth)
	}
	if !slices.ContainsFunc(numerators, func(z big.Int) bool { return z.Sign() != 0 }) {
		next.numerators = nil
	}
	s.window = append(s.window[1:], next)
}

// last returns the latest term in lowest terms. Only primes of the support can cancel, and as a rule few do.
// Squaring the divisor takes out a high power in few rounds.
func (s *sequence) last(k *univar.Field) record {
	latest := s.window[len(s.window)-1]
	numerators, denominator, cancelled := latest.numerators, s.denominator, one
	if numerators == nil {
		return record{k.Zero(), one, one}
	}
	for common := s.support; common.Cmp(one) != 0; common.Mul(common, common) {
		common = new(big.Int).Set(common)
		for j := range numerators {
			common.GCD(nil, nil, common, s.remainder.Rem(&numerators[j], common))
		}
		if common.Cmp(one) != 0 {
			common.GCD(nil, nil, common, s.remainder.Rem(denominator, common))
		}
		if common.Cmp(one) == 0 {
			break
		}
		quotients := make([]big.Int, len(numerators))
		for j := range numerators {
			quotients[j].Quo(&numerators[j], common)
		}
		numerators, denominator = quotients, new(big.Int).Quo(denominator, common)
		cancelled = new(big.Int).Mul(cancelled, common)
	}
	return record{k.FromLowestTerms(numerators, denominator), latest.growth, cancelled}
}
