// Package playground answers the questions of the page in cmd/playground. It knows nothing of browsers.
package playground

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/app/guard"
	"github.com/germ/germ/internal/app/query"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/doc"
	"github.com/germ/germ/report"
	"github.com/germ/germ/series"
)

// A Request is the content of the form.
type Request struct {
	F          string `json:"f"`
	Field      string `json:"field"`
	At         string `json:"at"`
	Parameters string `json:"parameters"`
	Vars       string `json:"vars"`
	IsWhole    bool   `json:"whole"`
}

// A Message is one step towards the answer. Exactly one of its parts is set.
type Message struct {
	Input   string   `json:"input,omitempty"` // the polynomial as read, in HTML
	Answer  *Answer  `json:"answer,omitempty"`
	Picture *Picture `json:"picture,omitempty"`
	Failure *Failure `json:"failure,omitempty"`
}

// An Answer is that of a command, in all its forms.
type Answer struct {
	HTML    string  `json:"html"`
	LaTeX   string  `json:"latex"`
	JSON    string  `json:"json"`
	Command string  `json:"command"`
	Points  []Point `json:"points"` // the singular ones of a whole curve
}

// A Picture is the real curve, with a point for each of its marks.
type Picture struct {
	SVG     string  `json:"svg"`
	Summary string  `json:"summary"`
	Points  []Point `json:"points"`
}

// A Failure has the text around its place, and a line that marks it, if it is one of reading.
type Failure struct {
	Text    string `json:"text"`
	Excerpt string `json:"excerpt,omitempty"`
}

var inWordsOfThePage = strings.NewReplacer(
	"a whole curve, a number or puiseux --above", "a whole curve or a number", " (--max-memory)", "",
	"--parameters", "the box Parameters", "--field", "the box Field", "--vars", "the box Variables", "--at", "the box Point",
)

// Run sends the messages of one request, the quick ones first.
func Run(ctx context.Context, r Request, send func(Message)) {
	err := guard.Safely(func() error {
		r.answer(ctx, send)
		return nil
	})
	if err == nil {
		return
	}
	failure := &Failure{Text: inWordsOfThePage.Replace(doc.Explain(err))}
	if syntax, ok := errors.AsType[*series.SyntaxError](err); ok {
		failure.Excerpt = syntax.Excerpt
	}
	send(Message{Failure: failure})
}

func (r Request) answer(ctx context.Context, send func(Message)) {
	k, err := field.Parse(ctx, r.Field)
	if err != nil {
		run.Halt(fmt.Errorf("the field: %w", err))
	}
	read, command := query.ReadGerm, query.Find("report")
	if r.IsWhole {
		read, command = query.ReadCurve, query.Find("singularities")
		r.At = ""
	}
	ask := func(c *query.Command) *report.Answer {
		return run.Must(query.Query{Command: c, Texts: []string{r.F}, Field: k, At: r.At, Parameters: r.Parameters, Vars: r.Vars}.Answer(ctx))
	}
	input := body(written(ctx, ask(read), report.HTML))
	send(Message{Input: input})

	a := ask(command)
	answer := &Answer{
		HTML:  strings.TrimPrefix(body(written(ctx, a, report.HTML)), input),
		LaTeX: written(ctx, a, report.LaTeX), JSON: written(ctx, a, report.JSON), Command: r.commandLine(command),
	}
	if !r.IsWhole {
		send(Message{Answer: answer})
		return
	}
	singular := newSingularPoints(r, k, answer.JSON)
	answer.Points = singular.sets()
	send(Message{Answer: answer})
	if singular.isReal(ctx) {
		real := ask(query.Find("topology"))
		send(Message{Picture: &Picture{written(ctx, real, report.SVG), real.String(), singular.marks(ctx, written(ctx, real, report.JSON))}})
	}
}

func written(ctx context.Context, a *report.Answer, format report.Format) string {
	var text strings.Builder
	err := a.Write(ctx, &text, format)
	return run.Must(text.String(), err)
}

// body returns what a page has below its title.
func body(page string) string {
	_, rest, _ := strings.Cut(page, "</h1>\n")
	text, _, _ := strings.Cut(rest, "</body>")
	return text
}

// commandLine is for a POSIX shell.
func (r Request) commandLine(c *query.Command) string {
	quoted := func(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
	line := "germ " + c.Name
	for _, flag := range [][2]string{{"field", r.Field}, {"parameters", r.Parameters}, {"vars", r.Vars}, {"at", r.At}} {
		if flag[1] != "" {
			line += " --" + flag[0] + " " + quoted(flag[1])
		}
	}
	if !r.IsWhole {
		line += " -o page.html"
	}
	if strings.HasPrefix(r.F, "-") {
		line += " --"
	}
	return line + " " + quoted(r.F)
}
