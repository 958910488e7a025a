package characteristic

import (
	"fmt"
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
	jumps := r.jumps()
	spectrum := slices.Grow([]SpectralNumber(nil), 2*len(jumps))
	for _, j := range jumps {
		spectrum = append(spectrum, SpectralNumber{j.value.Sub(frac.Int(1)).Rat(), j.count})
	}
	if r.t.Len() > 1 {
		spectrum = append(spectrum, SpectralNumber{integer(0), r.t.Len() - 1})
	}
	for _, j := range slices.Backward(jumps) {
		spectrum = append(spectrum, SpectralNumber{frac.Int(1).Sub(j.value).Rat(), j.count})
	}
	return spectrum, nil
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
	var repeated []jump
	for _, c := range r.t.components {
		for a := 1; a < c.Power; a++ {
			repeated = append(repeated, jump{frac.New(a, c.Power), 0})
		}
	}
	// Along a repeated branch there is no multiplicity.
	for _, j := range merged(append(repeated, r.jumps()...), func(a, b int) int { return min(a, b) }) {
		numbers = append(numbers, JumpingNumber{j.value.Rat(), j.count})
	}
	return numbers, nil
}

// A jump is a number with its multiplicity.
type jump struct {
	value frac.Q
	count int
}

// merged sorts jumps in place, and combines the counts of those that are equal.
func merged(jumps []jump, combine func(a, b int) int) []jump {
	slices.SortFunc(jumps, func(a, b jump) int { return a.value.Cmp(b.value) })
	distinct := jumps[:0]
	for _, j := range jumps {
		if last := len(distinct) - 1; last >= 0 && distinct[last].value == j.value {
			distinct[last].count = combine(distinct[last].count, j.count)
		} else {
			distinct = append(distinct, j)
		}
	}
	return distinct
}

// jumps returns in order the jumping numbers α < 1 with their multiplicities, apart from those of repeated branches.
//
// Each is an Euler characteristic on the divisors with α·N ∈ Z (Budur). Each of those adds the fractional
// parts of α·N over its neighbours, less 1, and each crossing of two of them adds 1. Only divisors of
// valence 3 or more count. A chain between two of them is seen from both ends, so halves are counted.
func (r *Resolution) jumps() (jumps []jump) {
	var halves []jump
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
			if count := 2*(sum/n-1) + chains; count != 0 {
				halves = append(halves, jump{frac.New(a, n), count})
			}
		}
	}
	for _, j := range merged(halves, func(a, b int) int { return a + b }) {
		if j.count > 0 {
			jumps = append(jumps, jump{j.value, j.count / 2})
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
