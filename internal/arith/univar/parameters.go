package univar

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// In the place of Q a tower may stand on Q(a, b, …). Its coordinates are then rational functions, each
// with its own denominator. Reduction modulo a prime also gives the parameters values, so whatever one
// image can prove, it still proves; but nothing is reconstructed from images.

// MaxParameters leaves two variables for x and y.
const MaxParameters = multivar.MaxVars - 2

// A Factorer returns the factors of a polynomial that is not 0, in order.
type Factorer func(context.Context, multivar.Poly) []multivar.Factor

type parameters struct {
	names  []string
	factor Factorer
}

// ErrParameters reports a question about the value of what depends on parameters.
var ErrParameters = errors.New("what depends on a parameter has no sign, no decimals and no principal root; give the parameter a value")

// WithParameters returns a copy of the number field k that stands on Q(names).
func (k *Field) WithParameters(names []string, factor Factorer) *Field {
	return k.on(&Field{dim: 1, parameters: &parameters{names, factor}})
}

// WithoutParameters returns a copy of k that stands on Q. Its floors must not depend on the parameters.
func (k *Field) WithoutParameters() *Field { return k.on(Q) }

func (k *Field) on(ground *Field) *Field {
	if k.base == nil {
		return ground
	}
	base := k.base.on(ground)
	meaning := k.meaning
	meaning.Radicand = Elem{meaning.Radicand.f.Rebased(base)}
	return base.ExtendAs(k.name, k.min.Rebased(base), meaning)
}

// Rebased returns the polynomial with the constant coordinates of f in a copy of its tower, up to the floor k.
func (f Poly) Rebased(k *Field) Poly {
	if f.IsZero() {
		return k.Zero()
	}
	floor := k.floorOf(f)
	f = f.numeric()
	f.k = floor
	if k.parameters != nil {
		f = f.rational(floor)
	}
	return f.In(k)
}

// floorOf returns the floor of k that has the degree of the field of f.
func (k *Field) floorOf(f Poly) *Field {
	for k.dim > f.k.dim {
		k = k.base
	}
	return k
}

// Parameters returns their names.
func (k *Field) Parameters() []string {
	if k.parameters == nil {
		return nil
	}
	return k.parameters.names
}

// IsNumberField reports whether k is a finite extension of Q.
func (k *Field) IsNumberField() bool { return k.mod == nil && k.parameters == nil }

// Fraction returns an element of the ground field of k.
func (k *Field) Fraction(a multivar.Frac) Elem {
	return Elem{Poly{k: k.Prime(), r: []multivar.Frac{a}}.trim()}
}

// Fractions returns the coordinates of f over a field with parameters, for reading.
func (f Poly) Fractions() []multivar.Frac { return f.r }

// FromFractions adopts the coordinates of a polynomial over a field with parameters.
func (k *Field) FromFractions(r []multivar.Frac) Poly { return Poly{k: k, r: r}.trim() }

// Factor returns those of a polynomial in the parameters.
func (k *Field) Factor(ctx context.Context, f multivar.Poly) []multivar.Factor {
	return k.parameters.factor(ctx, f)
}

// rational returns f with rational functions for its coordinates, in the tower of k.
func (f Poly) rational(k *Field) Poly {
	if f.z == nil || k.parameters == nil {
		return f
	}
	r := make([]multivar.Frac, len(f.z))
	for j := range r {
		r[j] = multivar.NewFrac(multivar.Constant(&f.z[j]), f.Den(), nil)
	}
	return Poly{k: k.floorOf(f), r: r}
}

// numeric inverts rational, but for the field. It ends the computation if a parameter occurs.
func (f Poly) numeric() Poly {
	if slices.ContainsFunc(f.r, func(a multivar.Frac) bool { return !a.IsConstant() }) {
		run.Halt(ErrParameters)
	}
	return f.contents()
}

// contents returns f with the rational content of each coordinate in its place.
func (f Poly) contents() Poly {
	if f.r == nil {
		return f
	}
	c := make([]Elem, len(f.r))
	for j, a := range f.r {
		if !a.IsZero() {
			c[j] = Q.Rat(a.Content())
		}
	}
	flat := Q.FromElems(c...)
	return Poly{k: f.k, z: append(flat.z, make([]big.Int, len(f.r)-len(flat.z))...), den: flat.den}
}

// fractionProduct is the schoolbook product over the ground field.
func fractionProduct(k *Field, f, g Poly, want convolution.Spans) Poly {
	hull := want.Hull()
	h := k.blank(hull.Hi - hull.Lo)
	var wanted, support []int
	for _, span := range want {
		for n := span.Lo; n < span.Hi; n++ {
			wanted = append(wanted, n)
		}
	}
	for i, a := range f.r {
		if !a.IsZero() {
			support = append(support, i)
		}
	}
	parallel.ForIf(f.Size()*g.Size() > 1<<14, len(wanted), func(index int) {
		n := wanted[len(wanted)-1-index] // the costly ones first
		var pairs [][2]multivar.Frac
		for _, i := range support {
			if 0 <= n-i && n-i < len(g.r) && !g.r[n-i].IsZero() {
				pairs = append(pairs, [2]multivar.Frac{f.r[i], g.r[n-i]})
			}
		}
		if pairs != nil {
			h.r[n-hull.Lo] = multivar.Dot(pairs...)
		}
	})
	return h.trim()
}

// fractionsMod sets the residues of the coordinates, at values of the parameters that depend on the prime.
func (f Poly) fractionsMod(m *modular.Modulus, residues []uint64) {
	var point [multivar.MaxVars]uint64
	rng := choice.NewSource(m.P, 5)
	for v := range point {
		point[v] = rng.Below(m.P)
	}
	for j, a := range f.r {
		var ok bool
		residues[j], ok = a.Mod(m, &point)
		if !ok {
			run.Halt(ErrDivision)
		}
	}
}

