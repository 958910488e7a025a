package bivar

// Several rows, or several polynomials, travel as one where an algorithm takes only one.

import (
	"github.com/germ/germ/internal/arith/univar"
)

// Pack returns f(x, x^stride)/x^origin, which has no pole.
func (f Poly) Pack(stride, origin int) univar.Poly {
	pieces := make([]univar.Piece, len(f.runs))
	for n, r := range f.runs {
		pieces[n] = univar.Piece{At: r.I + r.J*stride - origin, Poly: r.C}
	}
	if f.k == nil {
		return univar.Poly{}
	}
	if len(pieces) == 1 {
		return pieces[0].Poly.Shift(pieces[0].At)
	}
	return f.Field().Sum(pieces...)
}

// Unpack inverts Pack(stride, 0) on polynomials of degree below stride in x.
func Unpack(c univar.Poly, stride int) Poly {
	rows := make([]univar.Poly, (c.Len()+stride-1)/stride)
	for j := range rows {
		rows[j] = c.Slice(j*stride, (j+1)*stride)
	}
	return FromRows(c.Field(), rows)
}

// Stack returns one polynomial that has the rows of the given ones, in turn.
func Stack(polys []Poly) (stack Poly) {
	for _, f := range polys {
		stack = stack.Add(f.Shift(0, stack.DegY()+1))
	}
	return stack
}

// Unstack inverts Stack, for polynomials with the degrees in y of the models.
func Unstack(stack Poly, models []Poly) []Poly {
	polys := make([]Poly, len(models))
	row := 0
	for i, model := range models {
		polys[i] = stack.Rows(row, row+model.DegY()+1).Shift(0, -row)
		row += model.DegY() + 1
	}
	return polys
}
