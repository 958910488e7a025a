package report

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/parallel"
	"github.com/germ/germ/internal/text/doc"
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

	value    string   // if it lies in the field
	distance *big.Rat // the square of the least one of a value to the origin
}

// Ramification gives the values of x above which roots y(x) meet or have a pole, the nearest to the origin
// first, with the ramification indices there. It reads Digits.
func Ramification(ctx context.Context, f series.Poly, opt Options) (*Answer, error) {
	return answer(func() content {
		checkDigits(ctx, f.Field(), opt.Digits)
		a := &ramificationAnswer{header: fixedHeader(f)}
		a.Fibres = orEmpty(parallel.Gather(true, run.Must(curve.Ramifications(ctx, f)), func(r curve.Ramification) []ramifiedFibre {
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
		roots := run.Must(r.MinPoly.Roots(ctx, digits))
		distances := map[field.Root]*big.Rat{}
		for _, z := range roots {
			distances[z] = squareModulus(z, digits)
		}
		slices.SortStableFunc(roots, func(z, w field.Root) int { return distances[z].Cmp(distances[w]) })
		fibre.distance = distances[roots[0]]
		for _, z := range roots {
			texts = append(texts, h.decimal(field.Complex{Re: z.Re, Im: z.Im}.String()))
		}
		return texts
	})
	return fibre
}

// squareModulus returns |z|² from the digits of z, with one digit more. It works on the integers, since the
// exponents of the squares may be beyond those that apd computes with.
func squareModulus(z field.Root, digits int) *big.Rat {
	power := func(n int64) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(max(n, 0)), nil) }
	rounded := func(n *big.Int) *big.Int {
		unit := power(apd.NumDigits(new(apd.BigInt).SetMathBigInt(n)) - int64(digits+1))
		n.Add(n, new(big.Int).Rsh(unit, 1))
		return n.Mul(n.Quo(n, unit), unit)
	}
	sum := new(big.Int)
	for _, part := range []*apd.Decimal{z.Re, z.Im} {
		n := part.Coeff.MathBigInt()
		sum.Add(sum, rounded(n.Mul(n, n)))
	}
	exponent := 2 * int64(z.Re.Exponent) // which both parts share
	return new(big.Rat).SetFrac(sum.Mul(rounded(sum), power(exponent)), power(-exponent))
}

func (a *ramificationAnswer) summary() string {
	values, ramified := 0, 0
	for _, fibre := range a.Fibres {
		values += fibre.Conjugates
		if fibre.Indices[0] > 1 {
			ramified += fibre.Conjugates
		}
	}
	return fmt.Sprintf("roots meet or have a pole above %s of %s, %d of them with ramification", doc.Count(values, "value"), a.x, ramified)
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
			d.Linef("%s, whose long equation --json gives: %s", doc.Count(fibre.Conjugates, "value"), indices)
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
