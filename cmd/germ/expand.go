package main

import (
	"context"
	"fmt"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/plot"
	"github.com/germ/germ/internal/seal"
)

type expandAnswer struct {
	header
	kuoStep
	Expansion string     `json:"expansion"`
	Terms     []adicTerm `json:"terms"`

	dots []plot.Dot
}

type adicTerm struct {
	Coefficient string `json:"coefficient"`
	Exponents   []int  `json:"exponents"`
	Weight      string `json:"weight"`
}

func expand(ctx context.Context, r *request) answer {
	f := r.polynomial(ctx)
	var e gammaadic.Expansion
	if r.along == "" {
		e = halt.Must(gammaadic.Expand(ctx, f))
	} else {
		e = halt.Must(gammaadic.ExpandAlong(ctx, f, r.companion(ctx, f, "--along", r.along)))
	}
	a, step := &expandAnswer{header: newHeader(f)}, seal.Open(e).Step
	a.kuoStep = newKuoStep(ctx, a.in, step)
	for i, edge := range e.Edges() {
		a.Edges[i].Relevant = &edge.IsRelevant
	}
	var sum []byte
	terms := e.Terms()
	for end := len(terms); end > 0; { // from the highest power of the last element down
		start, last := end-1, len(step.Cluster.Base)+1
		for start > 0 && terms[start-1].Exponents[last] == terms[start].Exponents[last] {
			start--
		}
		for _, t := range terms[start:end] {
			a.Terms = append(a.Terms, adicTerm{t.Coefficient.String(), t.Exponents, t.Weight.RatString()})
			weight, _ := t.Weight.Float64()
			a.dots = append(a.dots, plot.Dot{Power: t.Exponents[last], Weight: weight})
			sum = seal.Open(t.Coefficient).Poly().AppendTerm(sum, 0, []byte(monomialText(a.in, t.Exponents[0], t.Exponents[1:])))
		}
		end = start
	}
	a.Expansion = univar.Finish(sum)
	return a
}

func (a *expandAnswer) write(_ context.Context, d *doc.Doc) {
	d.Line("In the base")
	a.writeBase(d)
	d.Line("`f = " + a.Expansion + "`")
	d.Gap()
	d.Linef("The Newton polygon, with the power of `G_%d` across and the weight of the rest up, has", len(a.Base)-1)
	writeEdges(d, a.Vertices, a.Edges)
}

func (a *expandAnswer) summary() string {
	text := a.Expansion
	for i, g := range a.Base {
		text += fmt.Sprintf("; G_%d = %s", i, g.Polynomial)
	}
	return text
}

func (a *expandAnswer) picture(context.Context) string { return polygonPicture(a.kuoStep, a.dots) }
