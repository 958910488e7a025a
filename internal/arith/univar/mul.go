package univar

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// Mul returns f·g.
func (f Poly) Mul(g Poly) Poly { return f.MulSlice(g, 0, f.Len()+g.Len()) }

// MulLow returns f·g modulo x^n.
func (f Poly) MulLow(g Poly, n int) Poly { return f.MulSlice(g, 0, n) }

// MulSlice returns f.Mul(g).Slice(lo, hi), and computes little else.
func (f Poly) MulSlice(g Poly, lo, hi int) Poly {
	return product(Join(f.k, g.k), f, g, convolution.Spans{{Lo: lo, Hi: hi}}).lowestTerms()
}

// MulSpans returns the slices of f·g on the given spans.
func (f Poly) MulSpans(g Poly, spans convolution.Spans) []Poly {
	whole := product(Join(f.k, g.k), f, g, spans)
	start := spans[0].Lo
	parts := make([]Poly, len(spans))
	parallel.ForIf(whole.den != nil && whole.coords()*len(whole.den.Bits()) > 1<<10, len(spans), func(i int) {
		lo := spans[i].Lo - start
		hi := min(spans[i].Hi-start, whole.Len())
		parts[i] = whole.k.Zero()
		if lo < hi {
			parts[i] = whole.window(lo, hi).trim().lowestTerms()
		}
	})
	return parts
}

// Scale returns c·f.
func (f Poly) Scale(c Elem) Poly {
	if c.IsOne() {
		return f.In(Join(f.k, c.f.k))
	}
	return f.Mul(c.f)
}

// Monic returns f divided by its leading coefficient, and 0 for f = 0.
func (f Poly) Monic(ctx context.Context) Poly {
	if f.IsZero() {
		return f
	}
	return f.Scale(f.Lead().Inv(ctx))
}

// Pow returns f^e, for e ≥ 0.
func (f Poly) Pow(e int) Poly { return f.PowLow(e, maxCoords+1) }

// PowLow returns f^e modulo x^n, for e ≥ 0.
func (f Poly) PowLow(e, n int) Poly {
	if e == 0 {
		return f.Field().Ints(1).Trunc(n)
	}
	return Power(f.Trunc(n), e, func(a, b Poly) Poly { return a.MulLow(b, n) })
}

// Power returns a^e under the product mul, for e ≥ 1.
func Power[T any](a T, e int, mul func(T, T) T) T {
	if e == 1 {
		return a
	}
	half := Power(a, e/2, mul)
	if e%2 == 1 {
		return mul(mul(half, half), a)
	}
	return mul(half, half)
}

// product returns the wanted part of f·g over k, not in lowest terms. The spans
// may reach past its end.
func product(k *Field, f, g Poly, want convolution.Spans) Poly {
	n := f.Len() + g.Len() - 1
	for len(want) > 0 && want[len(want)-1].Lo >= min(n, want[len(want)-1].Hi) {
		want = want[:len(want)-1]
	}
	if f.IsZero() || g.IsZero() || len(want) == 0 {
		return k.Zero()
	}
	if last := len(want) - 1; want[last].Hi > n {
		want = append(want[:last:last], convolution.Span{Lo: want[last].Lo, Hi: n})
	}
	if k.parameters != nil {
		f, g = f.rational(k), g.rational(k)
	}
	if k.base != nil {
		return extensionProduct(k, f, g, want)
	}
	if k.parameters != nil {
		return fractionProduct(k, f, g, want)
	}
	if k.mod != nil {
		return k.FromWords(convolution.Words(k.mod, f.w, g.w, want))
	}
	h := Poly{k: k, z: convolution.Ints(f.z, g.z, want)}
	if f.den != nil || g.den != nil {
		h.den = new(big.Int).Mul(f.Den(), g.Den())
	}
	return h.trim()
}

// times is Mul without the reduction to lowest terms.
func (f Poly) times(g Poly) Poly {
	return product(Join(f.k, g.k), f, g, convolution.Spans{{Lo: 0, Hi: f.Len() + g.Len()}})
}

// Compose returns f(g), by halving f.
func (f Poly) Compose(g Poly) Poly {
	if f.Len() <= 1 {
		return f.In(Join(f.k, g.k))
	}
	powers := []Poly{g}
	for 1<<len(powers) < f.Len() {
		last := powers[len(powers)-1]
		powers = append(powers, last.Mul(last))
	}
	var compose func(f Poly, level int) Poly
	compose = func(f Poly, level int) Poly {
		if f.Len() <= 1 {
			return f
		}
		low := f.Trunc(1 << level)
		high := f.Slice(1<<level, f.Len())
		return compose(high, level-1).Mul(powers[level]).Add(compose(low, level-1))
	}
	return compose(f, len(powers)-1)
}

// longEvaluation is the length from which halving beats Horner's rule over Q.
const longEvaluation choice.Threshold = 513

// Eval returns f(a).
func (f Poly) Eval(a Elem) Elem {
	k := Join(f.k, a.f.k)
	switch {
	case f.Len() <= 1 || a.IsZero():
		return f.Coeff(0).In(k)
	case k.mod != nil && k.dim == 1:
		return k.Word(k.mod.Eval(f.w, a.Word()))
	case a.f.width() > 1 || k.parameters != nil || k.mod == nil && longEvaluation.PaysAt(f.Len()):
		return Elem{f.Compose(a.f)}
	}
	// At a point of the prime field, Horner's rule runs on each coordinate by itself.
	dim := f.k.dim
	value := f.k.blank(1)
	for j := len(f.w) - 1; j >= 0; j-- {
		value.w[j%dim] = k.mod.Add(k.mod.Mul(value.w[j%dim], a.Word()), f.w[j])
	}
	if k.mod != nil {
		return Elem{value.trim().In(k)}
	}
	power := big.NewInt(1) // of the denominator of a
	var term big.Int
	for j := len(f.z) - 1; j >= 0; j-- {
		z := &value.z[j%dim]
		z.Add(z.Mul(z, &a.f.z[0]), term.Mul(power, &f.z[j]))
		if j%dim == 0 && j > 0 {
			power.Mul(power, a.f.Den())
		}
	}
	return Elem{f.k.FromInts(value.z, power.Mul(power, f.Den())).In(k)}
}

// Dilate returns f(c·x).
func (f Poly) Dilate(c Elem) Poly {
	if c.IsOne() {
		return f
	}
	k := Join(f.k, c.f.k)
	if k.mod != nil && k.dim == 1 {
		g := k.blank(f.Len())
		power := uint64(1)
		for i, a := range f.w {
			g.w[i] = k.mod.Mul(a, power)
			power = k.mod.Mul(power, c.Word())
		}
		return g.trim()
	}
	var pieces []Piece
	power, last := k.Int(1), 0
	for i := range f.Len() {
		if f.Has(i) {
			power = power.Mul(c.Pow(i - last))
			last = i
			pieces = append(pieces, Piece{At: i, Poly: f.Coeff(i).Mul(power).f})
		}
	}
	return k.Sum(pieces...)
}
