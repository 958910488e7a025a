package bivar

// The fibre of f above a value of x is a polynomial in y.

import (
	"github.com/germ/germ/internal/arith/univar"
)

// AtX returns f(a, y) as a polynomial in one variable.
func (f Poly) AtX(a univar.Elem) univar.Poly {
	k := univar.Join(f.k, a.Field())
	pieces := make([]univar.Piece, 0, len(f.runs))
	for _, r := range f.runs {
		switch {
		case !a.IsZero():
			pieces = append(pieces, univar.Piece{At: r.J, Poly: r.C.Eval(a).Mul(a.Pow(r.I)).Poly()})
		case r.I == 0:
			pieces = append(pieces, univar.Piece{At: r.J, Poly: r.C.Trunc(1)})
		}
	}
	return k.Sum(pieces...)
}

// AtGenerator returns f(α, y), for the generator α of an extension l of the field of f.
// It divides where AtX would evaluate.
func (f Poly) AtGenerator(l *univar.Field) univar.Poly {
	alpha := l.Gen()
	pieces := make([]univar.Piece, len(f.runs))
	for n, r := range f.runs {
		pieces[n] = univar.Piece{At: r.J, Poly: l.FromCoords(r.C).Mul(alpha.Pow(r.I)).Poly()}
	}
	return l.Sum(pieces...)
}

// InXY writes a polynomial in y over k or k(α) with x in the place of α.
func InXY(k *univar.Field, c univar.Poly) Poly {
	if c.Field().Dim() == k.Dim() {
		return InY(c)
	}
	rows := make([]univar.Poly, c.Len())
	for j := range rows {
		rows[j] = c.Coeff(j).Coords()
	}
	return FromRows(k, rows)
}
