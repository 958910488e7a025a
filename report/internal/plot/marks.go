package plot

import (
	"fmt"
	"slices"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/internal/english"
)

// markSmallComponents rings each oval that would pass for a dot or not show at all.
func (d *drawing) markSmallComponents(c *canvas, paths [][]point, key *legend) {
	points := make([][]point, len(d.graph.Components))
	for n, path := range paths {
		points[d.graph.Arcs[n].Component] = append(points[d.graph.Arcs[n].Component], path...)
	}
	for n, all := range points {
		if len(all) > 0 && all[0].isInFrame() && d.graph.Components[n].IsClosed && !slices.ContainsFunc(all, func(p point) bool { return p.distance(all[0]) > 4 }) {
			c.circle(all[0], 1.5, colour(n), colour(n))
			c.circle(all[0], float64(6+n%3*2), "none", colour(n))
			key.hasTinyOval = true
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
		item(english.Letter(n), func(at point) { c.line(colour(n), 2.5, point{at.x - 8, at.y}, point{at.x + 8, at.y}) })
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
