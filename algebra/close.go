package algebra

// If g = f + h, where h is too small to change the type of f, then each branch f_i has a twin g_i, and the two meet
// all other branches alike. To tell twins apart would take a descent as deep as h. But g and h agree on f_i, so
//
//	f_i·g_i = f_i·h − Σ f_i·f_j  over j ≠ i,
//
// and h is as a rule far from f.

import (
	"context"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// ofCloseGerms intersects two polynomials, if they are that close up to a constant and share no branch.
func ofCloseGerms(ctx context.Context, f, g *formal.Series) (result *Intersection, ok bool) {
	if f.Tail.Order > 0 || g.Tail.Order > 0 || f.Field().Parameters() != nil || f.Local.ValX() > 0 {
		return nil, false
	}
	m := f.Local.WeierstrassDegree()
	if m == 0 || g.Local.Coeff(0, m).IsZero() {
		return nil, false
	}
	h := g.Local.Scale(f.Local.Coeff(0, m).Div(ctx, g.Local.Coeff(0, m))).Sub(f.Local)
	if h.IsZero() || !choice.Prefers(h.Order() > 2*f.Local.Order()) {
		return nil, false
	}
	plain := f.With(f.Local, formal.Tail{})
	analysis := run.Must(gammaadic.Analyze(ctx, public(plain)))
	t := analysis.Type()
	if !t.IsReduced() || !formal.Open(analysis).Ignores(h) {
		return nil, false
	}
	withH := byOneDescent(ctx, plain, f.With(h, formal.Tail{}))
	if withH.Multiplicity == Infinite {
		return nil, false
	}
	result = &Intersection{sealedGrounds: withH.sealedGrounds, Multiplicity: withH.Multiplicity}
	result.Types[0], result.Types[1] = t, t
	ofH := withH.Types[1].Components()
	for i, meetings := range withH.Table {
		row := make([]int, t.Len())
		for j, meeting := range meetings {
			row[i] += meeting * ofH[j].Power
		}
		for j := range row {
			if j != i {
				row[j] = t.Intersection(i, j)
				row[i] -= row[j]
			}
		}
		result.Table = append(result.Table, row)
	}
	return result, true
}
