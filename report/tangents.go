package report

import (
	"context"

	"github.com/germ/germ/algebra"
	"github.com/germ/germ/family"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/text/doc"
)

type tangent struct {
	Line string `json:"line"`
	conjugacy
	Multiplicity int  `json:"multiplicity"`
	AtInfinity   bool `json:"at_infinity,omitempty"`
}

// tangents describes those at a point with the given field.
func tangents(lines []algebra.Tangent, k field.Field) []tangent {
	tangents := []tangent{}
	for _, t := range lines {
		item := tangent{t.Line.String(), newConjugacy(t.Line.Field(), k), t.Multiplicity, t.Line.Degree() == 0}
		if z, _ := t.Line.Form(); item.AtInfinity && z == "" {
			item.Line = t.Line.UnusedName("z", "w")
		}
		tangents = append(tangents, item)
	}
	return tangents
}

// requireLines adds the conditions under which tangents have values.
func (h *header) requireLines(ctx context.Context, lines []algebra.Tangent) {
	for _, t := range lines {
		h.require(family.Defined(ctx, t.Line))
	}
}

func writeTangents(d *doc.Doc, tangents []tangent) {
	if len(tangents) == 0 {
		return
	}
	d.Heading("Tangents")
	for _, t := range tangents {
		line := "`" + t.Line + " = 0`"
		if t.AtInfinity {
			line = "the line at infinity"
		}
		if len(line)+len(relations(t.Extension)) > maxExact {
			d.Linef("  %s of multiplicity %d, whose long equations --json gives", doc.Count(t.Conjugates, "line"), t.Multiplicity)
			continue
		}
		d.Linef("  %s, of multiplicity %d", line, t.Multiplicity)
		t.conjugacy.write(d)
	}
}
