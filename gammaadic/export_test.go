package gammaadic

import (
	"context"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/series"
)

// TypeByOneTermSteps is the slow twin of Analyze.
func TypeByOneTermSteps(ctx context.Context, f series.Poly) characteristic.Type {
	return method{oneTerm: true}.analyze(ctx, f).Type
}
