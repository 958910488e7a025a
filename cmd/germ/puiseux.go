package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/reader"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

type puiseuxAnswer struct {
	header
	Above    string          `json:"above,omitempty"`
	Order    int             `json:"order"`
	Branches []branchSeries  `json:"branches"`
	Real     *realFacts      `json:"real,omitempty"`
	Steps    []classicalStep `json:"steps,omitempty"`

	local     string // what the variable of the classical form stands for
	expansion *puiseux.Expansion
}

type branchSeries struct {
	X         string `json:"x"`
	Y         string `json:"y"`
	Precision *int   `json:"precision"`
	conjugacy
	Power    int       `json:"power"`
	Roots    []rootSet `json:"roots,omitempty"`
	Decimals []string  `json:"decimals,omitempty"`
	oTerm    string    // in t
	rootTerm string    // in x
	lines    []string  // of the classical form
}

// A rootSet is conjugate roots in the classical form.
type rootSet struct {
	Y string `json:"y"`
	conjugacy
}

func expandSeries(ctx context.Context, r *request) answer {
	options := reader.Options{Field: seal.Open(r.field), Vars: r.reader().Vars, At: r.at, Poles: r.above != ""}
	f := seal.As[series.Poly](reader.Read(ctx, r.texts[0], options))
	if r.digits > 0 {
		algebraic.CheckDigits(seal.Open(f).Field(), r.digits)
	}
	if limit.CheckOrder(r.order); r.above != "" {
		return parametrize(ctx, newHeader(f), halt.Must(puiseux.Above(ctx, f, r.above)), r.options)
	}
	return parametrize(ctx, newHeader(f), halt.Must(puiseux.Analyze(ctx, f)), r.options)
}

func parametrize(ctx context.Context, h header, analysis puiseux.Analysis, o *options) *puiseuxAnswer {
	tree, expansion := seal.Open(analysis), halt.Must(analysis.Series(ctx, o.order))
	in := tree.Input
	h.Field = generators(in.Field(), in.Field().Prime())
	a := &puiseuxAnswer{header: h, Order: expansion.Order, Branches: []branchSeries{}, local: in.X, expansion: expansion}
	switch {
	case tree.AtInfinity:
		a.Above, a.local = "inf", "(1/"+in.X+")"
	case tree.Above && tree.X0.IsZero():
		a.Above = "0"
	case tree.Above:
		a.Above, a.local = tree.X0.String(), "("+in.Field().X().Sub(tree.X0.Poly()).Text(in.X)+")"
	}
	for _, b := range expansion.Branches {
		y := seal.Open(b.Y)
		item := branchSeries{X: b.X.String(), Y: y.Expanded(), conjugacy: newConjugacy(y.Field(), in.Field()), Power: b.Power, oTerm: y.OTerm()}
		if b.Precision > 0 {
			item.Precision = &b.Precision
		}
		if o.classical || o.digits > 0 {
			a.addRoots(ctx, &item, b, in, o)
		}
		a.Branches = append(a.Branches, item)
	}
	if o.real {
		a.Real = newRealFacts(ctx, a, halt.Must(analysis.Real(ctx)), in)
	}
	if o.steps {
		a.Steps = classicalSteps(tree)
	}
	return a
}

func (a *puiseuxAnswer) addRoots(ctx context.Context, item *branchSeries, b puiseux.Branch, in *formal.Series, o *options) {
	named := 0 // conjugates, so that each has an index of its own
	for _, set := range halt.Must(b.Roots(ctx)) {
		root := *seal.Open(set)
		root.X = a.local
		if item.rootTerm = root.OTerm(); o.digits > 0 {
			item.Decimals = append(item.Decimals, decimalConjugates(ctx, in, &root, o.digits)...)
		}
		if o.classical {
			item.Roots = append(item.Roots, rootSet{root.Expanded(), newConjugacy(root.Field(), in.Field())})
			item.lines = append(item.lines, conjugateLines(&root, in.Field(), &named)...)
		}
	}
}

