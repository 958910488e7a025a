package main

import (
	"context"
	"fmt"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
)

type equivalentAnswer struct {
	header
	Equivalent bool        `json:"equivalent"`
	Difference string      `json:"difference,omitempty"`
	Germs      [2]comparee `json:"germs"`
}

type comparee struct {
	Input string `json:"input,omitempty"`
	typeFacts

	header header
}

func equivalent(ctx context.Context, r *request) answer {
	a := &equivalentAnswer{header: header{Schema: schema, Prime: r.field.Characteristic()}}
	for i, text := range r.texts {
		err := halt.Try(func() {
			f := halt.Must(r.reader().Parse(ctx, text))
			h := newHeader(f)
			a.Germs[i] = comparee{h.Input, newTypeFacts(halt.Must(gammaadic.Analyze(ctx, f)).Type(), h.Prime), h}
		})
		if err != nil {
			halt.With(fmt.Errorf("the %s germ: %w", []string{"first", "second"}[i], err))
		}
	}
	a.Difference = a.Germs[0].topologicalType().Difference(a.Germs[1].topologicalType())
	a.Equivalent = a.Difference == ""
	return a
}

func (a *equivalentAnswer) summary() string {
	if a.Equivalent {
		return "the same topological type"
	}
	return "different topological types: " + a.Difference
}

func (a *equivalentAnswer) write(_ context.Context, d *doc.Doc) {
	for i, g := range a.Germs {
		g.header.name(d, []string{"f", "g"}[i])
		d.Linef("  %s: %v", g.typeFacts.summary(), g.topologicalType())
	}
	d.Gap()
	d.Line(capitalize(a.summary()) + ".")
}
