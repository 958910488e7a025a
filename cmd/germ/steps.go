package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/duval"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/gamma"
)

// A kuoStep is one base with the polygon of f in it.
type kuoStep struct {
	Extension []generator   `json:"extension"`
	Base      []baseElement `json:"base"`
	Vertices  []vertex      `json:"vertices"`
	Edges     []edgeFacts   `json:"edges"`

	step gamma.Step
}

type baseElement struct {
	Polynomial string `json:"polynomial"`
	Weight     string `json:"weight,omitempty"` // none for the last
}

type vertex struct {
	Power  int    `json:"power"`
	Weight string `json:"weight"`
}

func (v vertex) String() string { return fmt.Sprintf("(%d, %s)", v.Power, v.Weight) }

type edgeFacts struct {
	Left       int      `json:"left"`
	Right      int      `json:"right"`
	Slope      string   `json:"slope,omitempty"`
	Relevant   *bool    `json:"relevant,omitempty"`
	Delta      string   `json:"delta_monomial,omitempty"`
	Associated string   `json:"associated_polynomial,omitempty"`
	Cases      []string `json:"cases,omitempty"`

	cases []string // with the mathematics marked
}

func (e *edgeFacts) addCase(text string) {
	e.cases, e.Cases = append(e.cases, text), append(e.Cases, doc.Plain(text))
}

func monomialText(in *formal.Series, x int, exponents []int) string {
	text := []byte(formal.Power(in.X, frac.Int(x)))
	for i, e := range exponents {
		text = univar.AppendPower(text, fmt.Sprint("G_", i), e)
	}
	return string(text)
}

func newKuoStep(ctx context.Context, in *formal.Series, s gamma.Step) kuoStep {
	step := kuoStep{Extension: generators(s.Cluster.Key.Field(), in.Field()), Edges: []edgeFacts{}, step: s}
	for i, g := range s.Cluster.Elements(ctx) {
		if step.Base = append(step.Base, baseElement{Polynomial: in.Text(g)}); i < len(s.Cluster.Base) {
			step.Base[i].Weight = s.Cluster.Base[i].Weight.String()
		}
	}
	for _, v := range s.Polygon.Vertices() {
		// Dots beyond the last certain edge may be artefacts of the precision.
		if s.Cluster.IsWhole() || len(s.Edges) == 0 || slices.ContainsFunc(s.Edges, func(e gamma.Edge) bool { return e.Right == v.U || e.Left == v.U && !e.Open }) {
			step.Vertices = append(step.Vertices, vertex{v.U, v.Weight.String()})
		}
	}
	for _, e := range s.Edges {
		facts := edgeFacts{Left: e.Left, Right: e.Right}
		if !e.Open {
			facts.Slope, facts.Delta, facts.Associated = e.Weight.String(), monomialText(in, e.Delta.X, e.Delta.E), e.Associated.String()
		}
		step.Edges = append(step.Edges, facts)
	}
	return step
}

func kuoSteps(ctx context.Context, tree *gamma.Tree) (steps []kuoStep) {
	var visit func(n *gamma.Node)
	visit = func(n *gamma.Node) {
		for _, s := range n.Stable {
			step, how := newKuoStep(ctx, tree.Input, s), "Kuo's step improves `G_%d` by one term"
			if s.Jump {
				how = "Tschirnhausen's step moves `G_%d` towards the approximate root"
			}
			step.Edges[0].addCase("one root and no new denominator, the stable case: " + fmt.Sprintf(how, len(s.Cluster.Base)))
			steps = append(steps, step)
		}
		at := len(steps)
		steps = append(steps, newKuoStep(ctx, tree.Input, n.Step))
		for _, g := range n.Groups {
			e := &steps[at].Edges[slices.IndexFunc(n.Edges, func(e gamma.Edge) bool { return e.Right == g.Edge.Right })]
			if g.Inner == nil {
				e.addCase(finishedCase(g.Roots, g.Edge.Open, n.Cluster.Base.Degree()*g.Edge.Index, g.Power))
				continue
			}
			e.addCase(repeatedCase(g.Roots, g.Inner.Cluster.N, len(steps)+1))
			visit(g.Inner)
		}
	}
	if tree.Root != nil {
		visit(tree.Root)
	}
	return steps
}

func finishedCase(roots univar.Poly, isLast bool, degree, power int) string {
	text := fmt.Sprintf("%s of degree %d", count(roots.Deg(), "branch"), degree)
	if power > 1 {
		text += fmt.Sprint(", to the power ", power)
	}
	if isLast {
		return "one root is left beyond the vertex: " + text
	}
	return fmt.Sprintf("`%v` has %s: %s", roots, count(roots.Deg(), "simple root"), text)
}

func repeatedCase(roots univar.Poly, multiplicity, step int) string {
	if roots.Deg() == 1 {
		return fmt.Sprintf("`z = %v` is a root of multiplicity %d: go on at step %d", roots.Coeff(0).Neg(), multiplicity, step)
	}
	return fmt.Sprintf("the roots of `%v` have multiplicity %d: adjoin one for all, and go on at step %d", roots, multiplicity, step)
}

