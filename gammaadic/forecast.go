package gammaadic

import (
	"context"
	"errors"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Over a number field the cost of a look grows faster than the square of its precision, so a
// doubling that overshoots costs more than all the rest. A costly cluster therefore makes its
// way modulo a small prime first, which tells how far the key must go and what precision the
// last look needs. The true cluster goes there directly. Its polygon is as certain as any other,
// and if the prime has misled, the descent just goes on from it.

// costlyLook is the number of coordinates from which a forecast pays.
const costlyLook choice.Threshold = 3000

// isCostly estimates the coordinates in a look to the given bound.
func (c cluster) isCostly(ctx context.Context, bound frac.Q) bool {
	k := c.Key.Field()
	if len(c.Base) == 0 || k.Char() != 0 || c.N > 1<<14 {
		return false
	}
	f := c.Frame.Jet(ctx, c.Slope(), bound)
	p := bivar.Below(c.Slope(), bound)
	return costlyLook.PaysAt(f.DegY() * (p.Bound - p.Weight(f)) / p.X * k.Dim())
}

// forecast returns c with the key that its last look will need, and the bound for that.
// Without a guide it returns what it was given.
func (d *descent) forecast(c cluster, start, bound frac.Q) (cluster, frac.Q) {
	place := univar.FirstPlace(d.ctx, c.Key.Field(), univar.SmallPrimes)
	scout := &descent{method: d.method, ctx: d.ctx, scouts: d, horizon: 16 * bound.Ceil()}
	var image *node
	run.Catch(errMisled, func() {
		run.Catch(univar.ErrDivision, func() { image = scout.settle(c.at(place), start) })
	})
	if image == nil {
		return c, bound
	}
	bound = c.Value
	for _, e := range image.Edges {
		if !e.Open {
			bound = frac.Max(bound, frac.Int(e.Intercept.Floor()+1))
		}
	}
	if len(image.Stable) > 0 {
		c.Key = c.approach(d.ctx, image.Edges[0].Weight)
	}
	return c, bound
}

var errMisled = errors.New("the image modulo a prime is no guide")

// at returns the image of c at a place, if its leading terms survive.
func (c cluster) at(place univar.Place) cluster {
	c.Frame = c.Frame.at(place)
	c.Key = c.Key.At(place)
	c.Base = slices.Clone(c.Base)
	for i, level := range c.Base {
		c.Base[i].G = level.G.At(place)
		c.Base[i].C = place.Of(level.C.Poly()).Coeff(0)
		if c.Base[i].C.IsZero() {
			run.Halt(errMisled)
		}
	}
	return c
}

func (fr *frame) at(place univar.Place) *frame {
	if fr.parent == nil {
		return newFrame(fr.terms.At(place))
	}
	return &frame{parent: fr.parent.at(place), shift: fr.shift.At(place), slope: fr.slope, value: fr.value}
}

// approach returns the key that the roots of the cluster share, below the weight at which they
// part. The (N − 1)-th derivative of f has one branch among them, and Newton's iteration for that
// needs only the first two digits, to the precision that it gains.
func (c cluster) approach(ctx context.Context, weight frac.Q) bivar.Poly {
	step := frac.New(1, c.Base.Degree())
	v := c.Base.Valuation(ctx, c.Slope())
	// The second digit is about the N-th digit of f times the (N − 1)-th power of ∂G/∂y.
	second := c.Value.Sub(c.Floor.Times(c.N)).Add(c.Base.Heaviest().Times(c.N - 1))
	jet := c.Frame.Jet(ctx, c.Slope(), second.Add(weight).Add(c.Slope().Times(c.N-1)))
	derivative := v.Dividend(ctx, jet.Rows(c.N-1, maxRows).DividedDerivY(c.N-1), second.Add(c.Floor), second.Add(weight), c.Key, c.Floor)
	key := c.Key
	for known := c.Floor.Add(step); known.Less(weight); {
		run.Check(ctx)
		spread := frac.Min(known.Sub(c.outer), weight.Sub(known))
		d := bivar.NewDivisor(key)
		p := bivar.Below(c.Slope(), second.Add(spread))
		a0, a1 := derivative.LowDigits(ctx, d, second.Add(known).Add(spread), second.Add(c.Floor).Add(spread))
		a1 = d.Rem(a1, p)
		if a1.IsZero() {
			break
		}
		lead, ok := c.Base.Expander(p.Plus(-p.Weight(a1))).Leading(ctx, a1, p)
		if !ok || lead.Weight != second {
			break
		}
		known = known.Add(spread)
		key = key.Add(v.MulMod(d, v.Inverse(ctx, d, a1, c.Base.Inverse(ctx, lead), second, step, spread), a0, known))
	}
	return key
}
