// Package characteristic is the combinatorics of plane curve germs: the
// characteristic sequence of a branch in its four forms, the topological type of
// a germ, and all that follows from that type. It works with integers only.
//
// In characteristic p the sequence of a branch is the one that belongs to its
// semigroup. The Milnor number, the determinacy and all that concerns the
// monodromy have their meaning in characteristic 0.
package characteristic

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/frac"
)

// The bounds that keep every invariant within an int.
const (
	maxMultiplicity = 1 << 22
	maxExponent     = 1 << 36
)

// ErrTooLarge is wrapped by every error of this package that reports a limit of size. It wraps [fault.ErrLimit].
var ErrTooLarge = fmt.Errorf("%w", fault.ErrLimit)

// A Branch is the topological type of an irreducible germ. The zero value is a
// smooth branch.
type Branch struct {
	beta []int // β_0; β_1, …, β_g, and nil for a smooth branch
}

// FromExponents returns the branch with the characteristic sequence
// (β_0; β_1, …, β_g), as of x = t^β_0, y = t^β_1 + … + t^β_g. The sequence must
// increase, and each term must lower the gcd, down to 1.
func FromExponents(beta ...int) (Branch, error) {
	if err := checkGCDs("characteristic exponent", beta); err != nil {
		return Branch{}, err
	}
	for k := 1; k < len(beta); k++ {
		if beta[k] <= beta[k-1] {
			return Branch{}, fmt.Errorf("characteristic exponents must increase, but %d follows %d", beta[k], beta[k-1])
		}
	}
	if len(beta) == 1 {
		return Branch{}, nil
	}
	return Branch{slices.Clone(beta)}, nil
}

func checkGCDs(what string, terms []int) error {
	switch {
	case len(terms) == 0 || slices.Min(terms) < 1:
		return fmt.Errorf("each %s must be positive, and there must be one", what)
	case terms[0] > maxMultiplicity || slices.Max(terms) > maxExponent:
		return fmt.Errorf("%w: the multiplicity exceeds 2^22, or a %s exceeds 2^36", ErrTooLarge, what)
	}
	e := terms[0]
	for _, term := range terms[1:] {
		if term%e == 0 {
			return fmt.Errorf("each %s must lower the gcd of those before it, but %d is a multiple of %d", what, term, e)
		}
		e = frac.GCD(e, term)
	}
	if e != 1 {
		return fmt.Errorf("the gcd of all the %ss must be 1, not %d", what, e)
	}
	return nil
}

// FromPairs returns the branch with the Puiseux pairs (d_i, n_i), whose
// characteristic exponents are n_i/(d_1⋯d_i). Each pair is coprime with d_i ≥ 2,
// and n_i > n_(i−1)·d_i, where n_0 = 1.
func FromPairs(pairs ...[2]int) (Branch, error) {
	beta, previous := []int{1}, 1
	for _, pair := range pairs {
		d, n := pair[0], pair[1]
		switch {
		case d > maxMultiplicity/beta[0] || n > maxExponent:
			return Branch{}, fmt.Errorf("%w: the multiplicity exceeds 2^22, or an exponent exceeds 2^36", ErrTooLarge)
		case d < 2 || frac.GCD(d, n) != 1:
			return Branch{}, fmt.Errorf("a Puiseux pair (d, n) must be coprime with d ≥ 2, unlike (%d, %d)", d, n)
		case n <= previous*d:
			return Branch{}, fmt.Errorf("the exponents must increase, so the pair (%d, %d) needs n > %d", d, n, previous*d)
		}
		for k := range beta {
			beta[k] *= d
		}
		beta = append(beta, n)
		previous = n
	}
	return FromExponents(beta...)
}

// FromSemigroup returns the branch whose semigroup has the given minimal
// generators. Each must lower the gcd, by a factor d, and the next must exceed d
// times it.
func FromSemigroup(generators ...int) (Branch, error) {
	if err := checkGCDs("generator", generators); err != nil {
		return Branch{}, err
	}
	beta := generators[:1:1]
	e := generators[0]
	floor := generators[0]
	for k, g := range generators[1:] {
		if g <= floor {
			return Branch{}, fmt.Errorf("in the semigroup of a plane branch the generator after %d must exceed %d, unlike %d", generators[k], floor, g)
		}
		beta = append(beta, beta[k]+g-floor)
		floor = g * (e / frac.GCD(e, g))
		e = frac.GCD(e, g)
	}
	return FromExponents(beta...)
}

