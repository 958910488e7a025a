package curve

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

func ExampleSingularities() {
	f, _ := series.Parse("(x^2+y^2)^2 = x^2-y^2")
	closure, _ := Singularities(context.Background(), f)
	fmt.Println(closure.Genus())
	for _, p := range closure.Points {
		fmt.Println(p.Conjugates, p.Type.Name(), p.AtInfinity)
	}
	// Output:
	// 0 true
	// 1 node false
	// 2 node true
}

func ExampleTopology() {
	for _, text := range []string{"y^2 + x^6 - x^4", "y^4 + x^4 - x^2"} {
		f, _ := series.Parse(text)
		graph, _ := Topology(context.Background(), f)
		fmt.Println(len(graph.Arcs), "arcs,", len(graph.Components), "analytic")
	}
	// Output:
	// 4 arcs, 1 analytic
	// 4 arcs, 2 analytic
}

// shape is what a change of coordinates keeps: the numbers of connected, analytic and
// closed components, and the half-branches at the singular points.
func shape(t *testing.T, f series.Poly) string {
	g := halt.Must(Topology(t.Context(), f))
	closed, halves := 0, []int{}
	for _, c := range g.Components {
		if c.IsClosed {
			closed++
		}
	}
	for _, f := range g.Fibres {
		for _, v := range f.Points {
			halt.Must(v.Y.Decimal(t.Context(), 20))
			if v.IsSingular {
				halves = append(halves, v.HalfBranches)
			}
		}
	}
	slices.Sort(halves)
	return fmt.Sprint(g.Connected, len(g.Components), closed, halves)
}

// types lists the degree, the components and the type of each singular point, after
// checking that its coordinates make f and its gradient vanish.
func types(t *testing.T, f series.Poly) string {
	c := halt.Must(Singularities(t.Context(), f))
	var list []string
	for _, p := range c.Points {
		list = append(list, slices.Repeat([]string{p.Type.String()}, p.Conjugates)...)
		x, y := p.Coordinates()
		g := germtest.Terms(f)
		for _, h := range []bivar.Poly{g, g.DerivX(), g.DerivY()} {
			if !p.AtInfinity && !h.AtX(seal.Open(x)).Eval(seal.Open(y)).IsZero() {
				t.Errorf("(%v, %v) is no singular point of %v", x, y, f)
			}
		}
	}
	slices.Sort(list)
	return fmt.Sprint(c.Degree, c.Components, list)
}

// randomCurve favours special position: small coefficients, symmetry and products.
func randomCurve(rng *rand.Rand) string {
	piece := func(degree int) string {
		terms := []string{fmt.Sprintf("x^%d*y^%d", degree/2, degree-degree/2)}
		for range 2 + rng.IntN(3) {
			i := rng.IntN(degree + 1)
			terms = append(terms, fmt.Sprintf("%d*x^%d*y^%d", 2*(rng.IntN(5)-2), i, rng.IntN(degree-i+1)))
		}
		return "(" + strings.Join(terms, "+") + ")"
	}
	switch rng.IntN(5) {
	case 0:
		return piece(2) + piece(2) + piece(1+rng.IntN(2))
	case 1:
		return piece(2) + "^3 + " + piece(3) + "^2"
	case 2:
		return strings.ReplaceAll(piece(3)+piece(1), "y", "(y^2)")
	case 3:
		return piece(2) + "^2 - x*" + piece(2) + "^2"
	}
	return piece(6) + "(x-1)"
}

func TestAnswersSurviveChangesOfCoordinates(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	factoring := smallDegree
	defer func() { smallDegree = factoring }()
	for range 60 {
		text := randomCurve(rng)
		var want string
		for i, change := range [][]string{{}, {}, {"x", "y", "y", "x"}, {"x", "(x+2y-1)", "y", "(y-3x)"}} {
			smallDegree = factoring * (i % 2) // both the exact and the numerical way
			f := germtest.Read(t, "", strings.NewReplacer(change...).Replace(text))
			if got := shape(t, f) + types(t, f); i == 0 {
				want = got
			} else if got != want {
				t.Fatalf("%s gives %s, and %s after %v", text, want, got, change)
			}
		}
	}
}

func TestConstructedShapes(t *testing.T) {
	for _, tc := range []struct{ field, f, want string }{
		{"", "5", "0 0 0 []"},
		{"", "(x^2-2)^2*(x^2+1)", "2 2 0 []"},
		{"", "(x^2+y^2-1)*(x^2+y^2-1-1/10^30)", "2 2 2 []"},
		{"", "(x^2+y^2-1)*((x-2-1/10^30)^2+y^2-1)", "2 2 2 []"},
		{"", "(x^2-2)^2*y^2-1", "6 6 0 []"},
		{"", "x*(x^2+y^2)", "1 1 0 [2]"},
		{"", "(y-x^3)*(y+x^3)*(y-x^2)*(y+x^2)", "1 4 0 [4 4 4 4 8]"},
		{"", "(x^7-x-1)^2+(y-x^2)^2", "1 0 0 [0]"},
		{"", "(y-x)^2-(x^7-3x-1)^4", "1 2 0 [4 4 4]"},
		{"", "y*(y^2-(x^2-2)^2)*(y^2+(x^2-2)^2)", "1 3 0 [6 6]"},
		{"a^2-2", "(x^2+y^2-a)*(y-a*x)*((x-3)^2+(y-a)^2)", "2 2 1 [0 4 4]"},
		{"a^3-2", "(x^2+y^2-1)*(y-a)*(y-1/a)", "2 3 1 [4 4]"},
	} {
		if got := shape(t, germtest.Read(t, tc.field, tc.f)); got != tc.want {
			t.Errorf("%s has the shape %s, want %s", tc.f, got, tc.want)
		}
	}
}

