package univar

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// A block is the product of all irreducible factors of one degree.
type block struct {
	product Poly
	degree  int
}

func (d Divisor) powMod(ctx context.Context, a Poly, e *big.Int) Poly {
	return powerBig(a, e, func(a, b Poly) Poly {
		run.Check(ctx)
		return d.MulMod(a, b)
	})
}

// distinctDegrees splits a monic, square-free f over F_q into blocks: the
// factors of x^(q^d) − x are the irreducibles whose degree divides d.
func distinctDegrees(ctx context.Context, f Poly) (blocks []block) {
	const batch = 8 // degrees that share one gcd with f
	q, x := f.k.size(), f.k.X()
	power := x
	frobenius := newFrobenius(ctx, f)
	for d := 1; 2*d <= f.Deg(); {
		modulus := NewDivisor(ctx, f, 2*f.Len())
		var tests []Poly
		product := f.k.Ints(1)
		for power = power.Rem(ctx, f); len(tests) < min(d, batch) && 2*(d+len(tests)) <= f.Deg(); {
			if frobenius != nil {
				power = frobenius.of(power).Rem(ctx, f)
			} else {
				power = modulus.powMod(ctx, power, q)
			}
			tests = append(tests, power.Sub(x))
			product = modulus.MulMod(product, power.Sub(x))
		}
		found := GCD(ctx, f, product)
		f = f.Quo(ctx, found)
		for _, test := range tests {
			if g := GCD(ctx, test, found); g.Deg() > 0 {
				blocks = append(blocks, block{g, d})
				found = found.Quo(ctx, g)
			}
			d++
		}
	}
	if f.Deg() > 0 {
		blocks = append(blocks, block{f, f.Deg()})
	}
	return blocks
}

// A frobenius is the matrix of a ↦ a^p on F_p[x]/(f), by rows. Making it costs as many products as
// a few powers do, and using it far less than one.
type frobenius struct {
	k    *Field
	rows [][]uint64
}

// frobeniusDegree is the degree from which the matrix pays, unless p is below 8 and a power is cheap.
const frobeniusDegree choice.Threshold = 6

// maxFrobeniusDegree keeps the matrix within 8 MiB.
const maxFrobeniusDegree = 1024

// newFrobenius returns nil where the matrix would not pay.
func newFrobenius(ctx context.Context, f Poly) *frobenius {
	n := f.Deg()
	if f.k.dim > 1 || n < 2 || n > maxFrobeniusDegree || !frobeniusDegree.PaysAt(n) || !choice.Prefers(f.k.mod.P >= 8) {
		return nil
	}
	modulus := NewDivisor(ctx, f, 2*f.Len())
	image := modulus.powMod(ctx, f.k.X(), f.k.size())
	rows := slices.Collect(slices.Chunk(make([]uint64, n*n), n))
	power := f.k.Ints(1)
	for j := range n {
		for i, c := range power.w {
			rows[i][j] = c
		}
		power = modulus.MulMod(power, image)
	}
	return &frobenius{f.k, rows}
}

func (m *frobenius) of(a Poly) Poly {
	w := make([]uint64, len(m.rows))
	for i, row := range m.rows {
		w[i] = m.k.mod.Dot(a.w, row)
	}
	return m.k.FromWords(w)
}

// splitFinite breaks blocks into their factors, after Cantor and Zassenhaus.
// Chance decides only how soon.
func splitFinite(ctx context.Context, blocks []block) (factors []Poly) {
	rng := choice.NewSource(1, 1)
	for len(blocks) > 0 {
		b := blocks[len(blocks)-1]
		f := b.product
		if f.Deg() == b.degree {
			factors = append(factors, f)
			blocks = blocks[:len(blocks)-1]
			continue
		}
		g := GCD(ctx, f, b.halving(ctx, f.k.random(rng, f.Deg())))
		if g.Deg() > 0 && g.Deg() < f.Deg() {
			blocks = append(blocks[:len(blocks)-1], block{g, b.degree}, block{f.Quo(ctx, g), b.degree})
		}
	}
	return factors
}

// halving maps a random a to a polynomial that each factor of the block divides
// with probability near 1/2: a^((q^d − 1)/2) − 1, or the trace of a if p = 2.
func (b block) halving(ctx context.Context, a Poly) Poly {
	k := b.product.k
	modulus := NewDivisor(ctx, b.product, 2*b.product.Len())
	if k.mod.P == 2 {
		trace := a
		for range k.dim*b.degree - 1 {
			run.Check(ctx)
			trace = modulus.MulMod(trace, trace).Add(a)
		}
		return trace
	}
	e := k.size()
	e.Rsh(e.Exp(e, big.NewInt(int64(b.degree)), nil), 1)
	return modulus.powMod(ctx, a, e).Sub(k.Ints(1))
}

func (k *Field) random(rng *choice.Source, n int) Poly {
	f := k.blank(n)
	for j := range f.w {
		f.w[j] = rng.Below(k.mod.P)
	}
	return f.trim()
}

// Irreducibles yields distinct monic irreducible polynomials over a finite
// field, without end. Their residue fields are large enough to hold mostly
// general points, and linear ones come first where k itself is. Over the image of a number field
// there are only those of the prime field, and then it ends with ErrDivision.
func (k *Field) Irreducibles(ctx context.Context) iter.Seq[Poly] {
	return func(yield func(Poly) bool) {
		d := 1
		for !k.isImage && k.size().BitLen() <= 8 && d*(k.size().BitLen()-1) < 16 {
			d++
		}
		rng := choice.NewSource(2, 2)
		seen := map[string]bool{}
		for repeats := 0; ; {
			run.Check(ctx)
			f := k.random(rng, d).Add(k.Ints(1).Shift(d))
			if d == 1 && (k.mod.P > 1<<20 || k.isImage) {
				f = k.X().Add(k.Word(rng.Below(k.mod.P)).f) // the cheapest to evaluate at
			}
			key := fmt.Sprint(f.w)
			if seen[key] {
				repeats++
				if repeats > 100 {
					d = d + 1
					repeats = 0
				}
				continue
			}
			seen[key] = true
			if (d == 1 || IsIrreducible(ctx, f)) && !yield(f) {
				return
			}
		}
	}
}

// Elements yields all those of a finite field, from the prime field on.
func (k *Field) Elements() iter.Seq[Elem] {
	return func(yield func(Elem) bool) {
		for n := uint64(0); ; n++ {
			w := make([]uint64, k.dim)
			rest := n
			for j := range w {
				rest, w[j] = rest/k.mod.P, rest%k.mod.P
			}
			if rest > 0 || !yield(Elem{k.FromWords(w)}) {
				return
			}
		}
	}
}

// OfDegree returns an extension of a finite field, of degree d ≥ 2, whose generator avoids the taken
// names. Its minimal polynomial is a simple one, if one of the first few is irreducible.
func (k *Field) OfDegree(ctx context.Context, d int, taken ...string) *Field {
	rng := choice.NewSource(3, 3)
	for try := 0; ; try++ {
		low := k.random(rng, min(d, 2+try/4))
		if try < 4*d { // x^d + x^j + c
			low = k.Ints(1 + try/d).Add(k.Ints(min(try%d, 1)).Shift(try % d))
		}
		if f := low.Add(k.Ints(1).Shift(d)); IsIrreducible(ctx, f) {
			return k.Extend(k.FreshName(taken...), f)
		}
	}
}
