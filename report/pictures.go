package report

import (
	"context"
	"math/big"
	"slices"

	"github.com/germ/germ/field"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/report/internal/plot"
	"github.com/germ/germ/series"
)

func plotDot(d gammaadic.Dot) plot.Dot {
	weight, _ := d.Weight.Float64()
	return plot.Dot{Power: d.Power, Weight: weight}
}

func polygonPicture(s gammaadic.Step, dots []gammaadic.Dot) string {
	vertex := func(power int) plot.Dot {
		return plotDot(s.Vertices[slices.IndexFunc(s.Vertices, func(v gammaadic.Dot) bool { return v.Power == power })])
	}
	var edges []plot.Edge
	for _, e := range s.Edges {
		if e.Slope != nil {
			edges = append(edges, plot.Edge{From: vertex(e.Left), To: vertex(e.Right), Slope: e.Slope.RatString(), Polynomial: e.Associated.String()})
		}
	}
	var drawn []plot.Dot
	for _, d := range dots {
		drawn = append(drawn, plotDot(d))
	}
	return plot.Polygon(drawn, edges, len(s.Base)-1)
}

// branchPicture draws the real branches from series a little longer than those shown.
func branchPicture(ctx context.Context, analysis puiseux.Analysis, shown *puiseuxAnswer) string {
	const extraOrder = 8
	expansion := halt.Must(analysis.Series(ctx, min(shown.Order, 60)+extraOrder))
	var branches []plot.Branch
	for i, real := range shown.Real.picture.Branches {
		b := expansion.Branches[real.Index()]
		place := real.Embedding()
		branches = append(branches, plot.Branch{Name: letter(i), X: plotSeries(ctx, place, b.X), Y: plotSeries(ctx, place, b.Y)})
	}
	return plot.Branches(branches)
}

func plotSeries(ctx context.Context, place field.Embedding, f series.Poly) (terms []plot.Term) {
	for t := range f.Terms() {
		value := halt.Must(place.Value(ctx, t.Coefficient, 13))
		c, _, err := big.ParseFloat(value.String(), 10, 53, big.ToNearestEven)
		exponent := halt.Must(c, err).MantExp(c)
		mantissa, _ := c.Float64()
		terms = append(terms, plot.Term{Power: int(t.X.Num().Int64()), Mantissa: mantissa, Exponent: exponent})
	}
	return terms
}
