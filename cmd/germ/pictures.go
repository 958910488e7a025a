package main

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/gamma"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/plot"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

func newDot(power int, weight frac.Q) plot.Dot {
	return plot.Dot{Power: power, Weight: float64(weight.Num()) / float64(weight.Den())}
}

// certainDots leaves out the dots that the precision of a step may have made.
func certainDots(s gamma.Step) (dots []plot.Dot) {
	for _, dot := range s.Polygon.Dots {
		if s.Cluster.IsWhole() || slices.ContainsFunc(s.Edges, func(e gamma.Edge) bool {
			return dot.U == e.Right || !e.Open && dot.Weight.Add(e.Weight.Times(dot.U)) == e.Intercept
		}) {
			dots = append(dots, newDot(dot.U, dot.Weight))
		}
	}
	return dots
}

func polygonPicture(s kuoStep, dots []plot.Dot) string {
	var edges []plot.Edge
	for _, e := range s.step.Edges {
		at := func(u int) plot.Dot { return newDot(u, e.Intercept.Sub(e.Weight.Times(u))) }
		if !e.Open {
			edges = append(edges, plot.Edge{From: at(e.Left), To: at(e.Right), Slope: e.Weight.String(), Polynomial: e.Associated.String()})
		}
	}
	return plot.Polygon(dots, edges, len(s.Base)-1)
}

// branchPicture draws the real branches from series a little longer than those shown.
func branchPicture(ctx context.Context, analysis puiseux.Analysis, shown *puiseuxAnswer) string {
	const extraOrder = 8
	expansion := halt.Must(analysis.Series(ctx, min(shown.Order, 60)+extraOrder))
	var branches []plot.Branch
	for i, real := range shown.Real.picture.Branches {
		b, place := expansion.Branches[real.Index()], seal.Open(real).Embedding
		branches = append(branches, plot.Branch{Name: letter(i), X: plotSeries(ctx, place, b.X), Y: plotSeries(ctx, place, b.Y)})
	}
	return plot.Branches(branches)
}

func plotSeries(ctx context.Context, place *algebraic.Embedding, f series.Poly) (terms []plot.Term) {
	for t := range seal.Open(f).Num.Terms() {
		c := place.Value(t.C).Within(ctx, 40)
		terms = append(terms, plot.Term{Power: t.I, Mantissa: real(c.Approx(c.Magnitude())), Exponent: c.Magnitude()})
	}
	return terms
}
