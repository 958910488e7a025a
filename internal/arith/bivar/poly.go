// Package bivar is K[x, y], exact or truncated by weight. Package series is its
// public face.
//
// A polynomial is a sorted list of runs, each a stretch of one row that is dense
// in x. A sparse polynomial of high degree has many short runs and a dense one
// has one long run in each row, so one type serves both. Exponents may be
// negative: inverses modulo a divisor have poles in x, and the reciprocal of a
// divisor is a series in 1/y.
package bivar

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/germ/germ/internal/arith/univar"
)

// A Run is x^I·y^J·C(x).
type Run struct {
	I, J int
	C    univar.Poly
}

func (r Run) end() int { return r.I + r.C.Len() }

// A Poly is immutable. Its runs are disjoint, ordered by J and then by I, and
// have C(0) ≠ 0. The zero value is 0 over any field.
type Poly struct {
	k    *univar.Field
	runs []Run
}

// maxGap is the longest stretch of zeros that is cheaper kept than skipped.
const maxGap = 12

// Monomial returns c·x^i·y^j.
func Monomial(c univar.Elem, i, j int) Poly { return FromRuns(c.Field(), []Run{{i, j, c.Poly()}}) }

// One returns the constant 1 over k.
func One(k *univar.Field) Poly { return Monomial(k.Int(1), 0, 0) }

// Y returns the variable y over k.
func Y(k *univar.Field) Poly { return Monomial(k.Int(1), 0, 1) }

// InX returns c(x).
func InX(c univar.Poly) Poly { return FromRuns(c.Field(), []Run{{C: c}}) }

// InY returns c(y).
func InY(c univar.Poly) Poly { return InX(c).Swap() }

// FromRows returns Σ rows[j](x)·y^j.
func FromRows(k *univar.Field, rows []univar.Poly) Poly {
	runs := make([]Run, len(rows))
	for j, c := range rows {
		runs[j] = Run{J: j, C: c}
	}
	return FromRuns(k, runs)
}

// FromSparseRuns is FromRuns for runs that may hold long stretches of zeros, at which it cuts them.
func FromSparseRuns(k *univar.Field, runs []Run) Poly {
	var cut []Run
	for _, r := range runs {
		from, zeros := 0, 0
		for i := range r.C.Len() {
			if !r.C.Has(i) {
				zeros++
				continue
			}
			if zeros > maxGap {
				cut = append(cut, Run{r.I + from, r.J, r.C.Slice(from, i)})
				from = i
			}
			zeros = 0
		}
		cut = append(cut, Run{r.I + from, r.J, r.C.Slice(from, r.C.Len())})
	}
	return FromRuns(k, cut)
}

// FromRuns returns the sum of any runs over k or its subfields. It uses up the slice.
func FromRuns(k *univar.Field, runs []Run) Poly {
	order := func(a, b Run) int { return cmp.Or(cmp.Compare(a.J, b.J), cmp.Compare(a.I, b.I)) }
	if !slices.IsSortedFunc(runs, order) {
		slices.SortFunc(runs, order)
	}
	var pieces []univar.Piece
	merged := runs[:0]
	for len(runs) > 0 {
		first := runs[0]
		n := 1
		end := runs[0].end()
		for ; n < len(runs) && runs[n].J == first.J && runs[n].I <= end+maxGap; n++ {
			end = max(end, runs[n].end())
		}
		if n > 1 {
			pieces = pieces[:0]
			for _, r := range runs[:n] {
				pieces = append(pieces, univar.Piece{At: r.I - first.I, Poly: r.C})
			}
			first.C = k.Sum(pieces...)
		}
		runs = runs[n:]
		if !first.C.IsZero() {
			v := first.C.Val()
			merged = append(merged, Run{first.I + v, first.J, first.C.Slice(v, math.MaxInt).In(k)})
		}
	}
	if 4*len(merged) < cap(merged) {
		merged = slices.Clone(merged)
	}
	return Poly{k, merged}
}

// WithTerms returns f plus runs that follow it in order, each one coefficient or zero. Unlike a
// sum it leaves each its own denominator. It uses up the slice.
func (f Poly) WithTerms(terms []Run) Poly {
	terms = slices.DeleteFunc(terms, func(r Run) bool { return r.C.IsZero() })
	return Poly{f.k, slices.Concat(f.runs, terms)}
}

