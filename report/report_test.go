package report_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/report"
	"github.com/germ/germ/series"
)

func ExampleAnalyze() {
	ctx := context.Background()
	answer, err := report.Analyze(ctx, series.Must(series.Parse("y^2 - x^3")), report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer)
	// Output: cusp, 1 branch, multiplicity 2, delta = 1, mu = 2, determinacy 3: (2; 3)
}

func TestEveryAnswerHasEveryFormat(t *testing.T) {
	type question func(context.Context, series.Poly, report.Options) (*report.Answer, error)
	f := series.Must(series.Parse("y^2 - x^2 - x^3"))
	marks := map[report.Format]string{
		report.Text: "f = y^2 - x^2 - x^3", report.JSON: `"input":"y^2 - x^2 - x^3"`,
		report.LaTeX: "y^{2}", report.HTML: "<math>", report.SVG: "</svg>",
	}
	for name, ask := range map[string]question{
		"analyze": report.Analyze, "irreducible": report.Irreducible, "factor": report.Factor, "puiseux": report.Puiseux,
		"compare": report.Compare, "overview": report.Overview, "singularities": report.Singularities, "components": report.Components,
		"drawn expand": report.Expand, "drawn resolve": report.Resolve, "drawn topology": report.Topology,
	} {
		answer, err := ask(t.Context(), f, report.Options{Steps: true, Digits: 3})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for format, mark := range marks {
			var out strings.Builder
			err := answer.Write(t.Context(), &out, format)
			if exists := format != report.SVG || strings.HasPrefix(name, "drawn"); exists != (err == nil && strings.Contains(out.String(), mark)) {
				t.Errorf("%s in format %d: %v, %.80s", name, format, err, out.String())
			}
		}
		if _, err := ask(t.Context(), series.Poly{}, report.Options{}); err == nil {
			t.Errorf("%s answers for the polynomial 0", name)
		}
	}
}

// The coefficient of x^300 in the root of y = x + y² is the Catalan number C(598, 299)/300.
func TestLongSeriesReachEveryFormat(t *testing.T) {
	catalan := new(big.Int).Binomial(598, 299)
	catalan.Quo(catalan, big.NewInt(300))
	f := series.Must(series.Parse("y - x - y^2"))
	for _, ask := range []func(context.Context, series.Poly, report.Options) (*report.Answer, error){report.Puiseux, report.Factor, report.Overview} {
		answer, err := ask(t.Context(), f, report.Options{Order: 400})
		if err != nil {
			t.Fatal(err)
		}
		texts := map[string]string{"MarshalJSON": string(run.Must(answer.MarshalJSON()))}
		for name, format := range map[string]report.Format{"text": report.Text, "JSON": report.JSON, "LaTeX": report.LaTeX, "HTML": report.HTML} {
			var out strings.Builder
			if err := answer.Write(t.Context(), &out, format); err != nil {
				t.Fatal(err)
			}
			texts[name] = out.String()
		}
		for name, text := range texts {
			text = strings.ReplaceAll(text, `\allowbreak `, "")
			if !strings.Contains(text, catalan.String()) || regexp.MustCompile(`@\d+@`).MatchString(text) {
				t.Errorf("%s: %.200s", name, text)
			}
		}
	}
}

func TestEveryAnswerWithParametersHasItsConditions(t *testing.T) {
	k := run.Must(field.Field{}.WithParameters("a"))
	f := run.Must(series.Reader{Field: k}.Parse(t.Context(), "y^2 - (a-7)*x^2 - x^3"))
	for _, ask := range []func(context.Context, series.Poly, report.Options) (*report.Answer, error){
		report.Analyze, report.Irreducible, report.Factor, report.Puiseux, report.Compare, report.Overview, report.Expand, report.Resolve,
		report.Singularities, report.Components,
	} {
		answer := run.Must(ask(t.Context(), f, report.Options{Steps: true, Classical: true, Unit: true}))
		for format, mark := range map[report.Format]string{
			report.JSON: `"parameters":["a"],"nonzero":["a - 7"]`, report.Text: "wherever a - 7 is not", report.LaTeX: "wherever $a -7$", report.HTML: "holds wherever",
		} {
			var out strings.Builder
			if err := answer.Write(t.Context(), &out, format); err != nil || !strings.Contains(out.String(), mark) {
				t.Errorf("%v, or no %s in %.300s", err, mark, out.String())
			}
		}
	}
}
