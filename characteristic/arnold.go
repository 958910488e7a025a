package characteristic

import (
	"fmt"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
)

// Up to modality 2, Arnold's classes of curves are the topological types. They are told apart by the
// multiplicity, μ, and the first exponent at which the roots along a tangent part.

// A Class is one of Arnold's list.
type Class struct {
	Name string // such as "E_8", "T_{2,4,5}" or "W#_{1,2}"

	// NormalForm is a polynomial in x and y with the moduli a and b. Condition must not vanish, if there is one.
	NormalForm, Condition string
}

// exceptional has the classes that the multiplicities of the germ and of its tangent, and one exponent, determine.
var exceptional = map[[4]int]Class{
	{3, 3, 4, 3}:  {"E_6", "x^3 + y^4", ""},
	{3, 3, 3, 2}:  {"E_7", "x^3 + x*y^3", ""},
	{3, 3, 5, 3}:  {"E_8", "x^3 + y^5", ""},
	{3, 3, 7, 3}:  {"E_12", "x^3 + y^7 + a*x*y^5", ""},
	{3, 3, 5, 2}:  {"E_13", "x^3 + x*y^5 + a*y^8", ""},
	{3, 3, 8, 3}:  {"E_14", "x^3 + y^8 + a*x*y^6", ""},
	{3, 3, 10, 3}: {"E_18", "x^3 + y^10 + (a + b*y)*x*y^7", ""},
	{3, 3, 7, 2}:  {"E_19", "x^3 + x*y^7 + (a + b*y)*y^11", ""},
	{3, 3, 11, 3}: {"E_20", "x^3 + y^11 + (a + b*y)*x*y^8", ""},
	{4, 3, 4, 3}:  {"Z_11", "x^3*y + y^5 + a*x*y^4", ""},
	{4, 3, 3, 2}:  {"Z_12", "x^3*y + x*y^4 + a*x^2*y^3", ""},
	{4, 3, 5, 3}:  {"Z_13", "x^3*y + y^6 + a*x*y^5", ""},
	{4, 3, 7, 3}:  {"Z_17", "x^3*y + y^8 + (a + b*y)*x*y^6", ""},
	{4, 3, 5, 2}:  {"Z_18", "x^3*y + x*y^6 + (a + b*y)*y^9", ""},
	{4, 3, 8, 3}:  {"Z_19", "x^3*y + y^9 + (a + b*y)*x*y^7", ""},
	{4, 4, 5, 4}:  {"W_12", "x^4 + y^5 + a*x^2*y^3", ""},
	{4, 4, 4, 3}:  {"W_13", "x^4 + x*y^4 + a*y^6", ""},
	{4, 4, 5, 3}:  {"W_17", "x^4 + x*y^5 + (a + b*y)*y^7", ""},
	{4, 4, 7, 4}:  {"W_18", "x^4 + y^7 + (a + b*y)*x^2*y^4", ""},
}

// Arnold returns the class of a complex singularity of this type, if its modality is at most 2.
func (t Type) Arnold() (c Class, ok bool) {
	m := t.Multiplicity()
	if m < 2 || m > 4 || !t.IsReduced() {
		return c, false
	}
	mu, _ := t.Milnor()
	if m == 2 {
		return Class{fmt.Sprint("A_", mu), fmt.Sprintf("x^%d + y^2", mu+1), ""}, true
	}
	cones := t.cones()
	widest := cones[len(cones)-1]
	switch {
	case m == 3 && len(cones) > 1:
		return Class{fmt.Sprint("D_", mu), fmt.Sprintf("x^2*y + y^%d", mu-1), ""}, true
	case len(cones) == 4:
		return Class{"X_9", "x^4 + y^4 + a*x^2*y^2", "a^2 - 4"}, true
	case widest.Multiplicity() == 2:
		k, _ := widest.Milnor()
		return hyperbolic(min(k+3, mu-k-4), max(k+3, mu-k-4)), true
	}
	exponent := widest.Tree().Exponent
	key := [4]int{m, widest.Multiplicity(), int(exponent.Num().Int64()), int(exponent.Denom().Int64())}
	if c, ok = exceptional[key]; ok {
		return c, true
	}
	return t.series(key, mu)
}

func hyperbolic(p, q int) Class {
	return Class{fmt.Sprintf("T_{2,%d,%d}", p, q), fmt.Sprintf("x^%d + y^%d + a*x^2*y^2", p, q), "a"}
}

// series returns the class of a germ whose first polygon may have a double root.
func (t Type) series(key [4]int, mu int) (c Class, ok bool) {
	isFlat := func(b Component) bool { return b.beta == nil || 2*b.beta[1] != 3*b.beta[0] }
	member := func(family string, p int, format string, exponent int) Class {
		return Class{fmt.Sprintf("%s,%d}", family, p), fmt.Sprintf(format, exponent), "a"}
	}
	switch p := mu - 15; key {
	case [4]int{3, 3, 2, 1}:
		c = hyperbolic(3, mu-4)
		if mu == 10 {
			c = Class{"J_10", "x^3 + y^6 + a*x^2*y^2", "4*a^3 + 27"}
		}
	case [4]int{3, 3, 3, 1}:
		c = member("J_{3", mu-16, "x^3 + x^2*y^3 + (a + b*y)*y^%d", mu-7)
		if mu == 16 {
			c = Class{"J_{3,0}", "x^3 + a*x^2*y^3 + y^9 + b*x*y^7", "4*a^3 + 27"}
		}
	case [4]int{4, 3, 2, 1}:
		c = member("Z_{1", p, "x^3*y + x^2*y^3 + (a + b*y)*y^%d", 7+p)
		if p == 0 {
			c = Class{"Z_{1,0}", "x^3*y + a*x^2*y^3 + b*x*y^6 + y^7", "4*a^3 + 27"}
		}
	case [4]int{4, 4, 3, 2}:
		switch {
		case p == 0:
			c = Class{"W_{1,0}", "x^4 + (a + b*y)*x^2*y^3 + y^6", "a^2 - 4"}
		case slices.ContainsFunc(t.components, isFlat):
			c = member("W_{1", p, "x^4 + x^2*y^3 + (a + b*y)*y^%d", 6+p)
		case p%2 == 1:
			c = member("W#_{1", p, "(x^2 + y^3)^2 + (a + b*y)*x*y^%d", 4+(p+1)/2)
		default:
			c = member("W#_{1", p, "(x^2 + y^3)^2 + (a + b*y)*x^2*y^%d", 3+p/2)
		}
	}
	return c, c.Name != ""
}

// cones returns the types of the parts with one tangent each, by increasing multiplicity.
func (t Type) cones() (cones []Type) {
	first := 0
	for end := 1; end <= t.Len(); end++ {
		if end == t.Len() || t.contacts[0][end-1] == frac.Int(1) {
			// Part of a type is a type.
			cone, _, _ := FromChain(t.components[first:end], func(i int) int { return t.Intersection(first+i, first+i+1) })
			cones = append(cones, cone)
			first = end
		}
	}
	slices.SortStableFunc(cones, func(a, b Type) int { return a.Multiplicity() - b.Multiplicity() })
	return cones
}
