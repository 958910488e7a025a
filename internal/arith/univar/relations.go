package univar

import (
	"context"

	"github.com/germ/germ/internal/halt"
)

// Relations returns the linear relations among some polynomials over k, each as the polynomial
// whose coefficient i is that of vectors[i]. There is one, with the leading coefficient 1, for each
// vector that depends on earlier ones, and it involves no other such vector.
func (k *Field) Relations(ctx context.Context, vectors []Poly) (relations []Poly) {
	n := len(vectors)
	pivots := map[int]Poly{}
	for i, v := range vectors {
		halt.Check(ctx)
		// Below its own coefficients a vector carries the combination that it is.
		v = k.Sum(Piece{At: n, Poly: v}, Piece{At: i, Poly: k.Ints(1)})
		for pivot, ok := pivots[v.Deg()]; ok; pivot, ok = pivots[v.Deg()] {
			v = v.Sub(pivot.Scale(v.Lead()))
		}
		if v.Deg() < n {
			relations = append(relations, v)
		} else {
			pivots[v.Deg()] = v.Monic()
		}
	}
	return relations
}
