package curve

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Let f have degree n in y, and let α be a root of order e of R = Res(f, ∂f/∂y) at
// which the leading coefficient does not vanish. By Teissier's lemma
//
//	e = Σ (μ_P + n_P − 1)
//
// over the points P above α, where μ_P is the Milnor number and n_P the multiplicity
// of P as a root of f(α, y). Three cases then need no arithmetic with α:
//
//   - If the gcd of f and ∂f/∂y above α has degree 1, there is one double root, and
//     near it the curve is y² = ±x^e.
//   - If there is no singular point above α, there are n − e distinct roots.
//   - If the gcd has at most e/2 roots, all simple and none worse than a node, it has just so many,
//     and all are nodes.
//
// Reduction modulo a prime can only raise the degree of a gcd, so Euclid's algorithm
// over F_p[x]/(m) proves each case for all the roots of m at once.

type fibreKind int

const (
	unknown    fibreKind = iota
	oneDouble            // one double root, and simple ones
	smoothOnly           // no singular point
	nodes                // e/2 double roots, each a node, and simple ones
)

// kindOf returns what one prime proves about all the fibres of a class.
func kindOf(ctx context.Context, f bivar.Poly, c class) (kind fibreKind) {
	switch {
	case c.order == 1:
		return oneDouble
	case c.order == 0 || c.m.Deg() == 1 || !choice.TakesShortcuts():
		return unknown
	}
	run.Catch(univar.ErrDivision, func() {
		kp := c.m.Field().Mod(choice.Prime())
		ring, multiple := multipleRoots(ctx, f, c.m, kp)
		in := func(g bivar.Poly) univar.Poly { return g.AtGenerator(ring) }
		isPrime := func(g univar.Poly) bool { return univar.GCD(ctx, multiple, g).Deg() == 0 }
		switch fp := f.Mod(kp); {
		case multiple.Deg() == 1:
			kind = oneDouble
		case isPrime(in(fp.DerivX())):
			kind = smoothOnly
		case 2*multiple.Deg() == c.order && isPrime(multiple.Deriv()) && isPrime(hessian(ctx, fp, in, multiple)):
			kind = nodes
		}
	})
	return kind
}

// residues returns the ring kp[x]/(m), for an image kp of the field of m.
func residues(m univar.Poly, kp *univar.Field) *univar.Field { return kp.Extend("x", m.Mod(kp)) }

// multipleRoots returns the ring kp[x]/(m), and the gcd of f and ∂f/∂y over it. It ends
// with univar.ErrDivision unless that gcd is the same at all the roots of m.
func multipleRoots(ctx context.Context, f bivar.Poly, m univar.Poly, kp *univar.Field) (ring *univar.Field, gcd univar.Poly) {
	ring = residues(m.Monic(ctx), kp)
	fibre := f.Mod(kp).AtGenerator(ring).Monic(ctx)
	if fibre.Deg() < f.DegY() {
		run.Halt(univar.ErrDivision)
	}
	return ring, univar.GCD(ctx, fibre, fibre.Deriv())
}