// adjugate returns b, and the norm a·b up to its sign, which lies one floor lower. The method of Faddeev
// and LeVerrier divides by integers only, and so spares the factoring of needless denominators.
func (a Elem) adjugate() (b, norm Elem) {
	k := a.Field()
	b = k.Int(1)
	for i := 1; i < k.min.Deg(); i++ {
		product := a.Mul(b).In(k)
		b = product.Sub(Elem{product.f.Trace()}.Mul(Q.Ratio(1, i)))
	}
	return b, a.Mul(b).In(k).Coords().Coeff(0)
}

// GroundNorm returns, up to its sign, the product of all the conjugates of a over a ground field with parameters.
func (a Elem) GroundNorm() Elem {
	for a = a.Lowered(); a.Field().base != nil; a = a.Lowered() {
		_, a = a.adjugate()
	}
	return a
}

func (a Elem) parametricInverse(ctx context.Context) Elem {
	k := a.Field()
	if k.base == nil {
		return k.Fraction(a.f.r[0].Inv(k.Factor(ctx, a.f.r[0].Num)))
	}
	b, norm := a.adjugate()
	return b.Div(ctx, norm)
}

// swellingDegree is that from which factoring costs less than Euclid's algorithm.
const swellingDegree choice.Threshold = 3

// parametricGCD avoids Euclid's algorithm, whose remainders swell, if an image shows that f and g are
// coprime or if f can be factored over the ground field.
func parametricGCD(ctx context.Context, f, g Poly) Poly {
	areCoprime := false
	run.Catch(ErrDivision, func() {
		kp := f.k.Mod(choice.Prime())
		fp := f.Mod(kp).Monic(ctx)
		areCoprime = fp.Len() == f.Len() && euclid(ctx, fp, g.Mod(kp)).Deg() == 0
	})
	if areCoprime {
		return f.k.Ints(1)
	}
	if f.k.base != nil || !swellingDegree.PaysAt(min(f.Deg(), g.Deg())) {
		return euclid(ctx, f, g)
	}
	gcd := f.k.Ints(1)
	for _, factor := range factorWithParameters(ctx, f) {
		for range factor.Power {
			rest, divides := g.Divide(ctx, factor.Poly)
			if divides {
				g = rest
				gcd = gcd.Mul(factor.Poly)
			}
		}
	}
	return gcd
}

// splitParametric factors a square-free f over the ground field.
func splitParametric(ctx context.Context, f Poly) (factors []Poly) {
	if choice.TakesShortcuts() && isIrreducibleAtPlaces(ctx, f) {
		return []Poly{f}
	}
	for _, factor := range factorWithParameters(ctx, f) {
		factors = append(factors, factor.Poly)
	}
	return factors
}

// factorWithParameters takes the variable of f, which lies over the ground field, for one more parameter.
func factorWithParameters(ctx context.Context, f Poly) (factors []Factor) {
	const v = MaxParameters
	var terms []multivar.Term
	for i, a := range f.Primitive().r {
		terms = append(terms, a.Num.Scale(multivar.Term{Monomial: multivar.Power(v, i), C: one})...)
	}
	for _, factor := range f.k.Factor(ctx, multivar.FromTerms(terms)) {
		g := f.k.blank(factor.Prime.Degrees()[v] + 1)
		for i := range g.r {
			g.r[i] = multivar.Frac{Num: factor.Prime.Coeff(v, i)}
		}
		if g.Deg() > 0 {
			factors = append(factors, Factor{g.Monic(ctx), factor.Power})
		}
	}
	return factors
}

// denominator returns the least common one of the coordinates of f.
func (f Poly) denominator() Elem {
	return f.k.Fraction(multivar.Frac{Num: multivar.CommonDenominator(f.r).Den()})
}

// rootPoles returns the least polynomial in the parameters whose product with the roots of the monic f has no pole.
func rootPoles(f Poly) Elem {
	var poles []multivar.Factor
	for j, a := range f.r {
		steps := max(1, f.Deg()-j/f.k.dim)
		poles = multivar.Merge(poles, a.Primes, func(m, n int) int { return max(m, frac.CeilDiv(n, steps)) })
	}
	if poles == nil {
		return Q.Int(1)
	}
	return f.k.Fraction(multivar.Frac{Num: multivar.Frac{Primes: poles}.Den()})
}

// Specialized returns f over a number field l, at the given values of the parameters. The floors of the
// field of f have their copies in the tower of l. It ends the computation with ErrDivision at a pole.
func (f Poly) Specialized(ctx context.Context, l *Field, values []Elem) Poly {
	if f.r == nil {
		return f.In(l)
	}
	at := func(g multivar.Poly) Elem {
		pieces := make([]Piece, len(g))
		for n, t := range g {
			c := Q.Big(t.C)
			for v, value := range values {
				c = c.Mul(value.Pow(t.Exponent(v)))
			}
			pieces[n].Poly = c.f
		}
		return Elem{l.Sum(pieces...)}
	}
	floor := l.floorOf(f)
	var pieces []Piece
	for j, a := range f.r {
		if !a.IsZero() {
			basis := floor.FromPrimeCoords(Q.Ints(1).Shift(j % floor.dim))
			pieces = append(pieces, Piece{At: j / floor.dim, Poly: at(a.Num).Div(ctx, at(a.Den())).Mul(basis).f})
		}
	}
	return l.Sum(pieces...)
}
