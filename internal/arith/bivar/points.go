package bivar

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
)

// resultantMod returns the resultant over x^order, of f and g over a finite field with a large
// characteristic, from its values at so many points.
func resultantMod(ctx context.Context, f, g Poly, order, points int) univar.Poly {
	k := f.k
	m := k.Modulus()
	// The points must avoid the roots of the leading coefficients, and 0.
	first := 1 + k.Char()/1009*401
	values := make([]uint64, points*k.Dim())
	for {
		if first+uint64(points) >= k.Char() {
			run.Halt(univar.ErrDivision)
		}
		var last atomic.Uint64 // some point that is a root
		parallel.Ranges(points*f.DegY()*g.DegY() > 1<<16, points, func(lo, hi int) {
			a, b := newEvaluator(f), newEvaluator(g)
			powers := make([]uint64, max(f.DegX(), g.DegX())+1)
			for i := lo; i < hi && last.Load() == 0; i++ {
				run.Check(ctx)
				x := first + uint64(i)
				fillPowers(m, powers, x)
				if !a.at(powers) || !b.at(powers) {
					last.Store(x)
					return
				}
				value := values[i*k.Dim():][:k.Dim()]
				if k.Dim() == 1 {
					value[0] = m.Resultant(a.values, b.values)
				} else {
					copy(value, univar.Resultant(ctx, k.FromWords(a.values), k.FromWords(b.values)).In(k).Poly().Words())
				}
				if order > 0 {
					m.AddScaled(value, value, m.Sub(m.Inv(m.Pow(x, uint64(order))), 1))
				}
			}
		})
		if last.Load() == 0 {
			return k.Interpolate(ctx, first, values)
		}
		first = last.Load() + 1
		clear(values)
	}
}

func fillPowers(m *modular.Modulus, powers []uint64, x uint64) {
	powers[0] = 1
	for known := 1; known < len(powers); known *= 2 {
		fresh := powers[known:min(2*known, len(powers))]
		clear(fresh)
		m.AddScaled(fresh, powers[:len(fresh)], m.Mul(powers[known-1], x))
	}
}

// An evaluator finds f(x, y) at points x of the prime field, one coordinate at a time.
type evaluator struct {
	k       *univar.Field
	columns []column
	values  []uint64
}

// A column is one coordinate of a run.
type column struct {
	at, i int // the index in values, and the first exponent
	words []uint64
}

func newEvaluator(f Poly) *evaluator {
	dim := f.k.Dim()
	e := &evaluator{k: f.k, values: make([]uint64, (f.DegY()+1)*dim)}
	for _, r := range f.runs {
		flat := f.k.Prime().FromWords(r.C.Words())
		for d := range dim {
			e.columns = append(e.columns, column{r.J*dim + d, r.I, flat.Slice(d, flat.Len()).Deflate(dim).Words()})
		}
	}
	return e
}

// at sets the values from the powers of x, and reports whether they keep the degree.
func (e *evaluator) at(powers []uint64) bool {
	m := e.k.Modulus()
	clear(e.values)
	for _, c := range e.columns {
		e.values[c.at] = m.Add(e.values[c.at], m.Dot(c.words, powers[c.i:]))
	}
	return slices.Max(e.values[len(e.values)-e.k.Dim():]) > 0
}
