package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/family"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/doc"
	"github.com/germ/germ/series"
)

// conditions gathers those of an answer with parameters. It marshals to the list of what must not vanish.
type conditions struct{ family.Conditions }

// require adds conditions to the answer, if it has parameters.
func (h *header) require(c family.Conditions, err error) {
	if h.Nonzero != nil {
		h.Nonzero.Conditions = h.Nonzero.And(run.Must(c, err))
	}
}

// germHeader is newHeader for an answer that holds as long as the type of the germ does.
func germHeader(ctx context.Context, f series.Poly) header {
	h := newHeader(f)
	h.require(family.OfGerm(ctx, f))
	return h
}

// conclude says for which values an answer holds, and what happens at the others.
func conclude(d *doc.Doc, c content) {
	h := c.head()
	if h.Nonzero == nil {
		return
	}
	d.Gap()
	var factors []string
	for _, p := range h.Nonzero.Nonzero() {
		factors = append(factors, "`"+p.String()+"`")
	}
	switch {
	case len(factors) == 0:
		d.Linef("This holds for all values of `%s`.", strings.Join(h.Parameters, ", "))
	case len(factors) == 1:
		d.Linef("This holds wherever %s is not zero.", factors[0])
	default:
		d.Linef("This holds wherever none of these is zero: %s.", list(factors))
	}
	if table, ok := c.(interface{ writeSpecial(*doc.Doc) }); ok {
		table.writeSpecial(d)
	}
}

// A specialValue is the roots of a polynomial in the one parameter.
type specialValue struct {
	MinPoly     string `json:"minpoly"`
	IsUndefined bool   `json:"undefined,omitempty"`
	IsUndecided bool   `json:"undecided,omitempty"`

	equation string
}

func (h *header) specialValue(m family.Member) specialValue {
	name := h.Parameters[0]
	v := specialValue{m.MinPoly.Text(name), errors.Is(m.Err, family.ErrUndefined), errors.Is(m.Err, series.ErrTruncated), ""}
	v.equation = "`" + v.MinPoly + " = 0`"
	if m.MinPoly.Degree() == 1 {
		v.equation = "`" + name + " = " + soleRoot(m.MinPoly) + "`"
	}
	return v
}

// soleRoot writes that of a polynomial of degree 1.
func soleRoot(m field.Poly) string {
	return run.Must(m.Coefficient(0).Neg().Div(m.Coefficient(1))).String()
}

// row starts that of a table. It is whole if there is no answer.
func (v specialValue) row(cells func() []string) []string {
	switch {
	case v.IsUndefined:
		return []string{v.equation, "undefined"}
	case v.IsUndecided:
		return []string{v.equation, "undecided"}
	}
	return append([]string{v.equation}, cells()...)
}

func writeSpecial(d *doc.Doc, what string, rows [][]string) {
	if len(rows) == 2 {
		d.Linef("The %s is the same for every value.", what)
		return
	}
	var long []string
	for i, row := range rows {
		if equation := strings.Trim(row[0], "`"); len(equation) > maxCell && strings.HasSuffix(equation, " = 0") {
			row[0] = fmt.Sprintf("`p_%d = 0`", len(long)+1)
			long = append(long, fmt.Sprintf("`p_%d = %s`", len(long)+1, strings.TrimSuffix(equation, " = 0")))
		}
		rows[i] = append(row, make([]string, len(rows[0])-len(row))...)
	}
	d.Gap()
	d.Table(rows)
	for _, line := range long {
		d.Line("  " + line)
	}
}

// maxCell is the longest equation that a table spells out.
const maxCell = 36

type specialGerm struct {
	specialValue
	*typeFacts
}

func (a *analyzeAnswer) findSpecial(ctx context.Context) {
	if len(a.Parameters) != 1 {
		return
	}
	a.Special = []specialGerm{}
	for _, m := range run.Must(family.SpecialGerms(ctx, a.f, a.Nonzero.Conditions)) {
		germ := specialGerm{specialValue: a.specialValue(m)}
		if m.Err == nil {
			germ.typeFacts = new(a.describeType(m.Type))
		}
		a.Special = append(a.Special, germ)
	}
}

func (t typeFacts) cells() []string {
	if t.BranchCount == 0 {
		return []string{"0", "", "", "off the curve"}
	}
	return []string{strconv.Itoa(t.BranchCount), "`" + orInfinite(t.Delta) + "`", "`" + orInfinite(t.Milnor) + "`", t.label()}
}

// label is the name of a type if it has one, and else its branches and their contacts.
func (t typeFacts) label() string {
	switch {
	case strings.Contains(t.Name, "_"):
		return "`" + t.Name + "`"
	case t.Name != "":
		return t.Name
	case t.BranchCount > maxMatrix:
		return doc.Count(t.BranchCount, "branch")
	}
	return t.topologicalType().String()
}

func (a *analyzeAnswer) writeSpecial(d *doc.Doc) {
	if a.Special == nil {
		return
	}
	rows := [][]string{{"where", "branches", "`delta`", "`mu`", "type"}, append([]string{"in general"}, a.cells()...)}
	for _, germ := range a.Special {
		rows = append(rows, germ.row(func() []string { return germ.cells() }))
	}
	writeSpecial(d, "type", rows)
}

type specialCurve struct {
	specialValue
	*closureFacts
}

func (a *singularitiesAnswer) findSpecial(ctx context.Context, general *curve.Closure, opt Options) {
	conditions := run.Must(family.OfCurve(ctx, a.f))
	a.require(conditions, nil)
	if len(a.Parameters) != 1 {
		return
	}
	a.Special = []specialCurve{}
	for _, m := range run.Must(family.SpecialCurves(ctx, a.f, general, conditions)) {
		member := specialCurve{specialValue: a.specialValue(m)}
		if m.Err == nil {
			h := wholeHeader(m.Poly)
			h.long = a.long
			member.closureFacts = new(h.describeClosure(ctx, m.Closure, opt.Digits))
		}
		a.Special = append(a.Special, member)
	}
}

func (c closureFacts) cells() []string {
	var labels []string
	counts := map[string]int{}
	for _, p := range c.Points {
		if counts[p.label()] == 0 {
			labels = append(labels, p.label())
		}
		counts[p.label()] += p.Conjugates
	}
	for i, label := range labels {
		if label == "node" || label == "cusp" {
			labels[i] = doc.Count(counts[label], label)
		} else if counts[label] > 1 {
			labels[i] = fmt.Sprint(counts[label], " of type ", label)
		}
	}
	genus := ""
	if c.Genus != nil {
		genus = strconv.Itoa(*c.Genus)
	}
	return []string{strconv.Itoa(c.Degree), strconv.Itoa(c.Components), genus, cmp.Or(list(labels), "none")}
}

func (a *singularitiesAnswer) writeSpecial(d *doc.Doc) {
	if a.Special == nil {
		return
	}
	rows := [][]string{{"where", "degree", "components", "genus", "singular points"}, append([]string{"in general"}, a.cells()...)}
	for _, member := range a.Special {
		rows = append(rows, member.row(func() []string { return member.cells() }))
	}
	writeSpecial(d, "kind of curve", rows)
}
