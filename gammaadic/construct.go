package gammaadic

import (
	"context"
	"math/rand/v2"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// Construct returns an equation over k of a branch of the given type, monic in y of
// degree the multiplicity (Kuo's Theorem 1). With a nil source it is the simplest:
// G_(i+1) = G_i^d − Δ at each level. Otherwise the source chooses the constants and
// some terms of higher weight.
func Construct(ctx context.Context, k field.Field, b characteristic.Branch, source rand.Source) (f series.Poly, err error) {
	defer run.Recover(&err)
	coefficients := univar.Join(formal.Open(k), nil)
	values := b.Semigroup()
	n := b.Multiplicity()
	var base base
	g := bivar.Y(coefficients)
	free := freeTerms{Field: coefficients}
	if source != nil {
		free.Rand = rand.New(source)
	}
	g = g.Add(free.Above(base, frac.Int(1)))
	for _, value := range values[1:] {
		run.Check(ctx)
		level := base.Level(g, frac.New(value, n))
		limit.CheckPower(g, level.Index)
		base, g = base.Next(level, free.Unit())
		g = g.Add(free.Above(base, level.Weight.Times(level.Index)))
		limit.CheckPower(g, 1)
	}
	return formal.Seal[series.Poly](formal.Plain(g)), nil
}
