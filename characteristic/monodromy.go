package characteristic

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
)

// Zeta returns the zeta function of the monodromy, det(1 − t·h | H⁰) over
// det(1 − t·h | H¹), as the exponents e_n in ∏ (1 − t^n)^e_n. By A'Campo, each
// divisor gives the Euler characteristic of its smooth part.
func (r *Resolution) Zeta() map[int]int {
	zeta := map[int]int{}
	if r.t.Multiplicity() == 1 {
		zeta[1] = 1
	}
	for _, d := range r.Divisors {
		zeta[d.Multiplicity] += 2 - d.valence()
	}
	maps.DeleteFunc(zeta, func(_, e int) bool { return e == 0 })
	return zeta
}

// Monodromy returns the characteristic polynomial of the monodromy on the first
// homology of the Milnor fibre.
func (r *Resolution) Monodromy() Cyclotomic {
	product := map[int]int{}
	pieces := 0
	for n, e := range r.Zeta() {
		product[n] = -e
	}
	for _, c := range r.t.components {
		pieces = gcd(pieces, c.Power)
	}
	product[pieces]++
	return newCyclotomic(product)
}

// A Binomial is (t_1^Exponents[0] ⋯ t_r^Exponents[r−1] − 1)^Power.
type Binomial struct {
	Exponents []int
	Power     int
}

// Alexander returns the Alexander polynomial of the link of the reduced germ, with one
// variable for each branch, as a product of binomials. By Eisenbud and Neumann, each
// divisor gives one, with the multiplicities of the branches along it as exponents.
func (r *Resolution) Alexander() ([]Binomial, error) {
	if r.t.Len()*len(r.Divisors) > 10*maxDivisors {
		return nil, fmt.Errorf("%w: the Alexander polynomial has more than 10,000,000 exponents", ErrTooLarge)
	}
	along := make([][]int, len(r.Divisors))
	for n := range along {
		along[n] = make([]int, r.t.Len())
	}
	for i, path := range r.paths {
		sequence := r.t.components[i].MultiplicitySequence()
		for n, point := range path {
			along[point][i] = multiplicityAt(sequence, n)
		}
	}
	var product []Binomial
	if r.t.Len() == 1 && len(r.Divisors) > 0 {
		product = []Binomial{{[]int{1}, 1}}
	}
	for n, d := range r.Divisors {
		for _, below := range d.ProximateTo {
			for i, m := range along[below] {
				along[n][i] += m
			}
		}
		if d.valence() != 2 {
			product = append(product, Binomial{along[n], d.valence() - 2})
		}
	}
	slices.SortFunc(product, func(a, b Binomial) int { return slices.Compare(b.Exponents, a.Exponents) })
	for n := len(product) - 1; n > 0; n-- {
		if slices.Equal(product[n].Exponents, product[n-1].Exponents) {
			product[n-1].Power = product[n-1].Power + product[n].Power
			product[n].Power = 0
		}
	}
	return slices.DeleteFunc(product, func(b Binomial) bool { return b.Power == 0 }), nil
}

// A SpectralNumber is a number of the spectrum with its multiplicity.
type SpectralNumber struct {
	Value        *big.Rat
	Multiplicity int
}

// Spectrum returns the spectrum of a reduced germ in increasing order, within
// (−1, 1) as in Singular: −1/6 and 1/6 for the cusp.
//
// For 0 < α < 1, the multiplicity of α − 1 is an Euler characteristic on the
// divisors with α·N ∈ Z (Budur). Each of those adds the fractional parts of α·N
// over its neighbours, less 1, and each crossing of two of them adds 1. The
// rest follows by symmetry, and 0 has multiplicity r − 1.
func (r *Resolution) Spectrum() ([]SpectralNumber, error) {
	switch mu, reduced := r.t.Milnor(); {
	case !reduced:
		return nil, fmt.Errorf("a germ with a repeated branch has no spectrum here")
	case mu > maxDivisors:
		return nil, fmt.Errorf("%w: the spectrum has more than 1,000,000 numbers", ErrTooLarge)
	}
	// Only divisors of valence 3 or more count. A chain between two of them is seen
	// from both ends, so halves are counted.
	halves := map[ratio]int{}
	for i, d := range r.Divisors {
		if d.valence() < 3 {
			continue
		}
		n := d.Multiplicity
		inner := make([]bool, len(d.Neighbours))
		for k, j := range d.Neighbours {
			inner[k] = r.leadsToRupture(i, j)
		}
		for a := 1; a < n; a++ {
			sum := a * len(d.Branches)
			chains := 0
			for k, j := range d.Neighbours {
				part := a * (r.Divisors[j].Multiplicity % n) % n
				sum += part
				if part == 0 && inner[k] {
					chains++
				}
			}
			halves[newRatio(n-a, n)] += 2*(sum/n-1) + chains
		}
	}
	maps.DeleteFunc(halves, func(_ ratio, count int) bool { return count == 0 })
	var negative, positive []SpectralNumber
	for _, value := range slices.SortedFunc(maps.Keys(halves), ratio.compare) {
		positive = append(positive, SpectralNumber{value.rat(), halves[value] / 2})
		negative = append(negative, SpectralNumber{new(big.Rat).Neg(value.rat()), halves[value] / 2})
	}
	slices.Reverse(negative)
	if r.t.Len() > 1 {
		negative = append(negative, SpectralNumber{integer(0), r.t.Len() - 1})
	}
	return append(negative, positive...), nil
}

// leadsToRupture reports whether the chain from divisor i through its neighbour j
// ends at a divisor of valence 3 or more.
func (r *Resolution) leadsToRupture(i, j int) bool {
	for next := r.Divisors[j].Neighbours; len(next) == 2 && r.Divisors[j].valence() == 2; next = r.Divisors[j].Neighbours {
		i, j = j, next[0]+next[1]-i
	}
	return r.Divisors[j].valence() > 2
}
