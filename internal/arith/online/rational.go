package online

// The coefficient of x^i in an algebraic series has a denominator that divides c·s^i (Eisenstein). We guess c and s
// from the first block, so that the series becomes integral. It is then found modulo primes and joined once.
//
// The guess needs no trust. The integers that we join satisfy the identity modulo the product M of the primes.
// If they are at most 2^C·ρ^i, then so is any product of them, up to a small factor. So once M exceeds that
// bound, the identity holds over Z.

import (
	"context"
	"iter"
	"math/big"
	"math/bits"
	"slices"
	"sort"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/ntt"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// A scaling multiplies the coefficients of x^i by c·s^⌈i/period⌉. A period above 1 fits denominators that grow
// by less than a prime with each term. A product of two scaled series may then have a factor s too many.
type scaling struct {
	c, s   *big.Int
	period int
}

// A head of longHead terms or more shows the growth of the denominators over finePeriod terms.
const (
	finePeriod                  = 8
	longHead   choice.Threshold = 48
)

// guessScaling returns about the least one that makes the heads integral, and the bits of their scaled terms.
func (p problem) guessScaling() (scaling, []int) {
	denominators := slices.Repeat([]*big.Int{one}, p.b)
	for _, head := range p.heads {
		for t := range head.Terms() {
			denominators[t.I] = univar.LCM(denominators[t.I], t.C.Poly().Den())
		}
	}
	scale := leastScaling(denominators, 1)
	if longHead.PaysAt(p.b) && p.b > finePeriod {
		// Growth is approached from below, so allow for two more of each prime in a period.
		fine := leastScaling(denominators, finePeriod)
		primes := univar.Support(fine.s)
		fine.s.Mul(fine.s, primes.Mul(primes, primes))
		fine.s.GCD(nil, nil, fine.s, new(big.Int).Exp(scale.s, big.NewInt(finePeriod), nil))
		scale = fine
	}
	sizes := make([]int, p.b)
	for _, head := range p.heads {
		for t := range head.Terms() {
			c := t.C.Poly()
			sizes[t.I] = max(sizes[t.I], c.Numerators()[0].BitLen()-c.Den().BitLen())
		}
	}
	for i := range sizes {
		sizes[i] += scale.at(i).BitLen()
	}
	return scale, sizes
}

// leastScaling raises s a prime at a time, as far as the primes can be told apart without factoring.
func leastScaling(denominators []*big.Int, period int) scaling {
	scale := scaling{denominators[0], big.NewInt(1), period}
	primes := big.NewInt(1)
	for i := 1; i < len(denominators); {
		missing := new(big.Int).GCD(nil, nil, denominators[i], scale.at(i))
		if missing.Quo(denominators[i], missing).Cmp(one) == 0 {
			i++
		} else if known := new(big.Int).GCD(nil, nil, missing, primes); known.Cmp(one) != 0 {
			scale.s.Mul(scale.s, known)
		} else {
			primes.Mul(primes, univar.Support(missing))
		}
	}
	return scale
}

var one = big.NewInt(1)

func (s scaling) at(i int) *big.Int {
	power := new(big.Int).Exp(s.s, big.NewInt(int64(frac.CeilDiv(i, s.period))), nil)
	return power.Mul(power, s.c)
}

// bound returns a number of bits that no coefficient of the scaled identity reaches, if the scaled terms of
// x^i have at most sizes[i] bits. It is the line C + i·top/n above those, and what products add to it.
func (p problem) bound(scale scaling, sizes []int) (top, margin int) {
	n := len(sizes)
	top = slices.Max(sizes[n/2:])
	above := func(size, i int) int { return frac.CeilDiv(size*n-top*i, n) }
	ofSeries := 0
	for i, size := range sizes {
		ofSeries = max(ofSeries, above(size, i))
	}
	integral := p.equation.Trunc(bivar.ModX(n)).Integral()
	ofEquation := p.equation.Den().BitLen()
	ofS := new(big.Int).Sub(scale.s, one).BitLen() // s ≤ 2^ofS
	for _, r := range integral.Runs() {
		for i, c := range r.C.Numerators() {
			ofEquation = max(ofEquation, above(c.BitLen()+frac.CeilDiv(r.I+i, scale.period)*ofS, r.I+i))
		}
	}
	terms := bits.Len(uint(p.n * (p.equation.DegY() + 1))) // in each sum that a product or the identity has
	return top, ofEquation + p.degree*(ofSeries+scale.c.BitLen()+ofS+terms) + terms + 2
}

// maxRounds is how often overQ takes more primes. It needs one or two if the scaling is right.
const maxRounds = 8

// overQ gives up if the scaling proves wrong.
func (p problem) overQ(ctx context.Context) (found []bivar.Poly, ok bool) {
	scale, sizes := p.guessScaling()
	top, margin := p.bound(scale, sizes)
	wanted := extrapolate(slices.Max(sizes[:p.b/2]), top, p.b, p.n) + margin
	nextPrime, stop := iter.Pull(choice.PrimesAmong(ntt.Moduli()))
	defer stop()
	var images images
	for range maxRounds {
		images.extend(p, scale, nextPrime, wanted)
		crt := newRemainders(images.moduli)
		if top, ok = images.forecast(crt, p.n); !ok {
			return nil, false
		}
		if top+margin < crt.bits() {
			var terms [][]bivar.Run
			terms, sizes = images.join(ctx, crt, scale, p.n)
			if top, margin = p.bound(scale, sizes); top+margin < crt.bits() {
				for _, runs := range terms {
					found = append(found, bivar.Poly{}.In(univar.Q).WithTerms(runs))
				}
				return found, true
			}
		}
		wanted = top + margin
	}
	return nil, false
}

// extrapolate returns the size of term n, if those of terms i/2 and i are as given and it goes on so.
func extrapolate(atHalf, atEnd, i, n int) int {
	return atEnd + max(atEnd-atHalf, 1)*(n-i)/(i-i/2)
}

// forecast returns about the bits of the last terms, from a few that it joins. A term that does not fit the
// primes, or is no integer, comes out nearly as long as their product. It reports whether the first such
// term follows on others that nearly fill that, as it does if it is an integer.
func (m *images) forecast(crt *remainders, n int) (top int, isIntegral bool) {
	const spare = 24 // bits, which a random number lacks only by rare chance
	size := func(i int) int { return max(m.size(crt, i), m.size(crt, max(i-1, 0))) }
	if top = size(n - 1); top+spare < crt.bits() {
		return top, true
	}
	fitting := sort.Search(n-1, func(i int) bool { return size(i)+spare >= crt.bits() })
	if fitting < 2 {
		return 0, false
	}
	last := size(fitting - 1)
	isIntegral = last+2*spare >= crt.bits()*3/4
	return extrapolate(size(fitting/2), last, fitting, n), isIntegral
}

// images are the scaled series modulo some primes.
type images struct {
	moduli  []uint64
	tables  [][]table // for each prime
	product big.Int   // of the primes, once there are any
}

// extend takes more primes, until their product exceeds 2^wanted.
func (m *images) extend(p problem, scale scaling, nextPrime func() (uint64, bool), wanted int) {
	if len(m.moduli) == 0 {
		m.product.SetInt64(1)
	}
	for m.product.BitLen() <= wanted+1 {
		var primes []uint64
		for total := new(big.Int).Set(&m.product); total.BitLen() <= wanted+1; {
			prime, ok := nextPrime()
			if !ok {
				run.Limit("a coefficient has too many digits")
			}
			primes = append(primes, prime)
			total.Mul(total, new(big.Int).SetUint64(prime))
		}
		run.Reserve(8 * len(primes) * p.n * len(p.heads))
		tables := make([][]table, len(primes))
		parallel.For(len(primes), func(i int) {
			run.Catch(univar.ErrDivision, func() { tables[i] = scale.apply(p.image, univar.Fp(primes[i])) })
		})
		for i, prime := range primes {
			if tables[i] != nil {
				m.moduli = append(m.moduli, prime)
				m.tables = append(m.tables, tables[i])
				m.product.Mul(&m.product, new(big.Int).SetUint64(prime))
			}
		}
	}
}

// apply returns the scaled image.
func (s scaling) apply(image func(*univar.Field) []table, kp *univar.Field) []table {
	m := kp.Modulus()
	step := m.Big(s.s)
	tables := image(kp)
	for _, t := range tables {
		factor := m.Big(s.c)
		m.Scale(t.words[:t.width], factor)
		for rows := range slices.Chunk(t.words[t.width:], s.period*t.width) {
			factor = m.Mul(factor, step)
			m.Scale(rows, factor)
		}
	}
	return tables
}

// integers visits the scaled coefficients of x^i, by series and by power of y.
func (m *images) integers(crt *remainders, i int, visit func(series, j int, z *big.Int)) {
	residues := make([]uint64, len(m.moduli))
	for series, t := range m.tables[0] {
		for j := range t.width {
			for prime, tables := range m.tables {
				residues[prime] = tables[series].words[i*t.width+j]
			}
			visit(series, j, crt.integer(residues))
		}
	}
}

// size returns the bits in the longest scaled coefficient of x^i.
func (m *images) size(crt *remainders, i int) (size int) {
	m.integers(crt, i, func(_, _ int, z *big.Int) { size = max(size, z.BitLen()) })
	return size
}

// join returns the terms of each series in order, and their sizes when scaled.
func (m *images) join(ctx context.Context, crt *remainders, scale scaling, n int) (terms [][]bivar.Run, sizes []int) {
	for _, t := range m.tables[0] {
		run.Reserve(n * t.width * crt.bits() / 8)
		terms = append(terms, make([]bivar.Run, n*t.width))
	}
	sizes = make([]int, n)
	primes := univar.Support(scale.at(1))
	const stretch = 16 // powers of x, whose residues lie side by side
	parallel.For(frac.CeilDiv(n, stretch), func(part int) {
		denominator := scale.at(part * stretch)
		for i := part * stretch; i < min(n, (part+1)*stretch); i++ {
			run.Check(ctx)
			m.integers(crt, i, func(series, j int, z *big.Int) {
				sizes[i] = max(sizes[i], z.BitLen())
				terms[series][j*n+i] = bivar.Run{I: i, J: j, C: lowestTerms(z, denominator, primes)}
			})
			if i%scale.period == 0 {
				denominator = new(big.Int).Mul(denominator, scale.s)
			}
		}
	})
	return terms, sizes
}

// lowestTerms returns z/den, where each prime of den divides primes.
func lowestTerms(z, den, primes *big.Int) univar.Poly {
	if z.Sign() == 0 {
		return univar.Q.Zero()
	}
	if twos := min(z.TrailingZeroBits(), den.TrailingZeroBits()); twos > 0 {
		z.Rsh(z, twos)
		den = new(big.Int).Rsh(den, twos)
	}
	var rest big.Int
	common := new(big.Int).Rsh(primes, primes.TrailingZeroBits())
	for common.Cmp(one) != 0 {
		common.GCD(nil, nil, common, rest.Rem(z, common))
		common.GCD(nil, nil, common, rest.Rem(den, common))
		if common.Cmp(one) != 0 {
			z.Quo(z, common)
			den = new(big.Int).Quo(den, common)
			common.Mul(common, common) // a high power comes out in few rounds
		}
	}
	return univar.Q.FromLowestTerms([]big.Int{*z}, den)
}
