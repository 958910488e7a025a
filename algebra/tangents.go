package algebra

import (
	"context"
	"fmt"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// A Tangent is a line of the tangent cone, and stands for all its conjugates. Its field is that of the germ with
// the slope adjoined, and has degree Conjugates over it.
type Tangent struct {
	Line         series.Poly // in the variables of the germ, which are not centred at its point
	Conjugates   int
	Multiplicity int
}

// Tangents returns the tangent lines of f at its point.
func Tangents(ctx context.Context, f series.Poly) (tangents []Tangent, err error) {
	defer run.Recover(&err)
	formal.Open(f).Deepening(ctx, func(in *formal.Series) {
		cone := in.Germ().Initial(bivar.ModDegree(0))
		m := cone.Order()
		if in.Tail.Order > 0 && m >= in.Tail.Order {
			run.Halt(fmt.Errorf("unknown terms may belong to the tangent cone: %w", fault.ErrTruncated))
		}
		k := in.Field()
		add := func(a, b univar.Elem, multiplicity int) {
			tangents = append(tangents, Tangent{lineThrough(in, a, b), univar.Join(k, a.Field()).Dim() / k.Dim(), multiplicity})
		}
		if vertical := m - cone.DegY(); vertical > 0 {
			add(k.Int(1), k.Int(0), vertical)
		}
		for _, slopes := range univar.Factors(ctx, cone.AtX(k.Int(1))) {
			add(univar.Adjoin(ctx, slopes.Poly, in.X, in.Y, in.Z).Neg(), k.Int(1), slopes.Power)
		}
	})
	return tangents, nil
}

// lineThrough returns a·(x − x₀) + b·(y − y₀), without denominators over Q.
func lineThrough(in *formal.Series, a, b univar.Elem) series.Poly {
	constant := a.Mul(in.At[0]).Add(b.Mul(in.At[1])).Neg()
	line := bivar.Monomial(a, 1, 0).Add(bivar.Monomial(b, 0, 1)).Add(bivar.Monomial(constant, 0, 0)).In(univar.Join(in.Field(), a.Field()))
	if line.Field() == univar.Q {
		line = line.Integral()
	}
	s := in.With(line, formal.Tail{})
	if in.Z != "" {
		s.Z, s.Degree = in.Z, 1
	}
	return public(s)
}
