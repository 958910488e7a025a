package hensel

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/series"
)

// The keys on the way to a set of conjugate branches, each times its own conjugates, have degrees that
// divide one another. Their standard monomials have the greatest values for their degrees on those
// branches (Okutsu). For the whole germ, take one such monomial or the whole factor from each set. Stainsby's
// MaxMin finds the best choice of each degree greedily: it raises the degree in the set on which the
// product is smallest.

// A BasisElement is Numerator/x^Exponent.
type BasisElement struct {
	Numerator series.Poly
	Exponent  int
}

// IntegralBasis returns a basis over K[[x]] of the normalization of a reduced germ, given by a polynomial that x
// does not divide. Numerator i is monic of degree i in y, and the exponents add up to δ. The variables
// are centred at the point.
func IntegralBasis(ctx context.Context, analysis gammaadic.Analysis) (basis []BasisElement, err error) {
	defer run.Stage(ctx, "finding a local integral basis")()
	defer run.Recover(&err)
	descent := formal.Open(analysis)
	if descent == nil || !descent.Type.IsReduced() || descent.XPower > 0 || descent.Input.Tail.Order > 0 {
		return nil, errors.New("an integral basis needs a polynomial with no repeated branch and no vertical one")
	}
	germ := descent.CoarseOutline(ctx)
	sets := make([]*branchSet, len(germ.Branches))
	for i, b := range germ.Branches {
		sets[i] = newBranchSet(germ, b)
	}
	choices, exponents := maxMin(ctx, sets)
	if delta, _ := descent.Type.Delta(); delta != sum(exponents) {
		panic("hensel: the index of an integral basis is not δ")
	}
	var excess frac.Q // of any numerator's value over its weight
	for i, e := range exponents {
		excess = frac.Max(excess, frac.Int(e).Sub(germ.Slope.Times(i)))
	}
	precision := func(degree int) bivar.Precision {
		return bivar.Below(germ.Slope, germ.Slope.Times(degree).Add(excess))
	}
	if excess != (frac.Q{}) {
		fill(ctx, germ, sets, precision)
	}
	basis = make([]BasisElement, len(exponents))
	parallel.ForIf(len(basis) > 8, len(basis), func(i int) {
		numerator := bivar.One(germ.Input.Field()).Shift(0, i)
		if germ.Slope.Times(i).Less(frac.Int(exponents[i])) {
			numerator = bivar.One(germ.Input.Field())
			for s, set := range sets {
				run.Check(ctx)
				numerator = set.times(numerator, choices[i][s], precision)
			}
			numerator = numerator.Trunc(bivar.Below(germ.Slope, frac.Int(exponents[i])))
		}
		basis[i] = BasisElement{formal.Seal[series.Poly](germ.Input.With(numerator, formal.Tail{})), exponents[i]}
	})
	return basis, nil
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

// A branchSet is some conjugate branches, with their keys and last their factor, all over the field of the germ.
type branchSet struct {
	*formal.Branch
	keys []rationalKey // by increasing degree
}

type rationalKey struct {
	depth  int // of its cluster on the path, or the length of that for the factor
	degree int
	poly   bivar.Poly
}

func newBranchSet(germ *formal.Outline, b *formal.Branch) *branchSet {
	set := &branchSet{Branch: b}
	add := func(depth, degree int) {
		if last := len(set.keys) - 1; last >= 0 && set.keys[last].degree == degree {
			set.keys = set.keys[:last] // the later one is closer
		}
		set.keys = append(set.keys, rationalKey{depth: depth, degree: degree})
	}
	copies := 1
	for depth, turn := range b.Path {
		add(depth, copies*turn.Key.DegY())
		copies *= turn.Roots
	}
	add(len(b.Path), conjugates(germ, b)*b.G.DegY())
	return set
}

func (s *branchSet) degree() int { return s.keys[len(s.keys)-1].degree }

// monomial yields the keys with their exponents in the standard monomial of a degree, up to that of the factor.
func (s *branchSet) monomial(degree int) iter.Seq2[rationalKey, int] {
	return func(yield func(rationalKey, int) bool) {
		for _, key := range slices.Backward(s.keys) {
			if degree >= key.degree && !yield(key, degree/key.degree) {
				return
			}
			degree %= key.degree
		}
	}
}

// value returns the order in x of a key of s on the roots of t. It is not asked of a factor on its own roots.
// At each cluster some of the key's roots part from that of t, and add the lesser weight per degree.
func (s *branchSet) value(key rationalKey, t *branchSet) (value frac.Q) {
	together := key.degree
	for depth, own := range s.Path {
		other := t.Path[depth]
		if depth == key.depth {
			return value.Add(other.Weight)
		}
		contact := frac.Min(own.Weight, other.Weight).Over(own.Key.DegY())
		if own.Choice != other.Choice {
			return value.Add(contact.Times(together))
		}
		value = value.Add(contact.Times(together - together/own.Roots))
		together /= own.Roots
	}
	return value
}

// maxMin returns for each degree what it takes from each set, and the power of x that then divides.
func maxMin(ctx context.Context, sets []*branchSet) (choices [][]int, exponents []int) {
	taken := make([]int, len(sets))
	values := make([]frac.Q, len(sets))
	change := func(s *branchSet, degree, sign int) {
		for key, e := range s.monomial(degree) {
			for i, t := range sets {
				values[i] = values[i].Add(s.value(key, t).Times(sign * e))
			}
		}
	}
	for {
		run.Check(ctx)
		least := -1
		for i, s := range sets {
			if taken[i] < s.degree() && (least < 0 || values[i].Less(values[least])) {
				least = i
			}
		}
		if least < 0 {
			return choices, exponents
		}
		choices = append(choices, slices.Clone(taken))
		exponents = append(exponents, values[least].Floor())
		change(sets[least], taken[least], -1)
		taken[least]++
		change(sets[least], taken[least], 1)
	}
}

// fill computes the keys and the factors. The largest factor is what the others leave of the Weierstrass polynomial.
func fill(ctx context.Context, germ *formal.Outline, sets []*branchSet, precision func(degree int) bivar.Precision) {
	k := germ.Input.Field()
	order := func(degree int) int { return frac.CeilDiv(precision(degree).Bound, precision(degree).X) }
	largest := slices.MaxFunc(sets, func(s, t *branchSet) int { return s.degree() - t.degree() })
	parallel.For(len(sets), func(i int) {
		s := sets[i]
		for n, key := range s.keys {
			p := bivar.ModX(order(key.degree))
			if key.depth < len(s.Path) {
				turn := s.Path[key.depth]
				key.poly = norm(ctx, turn.Coordinates.Leave(ctx, turn.Key, p).In(turn.Key.Field()), k, p)
			} else if s != largest {
				key.poly = rationalFactor(ctx, s.Branch, k, p.Bound)
			}
			s.keys[n].poly = key.poly.Trunc(precision(key.degree))
		}
	})
	if len(sets) == 1 {
		return
	}
	others := bivar.One(k)
	for _, s := range sets {
		if s != largest {
			others = s.times(others, s.degree(), precision)
		}
	}
	n := others.DegY() + largest.degree()
	whole := germ.Radical.Trunc(precision(n)).Weierstrass(ctx, order(n))
	largest.keys[len(largest.keys)-1].poly = bivar.NewDivisor(others).Quo(whole, precision(n))
}

// times returns f times the standard monomial of the given degree.
func (s *branchSet) times(f bivar.Poly, degree int, precision func(degree int) bivar.Precision) bivar.Poly {
	for key, e := range s.monomial(degree) {
		f = f.Mul(key.poly.Pow(e, precision(e*key.degree)), precision(f.DegY()+e*key.degree))
	}
	return f
}
