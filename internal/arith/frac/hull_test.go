package frac

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Both algorithms rest on this hull, so it is held to the definition: a vertex lies strictly below every
// chord that passes it.
func TestLowerHull(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var points, want [][2]int
		for i := range 9 {
			if random.IntN(3) > 0 {
				points = append(points, [2]int{i, random.IntN(7) - 3})
			}
		}
		for n, p := range points {
			isVertex := true
			for _, a := range points[:n] {
				for _, b := range points[n+1:] {
					isVertex = isVertex && (p[1]-a[1])*(b[0]-a[0]) < (b[1]-a[1])*(p[0]-a[0])
				}
			}
			if isVertex {
				want = append(want, p)
			}
		}
		if got := LowerHull(points, Slope); !slices.Equal(got, want) {
			t.Fatalf("the hull of %v is %v, want %v", points, got, want)
		}
	}
}
