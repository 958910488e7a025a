package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/hensel"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/seal"
)

type factorAnswer struct {
	header
	Order   int          `json:"order"`
	XPower  int          `json:"x_power"`
	Factors []factorItem `json:"factors"`
	Unit    string       `json:"unit,omitempty"`
	UnitEnd string       `json:"unit_unknown,omitempty"`
	Steps   []kuoStep    `json:"steps,omitempty"`
}

// conjugacy is the field of an item, and how many items it stands for.
type conjugacy struct {
	Extension  []generator `json:"extension"`
	Conjugates int         `json:"conjugates"`
}

func newConjugacy(k, base *univar.Field) conjugacy {
	return conjugacy{generators(k, base), k.Dim() / base.Dim()}
}

func (c conjugacy) write(d *doc.Doc) {
	if c.Conjugates > 1 {
		d.Linef("    where %s: %d conjugates", relations(c.Extension), c.Conjugates)
	}
}

type factorItem struct {
	Polynomial string `json:"polynomial"`
	conjugacy
	Power    int      `json:"power"`
	Order    int      `json:"order"`
	Decimals []string `json:"decimals,omitempty"`
}

func factor(ctx context.Context, r *request) answer {
	f := r.polynomial(ctx)
	if r.digits > 0 {
		algebraic.CheckDigits(seal.Open(f).Field(), r.digits)
	}
	limit.CheckOrder(r.order)
	return factorization(ctx, newHeader(f), halt.Must(gammaadic.Analyze(ctx, f)), r.options)
}

func factorization(ctx context.Context, h header, analysis gammaadic.Analysis, o *options) *factorAnswer {
	result := halt.Must(hensel.Lift(ctx, analysis, hensel.Options{Order: o.order, Rational: o.rational, Unit: o.unit}))
	a := &factorAnswer{header: h, Order: result.Order, XPower: result.XPower, Factors: []factorItem{}}
	for _, factor := range result.Factors {
		g := seal.Open(factor.Poly)
		item := factorItem{g.Expanded(), newConjugacy(g.Field(), h.in.Field()), factor.Power, g.Tail.Order, nil}
		if o.digits > 0 {
			item.Decimals = decimalConjugates(ctx, h.in, g, o.digits)
		}
		a.Factors = append(a.Factors, item)
	}
	if o.unit {
		a.Unit, a.UnitEnd = seal.Open(result.Unit).Expanded(), seal.Open(result.Unit).OTerm()
	}
	if o.steps {
		a.Steps = kuoSteps(ctx, seal.Open(analysis))
	}
	return a
}

// decimalConjugates writes g with decimal coefficients, under each embedding of its
// field that extends that of the input.
func decimalConjugates(ctx context.Context, in, g *formal.Series, digits int) (texts []string) {
	for _, e := range algebraic.Q.Standard(ctx, in.Field()).Extensions(ctx, g.Field()) {
		texts = append(texts, decimalText(ctx, e, g, digits))
	}
	return texts
}

func decimalText(ctx context.Context, e *algebraic.Embedding, g *formal.Series, digits int) string {
	return g.TextWith(g.Num, func(sum []byte, t bivar.Term, monomial []byte) []byte {
		return e.Value(t.C).Decimal(ctx, digits).AppendTerm(sum, monomial)
	})
}

// withOTerm appends the O-term to the text of a series.
func withOTerm(text, oTerm string) string {
	if oTerm == "" {
		return text
	}
	return strings.TrimPrefix(text+" + "+oTerm, "0 + ")
}

func (a *factorAnswer) oTerm(order int) string {
	return "O(" + string(univar.AppendPower(nil, a.in.X, order)) + ")"
}

func (a *factorAnswer) write(_ context.Context, d *doc.Doc) {
	writeKuoSteps(d, a.Steps, false)
	product, conjugates := univar.AppendPower([]byte("u"), a.in.X, a.XPower), ""
	for i, g := range a.Factors {
		if product = univar.AppendPower(product, fmt.Sprint("f_", i+1), g.Power); g.Conjugates > 1 {
			conjugates = ", with all the conjugates of each factor"
		}
	}
	d.Linef("`f = %s` for a unit `u`%s.", product, conjugates)
	for i, g := range a.Factors {
		d.Linef("  `f_%d = %s`", i+1, withOTerm(g.Polynomial, a.oTerm(g.Order)))
		g.conjugacy.write(d)
		for _, text := range g.Decimals {
			d.Line("    `~ " + withOTerm(text, a.oTerm(g.Order)) + "`")
		}
	}
	if a.Unit != "" {
		d.Line("  `u = " + withOTerm(a.Unit, a.UnitEnd) + "`")
	}
	noteTruncation(d, a.in)
}

func noteTruncation(d *doc.Doc, in *formal.Series) {
	if in.Tail.Order > 0 {
		d.Linef("Every term shown is certain; the unknown `%s` bounds how far each can go.", in.OTerm())
	}
}

func (a *factorAnswer) summary() string {
	product := univar.AppendPower([]byte("unit"), a.in.X, a.XPower)
	var fields []string
	for _, g := range a.Factors {
		if product = univar.AppendPower(product, "("+withOTerm(g.Polynomial, a.oTerm(g.Order))+")", g.Power); g.Conjugates > 1 {
			fields = append(fields, "; with its conjugates for "+doc.Plain(relations(g.Extension)))
		}
	}
	return string(product) + strings.Join(fields, "")
}
