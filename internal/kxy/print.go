package kxy

import (
	"slices"

	"github.com/germ/germ/internal/kx"
	"github.com/germ/germ/internal/par"
)

// Text writes f from the highest power of y down, each row from the lowest
// power of x up, as one writes a polynomial in y over power series in x.
func (f Poly) Text(x, y string) string {
	texts := make([][]byte, len(f.runs))
	size := 0
	for _, r := range f.runs {
		size += r.C.Len() * (1 + r.C.Den().BitLen()/64)
	}
	par.ForIf(size > 1<<11, len(f.runs), func(n int) { texts[n] = f.runs[n].text(x, y, size > 1<<11) })
	var sum [][]byte
	for end := len(f.runs); end > 0; {
		start := end - 1
		for start > 0 && f.runs[start-1].J == f.runs[start].J {
			start--
		}
		sum, end = append(sum, texts[start:end]...), start
	}
	return kx.Finish(slices.Concat(sum...))
}

func (r Run) text(x, y string, large bool) []byte {
	const chunk = 128
	texts := make([][]byte, (r.C.Len()+chunk-1)/chunk)
	par.ForIf(large, len(texts), func(n int) {
		var monomial []byte
		c := r.C.Slice(n*chunk, (n+1)*chunk)
		for i := range c.Len() {
			monomial = kx.AppendPower(kx.AppendPower(monomial[:0], x, r.I+n*chunk+i), y, r.J)
			texts[n] = c.AppendTerm(texts[n], i, monomial)
		}
	})
	return slices.Concat(texts...)
}

func (f Poly) String() string { return f.Text("x", "y") }
