package gammaadic

import (
	"context"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/series"
)

// TypeByOneTermSteps is the slow twin of Analyze.
func TypeByOneTermSteps(ctx context.Context, f series.Poly) characteristic.Type {
	return method{oneTerm: true}.analyze(ctx, f).Type
}

// ApproachWithWrongValue returns the key of the first inner cluster of f, when Newton's iteration
// is led to expect another value of f than it has.
func ApproachWithWrongValue(ctx context.Context, f series.Poly, offset int) string {
	root := method{}.analyze(ctx, f).Root
	c := root.Cluster.Inner(root.Groups[0].Edge, root.Groups[0].Root, 2)
	c.Value = c.Value.Add(frac.Int(offset))
	return c.approach(ctx, c.Floor.Times(2)).String()
}
