package hensel

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/outline"
)

// Let G approximate a factor of f with the cofactor H, in the valuation v of its branch:
// the true factor differs from G by value v(G) + ε or more, and T·H ≡ 1 modulo G up to value
// ε. Newton's step
//
//	G ← G + (T·f mod G),  T ← T + T·(1 − H·T) mod G
//
// doubles the excess ε. This is Hensel's lemma in Kuo's generalized form, where T may have a
// pole in x; the classical one is the case v = ord_x. To start, H modulo G has one leading
// term in the base of the branch, and T is the inverse of that.

// A lift is a branch on its way to a true factor.
type lift struct {
	*outline.Branch
	bivar.Valuation
	valueH frac.Q
	t      bivar.Poly
}

func newLift(ctx context.Context, b *outline.Branch) lift {
	l := lift{Branch: b, Valuation: b.Base.Valuation(ctx, b.Weight), valueH: b.ValueF.Sub(b.ValueG)}
	f, whole := l.jet(ctx, frac.Q{})
	d := bivar.NewDivisor(b.G)
	p := bivar.Below(b.Weight, l.valueH.Add(b.Excess))
	_, h := d.LowDigits(ctx, f, whole, whole)
	h = d.Rem(h, p)
	l.t = b.Base.InvertLeading(ctx, h, p, whole.Plus(-whole.Weight(f)))
	return l
}

// jet returns the terms of f that a lift to the given excess reads, and their precision.
func (l lift) jet(ctx context.Context, excess frac.Q) (bivar.Poly, bivar.Precision) {
	bound := l.ValueF.Add(excess).Add(l.Excess)
	return l.Frame.Jet(ctx, l.Weight, bound), bivar.Below(l.Weight, bound)
}

// to returns G to the given excess, at the cost of a few products of the size of the jet.
func (l lift) to(ctx context.Context, excess frac.Q) bivar.Poly {
	f, _ := l.jet(ctx, excess)
	goals := bivar.Doublings(l.Excess, excess)
	g, t := l.G, l.t
	for n := 1; n < len(goals); n++ {
		halt.Check(ctx)
		d := bivar.NewDivisor(g)
		r, h := d.LowDigits(ctx, f, bivar.Below(l.Weight, l.ValueF.Add(goals[n])), bivar.Below(l.Weight, l.ValueF.Add(goals[n-1])))
		if n > 1 {
			t = l.ImproveInverse(d, h, t, l.valueH, goals[n-1])
		}
		halt.Check(ctx)
		g = g.Add(l.MulMod(d, t, r, l.ValueG.Add(goals[n])))
	}
	return g
}

// factor returns the branch modulo x^order, in the user's coordinates. An error that weighs
// more than x^(order − 1) times the heaviest standard monomial is a multiple of x^order.
func (l lift) factor(ctx context.Context, order int) bivar.Poly {
	p := bivar.ModX(order)
	excess := frac.Int(order - 1).Add(l.Base.Heaviest()).Sub(l.ValueG).Add(l.Excess)
	g := l.to(ctx, frac.Max(excess, l.Excess)).Trunc(p)
	return l.Frame.Leave(ctx, g, p).In(l.G.Field())
}

// certain returns the order up to which the factor is the same for all completions
// of a truncated series.
//
// Unknown terms of value U move the factor by value U − v(H), and a term of that value has
// at least that many x's less the heaviest standard monomial. For O(x^n), the classical
// lemma may give more: n − s, if the inverse of H has a pole of order s < n/2.
func (l lift) certain(ctx context.Context, tail formal.Tail) int {
	loss := l.valueH.Add(l.Base.Heaviest())
	order := max(1, tail.Unknown(l.OrderOfY).Sub(loss).Ceil())
	if !tail.InX {
		return order
	}
	excess := loss.Add(l.Excess)
	d := bivar.NewDivisor(l.to(ctx, excess))
	h := d.Quo(l.jet(ctx, excess))
	inverse := l.Inverse(ctx, d, h, l.t, l.valueH, l.Excess, excess)
	if pole := -min(0, inverse.ValX()); 2*pole < tail.Order {
		return max(order, tail.Order-pole)
	}
	return order
}
