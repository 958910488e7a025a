package plot

import (
	"fmt"
	"iter"
	"slices"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/internal/text/doc"
)

// tinyOvals yields each one in the frame that would pass for a dot or not show at all, with its place.
func tinyOvals(g *curve.Graph, paths [][]point) iter.Seq2[int, point] {
	points := make([][]point, len(g.Components))
	for n, path := range paths {
		points[g.Arcs[n].Component] = append(points[g.Arcs[n].Component], path...)
	}
	return func(yield func(int, point) bool) {
		for n, all := range points {
			isTiny := len(all) > 0 && g.Components[n].IsClosed && !slices.ContainsFunc(all, func(p point) bool { return p.distance(all[0]) > 4 })
			if isTiny && all[0].isInFrame() && !yield(n, all[0]) {
				return
			}
		}
	}
}

// markPoints marks the singular points that have a place. Each mark has its index among them.
func markPoints(c *canvas, g *curve.Graph, key *legend, place func(curve.End) (point, bool)) {
	index := 0
	for i, f := range g.Fibres {
		for j, v := range f.Points {
			if !v.IsSingular {
				continue
			}
			if p, ok := place(curve.End{Fibre: i, Point: j}); ok {
				fill := paper
				if v.HalfBranches == 0 {
					fill = ink
				}
				key.hasIsolated = key.hasIsolated || fill == ink
				key.hasSingular = key.hasSingular || fill == paper
				fmt.Fprintf(c, `<circle data-point="%d" cx="%.1f" cy="%.1f" r="3.5" fill="%s" stroke="%s" stroke-width="1.5"/>`+"\n", index, p.x, p.y, fill, ink)
			}
			index++
		}
	}
}

// writeLetters puts that of each component beside it, where there is room.
func (beads necklace) writeLetters(c *canvas, components int) {
	const stride, offset, room = 13, 12, 10 // in beads, and in pixels
	isNamed := make([]bool, components)
	var taken []point
	for i := stride; i < len(beads) && len(taken) < 60; i += stride {
		b := beads[i]
		if b.component < 0 || isNamed[b.component] {
			continue
		}
		for _, p := range []point{{b.x, b.y - offset}, {b.x, b.y + offset}, {b.x + offset, b.y}, {b.x - offset, b.y}} {
			isInTheWay := func(other bead) bool {
				return other.distance(p) < room || other.component != b.component && other.distance(p) < 1.5*offset
			}
			isInside := point{p.x - room, p.y - room}.isInFrame() && point{p.x + room, p.y + room}.isInFrame()
			if isInside && !slices.ContainsFunc(beads, isInTheWay) && !slices.ContainsFunc(taken, func(q point) bool { return q.distance(p) < 2*room }) {
				c.text(p, "middle", colour(b.component), doc.Letter(b.component))
				taken = append(taken, p)
				isNamed[b.component] = true
				break
			}
		}
	}
}

func (c *canvas) ring(p point) {
	fmt.Fprintf(c, `<ellipse cx="%.1f" cy="%.1f" rx="14" ry="14" fill="none" stroke="%s" stroke-dasharray="3 3"/>`+"\n", p.x, p.y, muted)
}

// A legend lists what was drawn.
type legend struct {
	components                            []int
	hasSingular, hasIsolated, hasTinyOval bool
}

func (l *legend) addComponent(n int) {
	if i, isListed := slices.BinarySearch(l.components, n); !isListed {
		l.components = slices.Insert(l.components, i, n)
	}
}

// write starts at p, and returns the height of the next free line.
func (l *legend) write(c *canvas, p point) float64 {
	const maxComponents = 24
	left := p.x
	item := func(label string, sample func(at point)) {
		if p.x+textWidth(label)+22 > plotWidth {
			p = point{left, p.y + lineHeight}
		}
		c.WriteString("<g>")
		sample(point{p.x + 8, p.y})
		c.text(point{p.x + 22, p.y}, "start", muted, label)
		c.WriteString("</g>\n")
		p.x += textWidth(label) + 34
	}
	for _, n := range l.components[:min(len(l.components), maxComponents)] {
		item(doc.Letter(n), func(at point) { c.line(colour(n), 2.5, point{at.x - 8, at.y}, point{at.x + 8, at.y}) })
	}
	if more := len(l.components) - maxComponents; more > 0 {
		item(fmt.Sprintf("and %d more", more), func(point) {})
	}
	if l.hasSingular {
		item("singular point", func(at point) { c.circle(at, 3.5, paper, ink) })
	}
	if l.hasIsolated {
		item("isolated point", func(at point) { c.circle(at, 3.5, ink, ink) })
	}
	if l.hasTinyOval {
		item("tiny oval", func(at point) {
			c.circle(at, 1.5, muted, muted)
			c.circle(at, 6, "none", muted)
		})
	}
	if p.x == left {
		return p.y
	}
	return p.y + lineHeight
}
