package algebraic

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// Zero is exactly 0.
func Zero(context.Context, ball.Prec) ball.Ball { return ball.Ball{} }

// RealRoots returns the real roots of a square-free f ≠ 0 in increasing order. The
// embedding is real.
func (e *Embedding) RealRoots(ctx context.Context, f univar.Poly) (roots []Number) {
	if f.Deg() == 1 {
		return []Number{e.Value(f.Monic(ctx).Coeff(0).Neg())}
	}
	g := f.Slice(f.Val(), f.Len()).Lowered(univar.Q).Primitive()
	if g.Deg() > 100_000 {
		run.Limit("a polynomial whose real roots are needed has degree above 100,000")
	}
	negative := 0
	for _, r := range ball.RealRoots(ctx, func(ctx context.Context, p ball.Prec) []ball.Ball { return e.Coefficients(ctx, g, p) }, false) {
		roots = append(roots, r.Disc)
		if r.Sign() < 0 {
			negative++
		}
	}
	if f.Val() > 0 {
		return slices.Insert(roots, negative, Zero)
	}
	return roots
}

// Sign returns the sign of a real number that is not zero, or else is known to be.
func (n Number) Sign(ctx context.Context) int { return n.Within(ctx, 2).Sign() }

// Difference returns a − b.
func Difference(a, b Number) Number {
	return func(ctx context.Context, p ball.Prec) ball.Ball { return p.Sub(a(ctx, p), b(ctx, p)) }
}

// Compare orders two real numbers that differ.
func Compare(ctx context.Context, a, b Number) int { return Difference(a, b).Sign(ctx) }
