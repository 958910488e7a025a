package functionfield

import (
	"context"
	"iter"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// A probe is the power series of x and y at one smooth point of a curve of genus 0, which may lie over an extension.
// It turns identities on the curve into linear algebra: a section with more zeros than its degree is 0.
type probe struct {
	ctx   context.Context
	f     bivar.Poly
	x, y  univar.Poly
	order int
}

// newProbe takes the point of least degree in some simple fibres.
func newProbe(ctx context.Context, f bivar.Poly) probe {
	const rationalFibres = 24
	k := f.Field()
	var best struct {
		x         plane.Abscissa
		factor    univar.Poly
		degree    int
		isFlipped bool
	}
	views := []bivar.Poly{f, f.Swap()}
	tried := 0
	for m := range simpleFibres(ctx, k) {
		tried++
		if best.degree == 1 || best.degree > 0 && (tried > rationalFibres || m.Deg() > 1) {
			break
		}
		x := plane.RootOf(ctx, m)
		for view, g := range views {
			for _, factor := range univar.Factors(ctx, x.Fibre(g)) {
				if degree := m.Deg() * factor.Poly.Deg(); factor.Power == 1 && (best.degree == 0 || degree < best.degree) {
					best.x, best.factor, best.degree, best.isFlipped = x, factor.Poly, degree, view == 1
				}
			}
		}
	}
	g := f
	if best.isFlipped {
		g = views[1]
	}
	// No bundle that is tested has degree above 4d, and a quotient loses at most 2d zeros.
	order := 6*f.Degree()/best.degree + 2
	if best.degree == 1 {
		order = 3*f.Degree() + 2
	}
	y0 := plane.RootOf(ctx, best.factor).Elem
	root := g.Translate(ctx, best.x.Elem, y0, bivar.ModX(order)).Weierstrass(ctx, order).Row(0).Neg()
	l := univar.Join(univar.Join(best.x.Field(), y0.Field()), k)
	p := probe{ctx: ctx, f: f, x: l.X().Add(best.x.Poly()), y: root.Add(y0.Poly()).In(l), order: order}
	if best.isFlipped {
		p.x, p.y = p.y, p.x
	}
	return p
}

// simpleFibres yields irreducible polynomials without end: those of the fractions by height, or of a finite field by degree.
func simpleFibres(ctx context.Context, k *univar.Field) iter.Seq[univar.Poly] {
	if k.Char() != 0 {
		return k.Irreducibles(ctx)
	}
	return func(yield func(univar.Poly) bool) {
		for height := 1; ; height++ {
			for den := 1; den <= height; den++ {
				num := height - den
				if frac.GCD(num, den) == 1 && (!yield(k.Ints(-num, den)) || num > 0 && !yield(k.Ints(num, den))) {
					return
				}
			}
		}
	}
}

// degree is that of the point.
func (p probe) degree() int { return p.x.Field().Dim() / p.f.Field().Dim() }

// expand returns the series of some polynomials, which share the series of their monomials.
func (p probe) expand(polys ...bivar.Poly) []univar.Poly {
	l := p.x.Field()
	xs, ys := []univar.Poly{l.Ints(1)}, []univar.Poly{l.Ints(1)}
	for _, h := range polys {
		for len(xs) <= h.DegX() {
			xs = append(xs, xs[len(xs)-1].MulLow(p.x, p.order))
		}
		for len(ys) <= h.DegY() {
			ys = append(ys, ys[len(ys)-1].MulLow(p.y, p.order))
		}
	}
	return parallel.Gather(true, polys, func(h bivar.Poly) []univar.Poly {
		sum := l.Zero()
		for j := range h.DegY() + 1 {
			run.Check(p.ctx)
			sum = sum.Add(h.Row(j).In(l).Combine(xs).MulLow(ys[j], p.order))
		}
		return []univar.Poly{sum.In(l)}
	})
}

// ratio returns a/b or b/a, whichever has no pole, and the order to which it is known.
func (p probe) ratio(a, b bivar.Poly) (u univar.Poly, order int) {
	both := p.expand(a, b)
	slices.SortStableFunc(both, func(s, t univar.Poly) int { return s.Val() - t.Val() })
	lost := both[0].Val()
	order = p.order - lost
	return both[1].Slice(lost, p.order).MulLow(both[0].Slice(lost, p.order).InvSeries(p.ctx, order), order), order
}

// relations returns those among some series, up to an order, over the field of the curve.
func (p probe) relations(values []univar.Poly, order int) []univar.Poly {
	k := p.f.Field()
	vectors := make([]univar.Poly, len(values))
	for i, v := range values {
		vectors[i] = v.Trunc(order).In(p.x.Field()).Over(k)
	}
	return k.Relations(p.ctx, vectors)
}

// combinations returns, for each relation, the sum of the polynomials with its first coefficients.
func combinations(relations []univar.Poly, polys []bivar.Poly) (sums []bivar.Poly) {
	for _, r := range relations {
		var sum bivar.Poly
		for i, h := range polys {
			sum = sum.Add(h.Scale(r.Coeff(i)))
		}
		sums = append(sums, sum)
	}
	return sums
}

// vanishing returns the sections that vanish to the given order at a rational point.
func (p probe) vanishing(sections []bivar.Poly, order int) []bivar.Poly {
	p.order = max(order, 1)
	return combinations(p.relations(p.expand(sections...), order), sections)
}

// divisible returns the sections that are multiples of a power of one factor, which make a space of known dimension.
// If a and b have no common zero, then w·(b/a)^n is a section just if a^n divides w. Other pairs give too many.
func (p probe) divisible(sections, factors []bivar.Poly, n, dimension int) []bivar.Poly {
	k := p.f.Field()
	values := p.expand(sections...)
	random := choice.NewSource(0, 0)
	mixed := func() bivar.Poly {
		var sum bivar.Poly
		for _, h := range factors {
			c := make([]int, k.Dim())
			for i := range c {
				c[i] = int(random.Below(7)) - 3
			}
			sum = sum.Add(h.Scale(k.FromPrimeCoords(k.Prime().Ints(c...))))
		}
		return sum
	}
	for a, b := factors[0], factors[len(factors)-1]; ; a, b = mixed(), mixed() {
		run.Check(p.ctx)
		if a.IsZero() || b.IsZero() {
			continue
		}
		u, order := p.ratio(a, b)
		u = u.PowLow(n, order)
		multiples := parallel.Gather(true, values, func(w univar.Poly) []univar.Poly { return []univar.Poly{w.MulLow(u, order)} })
		if found := p.relations(slices.Concat(values, multiples), order); len(found) == dimension {
			return combinations(found, sections)
		}
	}
}

// conic returns the equation that three sections of a bundle of degree 2 satisfy.
func (p probe) conic(sections []bivar.Poly) (q ternaryForm) {
	w := p.expand(sections...)
	var products []univar.Poly
	for _, pair := range quadraticTerms {
		products = append(products, w[pair[0]].MulLow(w[pair[1]], p.order))
	}
	return ternaryForm{p.relations(products, p.order)[0]}
}

// inParameter writes x and y in the quotient of the two sections of a bundle of degree 1.
func (p probe) inParameter(pencil []bivar.Poly) rationalMap {
	t, order := p.ratio(pencil[0], pencil[1])
	if p.degree() == 1 && p.f.Field() != univar.Q { // the parameter s + O(s³) has only the height of the point
		t = t.Slice(1, order).Shift(1).Scale(t.Coeff(1).Inv(p.ctx))
		t = t.MulLow(t.Scale(t.Coeff(2)).Add(p.f.Field().Ints(1)).InvSeries(p.ctx, order), order)
	}
	order = min(order, 2*p.f.Degree()/p.degree()+1)
	powers := []univar.Poly{t.Field().Ints(1)}
	for range p.f.Degree() {
		powers = append(powers, powers[len(powers)-1].MulLow(t, order))
	}
	function := func(value univar.Poly, degree int) (num, den univar.Poly) {
		vectors := slices.Clone(powers[:degree+1])
		for _, power := range powers[:degree+1] {
			vectors = append(vectors, power.MulLow(value, order))
		}
		relation := p.relations(vectors, order)[0]
		return relation.Trunc(degree + 1).Neg(), relation.Slice(degree+1, len(vectors))
	}
	x, xDen := function(p.x, p.f.DegY())
	y, yDen := function(p.y, p.f.DegX())
	common := univar.GCD(p.ctx, xDen, yDen)
	return rationalMap{x.Mul(yDen.Quo(p.ctx, common)), y.Mul(xDen.Quo(p.ctx, common)), xDen.Mul(yDen.Quo(p.ctx, common))}
}
