package formal

import (
	"strings"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
)

// Text writes a polynomial in the variables of s.
func (s *Series) Text(f bivar.Poly) string {
	if s.Root == 1 && s.Z == "" {
		return f.Text(s.X, s.Y)
	}
	var sum []byte
	for j := f.DegY(); j >= 0; j = f.Rows(0, j).DegY() {
		for t := range f.Rows(j, j+1).Terms() {
			monomial := univar.AppendPower([]byte(Power(s.X, frac.New(t.I, s.Root))), s.Y, j)
			if s.Z != "" {
				monomial = univar.AppendPower(monomial, s.Z, s.Degree-t.I-j)
			}
			sum = t.C.Poly().AppendTerm(sum, 0, monomial)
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

// Expanded writes s without its O-term. A form gets its third variable back.
func (s *Series) Expanded() string {
	if s.Den.IsZero() {
		return s.Text(s.Num)
	}
	return "(" + s.Text(s.Num) + ")/(" + s.Text(s.Den) + ")"
}

// OTerm writes the O-term, which is empty for a polynomial.
func (s *Series) OTerm() string {
	switch {
	case s.Tail.Order == 0:
		return ""
	case s.Tail.InX:
		return "O(" + Power(s.X, frac.New(s.Tail.Order, s.Root)) + ")"
	}
	return "O(" + frac.Int(s.Tail.Order).String() + ")"
}

// String writes s so that the reader gives it back.
func (s *Series) String() string {
	if source := s.Source(); source != nil && source.Text != "" {
		return source.Text
	}
	return strings.TrimSuffix(s.Expanded()+" + "+s.OTerm(), " + ")
}
