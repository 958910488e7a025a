package report

import (
	"context"

	"github.com/germ/germ/internal/text/doc"
	"github.com/germ/germ/series"
)

type inputAnswer struct{ header }

// Input gives the polynomial as it was read, and computes nothing.
func Input(_ context.Context, f series.Poly, _ Options) (*Answer, error) {
	return answer(func() content {
		a := &inputAnswer{newHeader(f)}
		a.Nonzero = nil
		return a
	})
}

func (a *inputAnswer) summary() string { return a.f.String() }

func (a *inputAnswer) write(context.Context, *doc.Doc) {}
