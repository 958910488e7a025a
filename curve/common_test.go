package curve

import (
	"testing"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/series"
)

// Meet checks Bézout's theorem itself, so it remains to see that the points lie on both curves.
func TestCommonPoints(t *testing.T) {
	eachCurve(t, 6, anyCurve, func(t *testing.T, f series.Poly) bool {
		terms := germtest.Terms(f)
		g := formal.Seal[series.Poly](formal.Plain(terms.DerivY().Add(terms.DerivX().Shift(1, 0))))
		if g.IsZero() || f.Degree() > 8 {
			return false
		}
		m := run.Must(Meet(t.Context(), f, g))
		for _, p := range m.Points {
			if x, y := p.Coordinates(); !p.AtInfinity && !(run.Must(f.Eval(x, y)).IsZero() && run.Must(g.Eval(x, y)).IsZero()) {
				t.Errorf("(%v, %v) is not a common point with %v", x, y, g)
			}
		}
		return m.Common == nil
	})
}

// A tangent is a direction in which the tangent cone vanishes.
func TestTangents(t *testing.T) { ways.Each(t, testTangents) }

func testTangents(t *testing.T) {
	sextic := "x^5*y^2 - (x^5 - x - 1)^2*(x + y)" // whose five nodes are conjugate
	for _, text := range []string{"(x^2+y^2)^3 - 4x^2y^2", "(y^2-x^3)^2*(y-x)", sextic, "(y*(x+2) - x^3 - 1)^2 - (x^5-x-1)^2*(x+y)", "(y*(x+2) - x^3 - 1)^2 - (x^5-x-1)^3"} {
		f := germtest.Read(t, "", text)
		reduced := bivar.Radical(univar.Q, bivar.SquareFree(t.Context(), germtest.Terms(f)))
		for _, p := range run.Must(Singularities(t.Context(), f)).Points {
			px, py := p.Coordinates()
			x, y := formal.Open(px), formal.Open(py)
			cone := reduced.Translate(t.Context(), x, y, bivar.ModDegree(p.Type.Multiplicity()+1))
			count := 0
			for _, tangent := range run.Must(p.Tangents(t.Context())) {
				count += tangent.Conjugates * tangent.Multiplicity
				line := germtest.Terms(tangent.Line)
				a, b, c := line.Coeff(1, 0), line.Coeff(0, 1), line.Coeff(0, 0)
				if p.AtInfinity {
					c = univar.Elem{}
				}
				if !a.Mul(x).Add(b.Mul(y)).Add(c).IsZero() || !p.AtInfinity && !cone.AtX(b).Eval(a.Neg()).IsZero() {
					t.Errorf("%s: %v is no tangent at (%v, %v)", text, tangent.Line, x, y)
				}
			}
			if count != p.Type.Multiplicity() {
				t.Errorf("%s: %d tangents at (%v, %v)", text, count, x, y)
			}
		}
	}
}
