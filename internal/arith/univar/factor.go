package univar

import (
	"context"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Factors returns the monic irreducible factors of f ≠ 0 over its field, in the
// order of Compare.
func Factors(ctx context.Context, f Poly) []Factor {
	var factors []Factor
	for _, part := range SquareFree(ctx, f) {
		for _, g := range Split(ctx, part.Poly) {
			factors = append(factors, Factor{g, part.Power})
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return Compare(a.Poly, b.Poly) })
	return factors
}

// IsIrreducible reports whether f is irreducible over its field.
func IsIrreducible(ctx context.Context, f Poly) bool {
	return f.Deg() > 0 && IsSquareFree(ctx, f) && len(Split(ctx, f)) == 1
}

// Split is Factors for a square-free f.
func Split(ctx context.Context, f Poly) []Poly {
	var factors []Poly
	f = f.Monic(ctx)
	switch {
	case f.Deg() < 1:
	case f.Deg() == 1:
		return []Poly{f}
	case !f.Has(0):
		factors = append(Split(ctx, f.Slice(1, f.Len())), f.k.X())
	case f.k.mod != nil:
		factors = splitFinite(ctx, distinctDegrees(ctx, f))
	case f.k.base == nil && f.k.parameters != nil:
		factors = splitParametric(ctx, f)
	case f.k.base == nil:
		factors = splitRational(ctx, f)
	default:
		factors = trager(ctx, f)
	}
	slices.SortFunc(factors, Compare)
	return factors
}

// trager factors over K(α). Once a shift of x makes the norm of f square-free,
// the factors of the norm over K are the norms of the factors of f.
func trager(ctx context.Context, f Poly) []Poly {
	defer run.Stage(ctx, "factoring over a number field")()
	k := f.k
	if low := f.Lowered(k.base); low.k == k.base {
		if coarse := Split(ctx, low); len(coarse) > 1 {
			var factors []Poly
			for _, g := range coarse {
				factors = append(factors, Split(ctx, g.In(k))...)
			}
			return factors
		}
		if frac.GCD(f.Deg(), k.min.Deg()) == 1 {
			return []Poly{f}
		}
	}
	if choice.TakesShortcuts() && isIrreducibleAtPlaces(ctx, f) {
		return []Poly{f}
	}
	for s := 0; ; s++ {
		shift := k.Gen().Mul(k.Int(s)).f
		g := f.Compose(k.X().Sub(shift))
		norm := g.Norm(ctx)
		if !IsSquareFree(ctx, norm) {
			continue
		}
		factors := Split(ctx, norm)
		for i, h := range factors[:len(factors)-1] {
			factors[i] = GCD(ctx, g, h).Compose(k.X().Add(shift))
			f = f.Quo(ctx, factors[i])
		}
		factors[len(factors)-1] = f
		return factors
	}
}

// Trace returns the sum of the conjugates over K of f, a polynomial over K(α).
func (f Poly) Trace() Poly {
	d := f.k.min.Deg()
	sums := f.k.min.powerSums(d)
	pieces := make([]Piece, d)
	for j := range pieces {
		pieces[j].Poly = f.Column(j).Scale(sums.Coeff(j))
	}
	return f.k.base.Sum(pieces...)
}

// Frobenius returns the next conjugate over K of f, a polynomial over a finite
// field K(α).
func (f Poly) Frobenius() Poly {
	image := f.k.Gen().powBig(f.k.base.size())
	g := f.k.Zero()
	for j := f.k.min.Deg() - 1; j >= 0; j-- {
		g = g.Scale(image).Add(f.Column(j))
	}
	return g
}

// Adjoin returns a root of an irreducible f: in its own field if f is linear,
// and else in a new extension whose generator avoids the taken names. In
// characteristic 0 that generator is a small algebraic integer, and a plain
// square root if f is quadratic.
func Adjoin(ctx context.Context, f Poly, taken ...string) Elem {
	k := f.k
	f = f.Monic(ctx)
	if f.Deg() == 1 {
		return f.Coeff(0).Neg()
	}
	if k.mod != nil {
		return k.Extend(k.FreshName(taken...), f).Gen()
	}
	centre := k.Int(0)
	if f.Deg() == 2 {
		centre = f.Coeff(1).Mul(k.Ratio(1, -2))
		f = f.Compose(k.X().Add(centre.f))
	}
	unit := rootPoles(f).Inv(ctx)
	unit = unit.Mul(Q.Rat(RootUnit(f.Dilate(unit).Monic(ctx))))
	return k.Extend(k.FreshName(taken...), f.Dilate(unit).Monic(ctx)).Gen().Mul(unit).Add(centre)
}

// RootUnit returns a rational u such that the roots of the monic f, divided by
// u, are integral. It is the largest such u as far as small primes go.
func RootUnit(f Poly) *big.Rat {
	d := f.Deg()
	unit, dens := smoothRootUnit(f)
	rest := big.NewInt(1)
	for i := d - 1; i >= 0; i-- {
		if dens[i] != nil && dens[i].Cmp(one) != 0 {
			covered := new(big.Int).Exp(rest, big.NewInt(int64(d-i)), dens[i])
			rest.Mul(rest, covered.Quo(dens[i], covered.GCD(nil, nil, covered, dens[i])))
		}
	}
	u, _ := unit.Mul(Q.Big(rest).inverseOfConstant()).Rat()
	return u
}

// SmoothRootUnit returns the part of RootUnit that is made of small primes.
func SmoothRootUnit(f Poly) Elem {
	unit, _ := smoothRootUnit(f)
	return unit
}

// smoothRootUnit also returns what is left of the denominators of the coefficients.
func smoothRootUnit(f Poly) (unit Elem, dens []*big.Int) {
	d := f.Deg()
	nums := make([]*big.Int, d)
	dens = make([]*big.Int, d)
	for i := range d {
		if c := f.Coeff(i).f.contents(); !c.IsZero() {
			_, nums[i] = cancel(c.z, new(big.Int).Abs(&c.z[slices.IndexFunc(c.z, func(z big.Int) bool { return z.Sign() != 0 })]))
			dens[i] = new(big.Int).Set(c.Den())
		}
	}
	unit = Q.Int(1)
	for p := int64(2); p < 100; p++ {
		least := maxCoords
		for i := range d {
			if nums[i] != nil {
				order := removeAll(nums[i], p) - removeAll(dens[i], p)
				least = min(least, (order-(order%(d-i)+d-i)%(d-i))/(d-i))
			}
		}
		unit = unit.Mul(Q.Int(int(p)).Pow(least))
	}
	return unit, dens
}

// removeAll divides n > 0 by p as often as it can, and returns how often.
func removeAll(n *big.Int, p int64) (order int) {
	var q, r big.Int
	for divisor := big.NewInt(p); ; order++ {
		q.QuoRem(n, divisor, &r)
		if r.Sign() != 0 {
			return order
		}
		n.Set(&q)
	}
}
