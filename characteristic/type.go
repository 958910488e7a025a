package characteristic

// The contact of two branches is their intersection number over the product of
// their multiplicities. Of the three contacts among three branches the two least
// are equal (Płoski), so the branches hang on a tree. Listed in a canonical
// order along that tree, they need only the contact of each with the next: any
// other is the least one between.

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
)

// MaxBranches is the limit on the number of branches of a Type.
const MaxBranches = 20_000

// A Component is a branch with the power to which it divides the equation.
type Component struct {
	Branch
	Power int
}

// A Type is the topological type of a germ: its branches, their powers and their
// intersection numbers. The order of the branches depends on the type alone. The
// zero value has no branch, as at a point off the curve.
type Type struct {
	components []Component
	contacts   [][]ratio // contacts[k][i] is the least of 2^k adjacent contacts from i on
}

// NewType returns the type of the given branches, of which the i-th and the j-th
// meet with multiplicity meet(i, j), or an error if no germ has that type.
// Branch k of the result is components[order[k]].
func NewType(components []Component, meet func(i, j int) int) (t Type, order []int, err error) {
	total := 0
	for i, c := range components {
		order = append(order, i)
		if c.Power < 1 {
			return Type{}, nil, fmt.Errorf("the power %d is not positive", c.Power)
		}
		total += c.Multiplicity() * min(c.Power, 2*maxMultiplicity)
		if i >= MaxBranches || total > maxMultiplicity {
			return Type{}, nil, fmt.Errorf("%w: a germ has more than 20,000 branches, or a multiplicity above 2^22", ErrTooLarge)
		}
	}
	if len(components) == 0 {
		return Type{}, nil, nil
	}
	if meet == nil && len(components) > 1 {
		return Type{}, nil, errors.New("several branches need their intersection numbers")
	}
	contact := func(i, j int) ratio {
		return ratio{max(meet(i, j), 0), components[i].Multiplicity() * components[j].Multiplicity()}
	}
	sorted := arrange(components, order, contact)
	adjacent := make([]ratio, len(sorted)-1)
	for k, entry := range sorted {
		order[k] = entry.index
		t.components = append(t.components, components[entry.index])
		if k > 0 {
			adjacent[k-1] = newRatio(entry.contact.num, entry.contact.den)
		}
	}
	for i := range order {
		for j, least := i+1, infinity; j < len(order); j++ {
			given := contact(order[i], order[j])
			least = least.min(adjacent[j-1])
			if given.num > maxExponent {
				return Type{}, nil, fmt.Errorf("%w: an intersection number exceeds 2^36", ErrTooLarge)
			}
			if given.compare(least) != 0 || given.num < given.den {
				return Type{}, nil, fmt.Errorf("branches %d and %d cannot meet with multiplicity %d beside the others", order[i], order[j], given.num)
			}
		}
	}
	for t.contacts = [][]ratio{adjacent}; 1<<len(t.contacts) <= len(adjacent); {
		last := t.contacts[len(t.contacts)-1]
		step := 1 << (len(t.contacts) - 1)
		next := make([]ratio, len(last)-step)
		for i := range next {
			next[i] = last[i].min(last[i+step])
		}
		t.contacts = append(t.contacts, next)
	}
	if _, err := t.grow(); err != nil {
		return Type{}, nil, err
	}
	return t, order, nil
}

// An entry is a branch in a list, with its contact with the one before.
type entry struct {
	index   int
	contact ratio
}

// arrange splits a set at its least contact, and sorts the arranged parts.
func arrange(components []Component, set []int, contact func(i, j int) ratio) []entry {
	if len(set) == 1 {
		return []entry{{set[0], infinity}}
	}
	least := infinity
	for _, j := range set[1:] {
		least = least.min(contact(set[0], j))
	}
	var parts [][]int
	for _, i := range set {
		if n := slices.IndexFunc(parts, func(p []int) bool { return contact(p[0], i).compare(least) > 0 }); n >= 0 {
			parts[n] = append(parts[n], i)
		} else {
			parts = append(parts, []int{i})
		}
	}
	lists := make([][]entry, len(parts))
	for n, part := range parts {
		lists[n] = arrange(components, part, contact)
		lists[n][0].contact = least
	}
	slices.SortStableFunc(lists, func(a, b []entry) int {
		return slices.CompareFunc(a, b, func(a, b entry) int {
			p, q := components[a.index], components[b.index]
			return cmp.Or(slices.Compare(p.beta, q.beta), cmp.Compare(p.Power, q.Power), a.contact.compare(b.contact))
		})
	})
	return slices.Concat(lists...)
}

// Len returns the number of distinct branches.
func (t Type) Len() int { return len(t.components) }

// Components returns the distinct branches.
func (t Type) Components() []Component { return slices.Clone(t.components) }

// contact needs i < j.
func (t Type) contact(i, j int) ratio {
	k := bits.Len(uint(j-i)) - 1
	return t.contacts[k][i].min(t.contacts[k][j-1<<k])
}

// Intersection returns the intersection number of branches i and j, which lie in
// the range of Len. It is 0 for i = j, where there is none.
func (t Type) Intersection(i, j int) int {
	if i == j {
		return 0
	}
	c := t.contact(min(i, j), max(i, j))
	return t.components[i].Multiplicity() * t.components[j].Multiplicity() / c.den * c.num
}

