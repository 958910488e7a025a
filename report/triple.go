package report

import (
	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/text/doc"
)

// A triplePoint is the case of a triple point with a triple tangent, as
// docs/mathematics.md lists them.
type triplePoint struct {
	Case string `json:"case"`
	Type int    `json:"type,omitempty"` // s, in case (i)

	branches int
}

// newTriplePoint returns nil for the number 0, which is no case.
func newTriplePoint(number int, t characteristic.Type) *triplePoint {
	if number == 0 {
		return nil
	}
	p := &triplePoint{Case: []string{1: "i", 2: "ii", 3: "iii", 4: "iv"}[number], branches: t.Len()}
	if number == 1 {
		p.Type = t.Components()[0].Exponents()[1]
	}
	return p
}

func (p *triplePoint) write(d *doc.Doc) {
	if p == nil {
		return
	}
	d.Gap()
	shape := []string{1: "one 3-branch", 2: "a smooth branch and a 2-branch", 3: "three smooth branches"}[p.branches]
	if p.Type > 0 {
		d.Linef("A triple point with a triple tangent, case (i): %s, of type `s = %d`.", shape, p.Type)
	} else {
		d.Linef("A triple point with a triple tangent, case (%s): %s.", p.Case, shape)
	}
}
