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

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
)

// Options say how to read a polynomial.
type Options struct {
	Field      *univar.Field // nil for Q
	Vars       []string      // none, or two, or three if Projective
	At         string        // the point "X,Y"; empty for the origin
	Poles      bool          // whether a denominator in x alone may vanish at the point
	Projective bool          // whether a form in three variables is welcome
}

// Read reads one polynomial. It ends the computation with a *fault.SyntaxError on bad input.
func Read(ctx context.Context, text string, opt Options) *formal.Series {
	if len(text) > limit.MaxInput {
		halt.Limit("the input is longer than 128 MiB")
	}
	numbers := newNumbers(ctx, opt.Field)
	at := [2]univar.Elem{numbers.Field.Int(0), numbers.Field.Int(0)}
	if opt.At != "" {
		if err := halt.Try(func() { at = readPoint(numbers, opt.At) }); err != nil {
			halt.With(fmt.Errorf("the point: %w", err))
		}
	}
	return read(ctx, text, numbers, at, opt)
}

func read(ctx context.Context, text string, numbers *numbers, at [2]univar.Elem, opt Options) *formal.Series {
	in := &formal.Series{Root: 1, At: at, IsDeclared: len(opt.Vars) > 0}
	src := normalize(text)
	src.unwrap()
	names := survey(src, numbers.constants, opt)
	in.X = names.vars[0]
	in.Y = names.vars[1]
	in.Z = names.vars[2]
	var v value
	var p *parser
	// A fractional power of x shows which root of x is needed, and starts over.
	for again := true; again; in.Root = p.root {
		p = newParser(src, names, numbers, in.Root)
		again = halt.Catch(errFinerRoot, func() { v = p.whole() })
	}
	if in.Z != "" && v.degree == mixed {
		src.fail(names.first[in.Z], "a polynomial in three variables must be homogeneous; a parameter needs --parameters, and a generator --field")
	}
	in.Tail = p.tail
	in.Degree = v.degree
	in.Num = v.poly(numbers.Field).Trunc(in.Tail.Known())
	in.Den = v.den
	if in.IsMoved() && (in.Tail.Order > 0 || in.Root > 1) {
		halt.With(errors.New("a series with an O-term or a fractional power can be studied only at the origin"))
	}
	if !in.Den.IsZero() && (!opt.Poles || in.Den.DegY() > 0) && in.Den.AtX(in.At[0]).Eval(in.At[1]).IsZero() {
		if in.Den.Len() > 1 && (in.Num.DegX()+1)*(in.Num.DegY()+1) > limit.MaxCancelled {
			halt.Limit("a denominator that is zero at the point is cancelled only from a numerator of at most 16,384 possible terms")
		}
		quotient, ok := in.Num.Divide(in.Den)
		if !ok || in.Tail.Order > 0 {
			src.fail(p.lastDivision, "the denominator is zero at the point, so this is no power series there")
		}
		in.Num = quotient
		in.Den = bivar.Poly{}
	}
	in.Local = formal.Translate(ctx, in.Num, in.At[0], in.At[1]).In(numbers.Field)
	return in
}

// ReadNumber reads a constant. Its field is k with the radicals of the text.
func ReadNumber(ctx context.Context, k *univar.Field, text string) univar.Elem {
	numbers := newNumbers(ctx, k)
	p := constantParser(numbers, text)
	a := p.constant()
	p.expect(end)
	return a.In(numbers.Field)
}

func constantParser(numbers *numbers, text string) *parser {
	return newParser(normalize(text), &vocabulary{constants: numbers.constants, imaginaryJ: numbers.constants["j"].IsZero()}, numbers, 1)
}
