package characteristic

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
)

// maxDivisors is the limit on the size of a resolution.
const maxDivisors = 1_000_000

// A Divisor is an exceptional curve of the minimal embedded resolution, with the
// infinitely near point that was blown up to make it.
type Divisor struct {
	Multiplicity     int   // of the total transform of f along the curve
	Discrepancy      int   // the multiplicity of the relative canonical divisor
	SelfIntersection int   // on the final surface
	Neighbours       []int // the divisors that meet it there
	Branches         []int // the branches that meet it there

	PointMultiplicity int   // of the strict transform of f at the point
	ProximateTo       []int // the divisors through the point: the latest, and one more at a satellite
}

func (d Divisor) valence() int { return len(d.Neighbours) + len(d.Branches) }

// A Resolution is the minimal embedded resolution of a germ, in which a singular
// origin is always blown up.
type Resolution struct {
	Divisors []Divisor // each after those that it is proximate to
	t        Type
	paths    [][]int // the points on each branch
}

// Resolve returns the resolution of a germ of type t.
//
// By Noether's formula the intersection number of two branches is the sum of the
// products of their multiplicities at the points that they share. That tells how
// long they stay together, and each branch's own sequence tells the proximities.
func (t Type) Resolve() (*Resolution, error) {
	r := &Resolution{t: t}
	if t.Multiplicity() < 2 {
		return r, nil
	}
	sequences := make([][]int, t.Len())
	size := 0
	for i, c := range t.components {
		size += c.Exponents()[len(c.Pairs())] / c.Multiplicity()
		if i > 0 {
			size += t.contacts[0][i-1].Floor()
		}
		if size > maxDivisors {
			return nil, fmt.Errorf("%w: the branches pass through more than 1,000,000 infinitely near points", ErrTooLarge)
		}
		sequences[i] = c.MultiplicitySequence()
	}
	lengths := make([]int, t.Len())
	partners := make([]int, t.Len())
	shared := make([]int, t.Len())
	for i := range sequences {
		lengths[i] = len(sequences[i])
		for j := range i {
			n := 0
			for rest := t.Intersection(i, j); rest > 0; n++ {
				rest -= multiplicityAt(sequences[i], n) * multiplicityAt(sequences[j], n)
			}
			lengths[i], lengths[j] = max(lengths[i], n), max(lengths[j], n)
			if n > shared[i] {
				partners[i], shared[i] = j, n
			}
		}
	}
	paths := make([][]int, t.Len())
	for i, m := range sequences {
		paths[i] = r.extend(paths[partners[i]][:shared[i]:shared[i]], m, lengths[i])
		for n, point := range paths[i] {
			r.Divisors[point].PointMultiplicity += multiplicityAt(m, n) * t.components[i].Power
		}
		last := &r.Divisors[paths[i][lengths[i]-1]]
		last.Branches = append(last.Branches, i)
	}
	r.paths = paths
	r.blowUp()
	return r, nil
}

func multiplicityAt(sequence []int, n int) int {
	if n < len(sequence) {
		return sequence[n]
	}
	return 1
}

// extend adds the points of a branch beyond those that it shares. The points
// proximate to one are the next few, whose multiplicities add up to its own.
func (r *Resolution) extend(path, m []int, length int) []int {
	shared := len(path)
	for n := shared; n < length; n++ {
		path = append(path, len(r.Divisors))
		r.Divisors = append(r.Divisors, Divisor{})
		if n > 0 {
			r.Divisors[path[n]].ProximateTo = []int{path[n-1]}
		}
	}
	for n := range path {
		for later, sum := n+2, multiplicityAt(m, n+1); sum < multiplicityAt(m, n); later++ {
			sum += multiplicityAt(m, later)
			if later >= shared {
				d := &r.Divisors[path[later]]
				d.ProximateTo = append(d.ProximateTo, path[n])
			}
		}
	}
	return path
}

// blowUp builds the dual graph, point by point.
func (r *Resolution) blowUp() {
	for i := range r.Divisors {
		d := &r.Divisors[i]
		d.Multiplicity = d.PointMultiplicity
		d.Discrepancy = 1
		d.SelfIntersection = -1
		for _, j := range d.ProximateTo {
			e := &r.Divisors[j]
			d.Multiplicity += e.Multiplicity
			d.Discrepancy += e.Discrepancy
			e.SelfIntersection--
			e.Neighbours = append(slices.DeleteFunc(e.Neighbours, func(k int) bool { return slices.Contains(d.ProximateTo, k) }), i)
			d.Neighbours = append(d.Neighbours, j)
		}
		slices.Sort(d.Neighbours)
	}
}

// LogCanonicalThreshold returns the supremum of the c for which |f|^(−2c) is
// locally integrable, and nil if there is no branch.
func (r *Resolution) LogCanonicalThreshold() *big.Rat {
	if r.t.Len() == 0 {
		return nil
	}
	least := infinity
	for _, c := range r.t.components {
		least = frac.Min(least, frac.New(1, c.Power))
	}
	for _, d := range r.Divisors {
		least = frac.Min(least, frac.New(d.Discrepancy+1, d.Multiplicity))
	}
	return least.Rat()
}
