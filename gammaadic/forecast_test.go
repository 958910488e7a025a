package gammaadic

import (
	"testing"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/run"
)

// In (y² − x³)² + … the last digit is 1, of weight 0. An image in which it weighs more has lost that leading term.
func TestImageWithAMovedVertexIsNoGuide(t *testing.T) {
	c := cluster{N: 2, Floor: frac.Int(3), Value: frac.Int(6)}
	for weight, want := range []bool{false, true} {
		p := polygon{Dots: []dot{{U: 2, term: term{Weight: frac.Int(weight)}}}}
		if got := run.Catch(errMisled, func() { (&descent{horizon: 1}).checkImage(c, p) }); got != want {
			t.Errorf("with the weight %d the image is given up: %v", weight, got)
		}
	}
}
