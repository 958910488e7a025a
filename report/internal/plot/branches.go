package plot

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// A Term is Mantissa·2^Exponent·t^Power. Coefficients of series outgrow a float64.
type Term struct {
	Power    int
	Mantissa float64
	Exponent int
}

// A Branch is a real parametrization through the origin, with increasing powers.
type Branch struct {
	Number int
	X, Y   []Term
}

// A Half is the part of a branch where t has one sign.
type Half struct {
	Branch
	Sign int

	// Sector is 1, 3, 5 or 7 in a quadrant, and 0, 2, 4 or 6 on an axis, counterclockwise from the positive x-axis.
	Sector int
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

// angle returns that of the point of a half at the distance 2^logR, as measured from the middle of its sector.
func (h Half) angle(logR float64) float64 {
	scale := int(logR)
	at := func(logT float64) (x, y float64) {
		return evaluate(h.X, float64(h.Sign), logT, scale), evaluate(h.Y, float64(h.Sign), logT, scale)
	}
	hi := h.logReach() + 1
	lo := hi - 1
	for h.logSize(lo) > logR-3 {
		lo -= hi - lo
	}
	for range 50 {
		if middle := (lo + hi) / 2; math.Hypot(at(middle)) < math.Exp2(logR-float64(scale)) {
			lo = middle
		} else {
			hi = middle
		}
	}
	x, y := at(lo)
	return math.Remainder(math.Atan2(y, x)-float64(h.Sector)*math.Pi/4, 2*math.Pi)
}

// A fan has the angles of the halves of one quadrant between those of its two axes, on circles from the origin outwards.
type fan [rings + 1][]float64

const (
	rings  = 60
	radius = side/2 - 44 // in pixels, which leaves room for labels around the disc
)

func newFan(halves []Half, logR float64) (f fan) {
	for ring := range f {
		f[ring] = []float64{-math.Pi / 4}
		for _, h := range halves {
			if ring == 0 {
				f[ring] = append(f[ring], h.tangent())
			} else {
				f[ring] = append(f[ring], h.angle(logR+math.Log2(float64(ring)/rings)))
			}
		}
		f[ring] = append(f[ring], math.Pi/4)
	}
	return f
}

// tangent is the limit of angle at the origin, for a half in a quadrant.
func (h Half) tangent() float64 {
	slope := 0.0
	if len(h.Y) > 0 {
		x, y := h.X[0], h.Y[0]
		slope = math.Ldexp(math.Abs(y.Mantissa/x.Mantissa), y.Exponent-x.Exponent+1e6*cmp.Compare(x.Power, y.Power))
	}
	return (math.Atan(slope) - math.Pi/4) * float64(1-h.Sector/2%2*2)
}

const tolerance = 1e-11

func (f fan) isInOrder() bool {
	for _, angles := range f[1:] {
		for i := range angles[1:] {
			if !(angles[i+1] > angles[i]-tolerance) {
				return false
			}
		}
	}
	return true
}

// open bends neighbours apart, and reports whether that shows. Those with one tangent keep it.
func (f fan) open() (isBent bool) {
	n := len(f[0])
	gap := min(19/radius, math.Pi/2/float64(n))
	tangents := slices.Clone(f[0])
	for ring, angles := range f {
		gaps := make([]float64, n)
		for i := 1; i < n; i++ {
			gaps[i] = gap
			if tangents[i]-tangents[i-1] < tolerance {
				gaps[i] *= float64(ring) / rings
			}
		}
		before := slices.Clone(angles)
		spread(angles[1:n-1], gaps[1:])
		for i := 1; i < n-1; i++ {
			angles[i] = max(angles[i], angles[i-1]+gaps[i])
		}
		for i := n - 2; i > 0; i-- {
			angles[i] = min(angles[i], angles[i+1]-gaps[i+1])
			isBent = isBent || math.Abs(angles[i]-before[i])*radius*float64(ring)/rings > 1
		}
	}
	return isBent
}

// Branches draws halves, which come counterclockwise within each sector, in a disc in which they keep that order.
func Branches(halves []Half, axes Axes) string {
	var sectors [8][]Half
	scale := -1
	for _, h := range halves {
		sectors[h.Sector] = append(sectors[h.Sector], h)
		scale = min(scale, int(math.Floor(h.logSize(h.logReach()))))
	}
	isInOrder := func(scale int) bool {
		return !slices.ContainsFunc([]int{1, 3, 5, 7}, func(s int) bool { return !newFan(sectors[s], float64(scale)+0.3).isInOrder() })
	}
	for step := 0; step < 24 && !isInOrder(scale); step++ {
		scale -= 1 + step*step/16
	}
	reach := new(big.Rat).SetFrac(big.NewInt(side/2), new(big.Int).Lsh(big.NewInt(radius), uint(-scale)))
	extent := span{new(big.Rat).Neg(reach), reach}
	c := new(canvas)
	notes := (&Window{extent, extent}).frame(c, axes)
	centre := point{gutter + side/2, margin + side/2}
	isBent := false
	for sector, members := range sectors {
		var f fan
		if sector%2 == 1 {
			f = newFan(members, float64(scale))
			isBent = f.open() || isBent
		}
		for i, h := range members {
			var path []point
			var direction float64
			at := func(r float64) point {
				return point{centre.x + r*math.Cos(direction), centre.y - r*math.Sin(direction)}
			}
			for ring, angles := range f {
				direction = float64(sector) * math.Pi / 4
				if angles != nil {
					direction += angles[i+1]
				}
				path = append(path, at(radius*float64(ring)/rings))
			}
			c.line(colour(h.Number-1), 2, path...)
			c.radialText(at(radius+5), direction, colour(h.Number-1), branchName(h.Number)+[]string{"−", "", "+"}[h.Sign+1])
		}
	}
	c.circle(centre, 3.5, paper, ink)
	if isBent {
		notes = append(notes, "Close branches are drawn further apart than they are, in their true order.")
	}
	c.caption(point{gutter, plotHeight}, notes...)
	return c.finish(plotWidth, plotHeight+lineHeight*float64(len(notes)), "The real branches near the point")
}

// radialText writes a label from p outwards, the right way up.
func (c *canvas) radialText(p point, direction float64, fill, label string) {
	anchor := "start"
	if math.Cos(direction) < -tolerance {
		anchor = "end"
		direction -= math.Pi
	}
	fmt.Fprintf(c, `<g transform="rotate(%.1f %.1f %.1f)" stroke="%s" stroke-width="5" paint-order="stroke">`, -direction*180/math.Pi, p.x, p.y, paper)
	c.text(p, anchor, fill, label)
	c.WriteString("</g>\n")
}
