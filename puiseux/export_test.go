package puiseux

import (
	"context"

	"github.com/germ/germ/series"
)

// AnalyzeTermByTerm takes one polygon step for each shared term.
func AnalyzeTermByTerm(ctx context.Context, f series.Poly) (Analysis, error) {
	return method{oneTerm: true}.analyze(ctx, f)
}

// SetNewtonCost steers the choice between Newton's iteration and the recurrence.
func SetNewtonCost(cost float64) (old float64) {
	old, newtonCost = newtonCost, cost
	return old
}

// IsByRecurrence reports which of the two gave the series.
func (b Branch) IsByRecurrence() bool { return b.long != nil }
