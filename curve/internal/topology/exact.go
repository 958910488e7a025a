package topology

// A fibre that no prime explains is worked out over the field K(α) of its x. Each
// singular point and the point at y = ∞ is a germ, and the classical algorithm gives
// its real half-branches in order, under each real embedding.

import (
	"math"
	"slices"
	"sync"

	"github.com/germ/germ/curve/internal/plane"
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
func (s sweep) exactFibres(c plane.Class, xs []Real, isSmall bool) []fibre {
	m := c.M.Monic(s.Ctx)
	alpha := m.Coeff(0).Neg()
	if m.Deg() > 1 {
		alpha = m.Field().Extend(s.in.X, m).Gen()
	}
	fibres := make([]fibre, len(xs))
	places := make([]*algebraic.Embedding, len(xs))
	isLine := m.Divides(s.Ctx, s.Lines)
	for i, x := range xs {
		fibres[i] = (fibre{x: x, isLine: isLine})
		places[i] = s.place
		if m.Deg() > 1 {
			places[i] = s.place.With(alpha.Field(), x.value, true)
		}
	}
	at := plane.Abscissa{Elem: alpha, M: m}
	whole := at.Fibre(s.F)
	for _, part := range s.roots(c, at, isSmall) {
		local := plane.Product(s.Factors, part.Members)
		singular := whole.Field().Ints(1)
		switch {
		case len(part.Members) > 1:
			singular = part.M
		case part.Order > 1:
			singular = univar.GCD(s.Ctx, part.M, at.Fibre(local.DerivX()))
		}
		if smooth := part.M.Quo(s.Ctx, singular); smooth.Deg() > 0 {
			polynomial := plane.Public(s.in, bivar.InXY(s.in.Field(), smooth))
			for i, place := range places {
				for _, y := range s.reals(place, smooth, polynomial) {
					fibres[i].points = append(fibres[i].points, crossing(y, part.Order))
				}
			}
		}
		for _, factor := range univar.Split(s.Ctx, singular) {
			s.addSingularPoints(local, fibres, places, alpha, factor, part.Order)
		}
	}
	for i, f := range fibres {
		slices.SortFunc(f.points, func(a, b fibrePoint) int { return a.y.compare(s.Ctx, b.y) })
		s.placeFolds(f.x, f.points, places[i].Sign(s.Ctx, whole.Lead()))
		if !isSmall {
			s.rankInFibre(f.points)
		}
	}
	if whole.Deg() < s.F.DegY() {
		s.addAsymptotes(fibres, places, alpha)
	}
	return fibres
}

// roots sorts the roots of a fibre into classes, whose order is their multiplicity. With areSplit
// these are irreducible.
func (s sweep) roots(c plane.Class, x plane.Abscissa, areSplit bool) (classes []plane.Class) {
	degree := 0
	if areSplit {
		degree = math.MaxInt
	}
	var shared []plane.Class
	for i, g := range s.Factors {
		fibre := x.Fibre(g).Monic(s.Ctx)
		if !slices.Contains(c.Members, i) {
			classes = append(classes, plane.Refine(s.Ctx, []plane.Class{{M: fibre, Order: 1, Members: []int{i}}}, degree)...)
			continue
		}
		for _, part := range univar.SquareFree(s.Ctx, fibre) {
			shared = append(shared, plane.Class{M: part.Poly, Order: part.Power, Members: []int{i}})
		}
	}
	return append(classes, plane.Refine(s.Ctx, shared, degree)...)
}

// addSingularPoints adds the real roots of an irreducible factor of the fibre, through which only the
// part f of the curve passes.
func (s sweep) addSingularPoints(f bivar.Poly, fibres []fibre, places []*algebraic.Embedding, alpha univar.Elem, factor univar.Poly, multiplicity int) {
	beta := univar.Adjoin(s.Ctx, factor, s.in.X, s.in.Y)
	cone := sync.OnceValues(func() (univar.Poly, bool) {
		m, slopes, ok := plane.OrdinaryCone(s.Ctx, f, alpha, beta)
		return slopes, ok && m == multiplicity // so that no tangent is vertical
	})
	germ := sync.OnceValue(func() puiseux.Analysis { return s.analyze(f.Translate(s.Ctx, alpha, beta, bivar.Exact)) })
	for i, place := range places {
		for rank, place := range place.RealExtensions(s.Ctx, beta.Field()) {
			p := fibrePoint{y: Real{plane.Public(s.in, bivar.InXY(s.in.Field(), factor)), rank + 1, place.Value(beta)}, multiplicity: multiplicity, isSingular: true}
			if slopes, ok := cone(); ok {
				for branch := range place.RealRoots(s.Ctx, slopes) {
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
	germ := s.analyze(plane.UpsideDown(s.F).Translate(s.Ctx, alpha, alpha.Field().Int(0), bivar.Exact))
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
	return run.Must(puiseux.Analyze(s.Ctx, plane.Public(s.in, f)))
}

func (s sweep) halves(germ puiseux.Analysis, place *algebraic.Embedding) [2][]puiseux.HalfBranch {
	picture := run.Must(germ.RealAt(s.Ctx, formal.Seal[field.Embedding](place)))
	return [2][]puiseux.HalfBranch{left: picture.Left, right: picture.Right}
}
