package plot

import (
	"slices"

	"github.com/germ/germ/curve"
)

// A drawing misleads where strokes touch that the curve does not join there. Put beads on all strokes, and call a
// pair of them close if their ink runs together. A close pair is harmless if it can slide along the strokes,
// staying close, until its beads are one; so it is beside a singular point. Two more things mislead: singular
// points that share a mark, and a stretch between them that is nowhere seen alone.

const (
	beadStep    = 1.5 // in pixels, as are the next
	touching    = 4.2
	markWidth   = 8.0
	ringRadius  = 14.0 // of the mark of a tiny oval, with room around it
	maxPartners = 150
)

type bead struct {
	point
	neighbours []int
	isSingular bool
	component  int // −1 at a vertex
}

// A necklace is the beads within the frame.
type necklace []bead

func newNecklace(g *curve.Graph, paths [][]point, pixel func(curve.End) point) (beads necklace) {
	add := func(p point, isSingular bool, component int) int {
		if !p.isInFrame() {
			return -1
		}
		beads = append(beads, bead{point: p, isSingular: isSingular, component: component})
		return len(beads) - 1
	}
	vertices := map[curve.End]int{}
	for i, f := range g.Fibres {
		for j, v := range f.Points {
			vertices[curve.End{Fibre: i, Point: j}] = add(pixel(curve.End{Fibre: i, Point: j}), v.IsSingular, -1)
		}
	}
	for n, path := range paths {
		last := -1
		thread := func(next int) {
			if last >= 0 && next >= 0 {
				beads[last].neighbours = append(beads[last].neighbours, next)
				beads[next].neighbours = append(beads[next].neighbours, last)
			}
			last = next
		}
		if vertex, ok := vertices[g.Arcs[n].From]; ok {
			thread(vertex)
		}
		for _, p := range evenly(path) {
			thread(add(p, false, g.Arcs[n].Component))
		}
		if vertex, ok := vertices[g.Arcs[n].To]; ok {
			thread(vertex)
		}
	}
	return beads
}

// evenly returns points along a path, one step apart, as far as it is near the frame.
func evenly(path []point) (points []point) {
	near := func(p point) point { return point{p.x, max(0, min(p.y, side+2*margin))} }
	ahead := beadStep / 2
	for i := 1; i < len(path); i++ {
		p, q := near(path[i-1]), near(path[i])
		for ; ahead < p.distance(q); ahead += beadStep {
			points = append(points, p.towards(q, ahead/p.distance(q)))
		}
		ahead -= p.distance(q)
	}
	return points
}

// partners returns the beads that touch each one, itself included.
func (beads necklace) partners() [][]int {
	cellOf := func(b bead) [2]int { return [2]int{int(b.x / touching), int(b.y / touching)} }
	cells := map[[2]int][]int{}
	for i, b := range beads {
		cells[cellOf(b)] = append(cells[cellOf(b)], i)
	}
	partners := make([][]int, len(beads))
	for i, b := range beads {
		for n := range 9 {
			for _, j := range cells[[2]int{cellOf(b)[0] + n%3 - 1, cellOf(b)[1] + n/3 - 1}] {
				if len(partners[i]) < maxPartners && b.distance(beads[j].point) < touching {
					partners[i] = append(partners[i], j)
				}
			}
		}
	}
	return partners
}

// slides returns for each harmless pair how many steps it takes.
func (beads necklace) slides(partners [][]int) map[[2]int]int {
	steps := map[[2]int]int{}
	var queue [][2]int
	for i := range beads {
		steps[[2]int{i, i}] = 0
		queue = append(queue, [2]int{i, i})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		pair := queue[0]
		for _, from := range [][2]int{pair, {pair[1], pair[0]}} {
			for _, moved := range beads[from[0]].neighbours {
				next := [2]int{min(moved, from[1]), max(moved, from[1])}
				if _, isSeen := steps[next]; !isSeen && len(partners[moved]) < maxPartners && beads[moved].distance(beads[from[1]].point) < touching+1 {
					steps[next] = steps[pair] + 1
					queue = append(queue, next)
				}
			}
		}
	}
	return steps
}

// hiddenStretches returns a bead of each stretch between singular points that is tiny, or nearly all along touches another.
func (beads necklace) hiddenStretches(isCrowded []bool) (hidden []int) {
	isSeen := make([]bool, len(beads))
	for first := range beads {
		var stretch []int
		crowded, ends := 0, 0
		for stack := []int{first}; len(stack) > 0; {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if beads[i].isSingular && i != first {
				ends++
			}
			if isSeen[i] || beads[i].isSingular {
				continue
			}
			isSeen[i] = true
			stretch = append(stretch, i)
			stack = append(stack, beads[i].neighbours...)
			if isCrowded[i] {
				crowded++
			}
		}
		if alone := len(stretch) - crowded; alone < min(crowded, 24) || alone < 10 && ends > 1 {
			hidden = append(hidden, stretch[len(stretch)/2])
		}
	}
	return hidden
}

// findKnots returns places, some way apart, at which the drawn paths suggest another topology.
func (beads necklace) findKnots(g *curve.Graph, paths [][]point) (knots []point) {
	const maxKnots = 40
	add := func(i int) {
		if len(knots) < maxKnots && !slices.ContainsFunc(knots, func(p point) bool { return p.distance(beads[i].point) < 60 }) {
			knots = append(knots, beads[i].point)
		}
	}
	var singular []point
	for i, b := range beads {
		if b.isSingular {
			if slices.ContainsFunc(singular, func(p point) bool { return p.distance(b.point) < markWidth }) {
				add(i)
			}
			singular = append(singular, b.point)
		}
	}
	for n, oval := range tinyOvals(g, paths) {
		isNear := func(b bead) bool {
			return b.distance(oval) < ringRadius && (b.component >= 0 && b.component != n || b.distance(oval) > 5)
		}
		if i := slices.IndexFunc(beads, isNear); i >= 0 {
			add(i)
		}
	}
	partners := beads.partners()
	steps := beads.slides(partners)
	isCrowded := make([]bool, len(beads))
	for i := range beads {
		for _, j := range partners[i] {
			n, isHarmless := steps[[2]int{min(i, j), max(i, j)}]
			isCrowded[i] = isCrowded[i] || n > 8 && beads[i].distance(beads[j].point) < 2.5
			if !isHarmless {
				add(i)
			}
		}
	}
	for _, i := range beads.hiddenStretches(isCrowded) {
		add(i)
	}
	return knots
}
