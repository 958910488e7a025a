package curve

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/germ/germ/curve/internal/functionfield"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// A Fraction is a function on a curve.
type Fraction struct{ Numerator, Denominator series.Poly }

func newFraction(f functionfield.Fraction) Fraction { return Fraction(f) }

// IntegralBasis returns the basis over K[x] of the integral closure of K[x] in K(x)[y]/(f) whose element i
// has degree i in y and is reduced by the earlier ones. It is unique up to constant factors; each
// denominator is a polynomial in x. The curve must be reduced and separable in y.
func IntegralBasis(ctx context.Context, f series.Poly) (basis []Fraction, err error) {
	defer run.Recover(&err)
	return each(functionfield.IntegralBasis(ctx, f), newFraction), nil
}

// LocalBasis is IntegralBasis with only the point of f resolved: its denominators are powers of x − x₀, whose
// exponents add up to δ at that point. The leading coefficient of f in y must not vanish there.
func LocalBasis(ctx context.Context, f series.Poly) (basis []Fraction, err error) {
	defer run.Recover(&err)
	return each(functionfield.LocalBasis(ctx, f), newFraction), nil
}

// Differentials returns polynomials h for which the h·dx/f_y are a basis of the holomorphic differentials.
// They are the [Adjoints] of degree d − 3.
func Differentials(ctx context.Context, f series.Poly) (numerators []series.Poly, err error) {
	defer run.Recover(&err)
	return functionfield.Differentials(ctx, f), nil
}

// Adjoints returns a basis of the polynomials of at most the given degree that are adjoint, as forms of that
// degree, at every singular point of the projective closure. The curve must be irreducible over the
// closure of its field. The basis is in reduced echelon form, for the order by total degree and then by degree in y.
func Adjoints(ctx context.Context, f series.Poly, degree int) (adjoints []series.Poly, err error) {
	defer run.Recover(&err)
	return functionfield.Adjoints(ctx, f, degree), nil
}

// A Parametrization maps the line birationally onto a curve.
type Parametrization struct {
	X, Y    Fraction    // in lowest terms; the parameter is the first variable of their polynomials
	Inverse Fraction    // the parameter as a function on the curve
	Field   field.Field // that of the curve, or a quadratic extension

	// With an extension, at most one of these shows that it is needed. With neither, no smooth
	// point was found over the field of the curve, but there may be one.
	HasNoRealBranch bool
	Obstruction     *big.Int // no branch is defined over Q_p, for some prime p that divides this
}

// ErrPositiveGenus is wrapped by the error for a curve that has no rational parametrization.
var ErrPositiveGenus = errors.New("only genus 0 has a rational parametrization")

// Parametrize parametrizes a curve of genus 0, which must be irreducible over the closure of its field. Over a
// finite field it needs no extension, and over Q only if there is no other way or a number cannot be factored.
func Parametrize(ctx context.Context, f series.Poly) (p *Parametrization, err error) {
	defer run.Recover(&err)
	found, genus := functionfield.Parametrize(ctx, f)
	if genus > 0 {
		return nil, fmt.Errorf("the curve has genus %d, and %w; curve.Differentials and puiseux.Expand describe it", genus, ErrPositiveGenus)
	}
	return &Parametrization{Fraction(found.X), Fraction(found.Y), Fraction(found.Inverse), found.Field, found.HasNoRealBranch, found.Obstruction}, nil
}

// A Ramification is a set of conjugate values of x above which roots y(x) meet or have a pole.
type Ramification struct {
	MinPoly    field.Poly // of the values; 0 for infinity
	AtInfinity bool
	Indices    []int // of the places above one of them, from the greatest
}

// Ramifications returns all those values of a curve that is reduced and separable in y, with infinity last.
func Ramifications(ctx context.Context, f series.Poly) (fibres []Ramification, err error) {
	defer run.Recover(&err)
	return each(functionfield.Ramifications(ctx, f), func(r functionfield.Ramification) Ramification { return Ramification(r) }), nil
}