func TestConstructedSingularities(t *testing.T) {
	for _, tc := range []struct {
		field, f          string
		components, genus int
	}{
		{"", "x^9+y^9-1", 1, 28},
		{"", "x^60+y^60-1", 1, 1711},
		{"", "y^300-x^301", 1, 0},
		{"", "y^2-(x^7-x-1)^2*(x^5+x+3)", 1, 2},
		{"", "(x^3+y^3-1)^2-2*x^2*y^2", 2, 0},
		{"", "x^5-3*y^5", 5, 0},
		{"a^2+1", "y^2-(x^5-a*x-1)^3*(x-a)", 1, 2},
		{"a^2-3, b^2-a", "(y^2-b*x^3-1)*(x*y-a)", 2, 0},
	} {
		f := germtest.Read(t, tc.field, tc.f)
		c := halt.Must(Singularities(t.Context(), f))
		if genus, _ := c.Genus(); c.Components != tc.components || genus != tc.genus {
			t.Errorf("%s has %d components and genus %d: %s", tc.f, c.Components, genus, types(t, f))
		}
		types(t, f)
	}
}

// Each family changes its shape at a small ε, which the bound must stay below.
func TestPerturb(t *testing.T) {
	defer func(old float64) { cheapDiscriminant = old }(cheapDiscriminant)
	for _, cheapDiscriminant = range []float64{0, math.Inf(1)} {
		checkPerturbations(t)
	}
}

func checkPerturbations(t *testing.T) {
	for _, tc := range []struct{ f, g, change, want string }{
		{"(x^2+y^2-1)*(y-x-1)", "1", "1", "2 2 1 []"},
		{"(x^2+y^2-1)*(y-x-1)", "-1", "1", "2 2 1 []"},
		{"x^2+y^2-1e-40", "1", "1e-40", "1 1 1 []"},
		{"x*y-1e-9", "1", "1e-9", "2 2 0 []"},            // a fibre vanishes
		{"y^2+1e-12*x^2-1", "-x^2", "1e-12", "1 1 1 []"}, // at infinity
		{"(x^2+y^2-1)^2", "-1", "1", "2 2 2 []"},
		{"y^2*(x^2-1e-6)", "y^2", "1e-6", "1 3 0 [4 4]"},
		{"x^2", "1", "1", "0 0 0 []"},
	} {
		f, epsilon, err := Perturb(t.Context(), germtest.Read(t, "", tc.f), germtest.Read(t, "", tc.g))
		change, _ := new(big.Rat).SetString(tc.change)
		if got := shape(t, halt.Must(f, err)); got != tc.want || epsilon.Cmp(change) >= 0 {
			t.Errorf("%s + ε·(%s) has the shape %s up to %v, want %s", tc.f, tc.g, got, epsilon, tc.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, tc := range []struct{ field, f, want string }{
		{"7", "x*y", "modulo 7"}, {"", "y-I*x", "not real"}, {"", "y-x+O(3)", "O-term"}, {"", "0", "zero"},
	} {
		if _, err := Topology(t.Context(), germtest.Read(t, tc.field, tc.f)); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s: %v, want an error with %q", tc.f, err, tc.want)
		}
	}
}

func TestClustersStayBelowTheFirstMeeting(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 40 {
		// Real roots a + b·ε that cross at known values, and a pair that turns real at ε = 1/scale.
		scale := 1 + rng.IntN(1<<rng.IntN(40))
		text := fmt.Sprintf("((y-9)^2+x^%d*(1-%d*x))", 1+rng.IntN(3), scale)
		first := big.NewRat(1, int64(scale))
		var lines [][2]int64
		for len(lines) < 4 {
			line := [2]int64{rng.Int64N(3), rng.Int64N(1 << rng.IntN(40))}
			if slices.Contains(lines, line) {
				continue
			}
			for _, other := range lines {
				if line[1] != other[1] {
					if meet := big.NewRat(other[0]-line[0], line[1]-other[1]); meet.Sign() > 0 && meet.Cmp(first) < 0 {
						first = meet
					}
				}
			}
			lines = append(lines, line)
			text += fmt.Sprintf("*(y-%d-%d*x)", line[0], line[1])
		}
		n := clusterGap(t.Context(), algebraic.Q, germtest.Terms(germtest.Read(t, "", text)))
		if bound, _ := univar.Q.Int(2).Pow(-n).Rat(); bound.Cmp(first) >= 0 {
			t.Errorf("the roots of %s meet at %v, which is not beyond 2^-%d", text, first, n)
		}
	}
}
