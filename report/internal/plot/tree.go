package plot

import (
	"fmt"
	"slices"

	"github.com/germ/germ/characteristic"
)

// A node of a drawn tree is a circle, or the arrow of a branch.
type node struct {
	inside, above string
	edge          string // the label of the edge that leads to it
	branch        int    // from 1; 0 for a circle
	children      []*node

	at point
}

func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.walk(visit)
	}
}

func (n *node) height() (h int) {
	for _, child := range n.children {
		h = max(h, 1+child.height())
	}
	return h
}

// place runs the deepest path straight to the right from p and hangs the others below
// it. It returns the lowest row that it used.
func (n *node) place(p point, column float64) (bottom float64) {
	n.at, bottom = p, p.y
	slices.SortStableFunc(n.children, func(a, b *node) int { return b.height() - a.height() })
	for i, child := range n.children {
		switch {
		case i == 0:
		case child.branch > 0 && n.children[i-1].branch > 0:
			bottom += 26
		default:
			bottom += 52
		}
		bottom = child.place(point{p.x + column, bottom}, column)
	}
	return bottom
}

func drawTree(root *node, title, caption string) string {
	column := 64.0
	width := textWidth(caption)
	root.walk(func(n *node) { column = max(column, textWidth(n.above)+8, textWidth(n.edge)+48) })
	bottom := root.place(point{column/2 + 8, 44}, column)
	root.walk(func(n *node) { width = max(width, n.at.x+column/2+16) })
	c := new(canvas)
	root.walk(func(n *node) {
		for _, child := range n.children {
			// The edges below the first leave one trunk, each by a bend of its own.
			bend := point{n.at.x + 12, child.at.y}
			if child.at.y == n.at.y {
				bend = n.at
			} else {
				c.line(ink, 1.3, n.at, point{n.at.x, bend.y - 12}, point{n.at.x + 1, bend.y - 7}, point{n.at.x + 3.5, bend.y - 3.5}, point{n.at.x + 7, bend.y - 1}, bend)
			}
			if child.branch > 0 {
				c.arrow(colour(child.branch-1), bend, point{child.at.x - 8, child.at.y})
			} else {
				c.line(ink, 1.3, bend, child.at)
			}
			if child.edge != "" {
				c.text(point{(n.at.x + child.at.x) / 2, bend.y + 11}, "middle", muted, child.edge)
			}
		}
	})
	root.walk(func(n *node) {
		switch {
		case n.branch > 0:
			c.text(point{n.at.x - 3, n.at.y}, "start", colour(n.branch-1), branchName(n.branch))
		case n.inside == "":
			c.circle(n.at, 3.5, ink, ink)
			c.text(point{n.at.x, n.at.y - 15}, "middle", ink, n.above)
		default:
			c.circle(n.at, 13, paper, ink)
			c.text(n.at, "middle", ink, n.inside)
			c.text(point{n.at.x, n.at.y - 24}, "middle", ink, n.above)
		}
	})
	c.text(point{8, bottom + 40}, "start", muted, caption)
	return c.finish(width, bottom+56, title)
}

// Tree draws an Eggers–Wall tree.
func Tree(lowest *characteristic.Node) string {
	var convert func(n *characteristic.Node) *node
	convert = func(n *characteristic.Node) *node {
		drawn := &node{edge: fmt.Sprint(n.Index)}
		if n.Exponent == nil {
			drawn.branch = n.Branch + 1
			return drawn
		}
		drawn.above = n.Exponent.RatString()
		for _, child := range n.Children {
			drawn.children = append(drawn.children, convert(child))
		}
		return drawn
	}
	return drawTree(&node{above: "0", children: []*node{convert(lowest)}}, "The Eggers–Wall tree", "exponents above the nodes, indices below the edges")
}

// maxChain is the longest chain of divisors that is drawn whole.
const maxChain = 12

// Resolution draws the dual graph of a resolution.
func Resolution(r *characteristic.Resolution) string {
	const title = "The dual graph of the resolution"
	if len(r.Divisors) == 0 {
		return drawTree(&node{}, title, "no point is blown up")
	}
	isLink := func(i int) bool { return len(r.Divisors[i].Neighbours) == 2 && len(r.Divisors[i].Branches) == 0 }
	var convert func(i, parent int) *node
	convert = func(i, parent int) *node {
		d := r.Divisors[i]
		drawn := &node{inside: fmt.Sprint(i + 1), above: fmt.Sprintf("−%d (%d)", -d.SelfIntersection, d.Multiplicity)}
		for _, j := range d.Neighbours {
			from := i
			end := j
			links := 0
			for ; j != parent && isLink(end); links++ {
				from, end = end, r.Divisors[end].Neighbours[0]+r.Divisors[end].Neighbours[1]-from
			}
			if links > maxChain {
				drawn.children = append(drawn.children, &node{above: fmt.Sprintf("… %d more …", links), children: []*node{convert(end, from)}})
			} else if j != parent {
				drawn.children = append(drawn.children, convert(j, i))
			}
		}
		for _, b := range d.Branches {
			drawn.children = append(drawn.children, &node{branch: b + 1})
		}
		return drawn
	}
	return drawTree(convert(0, -1), title, "each divisor with its self-intersection and (multiplicity)")
}
