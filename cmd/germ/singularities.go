package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

type singularitiesAnswer struct {
	header
	Degree     int              `json:"degree"`
	Components int              `json:"components"`
	Genus      *int             `json:"genus"`
	Repeated   []repeatedFactor `json:"repeated_factors"`
	Points     []singularPoint  `json:"points"`
}

type repeatedFactor struct {
	Polynomial string `json:"polynomial"`
	Power      int    `json:"power"`
}

type singularPoint struct {
	Coordinates [3]string `json:"coordinates"`
	conjugacy
	AtInfinity bool           `json:"at_infinity"`
	Decimals   []decimalPoint `json:"decimals"`
	typeFacts
}

type decimalPoint struct {
	Coordinates [3]string `json:"coordinates"`
	Real        bool      `json:"real"`
}

// wholeCurve reads the first operand, which may be a form in three variables.
func (r *request) wholeCurve(ctx context.Context) series.Poly {
	reader := r.reader()
	reader.Forms = true
	return halt.Must(reader.Parse(ctx, r.texts[0]))
}

func repeatedFactors(parts []series.Part) []repeatedFactor {
	factors := []repeatedFactor{}
	for _, part := range parts {
		factors = append(factors, repeatedFactor{part.Poly.String(), part.Power})
	}
	return factors
}

func writeRepeated(d *doc.Doc, factors []repeatedFactor) {
	for _, f := range factors {
		d.Linef("The factor `%s` occurs %d times, and is counted once.", f.Polynomial, f.Power)
	}
}

func singularities(ctx context.Context, r *request) answer {
	f := r.wholeCurve(ctx)
	c := halt.Must(curve.Singularities(ctx, f))
	a := &singularitiesAnswer{header: newHeader(f), Degree: c.Degree, Components: c.Components, Repeated: repeatedFactors(c.Repeated), Points: []singularPoint{}}
	if genus, ok := c.Genus(); ok {
		a.Genus = &genus
	}
	for _, p := range c.Points {
		x, y := p.Text()
		z := map[bool]string{false: "1", true: "0"}[p.AtInfinity]
		point := singularPoint{[3]string{x, y, z}, newConjugacy(seal.Open(p.Field), a.in.Field()), p.AtInfinity, nil, newTypeFacts(p.Type, 0)}
		for _, c := range halt.Must(p.Decimals(ctx, cmp.Or(r.digits, defaultDigits))) {
			point.Decimals = append(point.Decimals, decimalPoint{[3]string{c.X, c.Y, z}, c.IsReal})
		}
		a.Points = append(a.Points, point)
	}
	return a
}

func (a *singularitiesAnswer) summary() string {
	points := 0
	for _, p := range a.Points {
		points += p.Conjugates
	}
	shape := count(a.Components, "component") + " over C"
	if a.Genus != nil {
		shape = fmt.Sprint("irreducible over C, genus ", *a.Genus)
	}
	return fmt.Sprintf("degree %d, %s, %s", a.Degree, shape, count(points, "singular point"))
}

func (a *singularitiesAnswer) pointText(c [3]string) string {
	if c[2] == "1" && a.in.Z == "" {
		return "(" + c[0] + ", " + c[1] + ")"
	}
	return "(" + c[0] + " : " + c[1] + " : " + c[2] + ")"
}

// maxExact is the longest exact value that the text of a whole curve spells out.
const maxExact = 300

func (a *singularitiesAnswer) write(_ context.Context, d *doc.Doc) {
	writeRepeated(d, a.Repeated)
	d.Line(capitalize(a.summary()) + ".")
	for i, p := range a.Points {
		exact, where := a.pointText(p.Coordinates), ""
		if p.AtInfinity {
			where = ", at infinity"
		}
		if d.Gap(); len(exact)+len(relations(p.Extension)) <= maxExact {
			d.Linef("`P_%d = %s`%s", i+1, exact, where)
			p.conjugacy.write(d)
		} else {
			d.Linef("`P_%d`%s: %s, whose long exact coordinates --json gives", i+1, where, count(p.Conjugates, "conjugate point"))
		}
		for _, c := range p.Decimals {
			if c.Coordinates != p.Coordinates && (p.Conjugates > 1 || a.Field != nil) {
				d.Line("    `~ " + a.pointText(c.Coordinates) + "`")
			}
		}
		if p.Name == "node" || p.Name == "cusp" { // the name says it all
			d.Line(capitalize(p.typeFacts.summary()) + ".")
		} else {
			p.typeFacts.write(d)
		}
	}
}
