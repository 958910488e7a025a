package curve

// The closed forms (g·dx + h·dy)/f, with no pole of higher order at infinity, are the
// combinations of the forms df_i/f_i of the irreducible factors of a reduced f over C
// (Ruppert). So the number of components is the dimension of the solutions of
//
//	f·(∂g/∂y − ∂h/∂x) = g·∂f/∂y − h·∂f/∂x,
//
// a linear system over the field of f. Modulo a prime the dimension can only rise, and
// it is proved from below by lifting a basis and checking it.

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// A formTerm is x^i·y^j·dx/f or x^i·y^j·dy/f.
type formTerm struct {
	i, j int
	isDy bool
}

const maxFormTerms = 20_000

// curl returns f² times the differential of a term, over dx∧dy, given f and its
// partial derivatives.
func (t formTerm) curl(f, fx, fy bivar.Poly) bivar.Poly {
	k := f.Field()
	if t.isDy {
		return f.Scale(k.Int(t.i)).Shift(t.i-1, t.j).Sub(fx.Shift(t.i, t.j))
	}
	return fy.Shift(t.i, t.j).Sub(f.Scale(k.Int(t.j)).Shift(t.i, t.j-1))
}

func formTerms(f bivar.Poly) (terms []formTerm) {
	degX := f.DegX()
	degY := f.DegY()
	degree := f.Degree()
	for j := 0; j <= degY; j++ {
		for i := 0; i <= degX && i+j < degree; i++ {
			if i < degX {
				terms = append(terms, formTerm{i, j, false})
			}
			if j < degY {
				terms = append(terms, formTerm{i, j, true})
			}
		}
		if len(terms) > maxFormTerms {
			halt.Limit("counting the components takes more than 20,000 unknowns")
		}
	}
	return terms
}

// countComponents returns the number of irreducible factors over C of a reduced f.
func countComponents(ctx context.Context, f bivar.Poly) (count int) {
	terms := formTerms(f)
	n := len(terms)
	univar.FromImages(ctx, f.Field(), func(kp *univar.Field) (rank int, stacked univar.Poly) {
		basis := closedForms(ctx, f.Mod(kp), terms, 2*f.DegX()+1)
		count = len(basis)
		for _, form := range basis {
			rank += n*n - form.Deg() // an unlucky prime has more forms, or has them sooner
		}
		if count <= 1 {
			return rank, univar.Poly{}
		}
		return rank, bivar.FromRows(kp, basis).Pack(n, 0)
	}, func(stacked univar.Poly) bool {
		basis := bivar.Unpack(stacked, max(n, 1))
		for j := 0; j < count && count > 1; j++ {
			halt.Check(ctx)
			// Forms that end at different terms are independent.
			if form := basis.Row(j); form.IsZero() || form.Deg() <= basis.Row(j-1).Deg() || !isClosed(f, terms, form) {
				return false
			}
		}
		return true
	})
	return count
}

// closedForms returns the echelon basis of the solutions over a finite field. A vector
// is kept as one polynomial: its curl, with y = x^stride, above the coefficients of its terms.
func closedForms(ctx context.Context, f bivar.Poly, terms []formTerm, stride int) (basis []univar.Poly) {
	n := len(terms)
	fx := f.DerivX()
	fy := f.DerivY()
	pivots := map[int]univar.Poly{}
	for index, t := range terms {
		halt.Check(ctx)
		v := t.curl(f, fx, fy).Pack(stride, -n).Add(f.Field().Ints(1).Shift(index))
		for pivot, ok := pivots[v.Deg()]; ok; pivot, ok = pivots[v.Deg()] {
			v = v.Sub(pivot.Scale(v.Lead()))
		}
		if v.Deg() < n {
			basis = append(basis, v)
		} else {
			pivots[v.Deg()] = v.Monic()
		}
	}
	return basis
}

func isClosed(f bivar.Poly, terms []formTerm, form univar.Poly) bool {
	runs := map[bool][]bivar.Run{}
	for index, t := range terms {
		runs[t.isDy] = append(runs[t.isDy], bivar.Run{I: t.i, J: t.j, C: form.Coeff(index).Poly()})
	}
	g := bivar.FromRuns(f.Field(), runs[false])
	h := bivar.FromRuns(f.Field(), runs[true])
	return f.Mul(g.DerivY().Sub(h.DerivX()), bivar.Exact).Equal(g.Mul(f.DerivY(), bivar.Exact).Sub(h.Mul(f.DerivX(), bivar.Exact)))
}
