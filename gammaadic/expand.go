package gammaadic

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/gamma"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

// An Expansion is the generalized Taylor expansion of a polynomial at a branch Γ:
// a sum of terms c·x^e·G_0^e_0 ⋯ G_s^e_s, where G_s = 0 is Γ.
type Expansion struct {
	sealedExpansion
}

type sealedExpansion = seal.Box[gamma.Expansion]

// Expand expands f at the last base that its own descent reaches.
func Expand(ctx context.Context, f series.Poly) (e Expansion, err error) {
	defer halt.Recover(&err)
	in := polynomial(f)
	c := gamma.Cluster{Frame: gamma.NewFrame(in.Local), Key: bivar.Y(in.Field())}
	if steps := (method{}).descend(ctx, in).Root.Steps(); len(steps) > 0 {
		c = steps[len(steps)-1].Cluster
	}
	return expand(ctx, in, c), nil
}

// ExpandAlong expands f at the branch g = 0. The polynomial g must be irreducible
// at the point, and a Weierstrass polynomial up to a constant.
func ExpandAlong(ctx context.Context, f, g series.Poly) (e Expansion, err error) {
	defer halt.Recover(&err)
	in, along := polynomial(f), polynomial(g)
	key := along.Local.Scale(along.Local.Lead().Inv())
	if !key.IsMonic() || key.ValX() > 0 || key.WeierstrassDegree() != key.DegY() || key.DegY() == 0 {
		return e, errors.New("the branch must be given by a polynomial that is monic in " + in.Y + " and has all its roots at the point")
	}
	tree := method{untilSplit: true}.descend(ctx, along)
	if verdict := judge(ctx, tree); !verdict.IsIrreducible {
		return e, errors.New("the curve to expand along is not one branch: " + seal.As[Verdict](verdict).Reason())
	}
	if key.DegY() == 1 {
		return expand(ctx, in, gamma.Smooth(key)), nil
	}
	n := lastUnsplit(tree.Root)
	c := n.Cluster.Inner(n.Edges[0], univar.Adjoin(n.Groups[0].Roots), 1)
	c.Key = c.Frame.Enter(ctx, key)
	return expand(ctx, in, c), nil
}

func polynomial(f series.Poly) *formal.Series {
	in := seal.Open(f)
	if in.Germ(); in.Tail.Order > 0 || !in.Den.IsZero() {
		halt.With(errors.New("only polynomials are expanded: no O-term and no denominator"))
	}
	return in
}

func expand(ctx context.Context, in *formal.Series, c gamma.Cluster) Expansion {
	f := c.Frame.Enter(ctx, in.Local)
	polygon, expander := gamma.Polygon{Base: c.Base, Key: c.Key}, c.Base.Expander(bivar.Exact)
	e := gamma.Expansion{Input: in}
	for u, digit := range bivar.NewRadix(c.Key, bivar.Exact).Digits(ctx, f, f.DegY()/c.Key.DegY()+1, bivar.Exact) {
		if terms := expander.Terms(ctx, digit, bivar.Exact); len(terms) > 0 {
			polygon.Dots, e.Terms = append(polygon.Dots, gamma.Dot{U: u, Term: terms[0]}), append(e.Terms, terms)
		}
	}
	e.Step = gamma.Step{Cluster: c, Polygon: polygon}
	for vertices := polygon.Vertices(); len(vertices) > 1; vertices = vertices[:len(vertices)-1] {
		edge := polygon.Edge(vertices[len(vertices)-2], vertices[len(vertices)-1])
		edge.Associated, _ = polygon.Face(edge.Level)
		e.Edges = append(e.Edges, edge)
	}
	e.Base = c.Elements(ctx)
	return seal.As[Expansion](e)
}

// Base returns G_0, …, G_s, and the weights of all but the last.
func (e Expansion) Base() (base []series.Poly, weights []*big.Rat) {
	x := seal.Open(e)
	for i, g := range x.Base {
		if base = append(base, seal.As[series.Poly](x.Input.With(g, formal.Tail{}))); i < len(x.Polygon.Base) {
			weights = append(weights, x.Polygon.Base[i].Weight.Rat())
		}
	}
	return base, weights
}

// A Term is Coefficient·x^Exponents[0]·G_0^Exponents[1] ⋯. Its Newton dot lies at
// the last exponent and at Weight, the weight of the other factors.
type Term struct {
	Coefficient field.Elem
	Exponents   []int
	Weight      *big.Rat
}

// Terms returns the terms by increasing power of G_s, and then by weight.
func (e Expansion) Terms() (terms []Term) {
	x := seal.Open(e)
	for n, dot := range x.Polygon.Dots {
		for _, t := range x.Terms[n] {
			terms = append(terms, Term{seal.As[field.Elem](t.C), slices.Concat([]int{t.X}, t.E, []int{dot.U}), t.Weight.Rat()})
		}
	}
	return terms
}

// An Edge of the Newton polygon runs between the powers Left and Right of G_s.
type Edge struct {
	Left, Right int
	Slope       *big.Rat // Kuo's tan θ
	IsRelevant  bool
	Associated  field.Poly // monic, without its roots at 0
}

// Edges returns the edges by increasing slope.
func (e Expansion) Edges() (edges []Edge) {
	x := seal.Open(e)
	for _, edge := range x.Edges {
		edges = append(edges, Edge{edge.Left, edge.Right, edge.Weight.Rat(), x.Polygon.IsRelevant(edge), seal.As[field.Poly](edge.Associated)})
	}
	return edges
}
