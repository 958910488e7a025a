package characteristic

import (
	"fmt"
	"maps"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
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
		pieces = frac.GCD(pieces, c.Power)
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
