package topology

import (
	"context"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// A sweep finds the critical fibres of a real curve.
type sweep struct {
	plane.Projection
	in       *formal.Series
	place    *algebraic.Embedding
	equation series.Poly // of the projection, without the vertical lines
}

// A fibre is a real critical fibre, with the half-branches that end on it.
type fibre struct {
	x          Real
	isLine     bool
	points     []fibrePoint // from bottom to top
	down, up   [2]int       // the asymptotes on the left and on the right
	orderOfTie int          // e, if the sides of the one double point are left to its neighbours
}

const left, right = 0, 1

type fibrePoint struct {
	y            Real
	multiplicity int // as a root of the fibre
	isSingular   bool
	halves       [2][]int // on each side, from bottom to top: the local branch that each lies on
}

func crossing(y Real, multiplicity int) fibrePoint {
	return fibrePoint{y: y, multiplicity: multiplicity, halves: [2][]int{{0}, {0}}}
}

// fibres returns the real critical fibres from left to right.
func (s sweep) fibres() []fibre {
	all := parallel.Gather(true, s.CriticalClasses(), s.fibresOf)
	slices.SortFunc(all, func(a, b fibre) int { return a.x.compare(s.Ctx, b.x) })
	return all
}

func (s sweep) fibresOf(c plane.Class) []fibre {
	split := func(factors []univar.Poly, areIrreducible bool) (fibres []fibre) {
		for _, m := range factors {
			fibres = append(fibres, s.fibresOf(plane.Class{M: m, Order: c.Order, Members: c.Members, IsIrreducible: areIrreducible})...)
		}
		return fibres
	}
	if !c.IsIrreducible && !plane.LargeDegree.PaysAt(c.M.Deg()) {
		return split(univar.Split(s.Ctx, c.M), true)
	}
	// The numerical methods must know beforehand how often y = 0 is a root.
	zeros := 0
	for ; c.Order > 0; zeros++ {
		if g := univar.GCD(s.Ctx, c.M, s.F.Row(zeros)); g.Deg() == 0 {
			break
		} else if g.Deg() < c.M.Deg() {
			return split([]univar.Poly{g, c.M.Quo(s.Ctx, g)}, false)
		}
	}
	xs := s.reals(s.place, c.M, plane.Public(s.in, bivar.InX(c.M.Primitive())))
	if len(xs) == 0 {
		return nil
	}
	if c.IsIrreducible && !plane.LargeDegree.PaysAt(c.M.Deg()*s.F.DegY()) {
		return s.exactFibres(c, xs, true)
	}
	fibreType := plane.Unknown
	if c.Order > 0 {
		fibreType = plane.Classify(s.Ctx, plane.Product(s.Factors, c.Members), c)
	}
	switch {
	case fibreType == plane.Unknown && !c.IsIrreducible:
		return split(univar.Split(s.Ctx, c.M), true)
	case fibreType == plane.Unknown:
		return s.exactFibres(c, xs, false)
	}
	fibres := make([]fibre, len(xs))
	parallel.For(len(xs), func(i int) {
		fibres[i].x = xs[i]
		switch fibreType {
		case plane.OneDouble:
			fibres[i].points = s.pointsWithOneDouble(xs[i], zeros)
			fibres[i].orderOfTie = c.Order
		case plane.SmoothOnly:
			fibres[i].points = s.pointsAmong(xs[i], zeros, s.F.DegY()-c.Order)
			s.placeFolds(xs[i], fibres[i].points, s.signAt(s.F.Digit(s.F.DegY()), xs[i], algebraic.Zero))
		case plane.Nodes:
			fibres[i].points = s.pointsAmong(xs[i], zeros, s.F.DegY()-c.Order/2)
			s.placeNodes(xs[i], fibres[i].points)
		}
		s.rankInFibre(fibres[i].points)
	})
	return fibres
}

// reals returns the real roots of a square-free f, which the given polynomial spells.
func (s sweep) reals(place *algebraic.Embedding, f univar.Poly, polynomial series.Poly) (roots []Real) {
	for i, value := range place.RealRoots(s.Ctx, f) {
		roots = append(roots, Real{polynomial, i + 1, value})
	}
	return roots
}

// rankInFibre describes the points as roots of the whole fibre.
func (s sweep) rankInFibre(points []fibrePoint) {
	for i := range points {
		points[i].y.Polynomial = s.equation
		points[i].y.Rank = i + 1
	}
}

// coefficientsAt returns the coefficients of f(x, y) in y.
func (s sweep) coefficientsAt(f bivar.Poly, x Real) ball.Coefficients {
	return func(ctx context.Context, p ball.Prec) []ball.Ball {
		c := make([]ball.Ball, f.DegY()+1)
		at := x.value(ctx, p)
		for j := range c {
			c[j] = p.Eval(s.place.Coefficients(ctx, f.Row(j), p), at)
		}
		return c
	}
}

func (s sweep) valueAt(f bivar.Poly, x Real, y algebraic.Number) algebraic.Number {
	return func(ctx context.Context, p ball.Prec) ball.Ball {
		return p.Eval(s.coefficientsAt(f, x)(ctx, p), y(ctx, p))
	}
}

// signAt returns the sign of f(x, y), which is not zero.
func (s sweep) signAt(f bivar.Poly, x Real, y algebraic.Number) int {
	return s.valueAt(f, x, y).Sign(s.Ctx)
}

// withZero adds the root y = 0, if it has positive multiplicity.
func (s sweep) withZero(points []fibrePoint, multiplicity int) []fibrePoint {
	if multiplicity == 0 {
		return points
	}
	at := 0
	for at < len(points) && points[at].y.value.Sign(s.Ctx) < 0 {
		at++
	}
	return slices.Insert(points, at, crossing(Real{value: algebraic.Zero}, multiplicity))
}

// pointsWithOneDouble isolates a fibre with one double root, which can only be real.
func (s sweep) pointsWithOneDouble(x Real, zeros int) (points []fibrePoint) {
	rest := s.F.Rows(zeros, s.F.DegY()+1).Shift(0, -zeros)
	for _, root := range ball.RealRoots(s.Ctx, s.coefficientsAt(rest, x), zeros < 2) {
		points = append(points, crossing(Real{value: root.Disc}, 1))
		if root.IsDouble {
			points[len(points)-1].multiplicity = 2
		}
	}
	return s.withZero(points, zeros)
}

// pointsAmong isolates a fibre with so many distinct roots. Multiple roots may be complex, so all the
// roots are needed to account for them.
func (s sweep) pointsAmong(x Real, zeros, distinct int) (points []fibrePoint) {
	rest := s.F.Rows(zeros, s.F.DegY()+1).Shift(0, -zeros)
	distinct -= min(zeros, 1)
	if distinct > 0 {
		for _, root := range algebraic.Solve(s.Ctx, s.coefficientsAt(rest, x), distinct, true) {
			if root.IsReal {
				points = append(points, crossing(Real{value: root.Number}, root.Multiplicity))
			}
		}
	}
	return s.withZero(points, zeros)
}

// placeNodes makes each double root a crossing or an isolated point, by the sign of the Hessian.
func (s sweep) placeNodes(x Real, points []fibrePoint) {
	fx := s.F.DerivX()
	for i, point := range points {
		if point.multiplicity == 1 {
			continue
		}
		mixed := s.valueAt(fx.DerivY(), x, point.y.value)
		inX := s.valueAt(fx.DerivX(), x, point.y.value)
		inY := s.valueAt(s.F.DerivY().DerivY(), x, point.y.value)
		hessian := algebraic.Number(func(ctx context.Context, p ball.Prec) ball.Ball {
			b := mixed(ctx, p)
			return p.Sub(p.Mul(b, b), p.Mul(inX(ctx, p), inY(ctx, p)))
		})
		points[i].isSingular = true
		points[i].halves = [2][]int{}
		if hessian.Sign(s.Ctx) > 0 {
			points[i].halves = [2][]int{{0, 1}, {1, 0}}
		}
	}
}

// placeFolds puts both halves of each smooth point of even multiplicity on the side
// where ∂f/∂x·(x − α) can cancel f(α, y). That has the given sign at the top.
func (s sweep) placeFolds(x Real, points []fibrePoint, sign int) {
	for i, p := range slices.Backward(points) {
		switch {
		case p.multiplicity%2 == 1:
			sign = -sign
		case p.isSingular:
		case s.signAt(s.F.DerivX(), x, p.y.value) == sign:
			points[i].halves = [2][]int{left: {0, 0}}
		default:
			points[i].halves = [2][]int{right: {0, 0}}
		}
	}
}
