package bivar

import (
	"math"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/parallel"
)

// Text writes f from the highest power of y down, each row from the lowest
// power of x up, as one writes a polynomial in y over power series in x.
func (f Poly) Text(x, y string) string {
	const chunk = 128 // terms that are brought to lowest terms together first
	type stretch struct {
		run  *Run
		from int
	}
	var stretches []stretch
	size := 0
	for rest := f; !rest.IsZero(); rest = rest.Rows(math.MinInt, rest.DegY()) {
		row := rest.Rows(rest.DegY(), math.MaxInt).runs
		for n, r := range row {
			size += r.C.Len() * (1 + r.C.Den().BitLen()/64)
			for from := 0; from < r.C.Len(); from += chunk {
				stretches = append(stretches, stretch{&row[n], from})
			}
		}
	}
	texts := make([][]byte, len(stretches))
	parallel.Ranges(size > 1<<11, len(stretches), func(lo, hi int) {
		var monomial, text []byte
		for n, s := range stretches[lo:hi] {
			c := s.run.C.Slice(s.from, s.from+chunk)
			text = text[:0]
			for i := range c.Len() {
				monomial = univar.AppendPower(univar.AppendPower(monomial[:0], x, s.run.I+s.from+i), y, s.run.J)
				text = c.AppendTerm(text, i, monomial)
			}
			texts[lo+n] = append([]byte(nil), text...)
		}
	})
	return univar.Finish(texts...)
}

func (f Poly) String() string { return f.Text("x", "y") }