func (s kuoStep) writeBase(d *doc.Doc) {
	for i, g := range s.Base {
		if g.Weight == "" {
			d.Linef("  `G_%d = %s`", i, g.Polynomial)
		} else {
			d.Linef("  `G_%d = %s`, of weight `%s`", i, g.Polynomial, g.Weight)
		}
	}
	if len(s.Extension) > 0 {
		d.Line("    where " + relations(s.Extension))
	}
}

func writeEdges(d *doc.Doc, vertices []vertex, edges []edgeFacts) {
	d.Line("  vertices `" + list(vertices) + "`")
	for _, e := range edges {
		var parts []string
		if e.Slope != "" {
			parts = append(parts, "edge of slope `"+e.Slope+"`")
		}
		if e.Relevant != nil {
			parts = append(parts, map[bool]string{true: "relevant", false: "not relevant"}[*e.Relevant])
		}
		if e.Delta != "" {
			parts = append(parts, "`Delta = "+e.Delta+"`")
		}
		indent := "  "
		if parts != nil {
			d.Linef("  %s, polynomial `%s`", list(parts), e.Associated)
			indent = "    "
		}
		for _, text := range e.cases {
			d.Line(indent + text)
		}
	}
}

func writeKuoSteps(d *doc.Doc, steps []kuoStep, withPictures bool) {
	for i, s := range steps {
		d.Linef("Step %d. Expand in the base", i+1)
		s.writeBase(d)
		if writeEdges(d, s.Vertices, s.Edges); withPictures {
			d.Figure(polygonPicture(s, certainDots(s.step)))
		}
		d.Gap()
	}
}

// A classicalStep is one substitution with the polygon after it.
type classicalStep struct {
	Extension    []generator `json:"extension"`
	Substitution []string    `json:"substitution"`
	Vertices     []vertex    `json:"vertices"`
	Edges        []edgeFacts `json:"edges"`
}

func classicalSteps(tree *duval.Tree) (steps []classicalStep) {
	in := tree.Input
	var visit func(n *duval.Node, x, y string)
	visit = func(n *duval.Node, x, y string) {
		at, c := len(steps), n.Chart
		step := classicalStep{Extension: generators(c.Mu.Field(), in.Field()), Substitution: []string{}}
		if c.Parent != nil {
			x1, y1 := fmt.Sprint(strings.Split(in.X, "_")[0], "_", at+1), fmt.Sprint(strings.Split(in.Y, "_")[0], "_", at+1)
			centred := bivar.Y(c.Centre.Field()).Add(bivar.Monomial(c.Centre, 0, 0))
			step.Substitution = []string{
				x + " = " + bivar.Monomial(c.Scale, c.Edge.Q, 0).Text(x1, y1),
				y + " = " + strings.TrimPrefix(formal.Power(x1, frac.Int(c.Edge.M))+"*("+centred.Text(x1, y1)+")", "*"),
			}
			x, y = x1, y1
		}
		for _, dot := range n.Dots {
			if slices.ContainsFunc(n.Edges, func(e duval.Edge) bool { return e.Right == dot[0] || e.Left == dot[0] && !e.IsLast }) {
				step.Vertices = append(step.Vertices, vertex{dot[0], fmt.Sprint(dot[1])})
			}
		}
		for _, e := range n.Edges {
			if step.Edges = append(step.Edges, edgeFacts{Left: e.Left, Right: e.Right}); !e.IsLast {
				facts := &step.Edges[len(step.Edges)-1]
				facts.Slope, facts.Associated = e.Slope().String(), e.Polynomial.String()
			}
		}
		steps = append(steps, step)
		for _, g := range n.Groups {
			e := &step.Edges[slices.IndexFunc(n.Edges, func(e duval.Edge) bool { return e.Right == g.Edge.Right })]
			if g.Inner == nil {
				e.addCase(finishedCase(g.Roots, g.Edge.IsLast, c.E*g.Edge.Q, g.Power) + ", for Newton's iteration")
				continue
			}
			e.addCase(repeatedCase(g.Roots, g.Inner.Edges[0].Right, len(steps)+1))
			visit(g.Inner, x, y)
		}
	}
	if tree.Root != nil {
		visit(tree.Root, in.X, in.Y)
	}
	return steps
}

func writeClassicalSteps(d *doc.Doc, steps []classicalStep) {
	for i, s := range steps {
		if len(s.Substitution) == 0 {
			d.Linef("Step %d. The Newton polygon of `f` has", i+1)
		} else {
			d.Linef("Step %d. Substitute `%s`, `%s`", i+1, s.Substitution[0], s.Substitution[1])
		}
		if len(s.Extension) > 0 {
			d.Line("    where " + relations(s.Extension))
		}
		writeEdges(d, s.Vertices, s.Edges)
		d.Gap()
	}
}
