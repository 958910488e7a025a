package hensel

// Most factors part from the others at their first terms. After the blow-up y = x^w·Y such a factor is prime to
// its cofactor at x = 0, so the classical lemma lifts it, and no Γ-adic base is needed to measure errors. For a
// long factor that is far quicker, since package online can then do the work.

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/online"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run/choice"
)

// longFactor is the order from which a factor is considered for that.
const longFactor choice.Threshold = 64

// byBlocks returns the factor of a branch modulo x^order, unless this is not the quicker way. The function factor
// gives it to any order by Kuo's lemma. The cofactor is zero unless it is asked for, and monic with no unit in it.
func byBlocks(ctx context.Context, germ *formal.Outline, b *formal.Branch, factor func(order int) bivar.Poly, order int, rational, wantsCofactor bool) (g, cofactor bivar.Poly, ok bool) {
	f, k := germ.Radical, germ.Input.Field()
	degree := b.G.DegY() * conjugates(germ, b)
	w := b.OrderOfY.Floor()
	isOverPrimeField := k.Dim() == 1 && k.Parameters() == nil && (rational || conjugates(germ, b) == 1)
	wantsCofactor = wantsCofactor && f.DegY() == f.WeierstrassDegree() && f.Digit(f.DegY()).IsConstant()
	isWorthItsCofactor := wantsCofactor || f.DegY() <= 2*degree+1 // which is lifted too, wanted or not
	if !isOverPrimeField || degree == f.DegY() || order <= w*degree+1 || !longFactor.PaysAt(order) || !choice.Prefers(isWorthItsCofactor) {
		return g, cofactor, false
	}
	if wantsCofactor {
		f = f.Normalized(ctx)
	}
	weight := bivar.Precision{X: 1, Y: w}.Weight(f)
	blownUp := substitute(f, w, -weight).In(k)
	zero := k.Int(0)
	// The roots of the outline G agree with those of a singular branch beyond their first terms.
	var first bivar.Poly
	if firstOrder := w*degree + 1; b.G.DegY() == degree && degree > 1 {
		first = b.Coordinates.Leave(ctx, b.G, bivar.Precision{X: 1, Y: w, Bound: firstOrder})
	} else {
		first = factor(firstOrder)
	}
	start := substitute(first, w, -w*degree).Trunc(bivar.ModX(1)).AtX(zero)
	if univar.GCD(ctx, start, blownUp.AtX(zero).Quo(ctx, start)).Deg() > 0 {
		return g, cofactor, false
	}
	// Row j of the factor comes back times x^(w·(degree − j)), and that of the cofactor times x^(weightOfCofactor − w·j).
	weightOfCofactor := weight - w*degree
	terms := order - w
	if wantsCofactor {
		terms = order + max(0, w*(f.DegY()-degree)-weightOfCofactor)
	}
	g, h, ok := online.Factors(ctx, blownUp, start, terms)
	if ok && wantsCofactor {
		cofactor = substitute(h, -w, weightOfCofactor).Trunc(bivar.ModX(order))
	}
	return substitute(g, -w, w*degree).Trunc(bivar.ModX(order)), cofactor, ok
}

// substitute returns x^shift·f(x, x^w·y).
func substitute(f bivar.Poly, w, shift int) bivar.Poly {
	return f.Moved(func(r bivar.Run) bivar.Run { return bivar.Run{I: r.I + w*r.J + shift, J: r.J, C: r.C} })
}
