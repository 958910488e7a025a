package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/english"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/parallel"
	"github.com/germ/germ/report/internal/doc"
	"github.com/germ/germ/series"
)

type ramificationAnswer struct {
	header
	Fibres []ramifiedFibre `json:"fibres"`
}

type ramifiedFibre struct {
	MinPoly    *string  `json:"minpoly"` // null at infinity
	AtInfinity bool     `json:"at_infinity"`
	Conjugates int      `json:"conjugates"`
	Decimals   []string `json:"decimals"`
	Indices    []int    `json:"indices"`

	value    string       // if it lies in the field
	distance *apd.Decimal // the square of the least one of a value to the origin
}

// Ramification gives the values of x above which roots y(x) meet or have a pole, the nearest to the origin
// first, with the ramification indices there. It reads Digits.
func Ramification(ctx context.Context, f series.Poly, opt Options) (*Answer, error) {
	return answer(func() content {
		checkDigits(ctx, f.Field(), opt.Digits)
		a := &ramificationAnswer{header: fixedHeader(f)}
		a.Fibres = orEmpty(parallel.Gather(true, halt.Must(curve.Ramifications(ctx, f)), func(r curve.Ramification) []ramifiedFibre {
			return []ramifiedFibre{a.fibre(ctx, r, opt.Digits)}
		}))
		slices.SortStableFunc(a.Fibres, func(f, g ramifiedFibre) int {
			if f.distance == nil || g.distance == nil { // infinity is last already
				return 0
			}
			return f.distance.Cmp(g.distance)
		})
		return a
	})
}

func (h *header) fibre(ctx context.Context, r curve.Ramification, digits int) ramifiedFibre {
	fibre := ramifiedFibre{AtInfinity: r.AtInfinity, Conjugates: 1, Decimals: []string{}, Indices: r.Indices}
	if r.AtInfinity {
		return fibre
	}
	fibre.MinPoly = new(r.MinPoly.Text(h.x))
	fibre.Conjugates = r.MinPoly.Degree()
	if r.MinPoly.Degree() == 1 {
		fibre.value = soleRoot(r.MinPoly)
	}
	if h.Prime != 0 {
		return fibre
	}
	fibre.Decimals = untilDistinct(digits, func(digits int) (texts []string) {
		roots := halt.Must(r.MinPoly.Roots(ctx, digits))
		slices.SortStableFunc(roots, func(z, w field.Root) int { return squareModulus(z, digits).Cmp(squareModulus(w, digits)) })
		fibre.distance = squareModulus(roots[0], digits)
		for _, z := range roots {
			texts = append(texts, h.decimal(field.Complex{Re: z.Re, Im: z.Im}.String()))
		}
		return texts
	})
	return fibre
}

// squareModulus returns |z|² from the digits of z.
func squareModulus(z field.Root, digits int) *apd.Decimal {
	c := apd.MakeErrDecimal(apd.BaseContext.WithPrecision(uint32(digits + 1)))
	re := c.Mul(new(apd.Decimal), z.Re, z.Re)
	im := c.Mul(new(apd.Decimal), z.Im, z.Im)
	return c.Add(re, re, im)
}

func (a *ramificationAnswer) summary() string {
	values, ramified := 0, 0
	for _, fibre := range a.Fibres {
		values += fibre.Conjugates
		if fibre.Indices[0] > 1 {
			ramified += fibre.Conjugates
		}
	}
	return fmt.Sprintf("roots meet or have a pole above %s of %s, %d of them with ramification", english.Count(values, "value"), a.x, ramified)
}

func (a *ramificationAnswer) write(_ context.Context, d *doc.Doc) {
	d.Line(capitalize(a.summary()) + ".")
	for _, fibre := range a.Fibres {
		indices := "indices `" + runs(fibre.Indices) + "`"
		d.Gap()
		switch {
		case fibre.AtInfinity:
			d.Linef("`%s = inf`: %s", a.x, indices)
		case fibre.value != "":
			d.Linef("`%s = %s`: %s", a.x, fibre.value, indices)
		case len(*fibre.MinPoly) > maxExact:
			d.Linef("%s, whose long equation --json gives: %s", english.Count(fibre.Conjugates, "value"), indices)
		default:
			d.Linef("`%s = 0`: %s", *fibre.MinPoly, indices)
		}
		for _, z := range fibre.Decimals {
			if z != fibre.value {
				d.Linef("    `%s ~ %s`", a.x, z)
			}
		}
	}
}
