// Package query puts a question that came as text to package report. The command line, the
// lines of a batch and any other front end share it, and so read their input alike.
package query

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/report"
	"github.com/germ/germ/series"
)

// A Query is one question, with its polynomials still as text.
type Query struct {
	Command *Command
	Texts   []string // as many as the command has operands
	Field   field.Field

	At, Vars       string
	Parameters     string
	Along, Perturb string
	Sequences      map[string]string // for construct, under the names in SequenceForms
	Seed           *uint64
	IsPlain        bool // whether radicals get plain names
	Options        report.Options
}

type asker func(context.Context, Query) (*report.Answer, error)

// A question is a function of package report on one polynomial.
type question func(context.Context, series.Poly, report.Options) (*report.Answer, error)

// Answer reads the polynomials and answers the question.
func (q Query) Answer(ctx context.Context) (a *report.Answer, err error) {
	defer run.Recover(&err)
	limit.CheckOrder(q.Options.Order) // before the work that would lead to it
	if q.Parameters != "" {
		q.Field = run.Must(q.Field.WithParameters(strings.Split(q.Parameters, ",")...))
	}
	q.Options.IsLocal = q.At != ""
	if q.IsPlain {
		q.Field = q.fieldWithAbove(ctx)
	}
	return q.Command.ask(ctx, q)
}

func (q Query) reader() series.Reader {
	r := series.Reader{Field: q.Field, At: q.At, Poles: q.Options.Above != ""}
	if q.Vars != "" {
		r.Vars = strings.Split(q.Vars, ",")
	}
	return r
}

func germ(ask question) asker {
	return func(ctx context.Context, q Query) (*report.Answer, error) {
		return q.put(ctx, run.Must(q.readGerm(ctx, q.Texts[0])), ask)
	}
}

func wholeCurve(ask question) asker {
	return func(ctx context.Context, q Query) (*report.Answer, error) {
		return q.put(ctx, run.Must(q.readCurve(ctx, q.Texts[0])), ask)
	}
}

// readCurve accepts any form in three variables, and any denominator.
func (q Query) readCurve(ctx context.Context, text string) (series.Poly, error) {
	r := q.reader()
	r.Forms = true
	r.Poles = true
	return r.Parse(ctx, text)
}

func (q Query) put(ctx context.Context, f series.Poly, ask question) (*report.Answer, error) {
	f = q.renamed(f)
	q.Options.Along = q.companion(ctx, f, "--along", q.Along)
	q.Options.Perturb = q.companion(ctx, f, "--perturb", q.Perturb)
	return ask(ctx, f, q.Options)
}

// companion reads the value of a flag, if it has one, in the variables and the field of f.
func (q Query) companion(ctx context.Context, f series.Poly, flag, text string) *series.Poly {
	if text == "" {
		return nil
	}
	g, err := f.Reader().Parse(ctx, text)
	if err != nil {
		run.Halt(fmt.Errorf("%s: %w", flag, err))
	}
	return new(q.renamed(g))
}

func construct(ctx context.Context, q Query) (*report.Answer, error) {
	b := run.Must(readBranch(q.Sequences))
	var source rand.Source
	if q.Seed != nil {
		source = rand.NewPCG(*q.Seed, 0)
	}
	return report.Construct(ctx, run.Must(q.reader().Parse(ctx, "1")), b, source)
}
