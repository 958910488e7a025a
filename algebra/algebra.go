// Package algebra is the local algebra of plane curve germs: the Tjurina and Milnor numbers as dimensions,
// the values of differentials, the intersection of two germs, and tangent lines. It serves every field of
// package field.
//
// For a truncated series an answer holds for every completion. If that cannot be proved the error
// wraps [series.ErrTruncated].
package algebra

import (
	"context"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// Infinite stands for a dimension or an intersection number that is not finite.
const Infinite = -1

// grounds are what an answer with parameters rests on: it holds wherever some germs keep their types, and
// some numbers do not vanish. Package family turns that into conditions.
type grounds struct {
	Germs   []series.Poly
	Inputs  []series.Poly // which need only be defined at their point
	Nonzero []univar.Elem
}

type sealedGrounds = formal.Box[grounds]

func public(s *formal.Series) series.Poly { return formal.Seal[series.Poly](s) }

func analyze(ctx context.Context, s *formal.Series) characteristic.Type {
	return run.Must(gammaadic.Analyze(ctx, public(s))).Type()
}

// known returns the known terms of a germ as a polynomial at the origin, without its denominator.
func known(s *formal.Series) *formal.Series { return s.With(s.Local, formal.Tail{}) }
