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
	"github.com/germ/germ/internal/gamma"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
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
	tree := seal.Open(analysis)
	if tree == nil || opt.Order < 0 {
		return nil, errors.New("a factorization needs an analysis and a positive order")
	}
	in := tree.Input
	if err := in.Vertical(); err != nil {
		return nil, err
	}
	limit.CheckOrder(opt.Order)
	leaves := findLeaves(ctx, tree)
	result = &Factorization{Order: chooseOrders(ctx, in, tree.XPower, leaves, opt.Order), XPower: tree.XPower}
	for i, g := range liftAll(ctx, tree, leaves, opt.Rational) {
		f := in.With(g, formal.Tail{Order: leaves[i].order, InX: true})
		result.Factors = append(result.Factors, Factor{seal.As[series.Poly](f), g.Field().Dim() / in.Field().Dim(), leaves[i].Power})
	}
	if opt.Unit {
		result.Unit = seal.As[series.Poly](unit(ctx, tree, result.Order))
	}
	return result, nil
}

// chooseOrders sets the order of each leaf, and returns the least.
func chooseOrders(ctx context.Context, in *formal.Series, xPower int, leaves []*leaf, asked int) int {
	order := asked
	if asked == 0 {
		order = max(4, in.Tail.Order-xPower)
		for _, l := range leaves {
			order = max(order, l.separation()+2)
		}
	}
	if in.Tail.Order > 0 {
		order = min(order, in.Tail.Order-xPower)
	}
	least := order
	for _, l := range leaves {
		if l.order = order; in.Tail.Order > 0 {
			l.order = min(order, l.certain(ctx, formal.Tail{Order: in.Tail.Order - xPower, InX: in.Tail.InX}))
		}
		least = min(least, l.order)
	}
	return least
}

// liftAll returns the factor of each leaf. The costliest is a quotient of the
// Weierstrass polynomial, where that is the shorter way.
func liftAll(ctx context.Context, tree *gamma.Tree, leaves []*leaf, rational bool) []bivar.Poly {
	if len(leaves) == 0 {
		return nil
	}
	f, k := tree.Radical, tree.Input.Field()
	isSplit := func(l *leaf) bool { return l.conjugates(k) == 1 }
	last := slices.MaxFunc(leaves, func(a, b *leaf) int { return a.degree()*a.conjugates(k) - b.degree()*b.conjugates(k) })
	for _, l := range leaves {
		if !rational && !isSplit(l) || l.order < last.order ||
			len(leaves) > 1 && isSplit(last) && f.DegY() > f.WeierstrassDegree() {
			last = nil
			break
		}
	}
	factors := make([]bivar.Poly, len(leaves))
	parallel.ForIf(f.DegY()*leaves[0].order > 200, len(leaves), func(i int) {
		if l := leaves[i]; l != last {
			if factors[i] = l.factor(ctx); rational {
				factors[i] = norm(ctx, factors[i], k, bivar.ModX(l.order))
			}
		}
	})
	if i := slices.Index(leaves, last); i >= 0 {
		p := bivar.ModX(last.order)
		factors[i] = bivar.One(k)
		factors[i] = bivar.NewDivisor(bivar.Product(factors, p)).Quo(f.Weierstrass(ctx, last.order), p)
	}
	return factors
}

// unit divides f by its Weierstrass polynomial.
func unit(ctx context.Context, tree *gamma.Tree, order int) *formal.Series {
	in := tree.Input
	f, tail := in.Local.Shift(-tree.XPower, 0), formal.Tail{Order: order, InX: true}
	if in.Tail.Order > 0 && !in.Tail.InX {
		// Under the weight of the first edge, an unknown term changes the unit by its
		// own weight less that of f.
		tail = formal.Tail{Order: in.Tail.Order}
		if tree.Root != nil {
			slope := tree.Root.Steps()[0].Edges[0].Weight
			tail.Order = formal.Tail{Order: in.Tail.Order - f.WeierstrassDegree()}.Unknown(slope).Ceil()
		}
		order = tail.Order
	}
	u := in.With(bivar.NewDivisor(f.Weierstrass(ctx, order)).Quo(f, bivar.ModX(order)), tail)
	u.Den = in.Den.Translate(ctx, in.At[0], in.At[1], bivar.Exact)
	return u
}
