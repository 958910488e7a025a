// Package algebraic places number fields in the complex numbers, and so gives their
// elements signs and decimal values. Both are certified by ball arithmetic.
package algebraic

import (
	"context"
	"slices"
	"sync"

	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// An Embedding maps a number field into C. It is safe for concurrent use.
type Embedding struct {
	field  *univar.Field
	base   *Embedding
	isReal bool
	gen    Number
}

// A Number is known by discs around it, which shrink to it as the precision
// rises. Rounding may cost them some of that precision.
type Number func(context.Context, ball.Prec) ball.Ball

// Q is the embedding of the rationals.
var Q = &Embedding{field: univar.Q, isReal: true}

// Field returns the field that e embeds.
func (e *Embedding) Field() *univar.Field { return e.field }

// IsReal reports whether the image lies in R.
func (e *Embedding) IsReal() bool { return e.isReal }

// On returns the restriction of e to a floor of its field.
func (e *Embedding) On(k *univar.Field) *Embedding {
	for e.field.Dim() > k.Dim() {
		e = e.base
	}
	return e
}

// With extends e to the next floor k, whose generator goes to the given number.
func (e *Embedding) With(k *univar.Field, gen Number, isReal bool) *Embedding {
	return &Embedding{k, e, e.isReal && isReal, gen}
}

// A Root is one root of a polynomial.
type Root struct {
	Number
	Multiplicity int
	IsReal       bool // false whenever the coefficients are not known to be real
}

// Roots returns the roots of a square-free f of positive degree: the real ones
// in increasing order, and then the others in no order. A guess for each may speed that up.
func (e *Embedding) Roots(ctx context.Context, f univar.Poly, guesses ...ball.Ball) []Root {
	f = f.Lowered(univar.Q)
	coefficients := func(ctx context.Context, p ball.Prec) []ball.Ball { return e.Coefficients(ctx, f, p) }
	return Solve(ctx, coefficients, f.Deg(), e.On(f.Field()).isReal, guesses...)
}

// Solve is Roots for any polynomial whose number of distinct roots is known.
func Solve(ctx context.Context, c ball.Coefficients, distinct int, isReal bool, guesses ...ball.Ball) []Root {
	// The solver asks for coefficients under the context of whoever holds the lock.
	var mu sync.Mutex
	solver := ball.Solve(ctx, ball.Polynomial{
		Coefficients: func(p ball.Prec) []ball.Ball { return c(ctx, p) },
		Distinct:     distinct,
		IsReal:       isReal,
		Guesses:      guesses,
	})
	roots := make([]Root, distinct)
	for i := range roots {
		roots[i] = Root{func(caller context.Context, p ball.Prec) ball.Ball {
			mu.Lock()
			defer mu.Unlock()
			for ctx = caller; solver.Roots[i].Accuracy() < int(p)/2 && solver.Roots[i].Width() > -4*int(p); {
				solver.Refine(ctx)
			}
			return solver.Roots[i].Ball
		}, solver.Roots[i].Multiplicity, solver.Roots[i].IsReal}
	}
	return roots
}

// Extensions returns all extensions of e to a field k above its own.
func (e *Embedding) Extensions(ctx context.Context, k *univar.Field) []*Embedding {
	if k.Dim() <= e.field.Dim() {
		return []*Embedding{e}
	}
	var all []*Embedding
	minPoly := k.MinPoly().Lowered(univar.Q)
	roots := map[*Embedding][]Root{} // for each embedding of the field of minPoly
	for _, base := range e.Extensions(ctx, k.Base()) {
		below := base.On(minPoly.Field())
		if roots[below] == nil {
			roots[below] = below.OrderedRoots(ctx, minPoly)
		}
		for _, root := range roots[below] {
			all = append(all, base.With(k, root.Number, root.IsReal))
		}
	}
	return all
}

// RealExtensions returns the real ones among the Extensions of a real embedding.
func (e *Embedding) RealExtensions(ctx context.Context, k *univar.Field) (all []*Embedding) {
	if k.Dim() <= e.field.Dim() {
		return []*Embedding{e}
	}
	for _, base := range e.RealExtensions(ctx, k.Base()) {
		for _, root := range base.RealRoots(ctx, k.MinPoly()) {
			all = append(all, base.With(k, root, true))
		}
	}
	return all
}

// Coefficients returns discs around the coefficients of f.
func (e *Embedding) Coefficients(ctx context.Context, f univar.Poly, p ball.Prec) []ball.Ball {
	e = e.On(f.Field())
	var gens []ball.Ball // from the top floor down
	var degrees []int
	for floor := e; floor.base != nil; floor = floor.base {
		gens = append(gens, floor.gen(ctx, p))
		degrees = append(degrees, floor.field.MinPoly().Deg())
	}
	z := f.Numerators()
	values := make([]ball.Ball, len(z))
	for j := range z {
		values[j] = p.Round(ball.Dyadic(&z[j], 0))
	}
	for floor, d := range slices.Backward(degrees) {
		run.Check(ctx)
		for i := range len(values) / d {
			values[i] = p.Eval(values[i*d:(i+1)*d], gens[floor])
		}
		values = values[:len(values)/d]
	}
	if f.Den().BitLen() > 1 {
		scale := p.Div(ball.Int(1), p.Round(ball.Dyadic(f.Den(), 0)))
		for i := range values {
			values[i] = p.Mul(values[i], scale)
		}
	}
	return values
}

// Value returns the image of a.
func (e *Embedding) Value(a univar.Elem) Number {
	a = a.Lowered()
	if a.IsZero() {
		return Zero
	}
	if k := a.Field(); k.Base() != nil && a.Coords().Equal(k.Base().X()) {
		return e.On(k).gen
	}
	return func(ctx context.Context, p ball.Prec) ball.Ball {
		return e.Coefficients(ctx, a.Poly(), p)[0]
	}
}

// Within returns a disc of the given accuracy around a number that is not zero,
// or else is known to be.
func (n Number) Within(ctx context.Context, bits int) ball.Ball {
	for p := ball.Prec(max(64, bits+16)); ; p *= 2 {
		run.Check(ctx)
		if b := n(ctx, p); b.Accuracy() >= bits {
			return b
		}
	}
}

// Sign returns the sign of the image of a, which must be real.
func (e *Embedding) Sign(ctx context.Context, a univar.Elem) int {
	return e.Value(a).Sign(ctx)
}
