package bivar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// areCoprimeInAFibre is true only if f and g in characteristic 0 have no common factor with y in it.
func areCoprimeInAFibre(ctx context.Context, f, g Poly) (are bool) {
	run.Catch(univar.ErrDivision, func() {
		kp := f.k.Mod(choice.Prime())
		x := kp.Prime().Int(choice.Point(1_000_003))
		fibre := f.Mod(kp).AtX(x).Monic(ctx)
		are = fibre.Deg() == f.DegY() && univar.GCD(ctx, fibre, g.Mod(kp).AtX(x)).Deg() == 0
	})
	return are
}

// A packing is Kronecker's substitution of powers of x for the parameters and for x itself.
type packing struct {
	strides []int // of each parameter, and last of x
}

// parametricResultant works over the number field of f and g, whose floors have no parameter in them.
func parametricResultant(ctx context.Context, f, g Poly) univar.Poly {
	k := f.k
	n, m := f.DegY(), g.DegY()
	scale := f.denominator().Inv(ctx).Pow(m).Mul(g.denominator().Inv(ctx).Pow(n))
	f, g = f.Integral(), g.Integral()
	p := packing{[]int{1}}
	for v := range k.Parameters() {
		degree := m*f.degreeIn(v) + n*g.degreeIn(v)
		p.strides = append(p.strides, frac.Product(p.strides[v], degree+1))
	}
	numbers := k.WithoutParameters()
	return p.unpack(k, Resultant(ctx, p.pack(numbers, f), p.pack(numbers, g))).Scale(scale)
}

// packingFor returns a packing that keeps apart the terms of any divisor of an integral f. There is none if a
// floor of the field depends on the parameters.
func packingFor(f Poly) (p packing, ok bool) {
	isVariable := func(a multivar.Frac) bool { return !a.IsConstant() }
	for _, floor := range f.k.Above(f.k.Prime()) {
		if slices.ContainsFunc(floor.MinPoly().Fractions(), isVariable) {
			return p, false
		}
	}
	p.strides = []int{1}
	for v := range f.k.Parameters() {
		p.strides = append(p.strides, frac.Product(p.strides[v], f.degreeIn(v)+1))
	}
	return p, p.strides[len(p.strides)-1] <= maxPackedDegree/(f.DegX()+1)
}

const maxPackedDegree = 1 << 20

// divisor returns the divisor of f, free of content, whose image is g up to a polynomial in x. The image of f
// is packed. If there is no such divisor, it returns some other polynomial of the same degree in y.
func (p packing) divisor(ctx context.Context, k *univar.Field, g, packed Poly) Poly {
	// The multiple of the divisor with the leading coefficient of f has degrees that the strides allow for.
	g, _ = g.WithoutContent(ctx)
	scale := packed.Row(packed.DegY()).Quo(ctx, g.Row(g.DegY()))
	rows := make([]univar.Poly, g.DegY()+1)
	for j := range rows {
		rows[j] = p.unpack(k, g.Row(j).Mul(scale).In(packed.k))
	}
	h, _ := FromRows(k, rows).WithoutContent(ctx)
	return h.Normalized(ctx)
}

// squareFreeByPacking decomposes the image of f over its number field, where that goes by primes. Parts whose
// images are square-free and coprime are so themselves, and it remains to check that they multiply back.
func squareFreeByPacking(ctx context.Context, f Poly) (parts []Factor, ok bool) {
	f, content := f.WithoutContent(ctx)
	f = f.Integral()
	p, ok := packingFor(f)
	if !ok {
		return nil, false
	}
	packed := p.pack(f.k.WithoutParameters(), f)
	product := One(f.k)
	for _, part := range SquareFree(ctx, packed) {
		if part.Poly.DegY() > 0 {
			g := p.divisor(ctx, f.k, part.Poly, packed)
			parts = append(parts, Factor{g, part.Power})
			product = product.Mul(g.Integral().Pow(part.Power, Exact), Exact)
		}
	}
	if !product.Scale(f.Lead()).Equal(f.Scale(product.Lead())) {
		return nil, false
	}
	for _, part := range univar.SquareFree(ctx, content) {
		parts = withPart(parts, Factor{InX(part.Poly), part.Power})
	}
	return parts, true
}

// degreeIn returns the degree of the numerators in a parameter.
func (f Poly) degreeIn(v int) (degree int) {
	for _, r := range f.runs {
		for _, a := range r.C.Fractions() {
			degree = max(degree, a.Num.Degrees()[v])
		}
	}
	return degree
}

func (p packing) pack(numbers *univar.Field, f Poly) Poly {
	last := len(p.strides) - 1
	dim := numbers.Dim()
	var runs []Run
	for _, r := range f.runs {
		for j, a := range r.C.Fractions() {
			for _, t := range a.Num {
				i := frac.Product(r.I+j/dim, p.strides[last])
				for v, stride := range p.strides[:last] {
					i += stride * t.Exponent(v)
				}
				runs = append(runs, Run{i, r.J, numbers.FromPrimeCoords(univar.Q.Big(t.C).Poly().Shift(j % dim)).Poly()})
			}
		}
	}
	return FromRuns(numbers, runs)
}

func (p packing) unpack(k *univar.Field, f univar.Poly) univar.Poly {
	last := len(p.strides) - 1
	dim := k.Dim()
	terms := make([][]multivar.Term, (f.Len()/p.strides[last]+1)*dim)
	numerators := f.Numerators()
	for j := range numerators {
		if numerators[j].Sign() == 0 {
			continue
		}
		t := multivar.Term{C: &numerators[j]}
		for v, stride := range p.strides[:last] {
			t.Monomial = t.Times(multivar.Power(v, j/dim%p.strides[v+1]/stride))
		}
		at := j/dim/p.strides[last]*dim + j%dim
		terms[at] = append(terms[at], t)
	}
	fractions := make([]multivar.Frac, len(terms))
	for at := range terms {
		fractions[at] = multivar.NewFrac(multivar.FromTerms(terms[at]), f.Den(), nil)
	}
	return k.FromFractions(fractions)
}
