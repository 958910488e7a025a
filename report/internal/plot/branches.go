package plot

import (
	"math"
	"math/big"
)

// A Term is Mantissa·2^Exponent·t^Power. Coefficients of series outgrow a float64.
type Term struct {
	Power    int
	Mantissa float64
	Exponent int
}

// A Branch is a real parametrization through the origin, with increasing powers.
type Branch struct {
	Name string
	X, Y []Term
}

// evaluate returns the value at t = sign·2^logT, in units of 2^scale.
func evaluate(series []Term, sign, logT float64, scale int) (sum float64) {
	for _, term := range series {
		sum += term.Mantissa * math.Pow(sign, float64(term.Power)) * math.Exp2(float64(term.Exponent-scale)+logT*float64(term.Power))
	}
	return sum
}

// logSize returns about the logarithm of the distance from the origin at |t| = 2^logT.
func (b Branch) logSize(logT float64) float64 {
	size := math.Inf(-1)
	for _, series := range [][]Term{b.X, b.Y} {
		if len(series) > 0 {
			size = max(size, float64(series[0].Exponent)+math.Log2(math.Abs(series[0].Mantissa))+logT*float64(series[0].Power))
		}
	}
	return size
}

// logReach returns the logarithm of a t up to which the terms of y fall off.
func (b Branch) logReach() float64 {
	reach := 30.0
	for i := 1; i < len(b.Y); i++ {
		reach = min(reach, float64(b.Y[0].Exponent-b.Y[i].Exponent)/float64(b.Y[i].Power-b.Y[0].Power))
	}
	if len(b.Y) > 1 {
		return reach - 0.7/float64(b.X[0].Power)
	}
	return reach
}

// Branches draws real branches in a square in which all their series are good.
func Branches(branches []Branch) string {
	scale := -1
	for _, b := range branches {
		scale = min(scale, int(math.Floor(b.logSize(b.logReach()))))
	}
	radius := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(-scale)))
	extent := span{new(big.Rat).Neg(radius), radius}
	c := (&Window{extent, extent}).frame("The real branches near the point", 0)
	centre := point{gutter + side/2, margin + side/2}
	c.clipped(func() {
		var labels []point
		for n, b := range branches {
			logT := b.logReach()
			for b.logSize(logT) > float64(scale+1) {
				logT -= 1.0 / 64
			}
			for _, sign := range []float64{1, -1} {
				path := []point{centre}
				for step := 1.0; step <= 200; step++ {
					at := logT + math.Log2(step/200)
					path = append(path, point{centre.x + side/2*evaluate(b.X, sign, at, scale), centre.y - side/2*evaluate(b.Y, sign, at, scale)})
				}
				c.line(colour(n), 2, path...)
				if p, ok := freeSpot(path, centre, labels); ok {
					labels = append(labels, p)
					c.text(point{p.x + 5, p.y - 9}, "start", colour(n), b.Name+map[float64]string{1: "+", -1: "−"}[sign])
				}
			}
		}
		c.circle(centre, 3.5, paper, ink)
	})
	return c.finish()
}

// freeSpot returns the outermost point of a path that has room for a label.
func freeSpot(path []point, centre point, taken []point) (point, bool) {
next:
	for i := len(path) - 1; i > 0; i-- {
		p := path[i]
		if max(math.Abs(p.x-centre.x), math.Abs(p.y-centre.y)) > side/2-32 {
			continue
		}
		for _, q := range taken {
			if p.distance(q) < 26 {
				continue next
			}
		}
		return p, true
	}
	return point{}, false
}
