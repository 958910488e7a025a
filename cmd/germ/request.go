package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/reader"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

// A request is one question: the options, and the polynomials as text.
type request struct {
	*options
	texts []string
	field field.Field
}

// A solver answers a request. It ends the computation, in the sense of package
// halt, if it cannot.
type solver func(context.Context, *request) answer

// An answer marshals to its JSON form.
type answer interface {
	head() *header
	// write lays the answer out, after the polynomial.
	write(context.Context, *doc.Doc)
	// summary is the answer in one line, for a batch.
	summary() string
}

// A drawing is an answer that has a picture.
type drawing interface {
	picture(context.Context) string
}

// A verdict is an answer that can be a failure.
type verdict interface{ failed() bool }

// header is the start of every JSON answer.
type header struct {
	Schema int             `json:"schema"`
	Line   int             `json:"line,omitempty"`
	ID     json.RawMessage `json:"id,omitempty"`
	Digest string          `json:"digest,omitempty"`

	Input   string      `json:"input,omitempty"`
	Unknown string      `json:"unknown,omitempty"`
	Prime   uint64      `json:"prime,omitempty"`
	Field   []generator `json:"field,omitempty"`
	At      []string    `json:"at,omitempty"`
	Vars    []string    `json:"vars,omitempty"`

	in *formal.Series
}

type generator struct {
	Name    string `json:"name"`
	MinPoly string `json:"minpoly"`
}

const (
	schema        = 1
	maxInputTerms = 1000
)

func (h *header) head() *header { return h }

func newHeader(f series.Poly) header {
	in := seal.Open(f)
	h := header{Schema: schema, Unknown: in.OTerm(), Prime: in.Field().Char(), in: in}
	if h.Field = generators(in.Field(), in.Field().Prime()); in.Num.Len() <= maxInputTerms {
		h.Input = in.Expanded()
	}
	if in.X != "x" || in.Y != "y" || in.Z != "" {
		h.Vars = strings.Fields(in.X + " " + in.Y + " " + in.Z)
	}
	if in.IsMoved() {
		h.At = []string{in.At[0].String(), in.At[1].String()}
	}
	return h
}

// generators lists the floors of k above base.
func generators(k, base *univar.Field) []generator {
	list := []generator{}
	for _, floor := range k.Above(base) {
		list = append(list, generator{floor.Name(), floor.MinPoly().Text(floor.Name())})
	}
	return list
}

func relations(list []generator) string {
	var parts []string
	for _, g := range list {
		parts = append(parts, "`"+g.MinPoly+" = 0`")
	}
	return strings.Join(parts, ", ")
}

// introduce writes the polynomial as read, and where it is studied.
func (h *header) introduce(d *doc.Doc) {
	if h.in != nil {
		h.name(d, "f")
		d.Gap()
	}
}

func (h *header) name(d *doc.Doc, name string) {
	in := h.in
	if h.Input != "" {
		d.Line("`" + name + " = " + in.String() + "`")
	} else {
		d.Linef("`%s` has %d terms, and degree %d in `%s` and %d in `%s`", name, in.Num.Len(), in.Num.DegX(), in.X, in.Num.DegY(), in.Y)
	}
	var notes []string
	var named []generator
	for _, g := range h.Field {
		if reader.IsName(g.Name) && g.MinPoly != "I^2 + 1" {
			named = append(named, g)
		}
	}
	if h.Prime != 0 {
		notes = append(notes, fmt.Sprint("modulo ", h.Prime))
	}
	if named != nil {
		notes = append(notes, "where "+relations(named))
	}
	if in.X != "x" || in.Y != "y" {
		notes = append(notes, fmt.Sprintf("with `%s` a function of `%s`", in.Y, in.X))
	}
	if in.Z != "" {
		notes = append(notes, fmt.Sprintf("a form in `(%s : %s : %s)`, whose affine part is `%[3]s = 1`", in.X, in.Y, in.Z))
	}
	if h.At != nil {
		notes = append(notes, fmt.Sprintf("at `(%s, %s)`, from which `%s` and `%s` are measured below", h.At[0], h.At[1], in.X, in.Y))
	}
	if notes != nil {
		d.Line("  " + strings.Join(notes, ", "))
	}
}

// answer returns the answer, with errFailed if it is a failure, or no answer.
func (r *request) answer(ctx context.Context) (a answer, err error) {
	defer halt.Recover(&err)
	if seal.Open(r.field) == nil {
		if r.field, err = field.Parse(ctx, r.fieldText); err != nil {
			return nil, fmt.Errorf("--field: %w", err)
		}
	}
	a = r.command.solve(ctx, r)
	if v, ok := a.(verdict); ok && v.failed() {
		return a, errFailed
	}
	return a, nil
}

func (r *request) reader() series.Reader {
	reader := series.Reader{Field: r.field, At: r.at}
	if r.vars != "" {
		reader.Vars = strings.Split(r.vars, ",")
	}
	return reader
}

// polynomial reads the first operand.
func (r *request) polynomial(ctx context.Context) series.Poly {
	return halt.Must(r.reader().Parse(ctx, r.texts[0]))
}

// companion reads the value of a flag in the variables and the field of f.
func (r *request) companion(ctx context.Context, f series.Poly, flag, text string) series.Poly {
	g, err := f.Reader().Parse(ctx, text)
	if err != nil {
		halt.With(fmt.Errorf("%s: %w", flag, err))
	}
	return g
}

// A page is an answer with a format of its own.
type page interface {
	html(context.Context) string
}

func (r *request) render(ctx context.Context, a answer) []byte {
	if r.json {
		return marshal(a)
	}
	if p, ok := a.(page); ok && !r.latex {
		return []byte(p.html(ctx))
	}
	var d doc.Doc
	a.head().introduce(&d)
	if a.write(ctx, &d); r.latex {
		return []byte(d.LaTeX())
	}
	return []byte(d.Text())
}

// marshal writes one line of JSON.
func marshal(a answer) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(a); err != nil {
		panic(err) // every answer consists of types that marshal
	}
	return out.Bytes()
}

// count writes a number with its noun.
func count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// list joins values with commas.
func list[T any](values []T) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = fmt.Sprint(v)
	}
	return strings.Join(parts, ", ")
}

// orEmpty keeps an empty list from being written as null.
func orEmpty[T any](values []T) []T {
	if values == nil {
		return []T{}
	}
	return values
}

func capitalize(s string) string { return strings.ToUpper(s[:1]) + s[1:] }
