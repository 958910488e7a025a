package curve

import (
	"context"

	"github.com/germ/germ/algebra"
	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/curve/internal/singular"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// A Factor is an irreducible factor of a curve, and stands for all its conjugates. Its field is that
// of the curve with what it needs adjoined, and has degree Conjugates over it. For a form it is given
// by its affine part, apart from the line at infinity.
type Factor struct {
	Poly       series.Poly
	Conjugates int
	Power      int // to which it divides the equation
	Degree     int
	Components int // into how many it splits over the closure; more than 1 only for a rational factor
	Genus      int // of each of those
}

// Factors factors f over the algebraic closure: it is a constant times the product of all conjugates
// of all the factors, each to its power.
func Factors(ctx context.Context, f series.Poly) (factors []Factor, err error) {
	defer run.Recover(&err)
	return each(singular.Factors(ctx, f), newFactor), nil
}

// RationalFactors factors f over its own field.
func RationalFactors(ctx context.Context, f series.Poly) (factors []Factor, err error) {
	defer run.Recover(&err)
	return each(singular.RationalFactors(ctx, f), newFactor), nil
}

func newFactor(f singular.Factor) Factor { return Factor(f) }

// A Closure is the reduced projective closure of a curve, over the algebraic closure of its field.
type Closure struct {
	Degree     int
	Components int      // the irreducible ones
	Factors    []Factor // their equations, each set of conjugates once
	Points     []Point  // the singular ones, those at infinity last
	Repeated   []series.Part
}

// Singularities finds every singular point of the projective closure of f = 0, each
// set of conjugates once. If f was read as a form, the line at infinity may be a
// component.
func Singularities(ctx context.Context, f series.Poly) (c *Closure, err error) {
	defer run.Recover(&err)
	found := singular.Singularities(ctx, f)
	return &Closure{found.Degree, found.Components, each(found.Factors, newFactor), each(found.Points, newPoint), found.Repeated}, nil
}

// Genus returns the geometric genus. There is none unless there is one component.
func (c *Closure) Genus() (genus int, ok bool) {
	points := each(c.Points, func(p Point) singular.Point { return singular.Point{Conjugates: p.Conjugates, Type: p.Type} })
	return singular.Closure{Degree: c.Degree, Components: c.Components, Points: points}.Genus()
}

// A Point is a set of conjugate singular points: (x : y : 1), or (x : y : 0) at infinity.
type Point struct {
	Field      field.Field // that of the curve with the coordinates adjoined
	Conjugates int         // its degree over the field of the curve
	AtInfinity bool
	Type       characteristic.Type
	Factors    []int // the indices of those of the [Closure] that have a conjugate through it

	point singular.Point
}

func newPoint(p singular.Point) Point {
	return Point{p.Field, p.Conjugates, p.AtInfinity, p.Type, p.Factors, p}
}

// Coordinates returns x and y. In a field of high degree that takes a division with
// large numbers, which Text avoids.
func (p Point) Coordinates() (x, y field.Elem) { return p.point.Coordinates(context.Background()) }

// Text writes x and y in the generators of the field; y may be a quotient.
func (p Point) Text() (x, y string) { return p.point.Text() }

// A Conjugate is one point in decimal notation, such as "1.5 - 2*I". The larger part
// of a coordinate has the digits asked for, and is within one unit of the last.
type Conjugate struct {
	X, Y   string
	IsReal bool // proved; always false if the field of the curve is not real
}

// Decimals returns all the conjugates of a point in characteristic 0.
func (p Point) Decimals(ctx context.Context, digits int) (conjugates []Conjugate, err error) {
	defer run.Recover(&err)
	return each(p.point.Decimals(ctx, digits), func(c singular.Conjugate) Conjugate { return Conjugate(c) }), nil
}

// Tangents returns those of the reduced curve at one of the conjugate points. Each line is a form if the curve
// was read as one. Otherwise the line at infinity is the constant 1.
func (p Point) Tangents(ctx context.Context) (tangents []algebra.Tangent, err error) {
	defer run.Recover(&err)
	return p.point.Tangents(ctx), nil
}

// A CommonPoint is a set of conjugate points of two curves: (x : y : 1), or (x : y : 0) at infinity.
type CommonPoint struct {
	Field        field.Field // that of the curves with the coordinates adjoined
	Conjugates   int         // its degree over the field of the curves
	AtInfinity   bool
	Multiplicity int // of the intersection at each

	point Point
}

// Coordinates is [Point.Coordinates].
func (p CommonPoint) Coordinates() (x, y field.Elem) { return p.point.Coordinates() }

// Text is [Point.Text].
func (p CommonPoint) Text() (x, y string) { return p.point.Text() }

// Decimals is [Point.Decimals].
func (p CommonPoint) Decimals(ctx context.Context, digits int) ([]Conjugate, error) {
	return p.point.Decimals(ctx, digits)
}

// A Meeting is the intersection of two curves in the projective plane, with repeated factors counted.
type Meeting struct {
	Degrees [2]int
	Common  *series.Poly  // their greatest common divisor, if they share a component
	Points  []CommonPoint // otherwise; those at infinity last
}

// Meet finds all common points of f = 0 and g = 0. Their multiplicities add up to the product of the degrees.
func Meet(ctx context.Context, f, g series.Poly) (m *Meeting, err error) {
	defer run.Recover(&err)
	found := singular.Meet(ctx, f, g)
	points := each(found.Points, func(p singular.CommonPoint) CommonPoint {
		return CommonPoint{p.Field, p.Conjugates, p.AtInfinity, p.Multiplicity, newPoint(p.Point)}
	})
	return &Meeting{found.Degrees, found.Common, points}, nil
}
