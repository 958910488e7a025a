package curve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/parallel"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/internal/stage"
	"github.com/germ/germ/series"
)

// A polynomial h is adjoint at a point if it lies in the conductor of the local ring. With W the
// Weierstrass polynomial there, of degree w, the conductor is dual to the normalization: the coefficient of
// y^(w−1) in h·b modulo W must have no pole, for each b of an integral basis. Those are δ linear conditions.

// Differentials returns polynomials h for which the h·dx/f_y are a basis of the holomorphic differentials.
// They are the [Adjoints] of degree d − 3.
func Differentials(ctx context.Context, f series.Poly) (numerators []series.Poly, err error) {
	defer halt.Recover(&err)
	c := newIntegral(ctx, f)
	exponents := interior(c.f)
	if len(exponents) > c.genus {
		return c.public(c.adjointsAmong(exponents, c.f.Degree()-3)), nil
	}
	for _, e := range exponents {
		numerators = append(numerators, public(c.in, bivar.One(c.f.Field()).Shift(e[0], e[1])))
	}
	return numerators, nil
}

// interior lists, in increasing order, the exponents of the monomials that x·y takes into the interior of the
// Newton polygon. No others occur in a holomorphic differential (Baker), and for most curves each gives one.
func interior(f bivar.Poly) (exponents [][2]int) {
	vertices := f.Vertices()
	for j := f.ValY() + 1; j < f.DegY(); j++ {
		lo, hi := 0, f.DegX()
		for n, v := range vertices {
			w := vertices[(n+1)%len(vertices)]
			// The interior lies to the left: rise·i < bound.
			rise := w[1] - v[1]
			bound := (w[0]-v[0])*(j-v[1]) + rise*v[0]
			if rise > 0 {
				hi = min(hi, frac.CeilDiv(bound, rise)-1)
			} else if rise < 0 {
				lo = max(lo, frac.FloorDiv(-bound, -rise)+1)
			}
		}
		for i := lo; i <= hi; i++ {
			checkMonomials(len(exponents) + 1)
			exponents = append(exponents, [2]int{i - 1, j - 1})
		}
	}
	slices.SortStableFunc(exponents, func(a, b [2]int) int { return a[0] + a[1] - b[0] - b[1] })
	return exponents
}

// Adjoints returns a basis of the polynomials of at most the given degree that are adjoint, as forms of that
// degree, at every singular point of the projective closure. The curve must be irreducible over the
// closure of its field. The basis is in reduced echelon form, for the order by total degree and then by degree in y.
func Adjoints(ctx context.Context, f series.Poly, degree int) (adjoints []series.Poly, err error) {
	defer halt.Recover(&err)
	c := newIntegral(ctx, f)
	return c.public(c.adjoints(degree)), nil
}

// An integralCurve is reduced and has one component.
type integralCurve struct {
	ctx    context.Context
	in     *formal.Series
	f      bivar.Poly
	genus  int
	points []Point
}

func newIntegral(ctx context.Context, f series.Poly) integralCurve {
	closure := halt.Must(Singularities(ctx, f))
	genus, isIrreducible := closure.Genus()
	switch {
	case closure.Repeated != nil:
		halt.With(errRepeated)
	case !isIrreducible:
		halt.With(fmt.Errorf("the curve has %d components; germ components gives them", closure.Components))
	}
	in := equation(ctx, f)
	if in.Num.IsConstant() {
		halt.With(errors.New("the curve is the line at infinity, and has no affine part"))
	}
	return integralCurve{ctx, in, integral(in.Num.In(in.Field()).Normalized()), genus, closure.Points}
}

func (c integralCurve) public(polys []bivar.Poly) []series.Poly {
	list := make([]series.Poly, len(polys))
	for i, h := range polys {
		list[i] = public(c.in, h)
	}
	return list
}

// monomials lists the exponents up to a degree, in increasing order.
func monomials(degree int) (exponents [][2]int) {
	for total := 0; total <= degree; total++ {
		checkMonomials(len(exponents) + total + 1)
		for j := range total + 1 {
			exponents = append(exponents, [2]int{total - j, j})
		}
	}
	return exponents
}

func checkMonomials(count int) {
	if count > 50_000 {
		halt.Limit("the adjoint polynomials are sought among more than 50,000 monomials")
	}
}

// withMonomials returns the polynomial whose coefficients for the given exponents are those of c.
func withMonomials(c univar.Poly, exponents [][2]int) bivar.Poly {
	return bivar.InX(c).MapTerms(c.Field(), func(t bivar.Term) bivar.Term {
		return bivar.Term{I: exponents[t.I][0], J: exponents[t.I][1], C: t.C}
	})
}

func (c integralCurve) adjoints(degree int) []bivar.Poly {
	return c.adjointsAmong(monomials(degree), degree)
}

func (c integralCurve) adjointsAmong(exponents [][2]int, degree int) []bivar.Poly {
	defer stage.Begin(c.ctx, "finding the adjoint polynomials")()
	k := c.f.Field()
	var nodes []nodeSet
	var others []Point
	for _, p := range c.points {
		if set, ok := asNodeSet(p, k); ok {
			nodes = append(nodes, set)
		} else {
			others = append(others, p)
		}
	}
	blocks := parallel.Gather(true, others, func(p Point) []block { return c.conditions(p, degree) })
	vectors := stack(c.ctx, k, blocks, exponents)
	if !k.IsNumberField() {
		return polynomials(k.Relations(c.ctx, vectors), exponents)
	}
	images := func(kp *univar.Field) []univar.Poly {
		images := univar.Images(vectors, kp)
		for _, set := range nodes {
			for i, value := range set.values(kp, exponents) {
				images[i] = images[i].Shift(set.m.Deg()).Add(value)
			}
		}
		return images
	}
	holds := func(relation univar.Poly) bool {
		h := withMonomials(relation, exponents)
		misses := func(set nodeSet) bool { return !set.m.Divides(atQuotient(h, set.num, set.den)) }
		return relation.Combine(vectors).IsZero() && !slices.ContainsFunc(nodes, misses)
	}
	return polynomials(k.RelationsByImages(c.ctx, len(vectors), images, holds), exponents)
}

