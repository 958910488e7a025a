package gamma

import (
	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
)

// A Tree is the record of a descent.
type Tree struct {
	Input   *formal.Series
	XPower  int
	Radical bivar.Poly // has the branches other than x = 0, each once
	Root    *Node      // nil if there are none
	Type    characteristic.Type
}

// A Step is one look at a cluster.
type Step struct {
	Cluster Cluster
	Polygon Polygon
	Edges   []Edge // from the right, as far as they are certain
	Jump    bool   // whether Tschirnhausen's step follows
}

// A Node is a cluster at the step where its roots part, or its degree grows.
type Node struct {
	Stable []Step // the steps that only improved the key
	Step
	Groups []Group
}

// A Group is some conjugate roots of the polynomial of an edge. Each is a finished
// branch, unless there is a node for one of them that stands for all.
type Group struct {
	Edge  Edge
	Roots univar.Poly // square-free, and irreducible if Inner is set
	Inner *Node
	Power int // to which the finished branches divide f
}

// Walk visits n and the nodes within it, each before its inner ones.
func (n *Node) Walk(visit func(*Node)) {
	if n == nil {
		return
	}
	visit(n)
	for _, g := range n.Groups {
		g.Inner.Walk(visit)
	}
}

// Steps returns all the steps in the order of Walk.
func (n *Node) Steps() (steps []Step) {
	n.Walk(func(n *Node) { steps = append(append(steps, n.Stable...), n.Step) })
	return steps
}

// Reach returns the value of f that must be known for the edge to be what it is.
// A last edge of length 1 needs nothing of its own: it is one branch whatever its
// slope may be.
func (s Step) Reach(e Edge) frac.Q {
	if e.Right > 1 {
		return e.Intercept
	}
	if n := len(s.Edges); n > 1 {
		return s.Edges[n-2].Intercept
	}
	return s.Cluster.Value
}

// IsRelevant reports whether an edge is relevant in Kuo's sense: its slope is at
// least the weight d·w of the level below, or at least 1 if there is none.
func (p Polygon) IsRelevant(e Edge) bool {
	if len(p.Base) == 0 {
		return !e.Weight.Less(frac.Int(1))
	}
	last := p.Base[len(p.Base)-1]
	return !e.Weight.Less(last.Weight.Times(last.Index))
}

// A Verdict is the outcome of a test for irreducibility.
type Verdict struct {
	Tree          *Tree // as far as the test went
	IsIrreducible bool
	Reason        string // with its mathematics between backquotes
}
