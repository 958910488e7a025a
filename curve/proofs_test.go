package curve

// Each of these curves is built to mislead a prime, or to meet a condition that a proof needs. The large
// numbers are p, the first prime of the product, and p + 1, which that takes for 1.

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/choice/ways"
)

// The genera are Singular's.
func TestFibresThatLookLikeNodes(t *testing.T) { ways.Each(t, testFibresThatLookLikeNodes) }

func testFibresThatLookLikeNodes(t *testing.T) {
	for _, tc := range []struct {
		name, f, m string
		genus      int
	}{
		{"a cusp and a fold", "((y-1)^2-m^3)*((y+1)^2-m)+m^5", "x^3-x-1", 20},
		{"a node and two folds", "(y^2-m^2)*((y-1)^2-m)*((y+1)^2-m)+m^3", "x^2-x-1", 15},
		{"two folds, of which p takes one to infinity", "(y^2-m)*((p*y-1)^2-m)+m^2*y", "x^2-x-1", 6},
	} {
		// The shift takes the points off the axis, where they would be found by themselves.
		f := germtest.Misleading(t, strings.ReplaceAll(tc.f, "y", "(y-3)"), tc.m)
		if got := run.Must(Factors(t.Context(), f)); len(got) != 1 || got[0].Genus != tc.genus {
			t.Errorf("%s: got %v, want genus %d", tc.name, got, tc.genus)
		}
	}
}

func TestCertificateMissesNoPoint(t *testing.T) {
	defer choice.Forced.Use()()
	f := germtest.Misleading(t, "(x-q)^2*((x+y+1)^3+y)+(y-1)^2*((x-y+2)^4+x)", "")
	isTheNode := func(p Point) bool {
		x, y := p.Text()
		return x == "4611686018427387848" && y == "1"
	}
	if points := run.Must(Singularities(t.Context(), f)).Points; !slices.ContainsFunc(points, isTheNode) {
		t.Errorf("the node is not among %v", points)
	}
}

func TestCommonPointAboveALargeField(t *testing.T) {
	const m = "x^5-x-1"
	point := run.Must(Meet(t.Context(), germtest.Misleading(t, "y-q*x", m), germtest.Misleading(t, "y-q*x+m", m))).Points[0]
	if x, y := point.Coordinates(); point.Conjugates != 5 || !run.Must(germtest.Misleading(t, "y-q*x", m).Eval(x, y)).IsZero() {
		t.Errorf("the point is (%v, %v)", x, y)
	}
}

// At each root of m the tangents have the slopes of u = ±m·(x + y), which lie in the field of the point.
func TestRationalTangentsAboveALargeField(t *testing.T) {
	for _, p := range run.Must(Singularities(t.Context(), germtest.Misleading(t, "(y*(x+2)-x^3-1)^2-m^2*(x+y)^2+m^3", "x^5-x-1"))).Points {
		if tangents := run.Must(p.Tangents(t.Context())); p.Conjugates == 5 && (len(tangents) != 2 || tangents[0].Conjugates != 1) {
			t.Errorf("the tangents are %v", tangents)
		}
	}
}

// The halves y = ±m²·√(x² + 1) touch at the three real roots of m, and do not cross.
func TestTacnodesKeepTheirSides(t *testing.T) {
	g := run.Must(Topology(t.Context(), germtest.Misleading(t, "y^2-m^4*(x^2+1)", "x^17-3x-1")))
	var components []int
	for _, arc := range g.Arcs {
		components = append(components, arc.Component)
	}
	if got := fmt.Sprint(components); got != "[0 1 0 1 0 1 0 1]" {
		t.Errorf("the arcs lie on the components %s", got)
	}
}

// A line crosses a hyperbola at both its vertices.
func TestNodeWithAVerticalTangent(t *testing.T) {
	ways.Each(t, func(t *testing.T) {
		if got := shape(t, germtest.Misleading(t, "y*(y^2-m)", "x^2-2")); got != "1 3 0 [4 4]" {
			t.Errorf("the shape is %s", got)
		}
	})
}

func TestCertificateGivesUpOnALongPoint(t *testing.T) {
	defer choice.Forced.Use()()
	f := germtest.Misleading(t, "(x-3^2600)^2*((x+y+1)^3+y)+(y-1)^2*((x-y+2)^4+x)", "")
	isTheNode := func(p Point) bool { return p.point.X.Equal(univar.Q.Int(3).Pow(2600)) && p.point.Y.IsOne() }
	if !slices.ContainsFunc(run.Must(Singularities(t.Context(), f)).Points, isTheNode) {
		t.Error("the node is missing")
	}
}

// With x = s² and u = y − x this is u² = s² + 9 + s·m(s²), of degree 7 in s. Two nodes lie above each root of m.
func TestGenusWithNodesAboveOneAnother(t *testing.T) {
	if got := run.Must(Factors(t.Context(), germtest.Misleading(t, "((y-x)^2-x-9)^2-x*m^2", "x^3-x-1"))); got[0].Genus != 3 {
		t.Errorf("the genus is %d", got[0].Genus)
	}
}

// With w = x·y the curve is the cusp w² = (x − 1)³, so x·y/(x − 1) is integral.
func TestBasisOfACurveWithAPole(t *testing.T) {
	b := run.Must(IntegralBasis(t.Context(), germtest.Misleading(t, "x^2*y^2-(x-1)^3", "")))[1]
	if got := fmt.Sprint(b.Numerator, " / ", b.Denominator); got != "x*y / -1 + x" {
		t.Errorf("the second element is %s", got)
	}
}

// The two components cross above the six roots of (x + 2)·m, and are smooth, so the index is that polynomial.
func TestBasisAtNodesAboveALargeField(t *testing.T) {
	ways.All(t, func(t *testing.T) {
		f := germtest.Misleading(t, "(y-x^2)*(y^2-x^4-(x+2)*m)", "x^5-x-1")
		basis := run.Must(IntegralBasis(t.Context(), f))
		if b := basis[2]; b.Denominator.DegreeX() != 6 || basis[1].Denominator.DegreeX() != 0 || !isIntegral(t, f, b) {
			t.Errorf("the basis is %v", basis)
		}
	})
}
