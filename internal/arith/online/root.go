package online

// With z right modulo x^(k·b), block k of the root is −g(z)/g′(z) there. The polynomial g is evaluated by
// halving, g = low + z^h·high, as a few sums of products. Each sum is found twice for each block: first
// with 0 for the new block of z, which gives g(z), and then with its true value.

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// The number of terms from which blocks beat Newton's iteration.
const (
	longRationalRoot choice.Threshold = 200
	longModularRoot  choice.Threshold = 4000
)

// Root returns modulo x^n a root of g that is simple at x = 0, unless this is not the quicker way. The
// function head gives it modulo lower powers.
func Root(ctx context.Context, g bivar.Poly, head func(n int) univar.Poly, n int) (z bivar.Poly, ok bool) {
	stride := max(1, g.StrideX())
	terms := frac.CeilDiv(n, stride)
	b, ok := blockLength(g, terms, 1, longRationalRoot, longModularRoot)
	if !ok {
		return z, false
	}
	found, ok := solve(ctx, b, terms, func(b int) (problem, bool) {
		var first bivar.Poly
		isDone := false
		if g.Field() != univar.Q { // over Q the terms of a result are each by itself, and unfit for arithmetic
			first, isDone = Root(ctx, g, head, b*stride)
		}
		if !isDone {
			first = bivar.InX(head(b * stride))
		}
		g, first := g.Deflate(stride), first.Deflate(stride)
		if !isDense(first, b) {
			return problem{}, false
		}
		slope := g.DerivY().AtY(ctx, first, bivar.ModX(b)).Row(0)
		inverse := bivar.InX(slope.InvSeries(ctx, b).Neg())
		image := func(kp *univar.Field) []table { return []table{root(ctx, kp, g, first, inverse, b, terms)} }
		return problem{equation: g, degree: g.DegY(), heads: []bivar.Poly{first}, image: image}, true
	})
	if !ok {
		return z, false
	}
	return spread(found[0], stride), true
}

// root works modulo one prime, from the first block and minus the inverse of g′ on it.
func root(ctx context.Context, kp *univar.Field, g, first, inverse bivar.Poly, b, n int) table {
	blocks := frac.CeilDiv(n, b)
	e := newEvaluation(kp, g, b, blocks)
	defer e.Release()
	z := newTable(blocks*b, 1)
	copy(z.words, tableOf(kp, first, b, 1).words)
	factor := e.Forward(e.New(), tableOf(kp, inverse, b, 1).words, plain)
	residue := e.New()
	for k := range blocks {
		run.Check(ctx)
		parallel.ForIf(b >= parallelWords, len(e.nodes), func(i int) { e.nodes[i].begin(k) })
		if k > 0 {
			e.Forward(residue, e.block(k, false), plain)
			e.Coefficients(z.block(k, b), plain, nil, [2]convolution.Spectrum{residue, factor})
		}
		if k < blocks-1 {
			e.set(e.powers[0], k, z.block(k, b))
			e.block(k, true)
		}
	}
	return z
}

// plain is the window of a polynomial in one variable.
var plain = convolution.Window{Width: 1, Stride: 1}

// An evaluation is g(z), as a list of sums.
type evaluation struct {
	*convolution.Transform
	kp        *univar.Field
	b, blocks int
	powers    []series // z, z², z⁴, …
	nodes     []node   // each after those that it uses; the last is g(z)
}

// A node is a series that is a given one plus a sum of products.
type node struct {
	*sum
	given  table
	result series
}

func newEvaluation(kp *univar.Field, g bivar.Poly, b, blocks int) *evaluation {
	levels := 1
	for 2<<levels <= g.DegY()+1 { // the top power covers half the degree
		levels++
	}
	// A sum has a long product for each level but the first, and the others have a coefficient of g.
	longest := min(g.DegX()+1, blocks*b)
	terms := max(levels-1, 1)*blocks*b + (levels+2)*longest
	e := &evaluation{Transform: convolution.NewTransform(kp.Modulus(), 2*b, terms), kp: kp, b: b, blocks: blocks}
	e.powers = []series{make(series, blocks)}
	for len(e.powers) < levels {
		last := e.powers[len(e.powers)-1]
		e.powers = append(e.powers, e.add(table{width: 1}, [2]series{last, last}))
	}
	e.seriesOf(g)
	return e
}

func (e *evaluation) add(given table, pairs ...[2]series) series {
	e.nodes = append(e.nodes, node{newSum(e.Transform, e.kp.Modulus(), e.b, 1, pairs...), given, make(series, e.blocks)})
	return e.nodes[len(e.nodes)-1].result
}

// seriesOf returns the series of g(z), for g ≠ 0.
func (e *evaluation) seriesOf(g bivar.Poly) series {
	var pairs [][2]series
	for level := len(e.powers) - 1; level >= 0; level-- {
		if half := 1 << level; g.DegY() >= half {
			high := g.Rows(half, g.DegY()+1).Shift(0, -half)
			pairs = append(pairs, [2]series{e.powers[level], e.seriesOf(high)})
			g = g.Rows(0, half)
		}
	}
	blocks := min(g.DegX()/e.b+1, e.blocks)
	given := tableOf(e.kp, g, blocks*e.b, 1)
	if pairs != nil {
		return e.add(given, pairs...)
	}
	constant := make(series, e.blocks)
	for k := range blocks {
		e.set(constant, k, given.block(k, e.b))
	}
	return constant
}

func (e *evaluation) set(s series, k int, block []uint64) {
	if s[k] == nil {
		s[k] = e.New()
	}
	e.Forward(s[k], block, plain)
}

// block returns block k of g(z), as the blocks of z now stand.
func (e *evaluation) block(k int, isFinal bool) (value []uint64) {
	for i, node := range e.nodes {
		value = node.block(k, isFinal)
		e.kp.Modulus().AddAll(value, node.given.block(k, e.b))
		if i < len(e.nodes)-1 {
			e.set(node.result, k, value)
		}
	}
	return value
}
