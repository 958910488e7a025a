package bivar

// A product is made either run by run, or as one product in x after Kronecker's
// substitution y = x^s. The stride s need only keep the rows of the result
// apart. It does not depend on where they start, so a slanting band packs as
// tightly as a rectangle.

import (
	"math"

	"github.com/germ/germ/internal/arith/convolution"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

const (
	pairCost  = 24      // of starting a product of two runs, in coefficients handled
	denseCost = 1 << 16 // beyond which not even a test has a sparse product packed
	maxCost   = 1 << 28 // of one product, in the same unit
)

// symmetricSlots is the size of factors from which a search for their lattice pays.
const symmetricSlots choice.Threshold = 64

// Mul returns f·g to precision p.
func (f Poly) Mul(g Poly, p Precision) Poly { return f.MulRows(g, p, math.MinInt/2, math.MaxInt/2) }

// MulRows returns f.Mul(g, p).Rows(lo, hi), and computes little else.
func (f Poly) MulRows(g Poly, p Precision, lo, hi int) Poly {
	k := univar.Join(f.k, g.k)
	if !f.IsZero() && !g.IsZero() {
		f, g = f.needed(g, p, lo, hi), g.needed(f, p, lo, hi)
	}
	if f.IsZero() || g.IsZero() {
		return Poly{k: k}
	}
	m := len(f.runs)
	n := len(g.runs)
	cost := pairCost*m*n + f.slots()*n + g.slots()*m
	if symmetricSlots.PaysAt(min(f.slots(), g.slots()) * k.Dim()) {
		if l := (Lattice{}).With(f).With(g); l.S > 1 {
			l.T = max(l.T, 1)
			return l.product(f, g, p, lo, hi)
		}
	}
	if min(m, n) > 1 && f.DegY()-f.ValY()+g.DegY()-g.ValY() < min(cost/4, maxCost/16) {
		if plan := newKronecker(f, g); choice.Pays(float64(plan.cost), float64(cost)) && plan.cost < max(cost, denseCost) {
			checkCost(plan.cost)
			return plan.product(f, g, p, lo, hi)
		}
	}
	checkCost(cost)
	return pairwise(f, g, p, lo, hi)
}

func checkCost(cost int) {
	if cost > maxCost {
		run.Limit("a product has more than 2^28 terms")
	}
}

// needed returns the terms of f that matter in a product with g.
func (f Poly) needed(g Poly, p Precision, lo, hi int) Poly {
	return f.Rows(lo-g.DegY(), hi-g.ValY()).Trunc(p.Plus(-p.Weight(g)))
}

func (f Poly) slots() (n int) {
	for _, r := range f.runs {
		n += r.C.Len()
	}
	return n
}

func pairwise(f, g Poly, p Precision, lo, hi int) Poly {
	runs := make([]Run, 0, max(len(f.runs), len(g.runs)))
	var long []func() // products that are worth a core each
	for _, a := range f.runs {
		for _, b := range g.Rows(lo-a.J, hi-a.J).runs {
			i, j, n := a.I+b.I, a.J+b.J, len(runs)
			switch {
			case i >= p.cut(j):
			case !longRow.PaysAt(min(a.C.Len(), b.C.Len())):
				runs = append(runs, Run{i, j, a.C.MulLow(b.C, p.cut(j)-i)})
			default:
				runs = append(runs, Run{I: i, J: j})
				long = append(long, func() { runs[n].C = a.C.MulLow(b.C, p.cut(j)-i) })
			}
		}
	}
	parallel.Do(len(long) > 1 && f.size()+g.size() > 1<<12, long...)
	return FromRuns(univar.Join(f.k, g.k), runs)
}

// size returns about how many words f has.
func (f Poly) size() (words int) {
	for _, r := range f.runs {
		words += r.C.Size()
	}
	return words
}

// An extent says that row j lies within the exponents lo ≤ i < hi.
type extent struct{ j, lo, hi int }

func (f Poly) extents() []extent {
	rows := make([]extent, 0, len(f.runs))
	for _, r := range f.runs {
		if last := len(rows) - 1; last >= 0 && rows[last].j == r.J {
			rows[last].hi = r.end()
		} else {
			rows = append(rows, extent{r.J, r.I, r.end()})
		}
	}
	return rows
}

type kronecker struct {
	rows             []extent // of the product
	stride           int
	originF, originG int
	cost             int
}

func newKronecker(f, g Poly) kronecker {
	a := f.extents()
	b := g.extents()
	first := f.ValY() + g.ValY()
	all := make([]extent, f.DegY()+g.DegY()-first+1)
	for n := range all {
		all[n] = extent{first + n, math.MaxInt, math.MinInt}
	}
	for _, s := range a {
		for _, t := range b {
			row := &all[s.j+t.j-first]
			row.lo = min(row.lo, s.lo+t.lo)
			row.hi = max(row.hi, s.hi+t.hi-1)
		}
	}
	plan := kronecker{rows: all[:1], stride: -math.MaxInt32}
	for _, row := range all[1:] {
		if row.lo < row.hi {
			last := plan.rows[len(plan.rows)-1]
			plan.stride = max(plan.stride, frac.CeilDiv(last.hi-row.lo, row.j-last.j))
			plan.rows = append(plan.rows, row)
		}
	}
	plan.originF = a[0].lo + a[0].j*plan.stride
	plan.originG = b[0].lo + b[0].j*plan.stride
	last := plan.rows[len(plan.rows)-1]
	plan.cost = last.hi + last.j*plan.stride - plan.originF - plan.originG + pairCost*len(plan.rows)
	return plan
}

func (plan kronecker) product(f, g Poly, p Precision, lo, hi int) Poly {
	var spans convolution.Spans
	var runs []Run
	for _, row := range plan.rows {
		if end := min(row.hi, p.cut(row.j)); lo <= row.j && row.j < hi && row.lo < end {
			offset := row.j*plan.stride - plan.originF - plan.originG
			spans = append(spans, convolution.Span{Lo: row.lo + offset, Hi: end + offset})
			runs = append(runs, Run{I: row.lo, J: row.j})
		}
	}
	if len(spans) > 0 {
		a := f.Pack(plan.stride, plan.originF)
		b := a
		if len(f.runs) != len(g.runs) || &f.runs[0] != &g.runs[0] {
			b = g.Pack(plan.stride, plan.originG)
		}
		for n, c := range a.MulSpans(b, spans) {
			runs[n].C = c
		}
	}
	return FromRuns(univar.Join(f.k, g.k), runs)
}

// Pow returns f^e to precision p, for e ≥ 0.
func (f Poly) Pow(e int, p Precision) Poly {
	switch {
	case e == 0:
		return One(f.Field()).Trunc(p)
	case e == 1 || f.IsZero():
		return f.Trunc(p)
	}
	w := p.Weight(f)
	half := f.Pow(e/2, p.Plus(-w*(e-e/2)))
	if e%2 == 0 {
		return half.Mul(half, p)
	}
	return half.Mul(half, p.Plus(-w)).Mul(f, p)
}

// Product multiplies one or more polynomials of weight ≥ 0 along a balanced tree.
func Product(factors []Poly, p Precision) Poly {
	if len(factors) == 1 {
		return factors[0].Trunc(p)
	}
	return Product(factors[:len(factors)/2], p).Mul(Product(factors[len(factors)/2:], p), p)
}
