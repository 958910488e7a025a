package algebra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/fault"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// Two germs are written in common square-free, coprime parts. Kuo's descent on the product of those finds the
// intersection numbers of all their branches, and says from which part each one comes.
//
// Unknown terms of g do not matter if on every branch of f they have a greater order than g. Then g keeps its
// order on each valuation on the way to those branches, so that its own branches part from them at the same
// places. The like test for the unknown terms of f then holds for every completion of g.

// An Intersection is that of two germs at their point.
type Intersection struct {
	sealedGrounds
	Multiplicity int // or Infinite, if they share a branch

	// Common is the greatest common divisor of the two through the point, centred there, if there is one.
	// For truncated series it is that of their known terms.
	Common *series.Poly

	// Table has a row for each branch of Types[0] and a column for each of Types[1], with Infinite for a shared
	// one. They come in the order of their numbers in a [hensel.Factorization] over the field of both.
	// If one germ is 0, or truncated series decide only the multiplicity, it is nil and the types are empty.
	Types [2]characteristic.Type
	Table [][]int
}

// Intersect finds the intersection of f and g, which are studied at the same point.
func Intersect(ctx context.Context, f, g series.Poly) (result *Intersection, err error) {
	defer run.Stage(ctx, "intersecting the germs")()
	defer run.Recover(&err)
	formal.Deepening(ctx, []*formal.Series{formal.Open(f), formal.Open(g)}, func(both []*formal.Series) {
		result = intersect(ctx, both)
	})
	return result, nil
}

// A part has a power in each germ. The line x = 0 is always one.
type part struct {
	poly   bivar.Poly
	powers [2]int
	ranks  [2]int // which settle the order of branches that are alike
}

// A union is the branches of two germs.
type union struct {
	characteristic.Type // whose powers are the indices of the parts, from 1
	branches            []characteristic.Component
	parts               []part
}

func (u union) power(branch, germ int) int { return u.parts[u.branches[branch].Power-1].powers[germ] }

// order returns that of a germ on a branch of the other.
func (u union) order(branch, germ int) (order int) {
	for other := range u.branches {
		order += u.Intersection(branch, other) * u.power(other, germ)
	}
	return order
}

func intersect(ctx context.Context, inputs []*formal.Series) *Intersection {
	for i, in := range inputs {
		if in == nil || in.Local.IsZero() && in.Tail.Order == 0 {
			return withZero(inputs[1-i])
		}
	}
	inputs[0].Germ()
	inputs[1].Germ()
	f, g := formal.Align(ctx, inputs[0], inputs[1])
	if !f.At[0].Equal(g.At[0]) || !f.At[1].Equal(g.At[1]) {
		run.Halt(errors.New("the germs are studied at different points"))
	}
	if result, ok := ofCloseGerms(ctx, f, g); ok {
		return result
	}
	return byOneDescent(ctx, f, g, inputs...)
}

// byOneDescent works on the product of two germs over one field. They came from the inputs, if those differ.
func byOneDescent(ctx context.Context, f, g *formal.Series, inputs ...*formal.Series) *Intersection {
	parts := commonParts(ctx, f.Local, g.Local)
	labelled := label(f, parts)
	analysis := run.Must(gammaadic.Analyze(ctx, public(labelled)))
	u := union{analysis.Type(), analysis.Type().Components(), parts}

	reasons := grounds{Germs: []series.Poly{public(labelled)}, Inputs: []series.Poly{public(f), public(g)}}
	for _, h := range []bivar.Poly{f.Local, g.Local} { // no factor may come to pass through the point
		h = h.Shift(-h.ValX(), 0)
		reasons.Nonzero = append(reasons.Nonzero, h.Coeff(0, h.WeierstrassDegree()))
	}
	result := &Intersection{sealedGrounds: formal.Seal[sealedGrounds](reasons)}
	common := bivar.One(f.Field())
	for _, p := range parts {
		common = common.Mul(p.poly.Pow(min(p.powers[0], p.powers[1]), bivar.Exact), bivar.Exact)
	}
	tails := [2]formal.Tail{f.Tail, g.Tail}
	if common.IsConstant() {
		u.checkTails(tails)
		for branch := range u.branches {
			result.Multiplicity += u.power(branch, 0) * u.order(branch, 1)
		}
	} else {
		if !isSurelyCommon(common, tails) {
			run.Halt(fmt.Errorf("the known terms share a branch, which later terms may part: %w", fault.ErrTruncated))
		}
		result.Multiplicity = Infinite
		result.Common = new(public(f.With(common.Normalized(ctx), formal.Tail{})))
	}
	lacksType := func(in *formal.Series) bool { return !hasType(ctx, in) }
	if !slices.ContainsFunc(inputs, lacksType) && (result.Common == nil || tails == [2]formal.Tail{}) {
		result.Types, result.Table = u.table()
		if dependsOnNumbers(result.Types, result.Table) {
			_, result.Table = bySets(ctx, f, g, analysis).table()
		}
	}
	return result
}

