package hensel

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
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
	*formal.Branch
	bivar.Valuation
	valueH frac.Q     // v(H)
	t      bivar.Poly // T, at the start
	f      bivar.Dividend
	reach  frac.Q // the excess up to which f serves
}

// newLift starts a lift that is expected to go to the given excess.
func newLift(ctx context.Context, b *formal.Branch, excess frac.Q) lift {
	l := lift{Branch: b, Valuation: b.Base.Valuation(ctx, b.Weight), valueH: b.ValueF.Sub(b.ValueG)}
	l = l.reaching(ctx, frac.Max(excess, b.Excess))
	d := bivar.NewDivisor(b.G)
	first := b.ValueF.Add(b.Excess)
	_, h := l.f.LowDigits(ctx, d, first, first)
	p := bivar.Below(b.Weight, l.valueH.Add(b.Excess))
	h = d.Rem(h, p)
	l.t = b.Base.InvertLeading(ctx, h, p, p.Plus(-p.Weight(h)))
	return l
}

// reaching returns l with enough of f for the given excess.
func (l lift) reaching(ctx context.Context, excess frac.Q) lift {
	if l.reach.Less(excess) {
		bound := l.ValueF.Add(excess).Add(l.Excess)
		l.f = l.Dividend(ctx, l.Coordinates.Jet(ctx, l.Weight, bound), l.ValueF, bound, l.P, l.ValueG)
		l.reach = excess
	}
	return l
}

// to returns G to the given excess, at the cost of a few products of the size of the jet.
func (l lift) to(ctx context.Context, excess frac.Q) bivar.Poly {
	l = l.reaching(ctx, excess)
	goals := bivar.Doublings(l.Excess, excess)
	g, t := l.G, l.t
	for n := 1; n < len(goals); n++ {
		run.Check(ctx)
		d := bivar.NewDivisor(g)
		r, h := l.f.LowDigits(ctx, d, l.ValueF.Add(goals[n]), l.ValueF.Add(goals[n-1]))
		if n > 1 {
			t = l.ImproveInverse(d, h, t, l.valueH, goals[n-1])
		}
		run.Check(ctx)
		g = g.Add(l.MulMod(d, t, r, l.ValueG.Add(goals[n])))
	}
	return g
}

// excessFor returns the excess that makes a factor right modulo x^order. An error that weighs
// more than x^(order − 1) times the heaviest standard monomial is a multiple of x^order.
func excessFor(b *formal.Branch, order int) frac.Q {
	heaviestKept := frac.Int(order - 1).Add(b.Base.Heaviest())
	excess := heaviestKept.Sub(b.ValueG).Add(b.Excess) // one least step beyond it
	return frac.Max(excess, b.Excess)
}

// factor returns the branch modulo x^order, in the user's coordinates.
func (l lift) factor(ctx context.Context, order int) bivar.Poly {
	p := bivar.ModX(order)
	g := l.to(ctx, excessFor(l.Branch, order)).Trunc(p)
	return l.Coordinates.Leave(ctx, g, p).In(l.G.Field())
}

// certain returns the order up to which the factor is the same for all completions
// of a truncated series.
//
// Unknown terms of value U change the factor by terms of value U − v(H) or more. Such a term is x^e
// times a standard monomial, so e ≥ U − v(H) − Heaviest. For O(x^n), the classical
// lemma may give more: n − s, if the inverse of H has a pole of order s < n/2.
func (l lift) certain(ctx context.Context, tail formal.Tail) int {
	loss := l.valueH.Add(l.Base.Heaviest())
	order := max(1, tail.Unknown(l.OrderOfY).Sub(loss).Ceil())
	if !tail.InX {
		return order
	}
	excess := loss.Add(l.Excess)
	l = l.reaching(ctx, excess)
	d := bivar.NewDivisor(l.to(ctx, excess))
	bound := l.ValueF.Add(excess).Add(l.Excess)
	_, h := l.f.LowDigits(ctx, d, bound, bound)
	inverse := l.Inverse(ctx, d, h, l.t, l.valueH, l.Excess, excess)
	if pole := -min(0, inverse.ValX()); 2*pole < tail.Order {
		return max(order, tail.Order-pole)
	}
	return order
}
