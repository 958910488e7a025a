package bivar

import (
	"math"
	"slices"
	"strings"

	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// Text writes f from the highest power of y down, each row from the lowest
// power of x up, as one writes a polynomial in y over power series in x.
func (f Poly) Text(x, y string) string {
	pieces, size := f.pieces()
	if len(pieces) == 0 {
		return "0"
	}
	var text strings.Builder
	run.Reserve(size)
	run.GrowText(&text, size+f.slots()*(len(x)+len(y)+12))
	parallel.InOrder(size > 1<<15, len(pieces), func(n int, sum []byte) []byte {
		sum = slices.Grow(sum, min(2*size, 1<<18))
		for _, r := range pieces[n] {
			sum = r.run.C.Slice(r.from, r.to).AppendSeries(sum, x, r.run.I+r.from, y, r.run.J)
		}
		return sum
	}, func(sum []byte) {
		if text.Len() == 0 && len(sum) > 0 {
			text.WriteString(univar.Finish(sum))
		} else {
			text.Write(sum)
		}
	})
	return text.String()
}

// A stretch is some terms of a run, which are brought to lowest terms together first.
type stretch struct {
	run      *Run
	from, to int
}

const (
	stretchTerms choice.Piece = 64
	pieceDigits  choice.Piece = 1 << 16
)

// pieces cuts f, in the order of its text, into pieces that stay in cache. It also returns
// about how many digits there are.
func (f Poly) pieces() (pieces [][]stretch, digits int) {
	terms := stretchTerms.Size()
	var piece []stretch
	done := 0
	for rest := f; !rest.IsZero(); rest = rest.Rows(math.MinInt, rest.DegY()) {
		row := rest.Rows(rest.DegY(), math.MaxInt).runs
		for n, r := range row {
			for from := 0; from < r.C.Len(); from += terms {
				piece = append(piece, stretch{&row[n], from, from + terms})
				digits += r.C.Digits(from, from+terms)
				if digits-done >= pieceDigits.Size() {
					pieces = append(pieces, piece)
					piece, done = nil, digits
				}
			}
		}
	}
	if piece != nil {
		pieces = append(pieces, piece)
	}
	return pieces, digits
}

func (f Poly) String() string { return f.Text("x", "y") }
