package factoring

import (
	"context"
	"iter"
	"math"
	"slices"
	"sync"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// A polynomial in several variables becomes one in two by Kronecker's substitution for all but one, y.
// Its factors with y in them are products of those of the image, and nearly always just these. The others
// divide every coefficient in y, and are found among the factors of the shortest.

// WithParameters returns the number field k with parameters.
func WithParameters(k *univar.Field, names []string) *univar.Field {
	return k.WithParameters(names, new(primes).factor)
}

// primes remembers the irreducible polynomials that were found, since most come again.
type primes struct {
	mu    sync.Mutex
	known []multivar.Poly
}

func (p *primes) factor(ctx context.Context, f multivar.Poly) (factors []multivar.Factor) {
	f, _ = f.Primitive()
	remove := func(prime multivar.Poly) {
		var power int
		f, power = f.Remove(prime, math.MaxInt)
		if power > 0 {
			factors = append(factors, multivar.Factor{Prime: prime, Power: power})
		}
	}
	for v := range multivar.MaxVars {
		remove(multivar.Variable(v))
	}
	p.mu.Lock()
	known := p.known
	p.mu.Unlock()
	for _, prime := range known {
		remove(prime)
	}
	if !f.IsConstant() {
		found := p.newPrimes(ctx, f)
		for _, prime := range found {
			remove(prime)
		}
		p.mu.Lock()
		p.known = slices.Concat(found, p.known[:min(len(p.known), remembered)])
		p.mu.Unlock()
	}
	slices.SortFunc(factors, func(a, b multivar.Factor) int { return multivar.Compare(a.Prime, b.Prime) })
	return factors
}

const remembered = 64

// newPrimes returns the distinct factors of a primitive f that is not constant.
func (p *primes) newPrimes(ctx context.Context, f multivar.Poly) (found []multivar.Poly) {
	degrees := f.Degrees()
	y := slices.Index(degrees[:], slices.Max(degrees[:]))
	shortest := f.Coeff(y, degrees[y])
	for e := range degrees[y] {
		if c := f.Coeff(y, e); len(c) > 0 && len(c) < len(shortest) {
			shortest = c
		}
	}
	take := func(g multivar.Poly) bool {
		var power int
		f, power = f.Remove(g, math.MaxInt)
		if power > 0 {
			found = append(found, g)
		}
		return power > 0
	}
	for _, factor := range p.factor(ctx, shortest) {
		take(factor.Prime)
	}
	k := newKronecker(f, y)
	lead := f.Coeff(y, degrees[y])
	leadFactors := p.factor(ctx, lead)
	packedLead := k.pack(lead)
	pieces := k.pieces(ctx, f)
	// A true factor, times the rest of the leading coefficient, is the product of its pieces with that one.
	isFactor := func(chosen []bivar.Poly) bool {
		product := bivar.Product(chosen, bivar.Exact)
		multiple := product.Mul(packedLead.Quo(ctx, product.Digit(product.DegY())), bivar.Exact)
		g, _ := k.unpack(multiple).Primitive()
		for _, factor := range leadFactors {
			g, _ = g.Remove(factor.Prime, math.MaxInt)
		}
		return take(g)
	}
	for size := 1; !f.IsConstant(); size++ {
		for chosen := range subsets(pieces, size) {
			run.Check(ctx)
			if isFactor(chosen) && f.IsConstant() {
				break
			}
		}
	}
	return found
}

// subsets yields those of the given size, in a slice that is reused.
func subsets(items []bivar.Poly, size int) iter.Seq[[]bivar.Poly] {
	return func(yield func([]bivar.Poly) bool) {
		var extend func(chosen, rest []bivar.Poly) bool
		extend = func(chosen, rest []bivar.Poly) bool {
			if len(chosen) == size {
				return yield(chosen)
			}
			for i, item := range rest {
				if !extend(append(chosen, item), rest[i+1:]) {
					return false
				}
			}
			return true
		}
		extend(nil, items)
	}
}

// A kronecker keeps the variable y, and puts x^strides[v] for any other v.
type kronecker struct {
	y       int
	strides [multivar.MaxVars + 1]int
}

func newKronecker(f multivar.Poly, y int) kronecker {
	k := kronecker{y: y}
	degrees := f.Degrees()
	degrees[y] = 0
	k.strides[0] = 1
	for v, degree := range degrees {
		k.strides[v+1] = frac.Product(k.strides[v], degree+1)
	}
	return k
}

func (k kronecker) pack(f multivar.Poly) bivar.Poly {
	runs := make([]bivar.Run, len(f))
	for n, t := range f {
		runs[n] = bivar.Run{J: t.Exponent(k.y), C: univar.Q.Big(t.C).Poly()}
		for v, stride := range k.strides[:multivar.MaxVars] {
			if v != k.y {
				runs[n].I += stride * t.Exponent(v)
			}
		}
	}
	return bivar.FromRuns(univar.Q, runs)
}

// unpack inverts pack, up to a constant.
func (k kronecker) unpack(f bivar.Poly) multivar.Poly {
	var terms []multivar.Term
	for t := range f.Integral().Terms() {
		m := multivar.Power(k.y, t.J)
		for v, stride := range k.strides[:multivar.MaxVars] {
			m = m.Times(multivar.Power(v, t.I%k.strides[v+1]/stride))
		}
		terms = append(terms, multivar.Term{Monomial: m, C: &t.C.Poly().Numerators()[0]})
	}
	return multivar.FromTerms(terms)
}

// pieces returns the factors with y in them of the image of f, each as often as it occurs.
func (k kronecker) pieces(ctx context.Context, f multivar.Poly) (pieces []bivar.Poly) {
	image, _ := k.pack(f).WithoutContent(ctx)
	for _, part := range bivar.SquareFree(ctx, image) {
		for _, g := range Split(ctx, part.Poly) {
			pieces = append(pieces, slices.Repeat([]bivar.Poly{g}, part.Power)...)
		}
	}
	return pieces
}
