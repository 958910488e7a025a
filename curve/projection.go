package curve

// Let f have degree n in y, and let α be a root of order e of R = Res(f, ∂f/∂y) at
// which the leading coefficient does not vanish. By Teissier's lemma
//
//	e = Σ (μ_P + n_P − 1)
//
// over the points P above α, where μ_P is the Milnor number and n_P the multiplicity
// of P as a root of f(α, y). Two cases then need no arithmetic with α:
//
//   - If the gcd of f and ∂f/∂y above α has degree 1, there is one double root, and
//     near it the curve is y² = ±x^e.
//   - If there is no singular point above α, there are n − e distinct roots.
//
// Reduction modulo a prime can only raise the degree of a gcd, so Euclid's algorithm
// over F_p[x]/(m) proves either case for all the roots of m at once.

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// A projection is a reduced curve, seen over the x-axis.
type projection struct {
	ctx   context.Context
	lines univar.Poly // its vertical lines
	f     bivar.Poly  // the rest of it
}

func newProjection(ctx context.Context, curve bivar.Poly) projection {
	lines := curve.Content(ctx)
	return projection{ctx, lines, curve.Quo(bivar.InX(lines))}
}

// A class is the fibres above the roots of a square-free polynomial.
type class struct {
	m     univar.Poly
	order int // e; 0 if there is a vertical line or asymptote
}

// criticalClasses covers the fibres that have a multiple root or are not whole.
func (p projection) criticalClasses() (classes []class) {
	special := univar.Radical(p.ctx, p.lines.Mul(p.f.Row(p.f.DegY())))
	if special.Deg() > 0 {
		classes = append(classes, class{m: special})
	}
	if p.f.DegY() < 2 {
		return classes
	}
	for _, part := range p.discriminantParts() {
		if m := part.Poly.Quo(univar.GCD(p.ctx, part.Poly, special)); m.Deg() > 0 {
			classes = append(classes, class{m, part.Power})
		}
	}
	return classes
}

// discriminantParts returns coprime, square-free factors of R with their powers. It works
// in the highest power of x of which f is a polynomial.
func (p projection) discriminantParts() (parts []univar.Factor) {
	stride := max(p.f.StrideX(), 1)
	f := p.f.Deflate(stride)
	r := bivar.ResultantMultiple(p.ctx, f, f.DerivY())
	if r.Val() > 0 {
		parts = []univar.Factor{{Poly: r.Field().X(), Power: r.Val() * stride}}
	}
	for _, part := range univar.SquareFree(p.ctx, r.Slice(r.Val(), r.Len())) {
		parts = append(parts, univar.Factor{Poly: part.Poly.Inflate(stride), Power: part.Power})
	}
	return parts
}

type fibreKind int

const (
	unknown    fibreKind = iota
	oneDouble            // one double root, and simple ones
	smoothOnly           // no singular point
)

// kind returns what one prime proves about all the fibres of a class.
func (p projection) kind(c class) (kind fibreKind) {
	switch {
	case c.order == 1:
		return oneDouble
	case c.order == 0 || c.m.Deg() == 1:
		return unknown
	}
	halt.Catch(univar.ErrDivision, func() {
		ring, multiple := p.multipleRoots(c.m, c.m.Field().Mod(modular.LargePrime(0)))
		if multiple.Deg() == 1 {
			kind = oneDouble
		} else if univar.GCD(p.ctx, multiple, p.f.DerivX().Mod(ring.Base()).AtGenerator(ring)).Deg() == 0 {
			kind = smoothOnly
		}
	})
	return kind
}

// multipleRoots returns the ring kp[x]/(m), and the gcd of f and ∂f/∂y over it. It ends
// with univar.ErrDivision unless that gcd is the same at all the roots of m.
func (p projection) multipleRoots(m univar.Poly, kp *univar.Field) (ring *univar.Field, gcd univar.Poly) {
	ring = kp.Extend("x", m.Monic().Mod(kp))
	f := p.f.Mod(kp).AtGenerator(ring).Monic()
	if f.Deg() < p.f.DegY() {
		halt.With(univar.ErrDivision)
	}
	return ring, univar.GCD(p.ctx, f, f.Deriv())
}
