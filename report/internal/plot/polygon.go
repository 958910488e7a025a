package plot

import (
	"fmt"
	"math"
	"strings"
)

// A Dot stands for a term, by its power of the last element of the base and the weight
// of the rest.
type Dot struct {
	Power  int
	Weight float64
}

// An Edge of a Newton polygon has its associated polynomial.
type Edge struct {
	From, To          Dot
	Slope, Polynomial string
}

// Polygon draws the dots and edges of a Newton polygon whose key is G_level.
func Polygon(dots []Dot, edges []Edge, level int) string {
	const left, top, width, height, longest = 52.0, 34.0, 340.0, 210.0, 70
	powers, weights := 1.0, 1.0
	for _, e := range edges {
		powers = max(powers, float64(e.To.Power))
		weights = max(weights, e.From.Weight)
	}
	farthest := Dot{2*int(powers) + 1, 2 * weights} // dots beyond it would squeeze the polygon
	var shown []Dot
	for _, d := range dots {
		if len(edges) == 0 || d.Power <= farthest.Power && d.Weight <= farthest.Weight {
			shown = append(shown, d)
			powers = max(powers, float64(d.Power))
			weights = max(weights, d.Weight)
		}
	}
	at := func(power, weight float64) point {
		return point{left + width*power/powers, top + height*(1-weight/weights)}
	}
	var legend []string
	room := left + width + 60
	for _, e := range edges {
		if len(e.Polynomial) > longest {
			e.Polynomial = e.Polynomial[:longest] + "…"
		}
		legend = append(legend, "slope "+e.Slope+":  "+superscripts(e.Polynomial))
		room = max(room, left+textWidth(legend[len(legend)-1]))
	}
	if len(shown) < len(dots) {
		legend = append(legend, fmt.Sprintf("%d more dots lie outside", len(dots)-len(shown)))
	}
	c := newCanvas(room, top+height+54+18*float64(len(legend)), "The Newton polygon")
	for u := 0.0; u <= powers; u += max(1, tickStep(powers, 12)) {
		c.line("#eee", 1, at(u, 0), at(u, weights))
		c.text(point{at(u, 0).x, top + height + 15}, "middle", muted, fmt.Sprint(u))
	}
	for w := 0.0; w <= weights; w += max(1, tickStep(weights, 8)) {
		c.line("#eee", 1, at(0, w), at(powers, w))
		c.text(point{left - 9, at(0, w).y}, "end", muted, fmt.Sprint(w))
	}
	c.line(muted, 1, at(0, weights), at(0, 0), at(powers, 0))
	c.text(point{left, top - 20}, "middle", muted, "weight")
	c.text(point{left + width, top + height + 33}, "end", muted, "power of G"+inScript(level, "₀₁₂₃₄₅₆₇₈₉"))
	label := point{math.Inf(1), 0}
	for n, e := range edges {
		p := at(float64(e.From.Power), e.From.Weight)
		q := at(float64(e.To.Power), e.To.Weight)
		c.line(colour(n), 2.5, p, q)
		if middle := (point{(p.x+q.x)/2 + 7, (p.y+q.y)/2 - 10}); middle.distance(label) > 24 {
			c.text(middle, "start", colour(n), e.Slope)
			label = middle
		}
	}
	for _, d := range shown {
		c.circle(at(float64(d.Power), d.Weight), 2.5, ink, ink)
	}
	for n, line := range legend {
		fill := muted
		if n < len(edges) {
			fill = colour(n)
		}
		c.text(point{left, top + height + 54 + 18*float64(n)}, "start", fill, line)
	}
	return c.finish()
}

func inScript(n int, digits string) string {
	return strings.Map(func(r rune) rune { return []rune(digits)[r-'0'] }, fmt.Sprint(n))
}

// superscripts writes z^2 - 3*z as z² − 3z.
func superscripts(polynomial string) string {
	isRaised := false
	return strings.Map(func(r rune) rune {
		isRaised = r == '^' || isRaised && '0' <= r && r <= '9'
		switch {
		case r == '^':
			return -1
		case isRaised:
			return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[r-'0']
		case r == '*':
			return '\u2009'
		case r == '-':
			return '−'
		}
		return r
	}, polynomial)
}
