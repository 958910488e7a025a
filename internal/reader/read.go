// Package reader reads polynomials in the notations of computer algebra systems,
// LaTeX and print, as docs/input.md lays down.
//
// Reading takes three passes, each linear in the text. The first rewrites it in
// ASCII, without prompts and comments. The second gathers its words and settles
// what they mean, since "x2" depends on its company. The third evaluates.
// Wherever two readings remain possible, the result is an error and no guess.
package reader

import (
	"context"
	"errors"
	"fmt"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// Options say how to read a polynomial.
type Options struct {
	Field      *univar.Field // nil for Q
	Vars       []string      // none, or two, or three if Projective
	At         string        // the point "X,Y"; empty for the origin
	Poles      bool          // whether a denominator in x alone may vanish at the point
	Projective bool          // whether a form in three variables is welcome
}

// An Input is a polynomial as read, or a quotient of two, or a truncated series.
type Input struct {
	Num   bivar.Poly
	Den   bivar.Poly // not zero at the point; 0 stands for 1
	Tail  Tail
	Local bivar.Poly // Num, with the point moved to the origin
	At    [2]univar.Elem

	X, Y   string
	Root   int    // the x of Num is the Root-th root of X
	Z      string // the third variable of a form, which Num sets to 1
	Degree int    // of that form

	radicals *algebraic.Embedding // of the floors that the text fixes in C
}

// A Tail says which terms are unknown: none if Order is 0, else the multiples of
// x^Order if InX, and else all terms of total degree Order and above.
type Tail struct {
	Order int
	InX   bool
}

// Known returns the precision that keeps the known terms.
func (t Tail) Known() bivar.Precision {
	switch {
	case t.Order == 0:
		return bivar.Exact
	case t.InX:
		return bivar.ModX(t.Order)
	}
	return bivar.ModDegree(t.Order)
}

// Plain returns the Input for a polynomial in x and y at the origin.
func Plain(f bivar.Poly) *Input { return (&Input{X: "x", Y: "y", Root: 1}).With(f, Tail{}) }

// With returns the Input for f + tail at the origin, in the variables of in.
func (in *Input) With(f bivar.Poly, tail Tail) *Input {
	f = f.Trunc(tail.Known())
	zero := f.Field().Int(0)
	return &Input{Num: f, Local: f, At: [2]univar.Elem{zero, zero}, Tail: tail, X: in.X, Y: in.Y, Root: in.Root, radicals: in.radicals}
}

// Field returns the field of the coefficients and the point.
func (in *Input) Field() *univar.Field { return in.Local.Field() }

// IsMoved reports whether the point is not the origin.
func (in *Input) IsMoved() bool { return !in.At[0].IsZero() || !in.At[1].IsZero() }

// Embedding places the field in C: radicals have their principal values, and
// named generators the standard ones. The characteristic is 0.
func (in *Input) Embedding(ctx context.Context) *algebraic.Embedding {
	if in.radicals == nil || !univar.Join(in.Field(), univar.Q).Contains(in.radicals.Field()) {
		return algebraic.Q.Standard(ctx, in.Field())
	}
	return in.radicals.Standard(ctx, in.Field())
}

// RealEmbedding is Embedding, and ends the computation unless that is real.
func (in *Input) RealEmbedding(ctx context.Context) *algebraic.Embedding {
	if in.Field().Char() == 0 {
		if e := in.Embedding(ctx); e.IsReal() {
			return e
		}
	}
	halt.With(fmt.Errorf("real curves need real coefficients, and the field %v is not real", in.Field()))
	return nil
}

// ErrZero reports the polynomial 0 where a curve is needed.
var ErrZero = errors.New("the polynomial is zero, so it defines no curve")

// ErrTruncated is wrapped by every error that reports too few known terms.
var ErrTruncated = errors.New("more terms are needed")

// Germ returns Local, and ends the computation unless it is a germ in x and y.
func (in *Input) Germ() bivar.Poly {
	if in != nil && in.Root > 1 {
		halt.With(fmt.Errorf("a fractional power of %s is accepted only for Puiseux series", in.X))
	}
	return in.NonZero()
}

// NonZero returns Local, and ends the computation if that is 0.
func (in *Input) NonZero() bivar.Poly {
	switch {
	case in != nil && !in.Local.IsZero():
	case in == nil || in.Tail.Order == 0:
		halt.With(ErrZero)
	default:
		halt.With(fmt.Errorf("every known term is zero: %w", ErrTruncated))
	}
	return in.Local
}

// Read reads one polynomial. It ends the computation with an *Error on bad input.
func Read(ctx context.Context, text string, opt Options) *Input {
	if len(text) > MaxInput {
		halt.Limit("the input is longer than 128 MiB")
	}
	numbers := newNumbers(ctx, opt.Field)
	at := [2]univar.Elem{numbers.k.Int(0), numbers.k.Int(0)}
	if opt.At != "" {
		if err := halt.Try(func() { at = readPoint(numbers, opt.At) }); err != nil {
			halt.With(fmt.Errorf("the point: %w", err))
		}
	}
	return read(ctx, text, numbers, at, opt)
}

// ReadBeside reads a second polynomial in the variables of in, at its point, over a
// field that contains its field.
func (in *Input) ReadBeside(ctx context.Context, text string) (other *Input, err error) {
	defer halt.Recover(&err)
	opt := Options{Vars: []string{in.X, in.Y}}
	if in.Z != "" {
		opt = Options{Vars: []string{in.X, in.Y, in.Z}, Projective: true}
	}
	return read(ctx, text, in.numbers(ctx), in.At, opt), nil
}

func (in *Input) numbers(ctx context.Context) *numbers {
	numbers := newNumbers(ctx, in.Field())
	if in.radicals != nil {
		numbers.embedding = in.radicals
	}
	return numbers
}

func read(ctx context.Context, text string, numbers *numbers, at [2]univar.Elem, opt Options) *Input {
	in := &Input{Root: 1, At: at}
	src := normalize(text)
	src.unwrap()
	names := survey(src, numbers.constants, opt)
	in.X, in.Y, in.Z = names.vars[0], names.vars[1], names.vars[2]
	var v value
	var p *parser
	// A fractional power of x shows which root of x is needed, and starts over.
	for again := true; again; in.Root = p.root {
		p = newParser(src, names, numbers, in.Root)
		again = halt.Catch(errFinerRoot, func() { v = p.whole() })
	}
	if in.Z != "" && v.degree == mixed {
		src.fail(names.first[in.Z], "a polynomial in three variables must be homogeneous")
	}
	in.Tail, in.Degree, in.radicals = p.tail, v.degree, numbers.embedding
	in.Num, in.Den = v.poly(numbers.k).Trunc(in.Tail.Known()), v.den
	if in.IsMoved() && (in.Tail.Order > 0 || in.Root > 1) {
		halt.With(errors.New("a series with an O-term or a fractional power can be studied only at the origin"))
	}
	if !in.Den.IsZero() && (!opt.Poles || in.Den.DegY() > 0) && in.Den.AtX(in.At[0]).Eval(in.At[1]).IsZero() {
		if in.Den.Len() > 1 && (in.Num.DegX()+1)*(in.Num.DegY()+1) > maxCancelled {
			halt.Limit("a denominator that is zero at the point is cancelled only from a numerator of at most 16,384 possible terms")
		}
		quotient, ok := in.Num.Divide(in.Den)
		if !ok || in.Tail.Order > 0 {
			src.fail(p.lastDivision, "the denominator is zero at the point, so this is no power series there")
		}
		in.Num, in.Den = quotient, bivar.Poly{}
	}
	in.Local = Translate(ctx, in.Num, in.At[0], in.At[1]).In(numbers.k)
	return in
}

// Translate returns f(x + a, y + b), within the limits on input.
func Translate(ctx context.Context, f bivar.Poly, a, b univar.Elem) bivar.Poly {
	checkTranslation(f, [2]univar.Elem{a, b})
	return f.Translate(ctx, a, b, bivar.Exact)
}

// ReadNumber reads a constant over the field of in, and returns it with an Input
// whose field holds it.
func (in *Input) ReadNumber(ctx context.Context, text string) (univar.Elem, *Input) {
	numbers := in.numbers(ctx)
	p := constantParser(numbers, text)
	a := p.constant()
	p.expect(end)
	wider := *in
	wider.Local, wider.radicals = in.Local.In(numbers.k), numbers.embedding
	return a, &wider
}

func constantParser(numbers *numbers, text string) *parser {
	return newParser(normalize(text), &vocabulary{constants: numbers.constants}, numbers, 1)
}

func readPoint(numbers *numbers, text string) (at [2]univar.Elem) {
	p := constantParser(numbers, text)
	if p.src.isPair() {
		p.next()
		p.src.text = p.src.text[:len(p.src.text)-1]
	}
	at[0] = p.constant()
	if p.token.kind != ',' {
		p.fail("a point is two numbers with a comma between, as in 1/2,sqrt(2)")
	}
	p.next()
	at[1] = p.constant()
	p.expect(end)
	return at
}

// Placed returns in with its field placed in C by e.
func (in Input) Placed(e *algebraic.Embedding) *Input {
	in.radicals = e
	return &in
}
