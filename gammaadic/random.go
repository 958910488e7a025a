package gammaadic

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// ConstructRandom returns a germ over k with its type. It is a product of branches that are
// built from random bases and contacts, some of them conjugate or repeated. Its multiplicity
// is at most 12.
func ConstructRandom(ctx context.Context, k field.Field, source rand.Source) (f series.Poly, t characteristic.Type, err error) {
	if source == nil {
		return f, t, errors.New("a random germ needs a source")
	}
	defer run.Recover(&err)
	coefficients := univar.Join(formal.Open(k), nil)
	b := builder{ctx: ctx, freeTerms: freeTerms{Field: coefficients, Rand: rand.New(source)}}
	g := b.cluster(nil, bivar.Y(coefficients), frac.Q{}, 2+b.Rand.IntN(7), nil)
	t, _, err = characteristic.NewType(b.components, b.meet)
	return formal.Seal[series.Poly](formal.Plain(g)), t, err
}

// A builder makes branches with y of order 1 or more, and records where they part.
type builder struct {
	freeTerms
	ctx        context.Context
	components []characteristic.Component
	paths      [][]fork
	forks      int
	repeats    int // multiplicity spent on repeated branches
}

// A fork is one way on from a key, with the weight of the key over its degree.
type fork struct {
	id      int
	contact frac.Q
}

func (b *builder) meet(i, j int) int {
	p := b.paths[i]
	q := b.paths[j]
	k := 0
	for p[k].id == q[k].id {
		k++
	}
	return frac.Min(p[k].contact, q[k].contact).Times(b.components[i].Multiplicity() * b.components[j].Multiplicity()).Num()
}

// cluster returns a product of branches, of degree n·deg key, on which the key weighs
// more than floor.
func (b *builder) cluster(base base, key bivar.Poly, floor frac.Q, n int, path []fork) bivar.Poly {
	run.Check(b.ctx)
	degree := base.Degree()
	if n == 1 {
		return b.branch(base, key.Add(b.Above(base, floor)), path)
	}
	product := bivar.One(key.Field())
	used := map[frac.Q][]univar.Elem{}
	for n > 0 {
		d := 1 + b.Rand.IntN(min(n, 4))
		steps := floor.Times(degree*d).Floor() + 1 + b.Rand.IntN(2*d)
		w := frac.Max(frac.New(steps, degree*d), frac.Int(1))
		level := base.Level(key, w)
		c := b.Unit()
		if slices.ContainsFunc(used[w], c.Equal) {
			floor = w // a small field may have no other constant
			continue
		}
		used[w] = append(used[w], c)
		size := 1 + b.Rand.IntN(n/level.Index)
		conjugates := 1
		if pair := univar.Q.Ints(-2-b.forks, 0, 1); key.Field() == univar.Q && 2*size*level.Index <= n && b.Rand.IntN(3) == 0 && univar.IsIrreducible(b.ctx, pair) {
			c = c.Add(univar.Q.Extend("a", pair).Gen())
			conjugates = 2
		}
		longer, next := base.Next(level, c)
		if level.Index == 1 {
			longer = base
		}
		first := len(b.paths)
		b.forks++
		g := b.cluster(longer, next, w.Times(level.Index), size, append(slices.Clip(path), fork{b.forks, w.Over(degree)}))
		if conjugates == 2 {
			g = b.withConjugate(g, first, len(path))
		}
		product = product.Mul(g, bivar.Exact)
		n = n - conjugates*size*level.Index
	}
	return product
}

func (b *builder) branch(base base, g bivar.Poly, path []fork) bivar.Poly {
	values := []int{base.Degree()}
	power := 1
	for _, level := range base {
		values = append(values, level.Weight.Times(base.Degree()).Num())
	}
	if b.Rand.IntN(24) == 0 && b.repeats+base.Degree() <= 2 {
		power = 2
		b.repeats = b.repeats + base.Degree()
	}
	b.components = append(b.components, characteristic.Component{Branch: run.Must(characteristic.FromSemigroup(values...)), Power: power})
	b.paths = append(b.paths, path)
	return g.Pow(power, bivar.Exact)
}

// withConjugate multiplies g, over a quadratic field, by its conjugate. That has the
// branches from first on again, which part from these at the given depth.
func (b *builder) withConjugate(g bivar.Poly, first, depth int) bivar.Poly {
	b.forks++
	for i, path := range b.paths[first:] {
		path = slices.Clone(path)
		path[depth].id = b.forks
		b.paths = append(b.paths, path)
		b.components = append(b.components, b.components[first+i])
	}
	k := g.Field()
	conjugate := g.Map(k, func(r bivar.Run) bivar.Run {
		return bivar.Run{I: r.I, J: r.J, C: r.C.Column(0).Sub(r.C.Column(1).Scale(k.Gen()))}
	})
	return g.Mul(conjugate, bivar.Exact).Lowered(univar.Q)
}
