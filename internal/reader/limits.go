package reader

import (
	"math"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// The limits that docs/input.md states. Each is tested before the work that
// would exceed it.
const (
	MaxInput       = 128 << 20 // bytes
	MaxNesting     = 10_000
	MaxExponent    = 1_000_000
	MaxOrder       = 10_000_000 // of a series
	MaxFieldDegree = 4096
	maxDigits      = 1_000_000 // of one number
	maxCancelled   = 1 << 14   // possible terms of a numerator that its denominator must divide
	maxExpanded    = 1 << 30   // bits in one product or power, by the estimate below
)

// MaxLeadingOrder is how far a default order is raised just to show the first term
// of a series.
const MaxLeadingOrder = 30

func limitExponent() { halt.Limit("an exponent or degree exceeds 1,000,000") }
func limitDigits()   { halt.Limit("a number has more than 1,000,000 digits") }

func checkDegrees(x, y int) {
	if max(x, y) > MaxExponent {
		limitExponent()
	}
}

// CheckOrder ends the computation if series cannot be asked for modulo x^n.
func CheckOrder(n int) {
	if n > MaxOrder {
		halt.Limit("the order exceeds 10,000,000")
	}
}

// A shape bounds the size of a polynomial, and so that of its products.
type shape struct {
	terms, bits float64 // bits is log₂ of the sum of the coefficients
	degX, degY  float64
	spans       [3]float64 // how far i, j and i + j range
	coordinates float64    // in each coefficient
	isModular   bool
}

func shapeOf(f bivar.Poly) shape {
	s := shape{terms: float64(f.Len()), degX: float64(f.DegX()), degY: float64(f.DegY())}
	s.spans = [3]float64{s.degX - float64(f.ValX()), s.degY - float64(f.ValY()), float64(f.Degree() - f.Order())}
	s.coordinates, s.isModular = float64(f.Field().Dim()), f.Field().Char() != 0
	s.bits = float64(f.Bits()) + math.Log2(s.terms)
	if f.Bits() == 1 && f.Field().Dim() == 1 {
		s.bits--
	}
	for _, floor := range f.Field().Above(f.Field().Prime()) {
		s.bits += float64(floor.MinPoly().Bits()) / float64(floor.MinPoly().Deg())
	}
	return s
}

func shapeOfNumber(c univar.Elem) shape {
	return shape{terms: 1, bits: float64(c.Poly().Bits()), coordinates: 1, isModular: c.Field().Char() != 0}
}

func (s shape) times(t shape) shape {
	s.terms, s.bits, s.degX, s.degY = s.terms*t.terms, s.bits+t.bits, s.degX+t.degX, s.degY+t.degY
	for n := range s.spans {
		s.spans[n] += t.spans[n]
	}
	s.coordinates = max(s.coordinates, t.coordinates)
	return s
}

func (s shape) power(n int) shape {
	e, monomials := float64(n), 1.0 // of degree n in the terms
	for k := 1.0; k <= min(e, s.terms-1) && monomials < maxExpanded; k++ {
		monomials *= (e + s.terms - k) / k
	}
	s.terms, s.bits, s.degX, s.degY = monomials, e*s.bits, e*s.degX, e*s.degY
	for n := range s.spans {
		s.spans[n] *= e
	}
	return s
}

// check returns an estimate of the size in bits, if that is within the limits.
func (s shape) check() float64 {
	checkDegrees(int(s.degX), int(s.degY))
	if s.isModular {
		s.bits = 0
	}
	if s.bits > maxDigits*4 {
		limitDigits()
	}
	i, j, d := s.spans[0]+1, s.spans[1]+1, s.spans[2]+1
	size := min(s.terms, i*j, i*d, j*d) * (s.bits + 128) * s.coordinates
	if size > maxExpanded {
		limitExpanded()
	}
	return size
}

func limitExpanded() { halt.Limit("the expanded polynomial would take more than 128 MiB") }

// spend accounts for one product. Many large ones may not add up without bound.
func (p *parser) spend(s shape) {
	halt.Check(p.ctx)
	if p.budget -= s.check(); p.budget < 0 {
		halt.Limit("the products in the input would take more than 1 GiB in all")
	}
}

// checkTranslation bounds f(x + a, y + b), which is dense where f is sparse.
func checkTranslation(f bivar.Poly, at [2]univar.Elem) {
	if f.IsZero() || at[0].IsZero() && at[1].IsZero() {
		return
	}
	s := shapeOf(f)
	degrees := [2]float64{s.degX, s.degY}
	s.terms, s.spans = 0, [3]float64{s.degX, s.degY, s.degX + s.degY}
	for _, r := range f.Runs() {
		terms := float64(r.C.Len())
		if !at[0].IsZero() {
			terms += float64(r.I)
		}
		if !at[1].IsZero() {
			terms *= float64(r.J + 1)
		}
		s.terms += terms
	}
	for n, a := range at {
		if !a.IsZero() {
			s.bits += degrees[n] * float64(a.Poly().Bits())
		}
	}
	s.check()
}

// CheckPower ends the computation if f^n would be beyond the limits on input.
func CheckPower(f bivar.Poly, n int) { shapeOf(f).power(n).check() }
