package puiseux

// Near X = 0 on one side, the real roots of a chart are ordered by their first
// terms: the negative ones by increasing exponent, then a root of higher order than
// all, then the positive ones by decreasing exponent. Roots that share a first term
// are ordered in the next chart, upside down if X₁^M is negative.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// A RealPicture is the real part of a germ. For roots above a value of x, its sides
// are those of the local coordinate.
type RealPicture struct {
	Branches    []RealBranch
	Left, Right []HalfBranch // from bottom to top; the branch x = 0 is on neither side
}

// A RealBranch is one real conjugate of a Branch.
type RealBranch struct {
	sealedRealBranch
}

type sealedRealBranch = formal.Box[realBranch]

// Index returns the place of the Branch in an Expansion of the same Analysis.
func (b RealBranch) Index() int { return formal.Open(b.sealedRealBranch).Index }

// Embedding returns the real embedding of the field of that Branch that gives this conjugate.
func (b RealBranch) Embedding() field.Embedding {
	return formal.Seal[field.Embedding](formal.Open(b).Embedding)
}

// Value returns a coefficient of that Branch on this conjugate, within one unit of
// its last digit.
func (b RealBranch) Value(ctx context.Context, c field.Elem, digits int) (d *apd.Decimal, err error) {
	defer run.Recover(&err)
	e := formal.Open(b).Embedding
	a := formal.Open(c)
	algebraic.CheckDigits(a.Field(), digits)
	if e == nil || !e.Field().Contains(a.Field()) {
		return nil, univar.ErrFields
	}
	return &e.Value(a).Decimal(ctx, digits).Re, nil
}

// A HalfBranch is the part of a real branch where t has one sign.
type HalfBranch struct {
	Branch int // in the list of real branches
	Sign   int // of t
	SignY  int // 0 if it lies on the axis, or on a truncated series if the sign is unknown
}

// Real finds the real branches and the order of their halves. The field of f must
// be real.
func (a Analysis) Real(ctx context.Context) (picture *RealPicture, err error) {
	defer run.Recover(&err)
	tree := formal.Open(a)
	if tree == nil {
		return nil, errNoAnalysis
	}
	e := algebraic.Real(ctx, tree.Input.Field())
	return a.RealAt(ctx, formal.Seal[field.Embedding](e))
}

// RealAt is Real for any real embedding of the field of f.
func (a Analysis) RealAt(ctx context.Context, place field.Embedding) (picture *RealPicture, err error) {
	defer run.Recover(&err)
	tree := formal.Open(a)
	if tree == nil {
		return nil, errNoAnalysis
	}
	k := tree.Input.Field()
	e := cmp.Or(formal.Open(place), algebraic.Q)
	if !e.Field().Contains(k) || !e.On(k).IsReal() {
		return nil, fmt.Errorf("the embedding does not place %v in the real numbers", k)
	}
	e = e.On(k)
	if tree.Input.Root > 1 {
		return nil, errors.New("with a fractional power of " + tree.Input.X + " there is no left side")
	}
	r := realRun{ctx: ctx, tree: tree, leaves: findLeaves(ctx, tree), picture: &RealPicture{}}
	r.groupOffsets, r.leafOffsets = offsets(tree.Root, r.leaves)
	if tree.Root != nil {
		roots := r.roots(tree.Root, e, min(tree.XPower, 1))
		r.picture.Left, r.picture.Right = r.halves(roots, -1, true), r.halves(roots, 1, true)
	}
	if tree.XPower > 0 {
		r.picture.Branches = append(r.picture.Branches, formal.Seal[RealBranch](realBranch{Index: len(r.leaves), Embedding: e}))
	}
	return r.picture, nil
}

type realRun struct {
	ctx     context.Context
	tree    *tree
	leaves  []*leaf
	picture *RealPicture

	groupOffsets map[*group]int
	leafOffsets  []int
}

// A realRoot is a real root ξ of the polynomial of an edge.
type realRoot struct {
	edge   edge
	xi     algebraic.Number
	sign   int
	inner  []realRoot
	gap    int // of the chart of those
	branch int // −1 unless it is a finished branch
	place  *algebraic.Embedding
}

