package univar

// Factoring over Q. The factors modulo a prime are lifted to a high power P of
// it, and each true factor is the product of some of them. Trying all subsets
// takes exponential time; van Hoeij's method finds them by lattice reduction.
//
// The map g ↦ f·g'/g turns products into sums, and takes a true factor to a
// polynomial whose coefficients are far below P. So the 0–1 vector of a true
// factor, extended by the leading bits of those sums modulo P, is a short
// vector of a lattice. As more bits come in, all else in the lattice grows long
// and can be dropped, until it no longer tells apart the modular factors of one
// true factor.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/germ/germ/internal/arith/lattice"
	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// firstExtraBits is a guess at what the lattice needs of each coefficient.
const firstExtraBits choice.Piece = 2 * lattice.ColumnBits

// recombine factors a monic, square-free f with f(0) ≠ 0.
func recombine(ctx context.Context, f Poly) []Poly {
	if f.Deg() == 2 {
		return splitQuadratic(ctx, f)
	}
	if polygonDegree.PaysAt(f.Deg()) && isIrreducibleByPolygons(ctx, f.Primitive()) {
		return []Poly{f}
	}
	f = f.Primitive()
	local := modularFactors(ctx, f)
	var factors []Poly
	for extra := firstExtraBits.Size(); len(local) > 1; extra *= 4 {
		r := newRecombination(ctx, f, local, extra)
		r.run(ctx)
		f = r.f
		local = r.local
		factors = append(factors, r.found...)
	}
	if f.Deg() > 0 {
		factors = append(factors, f.Monic(ctx))
	}
	return factors
}

func splitQuadratic(ctx context.Context, f Poly) []Poly {
	centre := f.Coeff(1).Mul(Q.Ratio(1, -2))
	square, _ := centre.Mul(centre).Sub(f.Coeff(0)).Rat()
	if square.Sign() < 0 {
		return []Poly{f}
	}
	root := Q.Big(new(big.Int).Sqrt(square.Num())).Div(ctx, Q.Big(new(big.Int).Sqrt(square.Denom())))
	if g := Q.X().Sub(centre.Add(root).f); g.Divides(ctx, f) {
		return []Poly{g, f.Quo(ctx, g)}
	}
	return []Poly{f}
}

// modularFactors factors f modulo the best of a few primes. It returns nil if
// their degrees already prove f irreducible.
func modularFactors(ctx context.Context, f Poly) []Poly {
	var best []block
	fewest := f.Len()
	sieve := NewSieve(f.Deg())
	for p, tried := choice.Start(uint64(2*f.Len()+21))|1, 0; tried < min(fewest, 2+fewest/8, 5); p += 2 {
		if !modular.IsPrime(p) {
			continue
		}
		fp := f.Mod(Fp(p)).Monic(ctx)
		if fp.Len() < f.Len() || !IsSquareFree(ctx, fp) {
			p += p / 16 * 2 // many roots collide modulo small primes
			continue
		}
		blocks := distinctDegrees(ctx, fp)
		degrees := degreesOf(blocks)
		if sieve.ProvesIrreducible(degrees) {
			return nil
		}
		tried++
		if len(degrees) < fewest {
			best, fewest = blocks, len(degrees)
		}
	}
	return splitFinite(ctx, best)
}

// A recombination holds what is left of a primitive f, with its monic factors
// modulo p and modulo a power of p.
type recombination struct {
	f             Poly
	local, lifted []Poly
	modulus       *big.Int
	extra         int // bits by which the modulus exceeds any coefficient of f·g'/g
	found         []Poly
}

func newRecombination(ctx context.Context, f Poly, local []Poly, extra int) *recombination {
	// Mignotte: a coefficient of f·g'/g, or of g·lc(f)/lc(g), is at most n·2^n·‖f‖.
	bound := f.Bits() + f.Deg() + 2*bits.Len(uint(f.Len()))
	p := local[0].k.mod.P
	exponent := (bound+extra)/(bits.Len64(p)-1) + 1
	r := &recombination{f: f, local: local, extra: extra, modulus: primePower(p, exponent)}
	monic := f.Scale(Q.Big(new(big.Int).ModInverse(&f.z[f.Deg()], r.modulus))).balanced(r.modulus)
	r.lifted = liftFactors(ctx, monic, local, exponent)
	return r
}

// run finds all true factors, unless the precision is too low.
func (r *recombination) run(ctx context.Context) {
	singles := make([][]int, len(r.local))
	for i := range singles {
		singles[i] = []int{i}
	}
	for r.try(ctx, singles); len(r.local) > 1 && r.knapsack(ctx); {
	}
}

// knapsack feeds the lattice until it yields some factors, and reports whether
// it did.
func (r *recombination) knapsack(ctx context.Context) bool {
	n := r.f.Deg()
	logs := make([]Poly, len(r.lifted))
	for i, g := range r.lifted {
		run.Check(ctx)
		cofactor, _ := divRemMod(r.f, g, r.modulus)
		logs[i] = cofactor.Mul(g.Deriv())
	}
	basis := lattice.NewKnapsack(len(logs))
	column := make([]int64, len(logs))
	var z big.Int
	for shift := lattice.ColumnBits; shift <= r.extra; shift += lattice.ColumnBits {
		for j := n - 2; j >= 0; j-- {
			for i, log := range logs {
				column[i] = 0
				if j < log.Len() {
					z.Div(z.Lsh(&log.z[j], uint(shift)), r.modulus)
					column[i] = z.And(&z, big.NewInt(1<<lattice.ColumnBits-1)).Int64()
				}
			}
			if classes := basis.Add(ctx, column); classes != nil && r.try(ctx, classes) {
				return true
			}
		}
	}
	return false
}

