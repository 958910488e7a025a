package main

import (
	"context"
	"strings"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/crosscheck"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/series"
)

type compareAnswer struct {
	header
	Agree       bool     `json:"agree"`
	Differences []string `json:"differences"`
	Order       int      `json:"order"`
	typeFacts
}

func compare(ctx context.Context, r *request) answer {
	limit.CheckOrder(r.order)
	a, _ := comparison(ctx, r.polynomial(ctx), r.order, nil)
	return a
}

func comparison(ctx context.Context, f series.Poly, order int, known *characteristic.Type) (*compareAnswer, crosscheck.Report) {
	report := halt.Must(crosscheck.Run(ctx, f, order, known))
	a := &compareAnswer{header: newHeader(f), Agree: report.Differences == nil, Differences: orEmpty(report.Differences), Order: report.Order}
	a.typeFacts = newTypeFacts(report.Type, a.Prime)
	return a, report
}

func (a *compareAnswer) failed() bool { return !a.Agree }

func (a *compareAnswer) write(_ context.Context, d *doc.Doc) {
	if !a.Agree {
		d.Line("The two algorithms disagree:")
		for line := range strings.Lines(strings.Join(a.Differences, "\n")) {
			d.Line("  " + strings.TrimRight(strings.ReplaceAll(line, "`", `"`), "\n"))
		}
		return
	}
	d.Line("The two algorithms agree: " + a.typeFacts.summary() + ".")
	if a.Order > 0 && a.BranchCount > 0 {
		d.Linef("Each Puiseux series is a root of its own factor modulo `%s^%d`.", a.in.X, a.Order)
	}
}

func (a *compareAnswer) summary() string {
	if a.Agree {
		return "agree: " + doc.Plain(a.typeFacts.summary())
	}
	return "disagree: " + strings.Join(strings.Fields(strings.Join(a.Differences, "; ")), " ")
}
