package characteristic

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
)

// A SpectralNumber is a number of the spectrum with its multiplicity.
type SpectralNumber struct {
	Value        *big.Rat
	Multiplicity int
}

// Spectrum returns the spectrum of a reduced germ in increasing order, within
// (−1, 1) as in Singular: −1/6 and 1/6 for the cusp. The negative numbers are the jumping
// numbers less 1. The rest follows by symmetry, and 0 has multiplicity r − 1.
func (r *Resolution) Spectrum() ([]SpectralNumber, error) {
	switch mu, reduced := r.t.Milnor(); {
	case !reduced:
		return nil, fmt.Errorf("a germ with a repeated branch has no spectrum here")
	case mu > maxDivisors:
		return nil, fmt.Errorf("%w: the spectrum has more than 1,000,000 numbers", ErrTooLarge)
	}
	var negative, positive []SpectralNumber
	jumps := r.jumps()
	for _, alpha := range slices.SortedFunc(maps.Keys(jumps), frac.Q.Cmp) {
		value := big.NewRat(int64(alpha.Den()-alpha.Num()), int64(alpha.Den()))
		positive = append(positive, SpectralNumber{value, jumps[alpha]})
		negative = append(negative, SpectralNumber{new(big.Rat).Neg(value), jumps[alpha]})
	}
	slices.Reverse(positive)
	if r.t.Len() > 1 {
		negative = append(negative, SpectralNumber{integer(0), r.t.Len() - 1})
	}
	return append(negative, positive...), nil
}

// A JumpingNumber is a value at which the multiplier ideal of f shrinks.
type JumpingNumber struct {
	Value        *big.Rat
	Multiplicity int // by which its codimension grows; 0 if it shrinks along a repeated branch
}

// JumpingNumbers returns those below 1, in increasing order.
func (r *Resolution) JumpingNumbers() (numbers []JumpingNumber, err error) {
	candidates := 0
	for _, d := range r.Divisors {
		if d.valence() > 2 {
			candidates += d.Multiplicity
		}
	}
	for _, c := range r.t.components {
		candidates += c.Power
	}
	if candidates > 2*maxDivisors {
		return nil, fmt.Errorf("%w: there are more than 2,000,000 candidates for jumping numbers", ErrTooLarge)
	}
	jumps := r.jumps()
	for _, c := range r.t.components {
		for a := 1; a < c.Power; a++ {
			jumps[frac.New(a, c.Power)] = 0
		}
	}
	for _, alpha := range slices.SortedFunc(maps.Keys(jumps), frac.Q.Cmp) {
		numbers = append(numbers, JumpingNumber{alpha.Rat(), jumps[alpha]})
	}
	return numbers, nil
}

// jumps returns the multiplicities of the jumping numbers α < 1, apart from those of repeated branches.
//
// Each is an Euler characteristic on the divisors with α·N ∈ Z (Budur). Each of those adds the fractional
// parts of α·N over its neighbours, less 1, and each crossing of two of them adds 1. Only divisors of
// valence 3 or more count. A chain between two of them is seen from both ends, so halves are counted.
func (r *Resolution) jumps() map[frac.Q]int {
	halves := map[frac.Q]int{}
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
			sum, chains := 0, 0
			for _, branch := range d.Branches {
				sum += a * r.t.components[branch].Power % n
			}
			for k, j := range d.Neighbours {
				part := a * (r.Divisors[j].Multiplicity % n) % n
				sum += part
				if part == 0 && inner[k] {
					chains++
				}
			}
			halves[frac.New(a, n)] += 2*(sum/n-1) + chains
		}
	}
	jumps := map[frac.Q]int{}
	for alpha, count := range halves {
		if count > 0 {
			jumps[alpha] = count / 2
		}
	}
	return jumps
}

// leadsToRupture reports whether the chain from divisor i through its neighbour j
// ends at a divisor of valence 3 or more.
func (r *Resolution) leadsToRupture(i, j int) bool {
	for next := r.Divisors[j].Neighbours; len(next) == 2 && r.Divisors[j].valence() == 2; next = r.Divisors[j].Neighbours {
		i, j = j, next[0]+next[1]-i
	}
	return r.Divisors[j].valence() > 2
}
