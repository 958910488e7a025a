package functionfield

import (
	"testing"

	"github.com/germ/germ/internal/germtest"
)

// This conic has no rational point. The conjugate places of the probe must between them show more zeros than the
// 4d of a section and the 2d that a quotient loses.
func TestProbeAtConjugatePlacesIsLongEnough(t *testing.T) {
	f := germtest.Terms(germtest.Read(t, "", "x^2+y^2-3"))
	if p := newProbe(t.Context(), f); p.degree() < 2 || p.degree()*p.order <= 6*f.Degree() {
		t.Errorf("%d places, each to order %d", p.degree(), p.order)
	}
}
