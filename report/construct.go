package report

import (
	"context"
	"math/rand/v2"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/doc"
	"github.com/germ/germ/series"
)

type constructAnswer struct {
	header
	Polynomial string `json:"polynomial"`
	sequences
}

// Construct gives an equation of a branch of type b, over the field and in the variables of
// like. The source is as for [gammaadic.Construct].
func Construct(ctx context.Context, like series.Poly, b characteristic.Branch, source rand.Source) (*Answer, error) {
	return answer(func() content {
		k := like.Field()
		a := &constructAnswer{header: header{Schema: Schema, Prime: k.Characteristic()}, sequences: newSequences(b)}
		a.Polynomial = run.Must(gammaadic.Construct(ctx, k, b, source)).Text(like.Vars())
		return a
	})
}

func (a *constructAnswer) write(_ context.Context, d *doc.Doc) {
	d.Line("`f = " + a.Polynomial + "`")
	d.Gap()
	d.Table([][]string{sequenceTitles, a.cells()})
}

func (a *constructAnswer) summary() string { return a.Polynomial }
