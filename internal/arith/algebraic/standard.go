package algebraic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// Standard extends e to k. Each generator goes to the root that its meaning names. If it
// has none, it goes to the greatest real root, or failing that to the root furthest right
// in the upper half-plane.
func (e *Embedding) Standard(ctx context.Context, k *univar.Field) *Embedding {
	for _, floor := range k.Above(e.field) {
		root := e.standardRoot(ctx, floor)
		e = e.With(floor, root.Number, root.IsReal)
	}
	return e
}

func (e *Embedding) standardRoot(ctx context.Context, floor *univar.Field) Root {
	switch meaning := floor.Meaning(); {
	case meaning.Twin != nil:
		twin := Q.Standard(ctx, meaning.Twin)
		return Root{twin.gen, 1, twin.isReal}
	case meaning.Index > 0:
		_, root := e.principal(ctx, meaning.Radicand, []univar.Poly{floor.MinPoly()})
		return root
	}
	var real, upper, lower []Root
	for _, root := range e.markedRoots(ctx, floor.MinPoly()) {
		switch {
		case root.IsReal:
			real = append(real, root)
		case root.side(ctx) > 0:
			upper = append(upper, root)
		default:
			lower = append(lower, root)
		}
	}
	switch {
	case real != nil:
		return slices.MaxFunc(real, func(a, b Root) int { return Compare(ctx, a.Number, b.Number) })
	case upper != nil:
		return furthestRight(ctx, upper)
	}
	return furthestRight(ctx, lower)
}

// markedRoots is Roots with the real ones marked, whatever the coefficients. Where those are
// not real, a root near the axis is compared with the roots of the norm over Q.
func (e *Embedding) markedRoots(ctx context.Context, f univar.Poly) []Root {
	roots := e.Roots(ctx, f)
	f = f.Lowered(univar.Q)
	if e.On(f.Field()).isReal {
		return roots
	}
	var all []Root
	for i, root := range roots {
		if root.Number(ctx, 128).Imag().Sign() != 0 {
			continue
		}
		if all == nil {
			for f.Field().Base() != nil {
				f = f.Norm(ctx)
			}
			all = Q.Roots(ctx, f.Quo(univar.GCD(ctx, f, f.Deriv())))
		}
		candidates := slices.Clone(all)
		for p := ball.Prec(128); len(candidates) > 1; p *= 2 {
			candidates = slices.DeleteFunc(candidates, func(r Root) bool { return !ball.Meets(r.Number(ctx, p), root.Number(ctx, p)) })
		}
		roots[i] = candidates[0]
	}
	return roots
}

// side returns the sign of the imaginary part of a root that is not real.
func (r Root) side(ctx context.Context) int {
	return Number(func(ctx context.Context, p ball.Prec) ball.Ball { return r.Number(ctx, p).Imag() }).Sign(ctx)
}

// furthestRight takes real parts that agree to 1024 bits as equal, and then the highest root.
func furthestRight(ctx context.Context, roots []Root) Root {
	for p := ball.Prec(64); p <= 2048 && len(roots) > 1; p *= 2 {
		best := slices.MaxFunc(roots, func(a, b Root) int { return a.Number(ctx, p).Mid().Cmp(b.Number(ctx, p).Mid()) })
		roots = slices.DeleteFunc(roots, func(r Root) bool { return p.Sub(best.Number(ctx, p), r.Number(ctx, p)).Real().Sign() > 0 })
	}
	return slices.MaxFunc(roots, func(a, b Root) int { return a.Number(ctx, 64).Imag().Mid().Cmp(b.Number(ctx, 64).Imag().Mid()) })
}

// Real returns the standard embedding of k, and ends the computation unless it is real.
func Real(ctx context.Context, k *univar.Field) *Embedding {
	if k.Parameters() != nil {
		halt.With(errors.New("real questions need values for the parameters"))
	}
	if k.Char() == 0 {
		if e := Q.Standard(ctx, k); e.IsReal() {
			return e
		}
	}
	halt.With(fmt.Errorf("real curves need real coefficients, and the field %v is not real", k))
	return nil
}