// withZero intersects a germ with the whole plane.
func withZero(in *formal.Series) *Intersection {
	f := in.Germ()
	reasons := formal.Seal[sealedGrounds](grounds{Germs: []series.Poly{public(known(in))}, Inputs: []series.Poly{public(in)}})
	if f.Order() == 0 {
		return &Intersection{sealedGrounds: reasons}
	}
	return &Intersection{sealedGrounds: reasons, Multiplicity: Infinite, Common: new(public(known(in)))}
}

// commonParts returns those that pass through the origin, with x first.
func commonParts(ctx context.Context, f, g bivar.Poly) []part {
	misses := func(p part) bool { return !p.poly.Coeff(0, 0).IsZero() }
	own := func(h bivar.Poly, germ int) (parts []part) {
		if h = h.Shift(-h.ValX(), 0); h.WeierstrassDegree() == 0 {
			return nil
		}
		for _, factor := range bivar.SquareFree(ctx, h) {
			p := part{poly: factor.Poly}
			p.powers[germ] = factor.Power
			parts = append(parts, p)
		}
		return slices.DeleteFunc(parts, misses)
	}
	parts := []part{{poly: bivar.One(f.Field()).Shift(1, 0), powers: [2]int{f.ValX(), g.ValX()}}}
	first, second := own(f, 0), own(g, 1)
	for i := range first {
		for j := range second {
			var common bivar.Poly
			common, first[i].poly, second[j].poly = bivar.Cofactors(ctx, first[i].poly, second[j].poly)
			parts = append(parts, part{poly: common, powers: [2]int{first[i].powers[0], second[j].powers[1]}})
		}
	}
	return slices.DeleteFunc(slices.Concat(parts, first, second), misses)
}

// label returns the product of the parts, on whose branches the descent will put their indices.
func label(model *formal.Series, parts []part) *formal.Series {
	var factors []bivar.Factor
	for i, p := range parts[1:] {
		factors = append(factors, bivar.Factor{Poly: p.poly, Power: i + 2})
	}
	product := model.With(bivar.Radical(model.Field(), factors).Shift(1, 0), formal.Tail{})
	product.Parts = factors
	return product
}

// checkTails ends the computation if unknown terms may change the multiplicity.
func (u union) checkTails(tails [2]formal.Tail) {
	vertical := slices.IndexFunc(u.branches, func(c characteristic.Component) bool { return c.Power == 1 })
	for germ, tail := range tails {
		other := tails[1-germ]
		for branch, c := range u.branches {
			unit := c.Multiplicity()
			if tail.InX && (other.InX || other.Order == 0) {
				unit = u.Intersection(branch, vertical) // which is 0 where x is
			}
			if tail.Order > 0 && u.power(branch, 1-germ) > 0 && unit > 0 && u.order(branch, germ) >= tail.Order*unit {
				run.Halt(fmt.Errorf("the unknown terms of the %s germ may change the intersection number: %w", []string{"first", "second"}[germ], fault.ErrTruncated))
			}
		}
	}
}

// isSurelyCommon reports whether every completion has a common branch, if the known terms have the given ones.
func isSurelyCommon(common bivar.Poly, tails [2]formal.Tail) bool {
	return !slices.ContainsFunc(tails[:], func(t formal.Tail) bool { return t.Order > 0 && (!t.InX || common.ValX() == 0) })
}

// hasType reports whether the known terms decide it. If later ones would, it asks for those.
func hasType(ctx context.Context, s *formal.Series) bool {
	if s.Tail.Order == 0 {
		return true
	}
	isOpen := run.Catch(fault.ErrTruncated, func() { analyze(ctx, s.With(s.Local, s.Tail)) })
	if isOpen && s.Source() != nil && !run.Catch(fault.ErrTruncated, func() { analyze(ctx, s) }) {
		run.Halt(formal.ErrShort)
	}
	return !isOpen
}