// Multiplicity returns the multiplicity of the germ, with powers counted.
func (t Type) Multiplicity() (m int) {
	for _, c := range t.components {
		m += c.Multiplicity() * c.Power
	}
	return m
}

// IsReduced reports whether no branch is repeated.
func (t Type) IsReduced() bool {
	return !slices.ContainsFunc(t.components, func(c Component) bool { return c.Power > 1 })
}

// IsIrreducible reports whether there is one branch, of power 1.
func (t Type) IsIrreducible() bool { return t.Len() == 1 && t.IsReduced() }

// Delta returns the δ-invariant. There is none if a branch is repeated.
func (t Type) Delta() (delta int, ok bool) {
	if !t.IsReduced() {
		return 0, false
	}
	for i, c := range t.components {
		delta += c.Delta()
		for j := range i {
			delta += t.Intersection(i, j)
		}
	}
	return delta, true
}

// Conductor returns the conductor of the semigroup of values of the reduced germ. Its
// entry for a branch is that branch's own, plus its intersections with the others.
func (t Type) Conductor() []int {
	conductor := make([]int, t.Len())
	for i, c := range t.components {
		conductor[i] = c.Conductor()
		for j := range t.components {
			conductor[i] += t.Intersection(i, j)
		}
	}
	return conductor
}

// Milnor returns μ = 2δ − r + 1 for r branches, and 0 off the curve. There is
// none if a branch is repeated.
func (t Type) Milnor() (mu int, ok bool) {
	delta, ok := t.Delta()
	if !ok || t.Len() == 0 {
		return 0, ok
	}
	return 2*delta - t.Len() + 1, true
}

// Determinacy returns the least k such that terms of total degree above k cannot
// change the type. By Kuo and Lu it is the floor of the largest polar quotient.
// There is none if a branch is repeated.
func (t Type) Determinacy() (k int, ok bool) {
	if !t.IsReduced() {
		return 0, false
	}
	quotients := t.PolarQuotients()
	if len(quotients) == 0 {
		return t.Len(), true
	}
	q := quotients[len(quotients)-1]
	return int(new(big.Int).Quo(q.Num(), q.Denom()).Int64()), true
}

// Equal reports whether t and u are the same type.
func (t Type) Equal(u Type) bool { return t.Difference(u) == "" }

// Difference names the first and coarsest thing in which two types differ, and
// is empty if they are the same.
func (t Type) Difference(u Type) string {
	sorted := func(t Type) []Component {
		return slices.SortedFunc(slices.Values(t.components), func(p, q Component) int {
			return cmp.Or(slices.Compare(p.beta, q.beta), cmp.Compare(p.Power, q.Power))
		})
	}
	if a, b := t.Multiplicity(), u.Multiplicity(); a != b {
		return fmt.Sprintf("the multiplicities are %d and %d", a, b)
	}
	if t.Len() != u.Len() {
		return fmt.Sprintf("the numbers of branches are %d and %d", t.Len(), u.Len())
	}
	theirs := sorted(u)
	for i, p := range sorted(t) {
		if q := theirs[i]; !p.Equal(q.Branch) || p.Power != q.Power {
			return fmt.Sprintf("the first has a branch %v where the second has %v", p, q)
		}
	}
	for j, q := range u.components {
		if p := t.components[j]; !p.Equal(q.Branch) || p.Power != q.Power {
			return fmt.Sprintf("the branches are alike but touch differently: in the order of their trees, branch %d is %v and %v", j+1, p, q)
		}
		if j > 0 && t.contacts[0][j-1] != u.contacts[0][j-1] {
			return fmt.Sprintf("branches %d and %d meet with multiplicities %d and %d", j, j+1, t.Intersection(j-1, j), u.Intersection(j-1, j))
		}
	}
	return ""
}

// String writes the branch, with its power if that is not 1.
func (c Component) String() string {
	if c.Power == 1 {
		return c.Branch.String()
	}
	return fmt.Sprintf("%v^%d", c.Branch, c.Power)
}

// String lists the branches with the intersection number of each with the next,
// which determines the type: "(1) -3- (2; 3)".
func (t Type) String() string {
	var text strings.Builder
	for i, c := range t.components {
		if i > 0 {
			fmt.Fprintf(&text, " -%d- ", t.Intersection(i-1, i))
		}
		text.WriteString(c.String())
	}
	return cmp.Or(text.String(), "no branch")
}

// Name returns the name of the singularity, or "" if it has none: "smooth",
// "node", "cusp", "A_k", "D_k", "E_6", "E_7", "E_8" or "ordinary m-fold point".
// The names A, D and E go by the type, with k = 2δ − r + 1 in any characteristic.
func (t Type) Name() string {
	m := t.Multiplicity()
	tangents := t.Tangents()
	switch mu, reduced := t.Milnor(); {
	case !reduced || m == 0:
	case mu <= 2:
		return []string{"smooth", "node", "cusp"}[mu]
	case m == 2:
		return fmt.Sprint("A_", mu)
	case m == 3 && tangents > 1:
		return fmt.Sprint("D_", mu)
	case m == 3 && mu <= 8:
		return fmt.Sprint("E_", mu)
	case m == tangents:
		return fmt.Sprintf("ordinary %d-fold point", m)
	}
	return ""
}

// Tangents returns the number of distinct tangent lines.
func (t Type) Tangents() (n int) {
	for i := range t.components {
		if i == 0 || t.contacts[0][i-1] == (ratio{1, 1}) {
			n++
		}
	}
	return n
}
