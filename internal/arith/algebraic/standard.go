package algebraic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// Standard extends e to k. Each generator goes to the root that its meaning names. If it
// has none, it goes to the greatest real root, or failing that to the root furthest right
// in the upper half-plane, and of several such to the highest.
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
	case meaning.Place > 0:
		return e.OrderedRoots(ctx, floor.MinPoly())[meaning.Place-1]
	}
	return e.conventionalRoot(ctx, floor.MinPoly())
}

// conventionalRoot is the one that a generator without a meaning stands for.
func (e *Embedding) conventionalRoot(ctx context.Context, f univar.Poly) Root {
	var real, upper, lower []Root
	roots := e.markedRoots(ctx, f)
	for _, root := range roots {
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
		return slices.MaxFunc(upper, e.newOrder(ctx, f, roots).compare)
	}
	return slices.MaxFunc(lower, e.newOrder(ctx, f, roots).compare)
}

// UnusualRoot returns the place, from 1, among the OrderedRoots of the root that the generator of a floor
// stands for. It returns 0 if the name or the convention says which that is.
func UnusualRoot(ctx context.Context, floor *univar.Field) (place int) {
	if meaning := floor.Meaning(); floor.Char() != 0 || floor.IsRadical() || meaning.Twin == nil && meaning.Index == 0 && meaning.Place == 0 {
		return 0
	}
	run.Catch(univar.ErrParameters, func() {
		e := Q.Standard(ctx, floor)
		roots := e.base.OrderedRoots(ctx, floor.MinPoly())
		if own := placeAmong(ctx, roots, e.gen); own != placeAmong(ctx, roots, e.base.conventionalRoot(ctx, floor.MinPoly()).Number) {
			place = own + 1
		}
	})
	return place
}

// placeAmong returns the index of the root that is equal to z.
func placeAmong(ctx context.Context, roots []Root, z Number) int {
	for p := ball.Prec(64); ; p *= 2 {
		run.Check(ctx)
		meets := func(r Root) bool { return ball.Meets(r.Number(ctx, p), z(ctx, p)) }
		if i := slices.IndexFunc(roots, meets); !slices.ContainsFunc(roots[i+1:], meets) {
			return i
		}
	}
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
			all = Q.Roots(ctx, overQ(ctx, f))
		}
		roots[i] = all[placeAmong(ctx, all, root.Number)]
	}
	return roots
}

// side returns the sign of the imaginary part of a root that is not real.
func (r Root) side(ctx context.Context) int { return r.imaginaryPart().Sign(ctx) }

// Real returns the standard embedding of k, and ends the computation unless it is real.
func Real(ctx context.Context, k *univar.Field) *Embedding {
	if k.Parameters() != nil {
		run.Halt(errors.New("real questions need values for the parameters"))
	}
	if k.Char() == 0 {
		if e := Q.Standard(ctx, k); e.IsReal() {
			return e
		}
	}
	run.Halt(fmt.Errorf("real curves need real coefficients, and the field %v is not real", k))
	return nil
}
