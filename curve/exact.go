package curve

// A fibre that no prime explains is worked out over the field K(α) of its x. Each
// singular point and the point at y = ∞ is a germ, and the classical algorithm gives
// its real half-branches in order, under each real embedding.

import (
	"math"
	"slices"
	"sync"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/puiseux"
)

// exactFibres returns the fibres above the real roots xs of an irreducible class. If
// isSmall is set, each point gets its minimal polynomial over K(α).
func (s sweep) exactFibres(c class, xs []Real, isSmall bool) []fibre {
	m := c.m.Monic(s.ctx)
	alpha := m.Coeff(0).Neg()
	if m.Deg() > 1 {
		alpha = m.Field().Extend(s.in.X, m).Gen()
	}
	fibres := make([]fibre, len(xs))
	places := make([]*algebraic.Embedding, len(xs))
	isLine := m.Divides(s.ctx, s.lines)
	for i, x := range xs {
		fibres[i] = (fibre{x: x, isLine: isLine})
		places[i] = s.place
		if m.Deg() > 1 {
			places[i] = s.place.With(alpha.Field(), x.value, true)
		}
	}
	at := abscissa{alpha, m}
	whole := at.fibre(s.f)
	for _, part := range s.roots(c, at, isSmall) {
		local := product(s.factors, part.members)
		singular := whole.Field().Ints(1)
		switch {
		case len(part.members) > 1:
			singular = part.m
		case part.order > 1:
			singular = univar.GCD(s.ctx, part.m, at.fibre(local.DerivX()))
		}
		if smooth := part.m.Quo(s.ctx, singular); smooth.Deg() > 0 {
			polynomial := public(s.in, bivar.InXY(s.in.Field(), smooth))
			for i, place := range places {
				for _, y := range s.reals(place, smooth, polynomial) {
					fibres[i].points = append(fibres[i].points, crossing(y, part.order))
				}
			}
		}
		for _, factor := range univar.Split(s.ctx, singular) {
			s.addSingularPoints(local, fibres, places, alpha, factor, part.order)
		}
	}
	for i, f := range fibres {
		slices.SortFunc(f.points, func(a, b fibrePoint) int { return a.y.compare(s.ctx, b.y) })
		s.placeFolds(f.x, f.points, places[i].Sign(s.ctx, whole.Lead()))
		if !isSmall {
			s.rankInFibre(f.points)
		}
	}
	if whole.Deg() < s.f.DegY() {
		s.addAsymptotes(fibres, places, alpha)
	}
	return fibres
}

// roots sorts the roots of a fibre into classes, whose order is their multiplicity. With areSplit
// these are irreducible.
func (s sweep) roots(c class, x abscissa, areSplit bool) (classes []class) {
	degree := 0
	if areSplit {
		degree = math.MaxInt
	}
	var shared []class
	for i, g := range s.factors {
		fibre := x.fibre(g).Monic(s.ctx)
		if !slices.Contains(c.members, i) {
			classes = append(classes, refine(s.ctx, []class{{m: fibre, order: 1, members: []int{i}}}, degree)...)
			continue
		}
		for _, part := range univar.SquareFree(s.ctx, fibre) {
			shared = append(shared, class{m: part.Poly, order: part.Power, members: []int{i}})
		}
	}
	return append(classes, refine(s.ctx, shared, degree)...)
}

// addSingularPoints adds the real roots of an irreducible factor of the fibre, through which only the
// part f of the curve passes.
func (s sweep) addSingularPoints(f bivar.Poly, fibres []fibre, places []*algebraic.Embedding, alpha univar.Elem, factor univar.Poly, multiplicity int) {
	beta := univar.Adjoin(s.ctx, factor, s.in.X, s.in.Y)
	cone := sync.OnceValues(func() (univar.Poly, bool) {
		m, slopes, ok := ordinaryCone(s.ctx, f, alpha, beta)
		return slopes, ok && m == multiplicity // so that no tangent is vertical
	})
	germ := sync.OnceValue(func() puiseux.Analysis { return s.analyze(f.Translate(s.ctx, alpha, beta, bivar.Exact)) })
	for i, place := range places {
		for rank, place := range place.RealExtensions(s.ctx, beta.Field()) {
			p := fibrePoint{y: Real{public(s.in, bivar.InXY(s.in.Field(), factor)), rank + 1, place.Value(beta)}, multiplicity: multiplicity, isSingular: true}
			if slopes, ok := cone(); ok {
				for branch := range place.RealRoots(s.ctx, slopes) {
					p.halves[left], p.halves[right] = slices.Insert(p.halves[left], 0, branch), append(p.halves[right], branch)
				}
			} else {
				for side, halves := range s.halves(germ(), place) {
					for _, half := range halves {
						p.halves[side] = append(p.halves[side], half.Branch)
					}
				}
			}
			fibres[i].points = append(fibres[i].points, p)
		}
	}
}

// addAsymptotes counts the half-branches through y = ∞, in the coordinate 1/y.
func (s sweep) addAsymptotes(fibres []fibre, places []*algebraic.Embedding, alpha univar.Elem) {
	germ := s.analyze(upsideDown(s.f).Translate(s.ctx, alpha, alpha.Field().Int(0), bivar.Exact))
	for i, place := range places {
		for side, halves := range s.halves(germ, place) {
			for _, half := range halves {
				if half.SignY < 0 {
					fibres[i].down[side]++
				} else {
					fibres[i].up[side]++
				}
			}
		}
	}
}

func (s sweep) analyze(f bivar.Poly) puiseux.Analysis {
	return run.Must(puiseux.Analyze(s.ctx, public(s.in, f)))
}

func (s sweep) halves(germ puiseux.Analysis, place *algebraic.Embedding) [2][]puiseux.HalfBranch {
	picture := run.Must(germ.RealAt(s.ctx, formal.Seal[field.Embedding](place)))
	return [2][]puiseux.HalfBranch{left: picture.Left, right: picture.Right}
}
