// Package plot draws SVG pictures: real curves and branches, Newton polygons,
// resolution graphs and trees. Floating point places the ink and decides nothing else.
package plot

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// A point is in pixels, with y running down.
type point struct{ x, y float64 }

func (p point) distance(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

// A canvas is a picture under way.
type canvas struct{ strings.Builder }

const (
	ink   = "#222"
	faint = "#ccc"
	muted = "#666"
	paper = "#fff"
)

// colour returns the n-th of a sequence of distinct colours. The first are those of
// Okabe and Ito, which readers with colour blindness can tell apart.
func colour(n int) string {
	palette := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"}
	if n < len(palette) {
		return palette[n]
	}
	return fmt.Sprintf("hsl(%.1f,%d%%,%d%%)", math.Mod(float64(n)*137.508+170, 360), 55+n%2*25, 30+n%3*10)
}

func newCanvas(width, height float64, title string) *canvas {
	c := &canvas{}
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" `+
		`font-family="sans-serif" font-size="13"><title>%s</title>`+"\n", width, height, html.EscapeString(title))
	fmt.Fprintf(c, `<rect width="100%%" height="100%%" fill="%s"/>`+"\n", paper)
	return c
}

func (c *canvas) finish() string { return c.String() + "</svg>\n" }

func (c *canvas) line(stroke string, width float64, points ...point) {
	fmt.Fprintf(c, `<polyline fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round" stroke-linejoin="round" points="`, stroke, width)
	for _, p := range points {
		fmt.Fprintf(c, "%.1f,%.1f ", p.x, p.y)
	}
	c.WriteString("\"/>\n")
}

func (c *canvas) circle(p point, radius float64, fill, stroke string) {
	fmt.Fprintf(c, `<circle cx="%.1f" cy="%.1f" r="%g" fill="%s" stroke="%s" stroke-width="1.5"/>`+"\n", p.x, p.y, radius, fill, stroke)
}

// arrow draws a line with its head at q.
func (c *canvas) arrow(stroke string, p, q point) {
	dx := (q.x - p.x) / p.distance(q)
	dy := (q.y - p.y) / p.distance(q)
	c.line(stroke, 1.8, p, q)
	c.line(stroke, 1.8, point{q.x - 7*dx + 4*dy, q.y - 7*dy - 4*dx}, q, point{q.x - 7*dx - 4*dy, q.y - 7*dy + 4*dx})
}

// text writes a label whose "start", "middle" or "end" is at p.
func (c *canvas) text(p point, anchor, fill, label string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", p.x, p.y+4.5, anchor, fill, html.EscapeString(label))
}

// letterWidth is generous for digits and letters of the font.
const letterWidth = 8.4

func textWidth(label string) float64 { return letterWidth * float64(len([]rune(label))) }

// tickStep returns a round step that cuts a length into at most n parts.
func tickStep(length float64, n int) float64 {
	step := math.Pow(10, math.Floor(math.Log10(length/float64(n))))
	for _, factor := range []float64{1, 2, 5} {
		if length/(step*factor) <= float64(n) {
			return step * factor
		}
	}
	return 10 * step
}
