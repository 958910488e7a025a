// Package online continues long power series from their first terms, over Q and over prime fields.
//
// Newton's iteration doubles the precision, and transforms all that it knows again at each step. Here a
// series is cut into a dozen blocks of b terms, and grows by one block at a time (Bernstein; Harvey).
// What the equation lacks in block k depends linearly on the new block, through a derivative that is
// needed only modulo x^b. So that is inverted once, each block is transformed once, and the products of
// earlier blocks are added up in the transformed domain.
//
// Over Q the same runs modulo many primes, and a bound proves the result; see rational.go.
package online

import (
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// A table is a polynomial modulo a word, with the coefficient of x^i·y^j at i·width + j.
type table struct {
	words []uint64
	width int
}

func newTable(terms, width int) table {
	run.Reserve(8 * terms * width)
	return table{run.NewWords(terms * width), width}
}

// tableOf returns so many terms in x of the image of f, which is over kp or over Q.
func tableOf(kp *univar.Field, f bivar.Poly, terms, width int) table {
	t := newTable(terms, width)
	for _, r := range f.Trunc(bivar.ModX(terms)).Runs() {
		if r.C.Field() != kp {
			r.C = r.C.Mod(kp)
		}
		for i, c := range r.C.Words() {
			t.words[(r.I+i)*width+r.J] = c
		}
	}
	return t
}

// block returns the k-th stretch of b terms in x, and nil if the table ends before it.
func (t table) block(k, b int) []uint64 {
	if k*b*t.width >= len(t.words) {
		return nil
	}
	return t.words[k*b*t.width:][:b*t.width]
}

// poly returns the polynomial modulo x^n.
func (t table) poly(kp *univar.Field, n int) bivar.Poly {
	if t.width == 1 {
		return bivar.InX(kp.FromWords(t.words[:n]))
	}
	rows := make([]univar.Poly, t.width)
	words := run.NewWords(n * t.width)
	for i := range n {
		for j, c := range t.words[i*t.width:][:t.width] {
			words[j*n+i] = c
		}
	}
	for j := range rows {
		rows[j] = kp.FromWords(words[j*n:][:n:n])
	}
	return bivar.FromRows(kp, rows)
}

// A series is the spectra of its blocks. One that is zero or not yet known is nil.
type series []convolution.Spectrum

// A sum is Σ a·b over some pairs of series, which become known block by block.
type sum struct {
	*convolution.Transform
	m     *modular.Modulus
	pairs [][2]series
	width int // of a block

	inner convolution.Spectrum // the products of earlier blocks that belong to the block at hand
	value []uint64             // its two halves, of which the upper belongs to the next block
	carry []uint64             // the upper half of the block before
	list  [][2]convolution.Spectrum
}

func newSum(t *convolution.Transform, m *modular.Modulus, b, width int, pairs ...[2]series) *sum {
	return &sum{Transform: t, m: m, pairs: pairs, width: width, inner: t.New(), value: make([]uint64, 2*b*width), carry: make([]uint64, b*width)}
}

// products lists those of blocks i and k − i that are known, for i = from, from + step, … up to last.
func (s *sum) products(k, from, step, last int) [][2]convolution.Spectrum {
	s.list = s.list[:0]
	for _, pair := range s.pairs {
		for i := from; i <= last; i += step {
			if a, b := pair[0][i], pair[1][k-i]; a != nil && b != nil {
				s.list = append(s.list, [2]convolution.Spectrum{a, b})
			}
		}
	}
	return s.list
}

// begin turns to block k, and adds up the products that involve only earlier blocks.
func (s *sum) begin(k int) {
	copy(s.carry, s.value[len(s.carry):])
	s.Sum(s.inner, s.products(k, 1, 1, k-1))
}

// block returns block k of the sum, with the blocks k of its series as they now stand. The last call
// before the next begin must see their final values, and say so.
func (s *sum) block(k int, isFinal bool) []uint64 {
	low := s.value[:len(s.carry)]
	wanted := low
	if isFinal {
		wanted = s.value
	}
	ends := s.products(k, 0, max(k, 1), k)
	s.Coefficients(wanted, convolution.Window{Width: s.width, Stride: s.width}, s.inner, ends...)
	s.m.AddAll(low, s.carry)
	return low
}
