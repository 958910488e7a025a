package hensel

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
)

// unit divides f by its Weierstrass polynomial.
func unit(ctx context.Context, germ *formal.Outline, order int) *formal.Series {
	in := germ.Input
	f := in.Local.Shift(-germ.XPower, 0)
	tail := formal.Tail{Order: order, InX: true}
	if in.Tail.Order > 0 && !in.Tail.InX {
		// Under the weight of the first edge, an unknown term changes the unit by its
		// own weight less that of f.
		tail = formal.Tail{Order: in.Tail.Order - germ.XPower}
		if len(germ.Branches) > 0 {
			ofQuotient := formal.Tail{Order: tail.Order - f.WeierstrassDegree()}
			tail.Order = ofQuotient.Unknown(germ.Slope).Ceil()
		}
		order = tail.Order
	}
	weierstrass := bivar.NewDivisor(f.Weierstrass(ctx, order))
	u := in.With(weierstrass.Quo(f, bivar.ModX(order)), tail)
	if in.Den.IsZero() {
		return u
	}
	return overDenominator(ctx, u, in.Den.Translate(ctx, in.At[0], in.At[1], bivar.Exact), order)
}

// overDenominator returns u/den, modulo x^order. Whatever of den depends on x alone goes into
// the series, and the rest is cancelled if it can be.
func overDenominator(ctx context.Context, u *formal.Series, den bivar.Poly, order int) *formal.Series {
	content := den.Content(ctx)
	u = u.With(u.Num.Mul(bivar.InX(content.InvSeries(ctx, order)), bivar.ModX(order)), u.Tail)
	u.Den = den.Quo(ctx, bivar.InX(content))
	if u.Den.IsConstant() || u.IsCancellable() {
		u.Num, u.Den = u.LowestTerms(ctx)
		u.Local = u.Num
	}
	return u
}
