package main

import (
	"context"
	"errors"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/duval"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

// A triplePoint is the case of a triple point with a triple tangent, as
// docs/mathematics.md lists them.
type triplePoint struct {
	Case string `json:"case"`
	Type int    `json:"type,omitempty"` // s, in case (i)

	branches int
}

// classifyTriple returns nil for any other germ. Case (iv) is no property of the type:
// it says that the first polygon on which the three roots differ still has a double one.
func classifyTriple(ctx context.Context, in *formal.Series, t characteristic.Type) *triplePoint {
	if t.Multiplicity() != 3 || t.Tangents() != 1 || !t.IsReduced() {
		return nil
	}
	if t.Len() == 1 {
		return &triplePoint{"i", t.Components()[0].Exponents()[1], 1}
	}
	f := in.Local
	if f.Coeff(0, 3).IsZero() {
		f = f.Swap()
	}
	analysis, err := puiseux.Analyze(ctx, seal.As[series.Poly](in.With(f, formal.Tail{})))
	if errors.Is(err, puiseux.ErrWild) {
		return nil
	}
	n := seal.Open(halt.Must(analysis, err)).Root
	for len(n.Groups) == 1 && n.Groups[0].Inner != nil {
		n = n.Groups[0].Inner
	}
	if slices.ContainsFunc(n.Groups, func(g duval.Group) bool { return g.Inner != nil }) {
		return &triplePoint{Case: "iv", branches: t.Len()}
	}
	return &triplePoint{Case: map[int]string{3: "ii", 2: "iii"}[t.Len()], branches: t.Len()}
}

func (p *triplePoint) write(d *doc.Doc) {
	if p == nil {
		return
	}
	d.Gap()
	shape := []string{1: "one 3-branch", 2: "a smooth branch and a 2-branch", 3: "three smooth branches"}[p.branches]
	if p.Type > 0 {
		d.Linef("A triple point with a triple tangent, case (i): %s, of type `s = %d`.", shape, p.Type)
	} else {
		d.Linef("A triple point with a triple tangent, case (%s): %s.", p.Case, shape)
	}
}