// conjugateLines writes each conjugate of a root on a line of its own, by giving the
// roots of each minimal polynomial indices. A last square root just changes its sign.
func conjugateLines(root *formal.Series, base *univar.Field, named *int) (lines []string) {
	k := root.Field()
	floors := k.Above(base)
	var legend []string
	var walk func(names []string)
	walk = func(names []string) {
		write := func(y bivar.Poly, names []string) {
			lines = append(lines, fmt.Sprintf("  `%s = %s`", root.Y, withOTerm(root.Text(y.In(k.Renamed(base, names))), root.OTerm())))
		}
		if len(names) == len(floors) {
			write(root.Num, names)
			return
		}
		floor := floors[len(names)]
		minPoly := floor.Renamed(base, append(slices.Clip(names), "z")).MinPoly()
		next := func() string { *named++; return floor.Name() + "_" + strconv.Itoa(*named) }
		if floor == k && minPoly.Deg() == 2 && !minPoly.Has(1) {
			names = append(slices.Clip(names), next())
			legend = append(legend, "`"+minPoly.Text(names[len(names)-1])+" = 0`")
			write(root.Num, names)
			write(root.Num.Map(k, func(r bivar.Run) bivar.Run {
				return bivar.Run{I: r.I, C: r.C.Column(0).Sub(r.C.Column(1).Scale(k.Gen()))}
			}), names)
			return
		}
		own := make([]string, minPoly.Deg())
		for i := range own {
			own[i] = next()
		}
		legend = append(legend, fmt.Sprintf("`%s` are the roots of `%v`", list(own), minPoly))
		for _, name := range own {
			walk(append(slices.Clip(names), name))
		}
	}
	if walk(nil); legend != nil {
		lines = append(lines, "    where "+strings.Join(legend, "; "))
	}
	return lines
}

func (a *puiseuxAnswer) parametrization(b branchSeries) string {
	return fmt.Sprintf("`%s = %s`, `%s = %s`", a.in.X, b.X, a.in.Y, withOTerm(b.Y, b.oTerm))
}

func (a *puiseuxAnswer) write(_ context.Context, d *doc.Doc) {
	writeClassicalSteps(d, a.Steps)
	if a.writeBranches(d); a.Real != nil {
		a.Real.write(d)
	}
}

func (a *puiseuxAnswer) writeBranches(d *doc.Doc) {
	total := 0
	for _, b := range a.Branches {
		total += b.Conjugates
	}
	if a.Above == "" {
		d.Line(count(total, "branch") + ".")
	} else {
		d.Linef("%s above `%s = %s`.", count(total, "branch"), a.in.X, a.Above)
	}
	for i, b := range a.Branches {
		var notes []string
		if b.Precision == nil {
			notes = append(notes, "exact")
		}
		if b.Power > 1 {
			notes = append(notes, fmt.Sprint("power ", b.Power))
		}
		note := ""
		if notes != nil {
			note = " (" + list(notes) + ")"
		}
		if b.lines == nil {
			d.Linef("  `B_%d`: %s%s", i+1, a.parametrization(b), note)
			b.conjugacy.write(d)
		} else {
			d.Linef("`B_%d`%s:", i+1, note)
		}
		for _, line := range b.lines {
			d.Line(line)
		}
		for _, text := range b.Decimals {
			d.Linef("    `%s ~ %s`", a.in.Y, withOTerm(text, b.rootTerm))
		}
	}
	noteTruncation(d, a.in)
}

func (a *puiseuxAnswer) summary() string {
	parts := []string{count(len(a.Branches), "parametrization")}
	for _, b := range a.Branches {
		text := a.parametrization(b)
		if b.Conjugates > 1 {
			text += " for " + relations(b.Extension)
		}
		if b.Power > 1 {
			text += fmt.Sprint(", power ", b.Power)
		}
		parts = append(parts, doc.Plain(text))
	}
	return strings.Join(parts, "; ")
}