// try divides out those products over the given sets that are true factors, and
// reports whether there were any. Each set lies within one irreducible factor.
func (r *recombination) try(ctx context.Context, sets [][]int) bool {
	used := make([]bool, len(r.local))
	for _, set := range sets {
		run.Check(ctx)
		constant := r.f.Lead().f
		for _, i := range set {
			constant = constant.MulLow(r.lifted[i], 1).balanced(r.modulus)
		}
		if constant.IsZero() || r.f.Coeff(0).Mul(r.f.Lead()).Div(ctx, Elem{constant}).f.den != nil {
			continue
		}
		g := r.f.Lead().f
		for _, i := range set {
			g = g.Mul(r.lifted[i]).balanced(r.modulus)
		}
		if rest, ok := r.f.Divide(ctx, g.Primitive()); ok {
			r.f = rest
			r.found = append(r.found, g.Monic(ctx))
			for _, i := range set {
				used[i] = true
			}
		}
	}
	var local, lifted []Poly
	for i := range used {
		if !used[i] {
			local = append(local, r.local[i])
			lifted = append(lifted, r.lifted[i])
		}
	}
	r.local, r.lifted = local, lifted
	return slices.Contains(used, true)
}

func primePower(p uint64, e int) *big.Int {
	z := new(big.Int).SetUint64(p)
	return z.Exp(z, big.NewInt(int64(e)), nil)
}

// liftFactors lifts the factors modulo p of a monic f to p^exponent, along a
// balanced tree of quadratic Hensel lifts.
func liftFactors(ctx context.Context, f Poly, local []Poly, exponent int) []Poly {
	if len(local) == 1 {
		return []Poly{f}
	}
	kp := local[0].k
	half := len(local) / 2
	gp := Product(local[:half])
	hp := Product(local[half:])
	// Invariant: g divides f, and t inverts the cofactor modulo g, both modulo p^e.
	var lift func(e int) (g, t Poly)
	lift = func(e int) (g, t Poly) {
		if e == 1 {
			return gp.Integers(), hp.InvMod(ctx, gp).Integers()
		}
		g, t = lift((e + 1) / 2)
		run.Check(ctx)
		m := primePower(kp.mod.P, e)
		rem := func(a Poly) Poly {
			_, r := divRemMod(a, g, m)
			return r
		}
		g = g.Add(rem(t.Mul(rem(f)))).balanced(m)
		if e < exponent {
			h, _ := divRemMod(f, g, m)
			t = rem(t.Mul(Q.Ints(2).Sub(rem(t.Mul(h)))))
		}
		return g, t
	}
	g, _ := lift(exponent)
	h, _ := divRemMod(f, g, primePower(kp.mod.P, exponent))
	return append(liftFactors(ctx, g, local[:half], exponent), liftFactors(ctx, h, local[half:], exponent)...)
}

// Product multiplies one or more polynomials along a balanced tree.
func Product(factors []Poly) Poly {
	if len(factors) == 1 {
		return factors[0]
	}
	return Product(factors[:len(factors)/2]).Mul(Product(factors[len(factors)/2:]))
}

// Integers returns a polynomial over Z with the image f over F_p.
func (f Poly) Integers() Poly {
	g := Q.blank(f.Len())
	for j, c := range f.w {
		g.z[j].SetUint64(c)
	}
	return g
}

// divRemMod divides an integral f by a monic, integral g modulo m.
func divRemMod(f, g Poly, m *big.Int) (q, r Poly) {
	f = f.balanced(m)
	d := g.Deg()
	n := f.Len() - g.Deg()
	if n <= 0 {
		return Q.Zero(), f
	}
	if !longDivisionLimit.PaysAt(min(n, d)) {
		return longDivisionMod(f, g, m)
	}
	reversed := g.Reverse(d + 1)
	inverse := Q.Ints(1)
	for known := 1; known < n; known *= 2 {
		inverse = reversed.RefineInverse(inverse, known, min(2*known, n)).balanced(m)
	}
	q = f.Reverse(f.Len()).MulLow(inverse, n).balanced(m).Reverse(n)
	return q, f.Trunc(d).Sub(q.MulLow(g, d)).balanced(m)
}

// longDivisionLimit is the length of divisor and quotient from which Newton's division is the quicker.
const longDivisionLimit choice.Threshold = 33

func longDivisionMod(f, g Poly, m *big.Int) (q, r Poly) {
	d := g.Deg()
	z := make([]big.Int, f.Len())
	var sum, term, whole big.Int
	for i := f.Deg(); i >= 0; i-- {
		sum.Set(&f.z[i])
		for j := max(0, i-d+1); j <= min(i, f.Deg()-d); j++ {
			sum.Sub(&sum, term.Mul(&z[d+j], &g.z[i-j]))
		}
		whole.QuoRem(&sum, m, &z[i])
	}
	return Q.FromInts(z[d:], nil).balanced(m), Q.FromInts(z[:d], nil).balanced(m)
}
