package hensel

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// divides reports whether g, which is monic in y, divides f as a polynomial. If g also shows
// all that sets its branch apart, it is then the true factor and not just the start of it.
// Nearly every g that does not is turned down by its degree, or by one fibre modulo a prime.
func divides(ctx context.Context, g, f bivar.Poly) bool {
	if g.DegX() > f.DegX() || g.Degree() > f.Degree() {
		return false
	}
	if choice.TakesShortcuts() && isQuasiHomogeneous(f) {
		return true // so are its factors, whose one edge g shows
	}
	if !dividesOnAFibre(ctx, g, f) {
		return false
	}
	_, ok := f.In(g.Field()).Divide(ctx, g)
	return ok
}

// isQuasiHomogeneous reports whether all terms of f lie on one edge of its Newton polygon.
func isQuasiHomogeneous(f bivar.Poly) bool {
	runs := f.Runs()
	first, last := runs[0], runs[len(runs)-1]
	leavesTheEdge := func(r bivar.Run) bool {
		isOnItsLine := r.I*(last.J-first.J) == first.I*(last.J-r.J)
		return r.C.Len() > 1 || !isOnItsLine || r.J == last.J && r.I > 0
	}
	return last.I == 0 && !slices.ContainsFunc(runs, leavesTheEdge)
}

// dividesOnAFibre is false only if g does not divide f.
func dividesOnAFibre(ctx context.Context, g, f bivar.Poly) (may bool) {
	may = true
	run.Catch(univar.ErrDivision, func() {
		if k := g.Field(); k.Char() == 0 {
			kp := k.Mod(choice.Prime())
			f = f.In(k).Mod(kp)
			g = g.Mod(kp)
		}
		x := g.Field().Prime().Int(choice.Point(1_000_003)) // any value will do that an input is unlikely to single out
		may = f.AtX(x).Rem(ctx, g.AtX(x)).IsZero()
	})
	return may
}

// showsWholeUnit reports whether the unit is a polynomial of lower degree in x than the order.
// It is a polynomial if all factors are, and degrees in x add up.
func (f *Factorization) showsWholeUnit(in *formal.Series) bool {
	degree := in.Local.DegX() - f.XPower
	for _, g := range f.Factors {
		if !g.IsExact {
			return false
		}
		degree -= g.Poly.DegreeX() * g.Conjugates * g.Power
	}
	return in.Tail.Order == 0 && in.Den.IsZero() && degree < f.Order
}
