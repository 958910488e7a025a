// Package hensel factors a plane curve germ into its branches, by Kuo's generalized
// Hensel lemma with quadratic convergence.
//
// The descent of package gammaadic ends, for each branch, at a simple root z of an
// associated polynomial. Then G^d − z·Δ is the branch up to terms of higher weight,
// and it is coprime to the rest of f in leading terms. Newton's iteration doubles
// the excess weight at each step, and each factor is lifted by itself.
package hensel

import (
	"context"
	"errors"
	"slices"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/outline"
	"github.com/germ/germ/internal/parallel"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

// Options say which factorization is wanted.
type Options struct {
	// Order asks for the factors modulo x^Order. The default 0 is enough to tell the
	// branches apart, and for a truncated series gives all the certain terms.
	Order int
	// Rational asks for the factors over the field of f, each the product of a set
	// of conjugate branches.
	Rational bool
	// Unit asks for the unit as well.
	Unit bool
}

// A Factorization writes f as a unit times x^XPower times the product of all
// conjugates of all factors, each to its power. The variables are centred at the
// point of f.
type Factorization struct {
	Order   int // modulo x^Order every factor is right; less than asked if f is truncated
	XPower  int
	Factors []Factor
	Unit    series.Poly // if asked for
}

// A Factor is monic in y, and its O-term says how far it is known. Its field is that
// of f with the roots that it needs adjoined, and has degree Conjugates over it.
type Factor struct {
	Poly       series.Poly
	Conjugates int
	Power      int
}

// Factorize is [gammaadic.Analyze] followed by [Lift].
func Factorize(ctx context.Context, f series.Poly, opt Options) (*Factorization, error) {
	analysis, err := gammaadic.Analyze(ctx, f)
	if err != nil {
		return nil, err
	}
	return Lift(ctx, analysis, opt)
}

// Lift factors an analysed germ. Every term of the result is a true term. Each
// factor costs a few products of polynomials of the size of f modulo x^Order.
func Lift(ctx context.Context, analysis gammaadic.Analysis, opt Options) (result *Factorization, err error) {
	defer halt.Recover(&err)
	descent := seal.Open(analysis)
	if descent == nil || opt.Order < 0 {
		return nil, errors.New("a factorization needs an analysis and a positive order")
	}
	in := descent.Input
	if err := in.Vertical(); err != nil {
		return nil, err
	}
	limit.CheckOrder(opt.Order)
	germ := descent.Outline(ctx)
	orders, least := chooseOrders(ctx, germ, opt.Order)
	result = &Factorization{Order: least, XPower: germ.XPower}
	for i, g := range liftAll(ctx, germ, orders, opt.Rational) {
		f := in.With(g, formal.Tail{Order: orders[i], InX: true})
		conjugates := g.Field().Dim() / in.Field().Dim()
		result.Factors = append(result.Factors, Factor{seal.As[series.Poly](f), conjugates, germ.Branches[i].Power})
	}
	if opt.Unit {
		result.Unit = seal.As[series.Poly](unit(ctx, germ, result.Order))
	}
	return result, nil
}

// chooseOrders returns the order of each factor, and the least.
func chooseOrders(ctx context.Context, germ *outline.Germ, asked int) (orders []int, least int) {
	tail := germ.Input.Tail
	isTruncated := tail.Order > 0
	tail.Order -= germ.XPower
	order := asked
	if asked == 0 {
		order = max(4, tail.Order)
		for _, b := range germ.Branches {
			order = max(order, b.Separation+2)
		}
	}
	if !isTruncated {
		return slices.Repeat([]int{order}, len(germ.Branches)), order
	}
	order = min(order, tail.Order)
	least = order
	for _, b := range germ.Branches {
		own := min(order, newLift(ctx, b).certain(ctx, tail))
		orders = append(orders, own)
		least = min(least, own)
	}
	return orders, least
}

// liftAll returns the factor of each branch.
func liftAll(ctx context.Context, germ *outline.Germ, orders []int, rational bool) []bivar.Poly {
	if len(orders) == 0 {
		return nil
	}
	f := germ.Radical
	k := germ.Input.Field()
	last := byDivision(germ, orders, rational)
	factors := make([]bivar.Poly, len(orders))
	parallel.ForIf(f.DegY()*orders[0] > 200, len(orders), func(i int) {
		if i == last {
			return
		}
		factors[i] = newLift(ctx, germ.Branches[i]).factor(ctx, orders[i])
		if rational {
			factors[i] = norm(ctx, factors[i], k, bivar.ModX(orders[i]))
		}
	})
	if last >= 0 {
		p := bivar.ModX(orders[last])
		factors[last] = bivar.One(k)
		others := bivar.Product(factors, p)
		factors[last] = bivar.NewDivisor(others).Quo(f.Weierstrass(ctx, orders[last]), p)
	}
	return factors
}

// byDivision returns the index of the costliest factor, if dividing the Weierstrass
// polynomial by all the others is the shorter way to it, and else −1.
func byDivision(germ *outline.Germ, orders []int, rational bool) int {
	f, branches := germ.Radical, germ.Branches
	conjugates := func(b *outline.Branch) int { return b.G.Field().Dim() / germ.Input.Field().Dim() }
	costliest := slices.MaxFunc(branches, func(a, b *outline.Branch) int {
		return a.G.DegY()*conjugates(a) - b.G.DegY()*conjugates(b)
	})
	last := slices.Index(branches, costliest)
	hasConjugates := slices.ContainsFunc(branches, func(b *outline.Branch) bool { return conjugates(b) > 1 })
	hasUnit := f.DegY() > f.WeierstrassDegree()
	if hasConjugates && !rational || slices.Min(orders) < orders[last] || hasUnit && len(branches) > 1 && conjugates(costliest) == 1 {
		return -1
	}
	return last
}

// unit divides f by its Weierstrass polynomial.
func unit(ctx context.Context, germ *outline.Germ, order int) *formal.Series {
	in := germ.Input
	f := in.Local.Shift(-germ.XPower, 0)
	tail := formal.Tail{Order: order, InX: true}
	if in.Tail.Order > 0 && !in.Tail.InX {
		// Under the weight of the first edge, an unknown term changes the unit by its
		// own weight less that of f.
		tail = formal.Tail{Order: in.Tail.Order}
		if len(germ.Branches) > 0 {
			tail.Order = formal.Tail{Order: in.Tail.Order - f.WeierstrassDegree()}.Unknown(germ.Slope).Ceil()
		}
		order = tail.Order
	}
	u := in.With(bivar.NewDivisor(f.Weierstrass(ctx, order)).Quo(f, bivar.ModX(order)), tail)
	u.Den = in.Den.Translate(ctx, in.At[0], in.At[1], bivar.Exact)
	return u
}