// FromMultiplicities returns the branch with the given multiplicities at its
// infinitely near points. The final ones may be left out.
func FromMultiplicities(m ...int) (Branch, error) {
	if len(m) == 0 || slices.Min(m) < 1 {
		return Branch{}, errors.New("each multiplicity must be positive, and there must be one")
	}
	at := func(n int) int {
		if n < len(m) {
			return m[n]
		}
		return 1
	}
	// Each exponent adds one run of Euclid's algorithm, whose first quotient and
	// remainder determine it.
	beta := m[:1:1]
	n := 0
	last := 0
	for e := m[0]; e > 1 && e <= maxMultiplicity; {
		for ; at(n) == e; n++ {
			last += e
		}
		if at(n) > e {
			return Branch{}, fmt.Errorf("multiplicities cannot increase, but %d follows %d", at(n), e)
		}
		last += at(n)
		beta = append(beta, last)
		for r := at(n); r > 0; e, r = r, e%r {
			for range e / r {
				if at(n) != r {
					return Branch{}, fmt.Errorf("each multiplicity is the sum of those proximate to it, so place %d must hold %d, not %d", n+1, r, at(n))
				}
				n++
			}
		}
	}
	if n < len(m) && slices.Max(m[n:]) > 1 && m[0] <= maxMultiplicity {
		return Branch{}, fmt.Errorf("multiplicities cannot increase, but %d follows 1", slices.Max(m[n:]))
	}
	return FromExponents(beta...)
}

// Multiplicity returns β_0.
func (b Branch) Multiplicity() int {
	if b.beta == nil {
		return 1
	}
	return b.beta[0]
}

// Exponents returns the characteristic sequence β_0, …, β_g.
func (b Branch) Exponents() []int {
	if b.beta == nil {
		return []int{1}
	}
	return slices.Clone(b.beta)
}

// Pairs returns the Puiseux pairs (d_i, n_i): those of (4; 6, 7) are (2, 3), (2, 7).
func (b Branch) Pairs() [][2]int {
	pairs := [][2]int{}
	e := b.Multiplicity()
	for _, beta := range b.Exponents()[1:] {
		next := frac.GCD(e, beta)
		pairs = append(pairs, [2]int{e / next, beta / next})
		e = next
	}
	return pairs
}

// Semigroup returns the minimal generators of the semigroup of values.
func (b Branch) Semigroup() []int {
	generators := b.Exponents()
	for k, pair := range b.Pairs() {
		if k+2 < len(generators) {
			generators[k+2] = pair[0]*generators[k+1] + b.beta[k+2] - b.beta[k+1]
		}
	}
	return generators
}

// MultiplicitySequence returns the multiplicities at the points that the minimal
// embedded resolution blows up: 2, 1, 1 for the cusp, and 1 for a smooth branch.
func (b Branch) MultiplicitySequence() []int {
	if b.beta == nil {
		return []int{1}
	}
	var m []int
	e, last := b.beta[0], 0
	for _, beta := range b.beta[1:] {
		a := beta - last
		for r := e; r > 0; a, r = r, a%r {
			m = append(m, slices.Repeat([]int{r}, a/r)...)
		}
		e, last = a, beta
	}
	return m
}

// Conductor returns the least c such that the semigroup holds all integers from
// c on. It equals 2δ.
func (b Branch) Conductor() int {
	c := 1 - b.Multiplicity()
	e := b.Multiplicity()
	for _, beta := range b.Exponents()[1:] {
		c = c + beta*(e-frac.GCD(e, beta))
		e = frac.GCD(e, beta)
	}
	return c
}

// Delta returns the δ-invariant, the number of gaps in the semigroup.
func (b Branch) Delta() int { return b.Conductor() / 2 }

// Alexander returns the Alexander polynomial of the knot of b.
func (b Branch) Alexander() Cyclotomic {
	generators := b.Semigroup()
	product := map[int]int{1: 1}
	product[generators[0]]--
	for k, pair := range b.Pairs() {
		product[generators[k+1]]--
		product[generators[k+1]*pair[0]]++
	}
	return newCyclotomic(product)
}

// Equal reports whether b and c are the same type.
func (b Branch) Equal(c Branch) bool { return slices.Equal(b.beta, c.beta) }

// String writes the characteristic sequence, as in (4; 6, 7).
func (b Branch) String() string {
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(b.Exponents()), "[]"), " ", ", ")
	return "(" + strings.Replace(text, ",", ";", 1) + ")"
}
