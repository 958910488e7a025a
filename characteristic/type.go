package characteristic

// The contact of two branches is their intersection number over the product of
// their multiplicities. Of the three contacts among three branches the two least
// are equal (Płoski), so the branches hang on a tree. Listed in a canonical
// order along that tree, they need only the contact of each with the next: any
// other is the least one between.

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/germ/germ/internal/arith/frac"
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
	contacts   [][]frac.Q // contacts[k][i] is the least of 2^k adjacent contacts from i on
}

// Len returns the number of distinct branches.
func (t Type) Len() int { return len(t.components) }

// Components returns the distinct branches.
func (t Type) Components() []Component { return slices.Clone(t.components) }

// contact needs i < j.
func (t Type) contact(i, j int) frac.Q {
	k := bits.Len(uint(j-i)) - 1
	return frac.Min(t.contacts[k][i], t.contacts[k][j-1<<k])
}

// Intersection returns the intersection number of branches i and j, which lie in
// the range of Len. It is 0 for i = j, where there is none.
func (t Type) Intersection(i, j int) int {
	if i == j {
		return 0
	}
	c := t.contact(min(i, j), max(i, j))
	return t.components[i].Multiplicity() * t.components[j].Multiplicity() / c.Den() * c.Num()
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
	for i, sum := range t.intersectionSums(1) {
		delta += t.components[i].Delta() + sum
	}
	return delta, true
}

// intersectionSums returns for each branch its intersections with all before it, or with
// step −1 all after it. Those fall into a few groups of one contact each.
func (t Type) intersectionSums(step int) []int {
	type group struct {
		contact      frac.Q
		multiplicity int
	}
	var groups []group // by increasing contact
	sums := make([]int, t.Len())
	for n := 1; n < t.Len(); n++ {
		i := n
		if step < 0 {
			i = t.Len() - 1 - n
		}
		nearest := group{t.contacts[0][min(i, i-step)], t.components[i-step].Multiplicity()}
		for ; len(groups) > 0 && groups[len(groups)-1].contact.Cmp(nearest.contact) >= 0; groups = groups[:len(groups)-1] {
			nearest.multiplicity += groups[len(groups)-1].multiplicity
		}
		groups = append(groups, nearest)
		for _, g := range groups {
			sums[i] += g.multiplicity * t.components[i].Multiplicity() / g.contact.Den() * g.contact.Num()
		}
	}
	return sums
}

// Conductor returns the conductor of the semigroup of values of the reduced germ. Its
// entry for a branch is that branch's own, plus its intersections with the others.
func (t Type) Conductor() []int {
	conductor := t.intersectionSums(1)
	for i, after := range t.intersectionSums(-1) {
		conductor[i] += t.components[i].Conductor() + after
	}
	return conductor
}

// Milnor returns μ = 2δ − r + 1 for r branches, and 0 off the curve. There is
// none if a branch is repeated.
//
// This is Milnor's formula, which holds in characteristic 0. A type does not know its field: modulo p
// the number is only a lower bound, and y² + x³ + x⁴ modulo 2 has 2 here but no finite Milnor number.
// The Milnor method of an analysis in package gammaadic knows the field, and package algebra finds μ in any.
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
		if i == 0 || t.contacts[0][i-1] == frac.Int(1) {
			n++
		}
	}
	return n
}

// infinity exceeds every contact.
var infinity = frac.Int(math.MaxInt)

func integer(n int) *big.Rat { return big.NewRat(int64(n), 1) }
