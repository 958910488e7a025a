// Package limit holds the limits of size that docs/input.md states, and the estimates
// that test each one before the work that would exceed it.
package limit

import (
	"fmt"
	"math"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

const (
	MaxInput           = 128 << 20 // bytes
	MaxNesting         = 10_000
	MaxExponent        = 1_000_000
	MaxOrder           = 10_000_000 // of a series
	MaxFieldDegree     = 4096
	MaxDigits          = 1_000_000 // of one number
	MaxDecimalExponent = 100_000
	MaxCancelled       = 1 << 14 // possible terms of a numerator from which a common factor is cancelled
	MaxExpanded        = 1 << 30 // bits in one product or power, by the estimate below
)

// MaxLeadingOrder is how far a default order is raised just to show the first term
// of a series.
const MaxLeadingOrder = 30

// Exponent ends the computation, for an exponent above MaxExponent.
func Exponent() { run.Limit("an exponent or degree exceeds 1,000,000") }

// Digits ends the computation, for a number longer than MaxDigits.
func Digits() { run.Limit("a number has more than 1,000,000 digits") }

// FieldDegree ends the computation, for a field of degree above MaxFieldDegree.
func FieldDegree() { run.Limit("the degree of the field exceeds 4096") }

// CheckDegrees ends the computation if a degree is above MaxExponent.
func CheckDegrees(x, y int) {
	if max(x, y) > MaxExponent {
		Exponent()
	}
}

// CheckOrder ends the computation if series cannot be asked for modulo x^n.
func CheckOrder(n int) {
	if n > MaxOrder {
		run.Limit("the order exceeds 10,000,000")
	}
}

// A Shape bounds the size of a polynomial, and so that of its products.
type Shape struct {
	terms, bits float64 // bits is log₂ of the sum of the coefficients
	degX, degY  float64
	spans       [3]float64 // how far i, j and i + j range
	coordinates float64    // in each coefficient
	isModular   bool
}

// ShapeOf returns the shape of f ≠ 0.
func ShapeOf(f bivar.Poly) Shape {
	s := Shape{terms: float64(f.Len()), degX: float64(f.DegX()), degY: float64(f.DegY())}
	s.spans = [3]float64{s.degX - float64(f.ValX()), s.degY - float64(f.ValY()), float64(f.Degree() - f.Order())}
	s.coordinates = float64(f.Field().Dim())
	s.isModular = f.Field().Char() != 0
	s.bits = float64(f.Bits()) + math.Log2(s.terms)
	if f.Bits() == 1 && f.Field().Dim() == 1 {
		s.bits--
	}
	for _, floor := range f.Field().Above(f.Field().Prime()) {
		s.bits += float64(floor.MinPoly().Bits()) / float64(floor.MinPoly().Deg())
	}
	return s
}

// ShapeOfNumber returns the shape of a constant.
func ShapeOfNumber(c univar.Elem) Shape {
	return Shape{terms: 1, bits: float64(c.Poly().Bits()), coordinates: 1, isModular: c.Field().Char() != 0}
}

// Times returns the shape of a product.
func (s Shape) Times(t Shape) Shape {
	s.terms = s.terms * t.terms
	s.bits = s.bits + t.bits
	s.degX = s.degX + t.degX
	s.degY = s.degY + t.degY
	for n := range s.spans {
		s.spans[n] += t.spans[n]
	}
	s.coordinates = max(s.coordinates, t.coordinates)
	return s
}

// Power returns the shape of an n-th power.
func (s Shape) Power(n int) Shape {
	e := float64(n)
	monomials := 1.0 // of degree n in the terms
	for k := 1.0; k <= min(e, s.terms-1) && monomials < MaxExpanded; k++ {
		monomials *= (e + s.terms - k) / k
	}
	s.terms = monomials
	s.bits = e * s.bits
	s.degX = e * s.degX
	s.degY = e * s.degY
	for n := range s.spans {
		s.spans[n] *= e
	}
	return s
}

// Check returns an estimate of the size in bits, if that is within the limits.
func (s Shape) Check() float64 {
	CheckDegrees(int(s.degX), int(s.degY))
	if s.isModular {
		s.bits = 0
	}
	if s.bits > MaxDigits*4 {
		Digits()
	}
	i := s.spans[0] + 1
	j := s.spans[1] + 1
	d := s.spans[2] + 1
	size := min(s.terms, i*j, i*d, j*d) * (s.bits + 128) * s.coordinates
	if size > MaxExpanded {
		run.Limit("the expanded polynomial would take more than 128 MiB")
	}
	return size
}

// CheckTranslation bounds f(x + a, y + b), which is dense where f is sparse.
func CheckTranslation(f bivar.Poly, at [2]univar.Elem) {
	if f.IsZero() || at[0].IsZero() && at[1].IsZero() {
		return
	}
	s := ShapeOf(f)
	degrees := [2]float64{s.degX, s.degY}
	s.terms = 0
	s.spans = [3]float64{s.degX, s.degY, s.degX + s.degY}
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
	s.Check()
}

// CheckPower ends the computation if f^n would be beyond the limits on input.
func CheckPower(f bivar.Poly, n int) { ShapeOf(f).Power(n).Check() }

// CheckValue ends the computation if the value of f at a point would be too long.
func CheckValue(f bivar.Poly, at [2]univar.Elem) {
	for n, degree := range [2]int{f.DegX(), f.DegY()} {
		if degree > 1 && !at[n].IsZero() {
			CheckPower(bivar.Monomial(at[n].Lowered(), 0, 0), degree)
		}
	}
}

// ErrInput reports a text longer than MaxInput.
var ErrInput = fmt.Errorf("%w: the input is longer than 128 MiB", fault.ErrLimit)
