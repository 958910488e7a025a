package singular

import (
	"context"
	"errors"
	"math"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// The exact discriminant is far larger than the singular points need. They can be guessed from a few
// primes and then examined exactly, and it remains to prove that none is missing.
//
// Of the lines through a point, d(d − 1) fail to meet a curve of degree d in distinct points. By
// Plücker's formula, a line through a singular point counts κ = μ + m − 1 ≥ 2 times or more. One that
// counts once modulo a prime also does so in characteristic 0. So the rest bounds Σ κ from above,
// and for a general point and prime the bound is exact.

// certificateCost times d⁴ is a few times the products that a certificate takes.
const certificateCost = 7

var errNoShortcut = errors.New("the singular points are not small")

// certified returns the singular points on the torus of a curve whose others are known, unless that is
// not the shorter way.
func (t torus) certified(known irreducible) (loci []locus, ok bool) {
	k := t.g.Field()
	primes, products := bivar.ResultantCost(t.g, t.g.DerivY())
	if k != univar.Q {
		products *= 10 * float64(k.Dim())
	}
	if !choice.Pays(certificateCost*(math.Pow(float64(known.f.Degree()), 4)+1e6), float64(primes)*products) {
		return nil, false
	}
	missing := pluckerBound(t.ctx, known.f) - known.sum(kappa)
	if missing == 0 {
		return nil, true
	}
	budget := 2 + primes/8
	run.Catch(errNoShortcut, func() {
		univar.FromImages(t.ctx, k, func(kp *univar.Field) (int, univar.Poly) {
			budget--
			if budget < 0 {
				run.Halt(errNoShortcut)
			}
			m := t.candidates(t.g.Mod(kp))
			return m.Deg(), m
		}, func(m univar.Poly) bool {
			if m.Deg()*m.Bits() > maxGuessBits || !univar.IsSquareFree(t.ctx, m) {
				run.Halt(errNoShortcut)
			}
			loci = t.above(plane.WithoutZero(m))
			ok = irreducible{affine: loci}.sum(kappa) == missing
			return ok
		})
	})
	return loci, ok
}

// maxGuessBits bounds the size of a guess. Over a larger field, points are better understood from
// their order in the discriminant.
const maxGuessBits = 1 << 12

func kappa(t characteristic.Type) int {
	mu, _ := t.Milnor()
	return mu + t.Multiplicity() - 1
}

// pluckerBound returns an upper bound on Σ κ for a reduced f in characteristic 0.
func pluckerBound(ctx context.Context, f bivar.Poly) int {
	d := f.Degree()
	place := univar.FirstPlace(ctx, f.Field(), 1<<61)
	k := place.Field()
	f = f.Integral().At(place).Translate(ctx, k.Int(choice.Point(314_159_265_358_979)), k.Int(choice.Point(271_828_182_845_904)), bivar.Exact)
	if f.Coeff(0, 0).IsZero() {
		return d * (d - 1)
	}
	// The slope of the line takes the place of x, and the reciprocal of x that of y.
	pencil := f.MapTerms(k, func(t bivar.Term) bivar.Term { return bivar.Term{I: t.J, J: d - t.I - t.J, C: t.C} })
	if pencil.DerivY().IsZero() {
		return d * (d - 1)
	}
	r := bivar.Resultant(ctx, pencil, pencil.DerivY())
	if r.IsZero() {
		return d * (d - 1)
	}
	multiple := univar.GCD(ctx, r, r.Deriv())
	distinct := r.Quo(ctx, multiple)
	return d*(d-1) - distinct.Deg() + univar.GCD(ctx, multiple, distinct).Deg()
}