// roots returns the real ones of a node, whose first branch has the given index in the tree.
func (r realRun) roots(n *node, e *algebraic.Embedding, first int) (roots []realRoot) {
	each := func(edge edge, xi univar.Elem, finish func(root *realRoot, rank int)) {
		for rank, place := range e.RealExtensions(r.ctx, xi.Field()) {
			root := realRoot{edge: edge, xi: place.Value(xi), sign: place.Sign(r.ctx, xi), branch: -1, place: place}
			finish(&root, rank)
			roots = append(roots, root)
		}
	}
	for i, l := range r.leaves {
		if l.Node == n {
			each(l.Edge, l.Root, func(root *realRoot, rank int) {
				root.branch = len(r.picture.Branches)
				r.picture.Branches = append(r.picture.Branches, formal.Seal[RealBranch](realBranch{i, root.place, first + r.leafOffsets[i] + rank}))
			})
		}
	}
	for i, g := range n.Groups {
		if g.Inner != nil {
			each(g.Edge, g.Inner.Chart.Xi, func(root *realRoot, rank int) {
				root.inner = r.roots(g.Inner, root.place, first+r.groupOffsets[&n.Groups[i]]+rank*g.Inner.size())
				root.gap = g.Inner.Chart.Gap
			})
		}
	}
	return roots
}

// halves orders the half-branches on which X has the given sign.
func (r realRun) halves(roots []realRoot, side int, isFirst bool) (list []HalfBranch) {
	type ray struct {
		*realRoot
		sign, signY int // of X₁ and of Y
	}
	power := func(sign, n int) int { return 1 + (sign-1)*(n&1) }
	var rays []ray
	for i := range roots {
		root := &roots[i]
		u, v := root.edge.Bezout()
		for _, sign := range []int{-1, 1} {
			if root.edge.IsLast && sign == side {
				rays = append(rays, ray{root, sign, 0})
			} else if !root.edge.IsLast && power(root.sign, v)*power(sign, root.edge.Q) == side {
				rays = append(rays, ray{root, sign, power(root.sign, u) * power(sign, root.edge.M)})
			}
		}
	}
	slices.SortFunc(rays, func(a, b ray) int {
		if c := cmp.Or(cmp.Compare(a.signY, b.signY), a.signY*b.edge.Slope().Cmp(a.edge.Slope())); c != 0 || a.realRoot == b.realRoot {
			return c
		}
		return a.signY * compareSizes(r.ctx, a.xi, b.xi)
	})
	for _, ray := range rays {
		inner := []HalfBranch{{Branch: ray.branch, Sign: ray.sign}}
		if ray.branch < 0 {
			inner = r.halves(ray.inner, ray.sign, false)
			if power(ray.sign, ray.edge.M+ray.gap) < 0 {
				slices.Reverse(inner)
			}
		}
		if isFirst && ray.edge.IsLast {
			ray.signY = r.lastSign(ray.place, side)
		}
		for _, half := range inner {
			half.SignY = ray.signY
			list = append(list, half)
		}
	}
	return list
}

// lastSign returns the sign of y on the root of highest order, −a₀(x)/a₁(x) at first.
func (r realRun) lastSign(e *algebraic.Embedding, side int) int {
	a0 := r.tree.Radical.Digit(0)
	a1 := r.tree.Radical.Digit(1)
	if a0.IsZero() {
		return 0
	}
	sign := -e.Sign(r.ctx, a0.Coeff(a0.ValX(), 0)) * e.Sign(r.ctx, a1.Coeff(a1.ValX(), 0))
	if (a0.ValX()-a1.ValX())&1 == 1 {
		return sign * side
	}
	return sign
}

// compareSizes compares the absolute values of two real numbers, which differ.
func compareSizes(ctx context.Context, a, b algebraic.Number) int {
	return algebraic.Number(func(ctx context.Context, p ball.Prec) ball.Ball {
		x, y := a(ctx, p), b(ctx, p)
		return p.Mul(p.Sub(x, y), p.Add(x, y))
	}).Sign(ctx)
}