func polynomials(relations []univar.Poly, exponents [][2]int) (polys []bivar.Poly) {
	for _, relation := range relations {
		polys = append(polys, withMonomials(relation, exponents))
	}
	return polys
}

// A nodeSet is the affine points (α, num(α)/den(α)) with m(α) = 0, at which δ = 1. Its number field
// is large, so its conditions are met modulo primes, and then checked by one division.
type nodeSet struct{ m, num, den univar.Poly }

func asNodeSet(p Point, k *univar.Field) (set nodeSet, ok bool) {
	l := seal.Open(p.Field)
	if delta, _ := p.Type.Delta(); delta != 1 || !k.IsNumberField() || p.m.Deg() <= smallField || p.Conjugates != p.m.Deg() {
		return set, false
	}
	set = nodeSet{p.m, p.y.In(l).Coords(), k.Ints(1)}
	if !p.den.IsZero() {
		set.den = p.den.In(l).Coords()
	}
	return set, true
}

// values returns those of the monomials, modulo a prime.
func (s nodeSet) values(kp *univar.Field, exponents [][2]int) []univar.Poly {
	ring := kp.Extend("x", s.m.Mod(kp).In(kp))
	y := ring.FromCoords(s.num.Mod(kp)).Div(ring.FromCoords(s.den.Mod(kp)))
	values := make([]univar.Poly, len(exponents))
	for i, e := range exponents {
		values[i] = ring.Gen().Pow(e[0]).Mul(y.Pow(e[1])).In(ring).Coords()
	}
	return values
}

// stack returns the values of each monomial under all the blocks.
func stack(ctx context.Context, k *univar.Field, blocks []block, exponents [][2]int) []univar.Poly {
	vectors := make([]univar.Poly, len(exponents))
	parallel.ForIf(len(vectors) > 16, len(vectors), func(n int) {
		halt.Check(ctx)
		pieces := make([]univar.Piece, len(blocks))
		at := 0
		for i, b := range blocks {
			pieces[i] = univar.Piece{At: at, Poly: b.of(exponents[n]).Over(k)}
			at += b.length
		}
		vectors[n] = k.Sum(pieces...)
	})
	return vectors
}

// A block is some conditions. It maps a monomial to its values under them, which have so many coordinates.
type block struct {
	of     func(exponents [2]int) univar.Poly
	length int
}

// conditions returns those of one set of conjugate points, on forms of the given degree.
func (c integralCurve) conditions(p Point, degree int) (blocks []block) {
	l := seal.Open(p.Field)
	f, x, y, den := c.f, p.x.In(l), p.y.In(l), p.den
	chart := func(e [2]int) (i, j int) { return e[0], e[1] }
	switch {
	case p.AtInfinity && x.IsZero():
		f, y = f.Swap().AtInfinity(f.Degree()), l.Int(0)
		chart = func(e [2]int) (i, j int) { return degree - e[0] - e[1], e[0] }
	case p.AtInfinity:
		f, x = f.AtInfinity(f.Degree()), l.Int(0)
		chart = func(e [2]int) (i, j int) { return degree - e[0] - e[1], e[1] }
	}
	if den.IsZero() {
		den = l.Int(1)
	}
	// The values are x^i times a moment of y^j, modulo a power of t = x − x₀.
	add := func(moments []univar.Poly, e int) {
		powers := []univar.Poly{l.Ints(1)}
		for range degree {
			powers = append(powers, powers[len(powers)-1].MulLow(l.X().Add(x.Poly()), e))
		}
		blocks = append(blocks, block{func(exponents [2]int) univar.Poly {
			i, j := chart(exponents)
			return powers[i].MulLow(moments[j], e).In(l)
		}, e * p.Conjugates})
	}
	moments := make([]univar.Poly, max(degree+1, 0))
	if delta, _ := p.Type.Delta(); delta == 1 { // h need only vanish
		for j := range moments {
			moments[j] = y.Pow(j).Mul(den.Pow(degree - j)).Poly()
		}
		add(moments, 1)
		return blocks
	}
	y = y.Div(den)
	germ := f.Translate(c.ctx, x, y, bivar.Exact)
	basis := germBasis(c.ctx, germ)
	w := len(basis)
	weierstrass := germ.Weierstrass(c.ctx, basis[w-1].Exponent)
	for _, b := range basis {
		if b.Exponent == 0 {
			continue
		}
		halt.Check(c.ctx)
		precision := bivar.ModX(b.Exponent)
		moments = slices.Clone(moments)
		product := seal.Open(b.Numerator).Num.Trunc(precision)
		for j := range moments {
			moments[j] = product.Row(w - 1)
			product = product.Shift(0, 1).Add(product.Scale(y)).Sub(product.Digit(w-1).Mul(weierstrass, precision))
		}
		add(moments, b.Exponent)
	}
	return blocks
}
