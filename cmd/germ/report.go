package main

import (
	"context"
	_ "embed"
	"errors"
	"html"
	"strings"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

//go:embed report.html
var pageTemplate string

type reportAnswer struct {
	*analyzeAnswer
	Factorization *factorAnswer   `json:"factorization"`
	Series        *puiseuxAnswer  `json:"series"`
	Steps         []kuoStep       `json:"steps"`
	Resolution    resolutionFacts `json:"resolution"`

	classical                   puiseux.Analysis
	noFactors, noSeries, noReal error
}

func report(ctx context.Context, r *request) answer {
	f := r.polynomial(ctx)
	a := &reportAnswer{analyzeAnswer: analysis(ctx, f, "kuo")}
	a.Steps, a.Resolution = orEmpty(kuoSteps(ctx, seal.Open(*a.kuo))), newResolutionFacts(a.topologicalType())
	o := options{order: r.order}
	a.noFactors = optional(func() { a.Factorization = factorization(ctx, a.header, *a.kuo, &o) })
	if a.noReal = halt.Try(func() { algebraic.Real(ctx, a.in.Field()) }); a.noReal == nil {
		o.real = true
	}
	a.noSeries = optional(func() {
		a.classical = halt.Must(puiseux.Analyze(ctx, f))
		a.Series = parametrize(ctx, a.header, a.classical, &o)
	})
	return a
}

// optional runs a part of the report, and returns why the germ has no such part.
func optional(work func()) error {
	err := halt.Try(work)
	if err != nil && !errors.Is(err, series.ErrTruncated) && !errors.Is(err, puiseux.ErrWild) {
		halt.With(err)
	}
	return err
}

func (a *reportAnswer) write(ctx context.Context, d *doc.Doc) { a.compose(ctx, d, false) }

func (a *reportAnswer) compose(ctx context.Context, d *doc.Doc, withPictures bool) {
	if a.analyzeAnswer.write(ctx, d); a.BranchCount == 0 {
		return
	}
	if a.BranchCount > 1 {
		d.Gap()
		d.Line("The tree and the resolution call branch `j` `C_j`. Factors and series come in sets of conjugates, each in an order of their own.")
	}
	section := func(title string, missing error, write func()) {
		if d.Heading(title); missing != nil {
			d.Line(capitalize(doc.Plain(missing.Error())) + ".")
		} else {
			write()
		}
	}
	section("Factors", a.noFactors, func() { a.Factorization.write(ctx, d) })
	section("Puiseux series", a.noSeries, func() { a.Series.writeBranches(d) })
	if a.noSeries == nil {
		section("Real branches", a.noReal, func() {
			if withPictures && len(a.Series.Real.Branches) > 0 {
				d.Figure(branchPicture(ctx, a.classical, a.Series))
			}
			a.Series.Real.write(d)
		})
	}
	a.Resolution.write(d, a.Prime, withPictures)
	if len(a.Steps) > 0 {
		d.Heading("Kuo's descent")
		writeKuoSteps(d, a.Steps, withPictures)
	}
}

func (a *reportAnswer) html(ctx context.Context) string {
	var d doc.Doc
	a.introduce(&d)
	a.compose(ctx, &d, true)
	title := capitalize(doc.Plain(a.typeFacts.summary()))
	return strings.NewReplacer("{{title}}", html.EscapeString(title), "{{body}}", d.HTML()).Replace(pageTemplate)
}