// Moved is Map for an image that keeps the runs apart and in order. It joins none, and so leaves
// each its own denominator.
func (f Poly) Moved(image func(Run) Run) Poly {
	runs := make([]Run, len(f.runs))
	for n, r := range f.runs {
		runs[n] = image(r)
	}
	return Poly{f.k, runs}
}

// Field returns the field of coefficients.
func (f Poly) Field() *univar.Field { return cmp.Or(f.k, univar.Q) }

// Runs returns the runs of f in order, for reading.
func (f Poly) Runs() []Run { return f.runs }

// IsZero reports whether f = 0.
func (f Poly) IsZero() bool { return len(f.runs) == 0 }

// IsConstant reports whether f lies in its field.
func (f Poly) IsConstant() bool {
	return f.IsZero() || len(f.runs) == 1 && f.runs[0].J == 0 && f.runs[0].I == 0 && f.runs[0].C.Len() == 1
}

// Equal reports whether f = g.
func (f Poly) Equal(g Poly) bool { return f.Sub(g).IsZero() }

// DegY returns the degree in y, and −1 for 0.
func (f Poly) DegY() int {
	if f.IsZero() {
		return -1
	}
	return f.runs[len(f.runs)-1].J
}

// ValY returns the least exponent of y in f ≠ 0.
func (f Poly) ValY() int { return f.runs[0].J }

// DegX returns the degree in x, and −1 for 0.
func (f Poly) DegX() int { return f.degree(0) }

// Degree returns the total degree, and −1 for 0.
func (f Poly) Degree() int { return f.degree(1) }

func (f Poly) degree(weightOfY int) int {
	if f.IsZero() {
		return -1
	}
	d := math.MinInt
	for _, r := range f.runs {
		d = max(d, r.end()-1+weightOfY*r.J)
	}
	return d
}

// ValX returns the least exponent of x in f ≠ 0.
func (f Poly) ValX() int { return ModX(0).Weight(f) }

// Order returns the least total degree of a term of f ≠ 0.
func (f Poly) Order() int { return ModDegree(0).Weight(f) }

// Len returns the number of terms.
func (f Poly) Len() (n int) {
	for _, r := range f.runs {
		n += r.C.Terms()
	}
	return n
}

// Bits returns the length of the largest numerator or denominator.
func (f Poly) Bits() (n int) {
	for _, r := range f.runs {
		n = max(n, r.C.Bits())
	}
	return n
}

// A Term is C·x^I·y^J, with C ≠ 0.
type Term struct {
	I, J int
	C    univar.Elem
}

// Terms yields the terms by increasing J and then I.
func (f Poly) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for _, r := range f.runs {
			for i := range r.C.Len() {
				if r.C.Has(i) && !yield(Term{r.I + i, r.J, r.C.Coeff(i)}) {
					return
				}
			}
		}
	}
}

// Coeff returns the coefficient of x^i·y^j.
func (f Poly) Coeff(i, j int) univar.Elem {
	for _, r := range f.Rows(j, j+1).runs {
		if r.I <= i && i < r.end() {
			return r.C.Coeff(i - r.I)
		}
	}
	return f.Field().Int(0)
}

// Lead returns the coefficient of the last term of f ≠ 0.
func (f Poly) Lead() univar.Elem { return f.runs[len(f.runs)-1].C.Lead() }

// IsMonic reports whether the leading coefficient in y is 1.
func (f Poly) IsMonic() bool {
	top := f.Digit(f.DegY())
	return !f.IsZero() && top.IsConstant() && top.Lead().IsOne()
}

// Rows returns the terms with lo ≤ J < hi.
func (f Poly) Rows(lo, hi int) Poly {
	from := func(j int) int { return sort.Search(len(f.runs), func(n int) bool { return f.runs[n].J >= j }) }
	return Poly{f.k, f.runs[from(lo):from(max(lo, hi))]}
}

// Digit returns the coefficient of y^j, still sparse.
func (f Poly) Digit(j int) Poly { return f.Rows(j, j+1).Shift(0, -j) }

// Row returns the coefficient of y^j, which has no pole, as a dense polynomial.
func (f Poly) Row(j int) univar.Poly { return f.Rows(j, j+1).Pack(0, 0) }

// Map returns the sum over k of the images of the runs.
func (f Poly) Map(k *univar.Field, image func(Run) Run) Poly {
	runs := make([]Run, len(f.runs))
	for n, r := range f.runs {
		runs[n] = image(r)
	}
	return FromRuns(k, runs)
}

