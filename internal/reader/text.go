package reader

import (
	"strings"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
)

// Text writes a polynomial in the variables of in.
func (in *Input) Text(f bivar.Poly) string {
	if in.Root == 1 && in.Z == "" {
		return f.Text(in.X, in.Y)
	}
	return in.TextWith(f, func(sum []byte, t bivar.Term, monomial []byte) []byte {
		return t.C.Poly().AppendTerm(sum, 0, monomial)
	})
}

// TextWith is Text with the caller's way to append a term.
func (in *Input) TextWith(f bivar.Poly, appendTerm func(sum []byte, t bivar.Term, monomial []byte) []byte) string {
	var sum []byte
	for j := f.DegY(); j >= 0; j = f.Rows(0, j).DegY() {
		for t := range f.Rows(j, j+1).Terms() {
			monomial := univar.AppendPower([]byte(Power(in.X, frac.New(t.I, in.Root))), in.Y, j)
			if in.Z != "" {
				monomial = univar.AppendPower(monomial, in.Z, in.Degree-t.I-j)
			}
			sum = appendTerm(sum, t, monomial)
		}
	}
	return univar.Finish(sum)
}

// Power writes name^e, which is empty for e = 0.
func Power(name string, e frac.Q) string {
	if e.IsInt() && e.Num() >= 0 {
		return string(univar.AppendPower(nil, name, e.Num()))
	}
	return name + "^(" + e.String() + ")"
}

// Expanded writes the input without its O-term. A form gets its third variable back.
func (in *Input) Expanded() string {
	if in.Den.IsZero() {
		return in.Text(in.Num)
	}
	return "(" + in.Text(in.Num) + ")/(" + in.Text(in.Den) + ")"
}

// OTerm writes the O-term, which is empty for a polynomial.
func (in *Input) OTerm() string {
	switch {
	case in.Tail.Order == 0:
		return ""
	case in.Tail.InX:
		return "O(" + Power(in.X, frac.New(in.Tail.Order, in.Root)) + ")"
	}
	return "O(" + frac.Int(in.Tail.Order).String() + ")"
}

// String writes the input so that Read gives it back.
func (in *Input) String() string {
	return strings.TrimSuffix(in.Expanded()+" + "+in.OTerm(), " + ")
}
