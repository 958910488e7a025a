package factoring

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// A fibre is f(x, y) at a value of x where it keeps its degree and has simple roots.
type fibre struct {
	x          univar.Elem
	polynomial univar.Poly
}

// goodFibres returns up to n of them. Only a finite field may have fewer.
func goodFibres(ctx context.Context, f bivar.Poly, n int) (fibres []fibre) {
	values := f.Field().Elements()
	if f.Field().Char() == 0 {
		values = integers
	}
	for x := range values {
		run.Check(ctx)
		if g := f.AtX(x); isGood(ctx, f, g) {
			fibres = append(fibres, fibre{x, g})
		}
		if len(fibres) == n {
			break
		}
	}
	return fibres
}

// integers yields 2, 3, …, since the fibres over 0 and ±1 often have factors that f has not.
func integers(yield func(univar.Elem) bool) {
	for n := choice.Point(2); yield(univar.Q.Int(n)); n++ {
	}
}

func isGood(ctx context.Context, f bivar.Poly, g univar.Poly) bool {
	return g.Deg() == f.DegY() && univar.IsSquareFree(ctx, g)
}

// mod returns f over kp. It ends with univar.ErrDivision unless that keeps its terms, has no
// factor in x alone, and has this for a good fibre.
func (b fibre) mod(ctx context.Context, f bivar.Poly, kp *univar.Field) bivar.Poly {
	fp := f.Mod(kp)
	if fp.Len() < f.Len() || !isGood(ctx, f, b.polynomial.Mod(kp)) || fp.Content(ctx).Deg() > 0 {
		run.Halt(univar.ErrDivision)
	}
	return fp
}

// moved returns f(x + a, y).
func moved(ctx context.Context, f bivar.Poly, a univar.Elem) bivar.Poly {
	return f.Translate(ctx, a, f.Field().Int(0), bivar.Exact)
}
