package crosscheck

import (
	"context"
	"math/rand/v2"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// Random returns germ number index of the family that a seed names, with its type. It is one
// from [gammaadic.ConstructRandom], hidden behind a unit and a change of coordinates.
func Random(ctx context.Context, k field.Field, seed, index uint64) (f series.Poly, t characteristic.Type, err error) {
	defer run.Recover(&err)
	source := rand.NewPCG(seed, index)
	f, t, err = gammaadic.ConstructRandom(ctx, k, source)
	if err != nil {
		return f, t, err
	}
	r := rand.New(source)
	g := formal.Open(f).Num
	if n, reduced := t.Determinacy(); reduced && r.IntN(2) == 0 {
		// Terms above the determinacy are free, so nothing factors globally.
		g = disguise(ctx, r, g, bivar.ModDegree(n+2))
		i := r.IntN(n + 2)
		g = g.Add(bivar.Monomial(g.Field().SmallUnit(r), i, n+1-i))
	} else {
		g = disguise(ctx, r, g, bivar.Exact)
	}
	return formal.Seal[series.Poly](formal.Plain(g)), t, nil
}

// disguise shears g along each axis, may exchange the axes, and multiplies by a unit.
func disguise(ctx context.Context, r *rand.Rand, g bivar.Poly, p bivar.Precision) bivar.Poly {
	k := g.Field()
	shear := func() {
		if r.IntN(3) > 0 {
			g = g.AtY(ctx, bivar.Y(k).Add(bivar.Monomial(k.SmallUnit(r), 1+r.IntN(2), 0)), p)
		}
	}
	shear()
	g = g.Swap()
	shear()
	if r.IntN(3) > 0 {
		g = g.Swap()
	}
	unit := bivar.Monomial(k.SmallUnit(r), 0, 0)
	for range r.IntN(3) {
		i := r.IntN(3)
		unit = unit.Add(bivar.Monomial(k.SmallUnit(r), i, max(r.IntN(2), 1-i)))
	}
	return g.Mul(unit, p)
}
