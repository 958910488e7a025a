package gammaadic

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/parallel"
)

// A cluster is the set of roots of f that a base describes: those on which the
// key weighs more than Floor. There are N·deg Key of them, and the first N + 1
// digits of f in the key tell them apart. So no factor is ever split off to go on.
type cluster struct {
	Frame *frame
	Base  base
	Key   bivar.Poly // y if the base is empty
	N     int
	Floor frac.Q
	Value frac.Q // of f, when the key has weight Floor
	Gain  frac.Q // by about how much the key may weigh more

	outer frac.Q // the weight at which other roots of f last parted from these

	hasForecast bool
}

// wholeCluster returns the cluster of all roots through the origin, for f(0, y) ≠ 0.
func wholeCluster(f bivar.Poly) cluster {
	return cluster{Frame: newFrame(f), Key: bivar.Y(f.Field()), N: f.WeierstrassDegree()}
}

// IsWhole reports whether the polygon is that of the input, and so exact.
func (c cluster) IsWhole() bool { return len(c.Base) == 0 && c.Frame.parent == nil }

// Slope returns the weight of y that truncations use.
func (c cluster) Slope() frac.Q {
	if len(c.Base) == 0 {
		return c.Frame.slope
	}
	return c.Base[0].Weight
}

// spread returns by how much the last stable step went beyond the other roots.
func (c cluster) spread() frac.Q { return c.Floor.Sub(c.outer) }

// Look returns the polygon that the terms of f below the given weight make. Since
// the other terms have at least that value, an edge whose intercept is less stands.
func (c cluster) Look(ctx context.Context, bound frac.Q) polygon {
	polygon := polygon{Base: c.Base, Key: c.Key}
	if len(c.Base) == 0 {
		f := c.Frame.band(ctx, c.N+1, bound).Rows(0, c.N+1)
		if !c.IsWhole() {
			f = f.Trunc(bivar.Below(c.Slope(), bound))
		}
		for n, run := range f.Runs() {
			if n == 0 || f.Runs()[n-1].J != run.J {
				lead := term{monomial{X: run.I}, run.C.Coeff(0), frac.Int(run.I)}
				polygon.Dots = append(polygon.Dots, dot{run.J, lead, f.Digit(run.J)})
			}
		}
		return polygon
	}
	f := c.Frame.Jet(ctx, c.Slope(), bound)
	p := bivar.Below(c.Slope(), bound)
	excess := p.Plus(-p.Weight(f))
	digits := bivar.NewRadix(c.Key, excess).Digits(ctx, f, c.N+1, p)
	expander := c.Base.Expander(excess)
	dots := make([]dot, len(digits))
	parallel.ForIf(len(c.Base) > 1 && f.Len() > 1<<9, len(digits), func(u int) {
		if lead, ok := expander.Leading(ctx, digits[u], p.Plus(-u*c.Key.DegY()*p.Y)); ok {
			dots[u] = dot{u, lead, digits[u]}
		}
	})
	polygon.Dots = slices.DeleteFunc(dots, func(dot dot) bool { return dot.Digit.IsZero() })
	return polygon
}

// Inner returns the cluster of the n-fold root z of the polynomial of an edge.
// Its key is G^d − z·Δ, which is Kuo's step.
func (c cluster) Inner(e edge, z univar.Elem, n int) cluster {
	c.N = n
	c.Floor = e.Weight.Times(e.Index)
	c.Value = e.Intercept
	c.outer = c.Floor
	c.Gain = frac.Q{}
	c.hasForecast = false
	switch base, key := c.Base.Next(e.level, z); {
	case e.Index > 1:
		c.Base, c.Key = base, key
	case len(c.Base) > 0:
		c.Key = key
	default:
		c.Frame = c.Frame.child(c.Key.Sub(key), e)
		c.Key = c.Key.In(key.Field())
	}
	return c
}

// Refined returns the cluster with a better key, in Kuo's stable case: the one
// edge has index 1 and the one root z.
//
// Kuo's step G − z·Δ gains one term. Tschirnhausen's step G + a_(N−1)/(N·a_N) has
// the same leading term and doubles the spread. It is Newton's iteration for the
// key at which a_(N−1) vanishes, the N-th approximate root of the cluster's factor,
// and there the stable case cannot occur. It needs N prime to the characteristic;
// see wildCentre for the rest.
func (c cluster) Refined(ctx context.Context, p polygon, e edge, z univar.Elem, jump bool) cluster {
	shift := c.Base.Term(z, e.Delta)
	c.Floor, c.Value = e.Weight, e.Intercept
	c.Gain = c.spread()
	switch {
	case jump && c.canScout(z.Field()):
		centre, gain := c.centre(ctx, e, z)
		shift = centre
		c.Gain = frac.Int(gain)
	case jump && z.Field().Divides(c.N):
		shift = c.wildCentre(ctx, e)
	case jump:
		top, _ := p.Dot(c.N)
		next, _ := p.Dot(c.N - 1)
		d := bivar.NewDivisor(c.Key)
		v := c.Base.Valuation(ctx, c.Slope())
		inverse := v.Inverse(ctx, d, top.Digit, c.Base.Inverse(ctx, top.term), top.Weight, frac.New(1, c.Base.Degree()), c.spread())
		shift = v.MulMod(d, inverse, next.Digit, c.Floor.Add(c.spread())).Scale(z.Field().Ratio(1, -c.N))
	}
	if len(c.Base) == 0 {
		c.Frame = c.Frame.corrected(shift, e)
	} else {
		c.Key = c.Key.Sub(shift)
	}
	return c
}

// smoothCluster returns an empty base whose key is g = y − s(x), for expansions only.
func smoothCluster(g bivar.Poly) cluster {
	y := bivar.Y(g.Field())
	return cluster{Frame: newFrame(bivar.Poly{}).child(y.Sub(g), edge{}), Key: y}
}

// Elements returns the base and the key in the user's coordinates.
func (c cluster) Elements(ctx context.Context) (elements []bivar.Poly) {
	for _, level := range c.Base {
		elements = append(elements, c.Frame.Leave(ctx, level.G, bivar.Exact))
	}
	return append(elements, c.Frame.Leave(ctx, c.Key, bivar.Exact))
}
