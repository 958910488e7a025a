package puiseux

import (
	"context"

	"github.com/germ/germ/series"
)

// AnalyzeTermByTerm takes one polygon step for each shared term.
func AnalyzeTermByTerm(ctx context.Context, f series.Poly) (Analysis, error) {
	return method{oneTerm: true}.analyze(ctx, f)
}

// IsByRecurrence reports whether the series came from its recurrence, and not from Newton's iteration.
func (b Branch) IsByRecurrence() bool { return b.long != nil }