// MapTerms returns the sum over k of the images of the terms.
func (f Poly) MapTerms(k *univar.Field, image func(Term) Term) Poly {
	var runs []Run
	for t := range f.Terms() {
		t = image(t)
		runs = append(runs, Run{t.I, t.J, t.C.Poly()})
	}
	return FromRuns(k, runs)
}

// Shift returns x^i·y^j·f.
func (f Poly) Shift(i, j int) Poly {
	if i == 0 && j == 0 {
		return f
	}
	runs := make([]Run, len(f.runs))
	for n, r := range f.runs {
		runs[n] = Run{r.I + i, r.J + j, r.C}
	}
	return Poly{f.k, runs}
}

// In returns f over a field that contains its own.
func (f Poly) In(k *univar.Field) Poly {
	if f.k == k {
		return f
	}
	return f.Map(k, func(r Run) Run { return r })
}

// Lowered returns f over the subfield k, in which its coefficients lie.
func (f Poly) Lowered(k *univar.Field) Poly {
	return f.Map(k, func(r Run) Run { return Run{r.I, r.J, r.C.Lowered(k)} })
}

// Lowest returns f over the lowest floor that holds its coefficients.
func (f Poly) Lowest() Poly {
	k := f.Field().Prime()
	for _, r := range f.runs {
		k = r.C.Lowered(k).Field()
	}
	return f.Lowered(k)
}

// Mod returns the image of f over kp, as univar.Poly.Mod does.
func (f Poly) Mod(kp *univar.Field) Poly {
	return f.Map(kp, func(r Run) Run { return Run{r.I, r.J, r.C.Mod(kp)} })
}

// At returns the image of f at a place of its field.
func (f Poly) At(place univar.Place) Poly {
	return f.Map(place.Field(), func(r Run) Run { return Run{r.I, r.J, place.Of(r.C)} })
}

// Frobenius returns the next conjugate over K of f, a polynomial over a finite field K(α).
func (f Poly) Frobenius() Poly {
	return f.Map(f.k, func(r Run) Run { return Run{r.I, r.J, r.C.Frobenius()} })
}

// Normalized returns the multiple of f ≠ 0 whose last term has the coefficient 1.
func (f Poly) Normalized(ctx context.Context) Poly { return f.Scale(f.Lead().Inv(ctx)) }

// Scale returns c·f.
func (f Poly) Scale(c univar.Elem) Poly {
	return f.Map(univar.Join(f.k, c.Field()), func(r Run) Run { return Run{r.I, r.J, r.C.Scale(c)} })
}

// Neg returns −f.
func (f Poly) Neg() Poly { return f.Map(f.k, func(r Run) Run { return Run{r.I, r.J, r.C.Neg()} }) }

// Add returns f + g.
func (f Poly) Add(g Poly) Poly {
	if g.k == nil {
		return f
	}
	runs := make([]Run, 0, len(f.runs)+len(g.runs))
	a, b := f.runs, g.runs
	for len(a) > 0 && len(b) > 0 {
		if b[0].J < a[0].J || b[0].J == a[0].J && b[0].I < a[0].I {
			a, b = b, a
		}
		runs = append(runs, a[0])
		a = a[1:]
	}
	return FromRuns(univar.Join(f.k, g.k), append(append(runs, a...), b...))
}

// Sub returns f − g.
func (f Poly) Sub(g Poly) Poly { return f.Add(g.Neg()) }

// DerivX returns ∂f/∂x.
func (f Poly) DerivX() Poly {
	return f.Map(f.k, func(r Run) Run { return Run{r.I - 1, r.J, r.C.Weighted(r.I)} })
}

// DerivY returns ∂f/∂y.
func (f Poly) DerivY() Poly {
	return f.Map(f.k, func(r Run) Run { return Run{r.I, r.J - 1, r.C.Scale(f.k.Prime().Int(r.J))} })
}

// DividedDerivY returns the n-th derivative in y over n!, of an f that y^n divides.
func (f Poly) DividedDerivY(n int) Poly {
	j := n
	binomial := big.NewInt(1)
	return f.Map(f.k, func(r Run) Run {
		for ; j < r.J; j++ {
			binomial = new(big.Int).Mul(binomial, big.NewInt(int64(j+1)))
			binomial.Quo(binomial, big.NewInt(int64(j+1-n)))
		}
		return Run{r.I, r.J - n, r.C.Scale(f.k.Prime().Big(binomial))}
	})
}

// Swap returns f(y, x).
func (f Poly) Swap() Poly { return f.MapTerms(f.k, func(t Term) Term { return Term{t.J, t.I, t.C} }) }
