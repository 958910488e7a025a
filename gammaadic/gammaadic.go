// Package gammaadic takes a plane curve germ apart by Kuo's generalized
// Newton–Puiseux theory: it decides irreducibility and finds the topological type,
// over the algebraic closure of any field of package field.
//
// The germ is expanded in Γ-adic bases of successive approximate roots, and
// generalized Newton polygons and their associated polynomials tell its branches
// apart. No fractional exponent appears, so every characteristic is served.
// docs/mathematics.md has the method.
//
// For a truncated series an answer holds for every completion. If there is no such
// answer the error wraps [series.ErrTruncated].
package gammaadic

import (
	"context"
	"strings"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// An Analysis is a finished descent. Package hensel lifts it to a factorization.
type Analysis struct {
	sealedAnalysis
}

type sealedAnalysis = formal.Box[*tree]

// Analyze finds the branches of f at its point. It lifts nothing, and factors only
// the repeated parts of associated polynomials.
func Analyze(ctx context.Context, f series.Poly) (a Analysis, err error) {
	defer run.Recover(&err)
	formal.Open(f).Deepening(ctx, func(in *formal.Series) {
		tree := method{}.analyze(ctx, formal.Seal[series.Poly](in))
		a = run.Must(formal.Seal[Analysis](tree), undecided(tree))
	})
	return a, nil
}

func (m method) analyze(ctx context.Context, f series.Poly) *tree {
	tree := m.descend(ctx, formal.Open(f))
	tree.Type = readType(tree)
	return tree
}

// Type returns the topological type of the germ.
func (a Analysis) Type() characteristic.Type {
	if tree := formal.Open(a.sealedAnalysis); tree != nil {
		return tree.Type
	}
	return characteristic.Type{}
}

// Verdict returns what [Irreducible] would.
func (a Analysis) Verdict(ctx context.Context) (v Verdict, err error) {
	if formal.Open(a) == nil {
		return v, formal.ErrZero
	}
	defer run.Recover(&err)
	return formal.Seal[Verdict](judge(ctx, formal.Open(a))), nil
}

// undecided returns an error unless all completions of the input have the type of
// its known terms.
func undecided(tree *tree) error {
	reach, _ := tree.Depth()
	repeated := false
	tree.Root.Walk(func(n *node) {
		for _, g := range n.Groups {
			repeated = repeated || g.Inner == nil && g.Power > 1
		}
	})
	return tree.Input.Undecided(tree.Type, repeated, reach.Add(frac.Int(tree.XPower)))
}

// A Verdict says whether a germ is irreducible, and why.
type Verdict struct {
	sealedVerdict
}

type sealedVerdict = formal.Box[verdict]

// Irreducible decides whether f has one branch, of power 1, at its point. It stops
// at the first sign of a second.
func Irreducible(ctx context.Context, f series.Poly) (v Verdict, err error) {
	defer run.Recover(&err)
	in := formal.Open(f)
	if in.Source() == nil {
		g := in.Germ()
		if k := g.ValX(); k > 0 && g.Order() > 1 && (in.Tail.Order == 0 || in.Tail.InX) {
			return formal.Seal[Verdict](judge(ctx, &tree{Input: in, XPower: k})), nil
		}
	}
	if in.Tail.Order == 0 {
		return formal.Seal[Verdict](judge(ctx, method{untilSplit: true}.descend(ctx, in))), nil
	}
	in.Deepening(ctx, func(in *formal.Series) {
		tree := method{}.analyze(ctx, formal.Seal[series.Poly](in))
		if err := undecided(tree); err != nil && !surelySplits(tree) {
			run.Halt(err)
		}
		v = formal.Seal[Verdict](judge(ctx, tree))
	})
	return v, nil
}

// IsIrreducible returns the verdict.
func (v Verdict) IsIrreducible() bool { return formal.Open(v.sealedVerdict).IsIrreducible }

// Reason names the final base, or the polygon or associated polynomial that splits.
func (v Verdict) Reason() string { return strings.ReplaceAll(v.Markdown(), "`", "") }

// Markdown is Reason with its formulas between backquotes.
func (v Verdict) Markdown() string { return formal.Open(v).Reason }

// Multiplicity returns that of the germ, which is 0 if the curve misses the point.
func (v Verdict) Multiplicity() int {
	if tree := formal.Open(v).Tree; tree != nil {
		return tree.Input.Local.Order()
	}
	return 0
}

// surelySplits reports whether the first parting of branches comes before the
// unknown terms of a series.
func surelySplits(tree *tree) bool {
	t, tail := tree.Type, tree.Input.Tail
	if t.Len() < 2 {
		return false
	}
	if !tail.InX {
		node := t.Tree()
		for len(node.Children) == 1 {
			node = node.Children[0]
		}
		return node.Polar.Cmp(frac.Int(tail.Order).Rat()) < 0
	}
	// The tree is that of the radical. Until the roots part, each adds the same to the value.
	roots := tree.Input.Local.Shift(-tree.XPower, 0).WeierstrassDegree()
	value := lastUnsplit(tree.Root).Edges[0].Intercept.Times(roots).Over(tree.Radical.WeierstrassDegree())
	return value.Less(frac.Int(tail.Order))
}
