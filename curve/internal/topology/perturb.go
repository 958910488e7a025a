package topology

// Let F = f + εg be reduced as a polynomial in x, y and ε, and let P(x, ε) be the
// radical of the product of its discriminant in y and its first and last coefficients
// in y. That is Lazard's projection. As long as P keeps its degree in x and its roots
// stay apart, no fibre of F vanishes that did not before, and the discriminant is
// equimultiple along each root. By Zariski's theorem the curves, taken together with the
// line y = ∞, are then equisingular and have the same graph and asymptotes. So it is
// enough that ε be less than every root of Res_x(P, ∂P/∂x) other than 0. Where that double
// discriminant is too large, clusters.go keeps the real roots apart without it.

import (
	"context"
	"errors"
	"math/big"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/series"
)

// Perturb returns a power of ten ε₀ such that the real curves f + εg = 0 have the same graph for all 0 < ε ≤ ε₀,
// and returns f + ε₀·g.
func Perturb(ctx context.Context, f, g series.Poly) (perturbed series.Poly, epsilon *big.Rat) {
	defer run.Stage(ctx, "bounding the perturbation")()
	if zero := formal.Open(g); zero == nil || zero.Num.IsZero() {
		run.Halt(errors.New("the perturbation is zero"))
	}
	in, _ := plane.RealEquation(ctx, f)
	other := plane.Equation(ctx, g)
	if !formal.Open(f).Den.IsZero() || !formal.Open(g).Den.IsZero() {
		run.Halt(errors.New("a perturbation depends on the equation and not only on the curve, so clear the denominators first"))
	}
	if in.X != other.X || in.Y != other.Y {
		run.Halt(errors.New("the perturbation has other variables than the curve"))
	}
	k := univar.Join(in.Field(), other.Field())
	if k != in.Field() {
		in = other
	}
	place := algebraic.Real(ctx, in.Field())
	a := formal.Open(f).Num.In(k)
	b := other.Num.In(k)
	bits := gap(ctx, place, lazard(ctx, a, b))
	small := univar.Q.Int(10).Pow(-max(1, frac.CeilDiv(bits*30103, 100000)))
	epsilon, _ = small.Rat()
	return plane.Public(in, a.Add(b.Scale(small))), epsilon
}

// lazard returns P, with ε for its first variable.
func lazard(ctx context.Context, f, g bivar.Poly) bivar.Poly {
	f, g = withoutSharedRepeats(ctx, f, g)
	// A high power of x stands in for ε.
	k := f.Field()
	n := max(f.DegY(), g.DegY())
	stride := max(1, 2*n-1)*max(f.DegX(), g.DegX()) + 1
	if d := max(f.Degree(), g.Degree()); n > 0 {
		stride = min(stride, d*d+1)
	}
	pencil := f.Add(g.Shift(stride, 0))
	product := bivar.Unpack(pencil.Row(pencil.ValY()), stride)
	if n > 0 { // the resultant is the discriminant times the first coefficient
		product = product.Mul(bivar.Unpack(bivar.ResultantMultiple(ctx, pencil, pencil.DerivY()), stride), bivar.Exact)
	}
	return bivar.Radical(k, bivar.SquareFree(ctx, product)).Swap()
}

// clusterCost is the number of products in a double discriminant from which clusterGap is the quicker.
const clusterCost = 5e7

// gap returns n such that for 0 < ε < 2^−n, P keeps its degree and has no multiple real root.
func gap(ctx context.Context, place *algebraic.Embedding, p bivar.Poly) int {
	if p.DegY() == 0 {
		return rootGap(ctx, place, p.Row(0))
	}
	if primes, products := bivar.ResultantCost(p, p.DerivY()); !choice.Pays(clusterCost, float64(primes*p.Field().Dim())*products) {
		return rootGap(ctx, place, bivar.ResultantMultiple(ctx, p, p.DerivY()))
	}
	primitive, _ := p.WithoutContent(ctx)
	return max(rootGap(ctx, place, p.Row(p.DegY())), clusterGap(ctx, place, primitive))
}

// withoutSharedRepeats divides f and g by the factors that all their combinations repeat.
func withoutSharedRepeats(ctx context.Context, f, g bivar.Poly) (bivar.Poly, bivar.Poly) {
	for c := 1; ; c++ {
		member := f.Add(g.Scale(univar.Q.Int(c)))
		run.Check(ctx)
		if member.IsZero() {
			continue
		}
		repeated := bivar.One(f.Field())
		excess := bivar.One(f.Field())
		for _, part := range bivar.SquareFree(ctx, member) {
			if part.Power > 1 {
				excess = excess.Mul(part.Poly.Pow(part.Power-1, bivar.Exact), bivar.Exact)
				repeated = repeated.Mul(part.Poly.Pow(part.Power, bivar.Exact), bivar.Exact)
			}
		}
		if _, isShared := g.Divide(ctx, repeated); isShared {
			return f.Quo(ctx, excess), g.Quo(ctx, excess)
		}
	}
}

// rootGap returns n such that every root of f other than 0 exceeds 2^−n in absolute
// value. Below that the lowest term outweighs the i-th after it by more than 2^i.
func rootGap(ctx context.Context, place *algebraic.Embedding, f univar.Poly) (n int) {
	f = f.Slice(f.Val(), f.Len())
	lowest := logBelow(ctx, place.Value(f.Coeff(0)))
	for i, c := range place.Coefficients(ctx, f, 64)[1:] {
		n = max(n, frac.CeilDiv(c.Magnitude()+2-lowest, i+1)+1)
	}
	return n
}
