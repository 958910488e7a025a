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

// A look is one expansion of f with its polygon. Over a number field its cost grows faster than the square of its precision, so a
// doubling that overshoots costs more than all the rest. A costly cluster therefore makes its
// way modulo a small prime first, which tells how far the key must go and what precision the
// last look needs. The true cluster goes there directly. Its polygon is as certain as any other,
// and if the prime has misled, the descent just goes on from it.

const (
	maxForecastN                  = 1 << 14 // keeps N below the primes, so that the image can jump
	horizonRatio                  = 16      // times the first bound is as deep as an image is followed
	costlyLook   choice.Threshold = 3000    // rational numbers in a look, from which a forecast pays
)

// isCostly estimates the size of a look to the given bound.
func (c cluster) isCostly(ctx context.Context, bound frac.Q) bool {
	k := c.Key.Field()
	if len(c.Base) == 0 || k.Char() != 0 || c.N > maxForecastN {
		return false
	}
	f := c.Coordinates.Jet(ctx, c.Slope(), bound)
	p := bivar.Below(c.Slope(), bound)
	terms := f.DegY() * (p.Bound - p.Weight(f)) / p.X
	return costlyLook.PaysAt(terms * k.Dim())
}

// forecast returns c with the key that its last look will need, and the bound for that.
// Where that would not pay, or the prime is no guide, it returns what it was given.
func (d *descent) forecast(c cluster, start, bound frac.Q) (cluster, frac.Q) {
	if c.hasForecast || d.oneTerm || !c.isCostly(d.ctx, bound) {
		return c, bound
	}
	c.hasForecast = true
	place := univar.FirstPlace(d.ctx, c.Key.Field(), univar.SmallPrimes)
	modular := &descent{method: d.method, ctx: d.ctx, repeats: d.repeats, horizon: horizonRatio * bound.Ceil()}
	var image *node
	run.Catch(errMisled, func() {
		run.Catch(univar.ErrDivision, func() { image = modular.refine(c.at(place), start) })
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

// checkHorizon gives up on an image that goes too deep, since it may have a repeated branch of its own.
func (d *descent) checkHorizon(depth int) {
	if d.horizon > 0 && depth > d.horizon {
		run.Halt(errMisled)
	}
}

// checkImage gives up on an image in which the prime has moved the last vertex of the polygon.
func (d *descent) checkImage(c cluster, p polygon) {
	if d.horizon == 0 {
		return
	}
	if top, ok := p.Dot(c.N); !ok || top.Weight.Add(c.Floor.Times(c.N)) != c.Value {
		run.Halt(errMisled)
	}
}

// at returns the image of c at a place, if its leading terms survive.
func (c cluster) at(place univar.Place) cluster {
	c.Coordinates = c.Coordinates.at(place)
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

func (co *coordinates) at(place univar.Place) *coordinates {
	if co.parent == nil {
		return newCoordinates(co.terms.At(place))
	}
	return &coordinates{parent: co.parent.at(place), shift: co.shift.At(place), slope: co.slope, value: co.value}
}

// approach returns the key that the roots of the cluster share, below the weight at which they
// part. The (N − 1)-th derivative of f has one branch among them. If that derivative is a0 + a1·G + …, then
// Newton's step is G ← G + a0/a1 mod G, and needs those two digits only to the precision that it gains.
func (c cluster) approach(ctx context.Context, weight frac.Q) bivar.Poly {
	leastStep := frac.New(1, c.Base.Degree())
	v := c.Base.Valuation(ctx, c.Slope())
	// a1 is about the N-th digit of f times the (N − 1)-th power of ∂G/∂y.
	topDigit := c.Value.Sub(c.Floor.Times(c.N))
	weightOfA1 := topDigit.Add(c.Base.Heaviest().Times(c.N - 1))
	valueNow := weightOfA1.Add(c.Floor) // of the derivative
	valueAtEnd := weightOfA1.Add(weight)
	lostToDerivatives := c.Slope().Times(c.N - 1)
	jet := c.Coordinates.Jet(ctx, c.Slope(), valueAtEnd.Add(lostToDerivatives))
	derivative := v.Dividend(ctx, jet.Rows(c.N-1, maxRows).DividedDerivY(c.N-1), valueNow, valueAtEnd, c.Key, c.Floor)
	key := c.Key
	for known := c.Floor.Add(leastStep); known.Less(weight); {
		run.Check(ctx)
		gain := frac.Min(known.Sub(c.outer), weight.Sub(known))
		known = known.Add(gain)
		d := bivar.NewDivisor(key)
		p := bivar.Below(c.Slope(), weightOfA1.Add(gain))
		a0, a1 := derivative.LowDigits(ctx, d, weightOfA1.Add(known), valueNow.Add(gain))
		a1 = d.Rem(a1, p)
		if a1.IsZero() {
			break
		}
		lead, ok := c.Base.Expander(p.Plus(-p.Weight(a1))).Leading(ctx, a1, p)
		if !ok || lead.Weight != weightOfA1 { // not as predicted, so the descent must go on from here
			break
		}
		inverse := v.Inverse(ctx, d, a1, c.Base.Inverse(ctx, lead), weightOfA1, leastStep, gain)
		key = key.Add(v.MulMod(d, inverse, a0, known))
	}
	return key
}
