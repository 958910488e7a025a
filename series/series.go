// Package series has polynomials and truncated power series in x and y: reading,
// printing and arithmetic. It is where every use of the library begins.
//
// The second variable, y, is a function of the first, x. All values are immutable
// and safe for concurrent use.
package series

import (
	"context"
	"iter"
	"math/big"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/reader"
	"github.com/germ/germ/internal/seal"
)

// ErrTruncated is wrapped by every error that says that the known terms of a
// series do not decide the question.
var ErrTruncated = fault.ErrTruncated

// A SyntaxError is text that cannot be read, or can be read in two ways.
type SyntaxError = fault.SyntaxError

// A Poly is a polynomial, a quotient of two, or a series with an O-term, together
// with the names of its variables and the point at which to study it. The zero
// value is 0.
type Poly struct{ sealed[*formal.Series] }

func (f Poly) open() *formal.Series {
	if in := seal.Open(f); in != nil {
		return in
	}
	return formal.Plain(bivar.Poly{})
}

// A Reader reads polynomials. Its zero value reads over Q, at the origin, and
// finds the variables by itself.
type Reader struct {
	Field field.Field // to which the radicals in a text are adjoined
	Vars  []string    // the names of x and y, and of z if Forms is set
	At    string      // the point, as in "1/2,sqrt(2)"
	Forms bool        // accept homogeneous polynomials in three variables, and set the third to 1
}

// Parse reads one polynomial, in any notation of docs/input.md.
func (r Reader) Parse(ctx context.Context, text string) (f Poly, err error) {
	defer halt.Recover(&err)
	opt := reader.Options{Field: seal.Open(r.Field), Vars: r.Vars, At: r.At, Projective: r.Forms}
	return seal.As[Poly](reader.Read(ctx, text, opt)), nil
}

// Parse reads one polynomial with the zero Reader.
func Parse(text string) (Poly, error) { return Reader{}.Parse(context.Background(), text) }

// Reader returns the reader for a second polynomial like f: over its field, in its
// variables and at its point.
func (f Poly) Reader() Reader {
	s := f.open()
	r := Reader{Field: f.Field(), Vars: []string{s.X, s.Y}}
	if s.Z != "" {
		r.Vars = append(r.Vars, s.Z)
		r.Forms = true
	}
	if s.IsMoved() {
		r.At = s.At[0].String() + "," + s.At[1].String()
	}
	return r
}

// String writes f expanded, with its O-term, so that it can be read again.
func (f Poly) String() string { return f.open().String() }

// Field returns the field of the coefficients.
func (f Poly) Field() field.Field { return seal.As[field.Field](f.open().Field()) }

// Vars returns the names of the variables.
func (f Poly) Vars() (x, y string) { return f.open().X, f.open().Y }

// A Term is Coefficient·x^X·y^Y. Only the exponent of x can be a fraction.
type Term struct {
	Coefficient field.Elem
	X           *big.Rat
	Y           int
}

// Terms yields the known terms of f, or of its numerator, by increasing Y and then X.
func (f Poly) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for t := range f.open().Num.Terms() {
			if !yield(Term{seal.As[field.Elem](t.C), frac.New(t.I, f.open().Root).Rat(), t.J}) {
				return
			}
		}
	}
}

type sealed[T any] = seal.Box[T]
