package frac

// LowerHull returns the vertices of the lower convex hull of some points, which come by strictly increasing
// abscissa. The function gives the slope of the line from one point to a later one.
func LowerHull[Point any](points []Point, slope func(from, to Point) Q) (hull []Point) {
	for _, p := range points {
		for n := len(hull); n >= 2 && !slope(hull[n-2], hull[n-1]).Less(slope(hull[n-1], p)); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, p)
	}
	return hull
}

// Slope returns that of the line between two lattice points, the second further right.
func Slope(from, to [2]int) Q { return New(to[1]-from[1], to[0]-from[0]) }
