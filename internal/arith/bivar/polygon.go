package bivar

import (
	"slices"

	"github.com/germ/germ/internal/arith/frac"
)

// Dots returns for each row of f its power of y and its order in x.
func (f Poly) Dots() (dots [][2]int) {
	for _, row := range f.extents() {
		dots = append(dots, [2]int{row.j, row.lo})
	}
	return dots
}

// slopes returns the weights of y at which two rows of f are the lightest.
func (f Poly) slopes() (slopes []frac.Q) {
	hull := frac.LowerHull(f.Dots(), frac.Slope)
	for n := range len(hull) - 1 {
		slopes = append(slopes, frac.Slope(hull[n], hull[n+1]).Neg())
	}
	return slopes
}

// Vertices returns those of the convex hull of the exponents of f ≠ 0, counterclockwise.
func (f Poly) Vertices() [][2]int {
	left := frac.LowerHull(f.Dots(), frac.Slope)
	var mirrored [][2]int // the dots of f(1/x, y)
	for _, row := range f.extents() {
		mirrored = append(mirrored, [2]int{row.j, 1 - row.hi})
	}
	vertices := [][2]int{{left[0][1], left[0][0]}}
	for _, dot := range frac.LowerHull(mirrored, frac.Slope) {
		vertices = append(vertices, [2]int{-dot[1], dot[0]})
	}
	for _, dot := range slices.Backward(left[1:]) {
		vertices = append(vertices, [2]int{dot[1], dot[0]})
	}
	return slices.Compact(vertices)
}
