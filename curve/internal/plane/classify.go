package plane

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

type FibreType int

const (
	Unknown    FibreType = iota
	OneDouble            // one double root, and simple ones
	SmoothOnly           // no singular point
	Nodes                // e/2 double roots, each a node, and simple ones
)

// Classify returns what one prime proves about all the fibres of a class.
func Classify(ctx context.Context, f bivar.Poly, c Class) (fibreType FibreType) {
	switch {
	case c.Order == 1:
		return OneDouble
	case c.Order == 0 || c.M.Deg() == 1 || !choice.TakesShortcuts():
		return Unknown
	}
	run.Catch(univar.ErrDivision, func() {
		kp := c.M.Field().Mod(choice.Prime())
		ring, multiple := MultipleRoots(ctx, f, c.M, kp)
		in := func(g bivar.Poly) univar.Poly { return g.AtGenerator(ring) }
		isPrime := func(g univar.Poly) bool { return univar.GCD(ctx, multiple, g).Deg() == 0 }
		switch fp := f.Mod(kp); {
		case multiple.Deg() == 1:
			fibreType = OneDouble
		case isPrime(in(fp.DerivX())):
			fibreType = SmoothOnly
		case 2*multiple.Deg() == c.Order && isPrime(multiple.Deriv()) && isPrime(hessian(ctx, fp, in, multiple)):
			fibreType = Nodes
		}
	})
	return fibreType
}

// Residues returns the ring kp[x]/(m), for an image kp of the field of m.
func Residues(m univar.Poly, kp *univar.Field) *univar.Field { return kp.Extend("x", m.Mod(kp)) }

// MultipleRoots returns the ring kp[x]/(m), and the gcd of f and ∂f/∂y over it. It ends
// with univar.ErrDivision unless that gcd is the same at all the roots of m.
func MultipleRoots(ctx context.Context, f bivar.Poly, m univar.Poly, kp *univar.Field) (ring *univar.Field, gcd univar.Poly) {
	ring = Residues(m.Monic(ctx), kp)
	fibre := f.Mod(kp).AtGenerator(ring).Monic(ctx)
	if fibre.Deg() < f.DegY() {
		run.Halt(univar.ErrDivision)
	}
	return ring, univar.GCD(ctx, fibre, fibre.Deriv())
}

// hessian returns f_xy² − f_xx·f_yy in a fibre, modulo h. In any characteristic, the nodes are the
// singular points at which it is not 0.
func hessian(ctx context.Context, f bivar.Poly, in func(bivar.Poly) univar.Poly, h univar.Poly) univar.Poly {
	fx := f.DerivX()
	mixed := in(fx).Deriv().Rem(ctx, h)
	inX := in(fx.DerivX()).Rem(ctx, h)
	inY := in(f).Deriv().Deriv().Rem(ctx, h)
	return mixed.Mul(mixed).Sub(inX.Mul(inY)).Rem(ctx, h)
}
