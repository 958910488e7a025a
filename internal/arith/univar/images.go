package univar

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// FromImages finds a polynomial over a number field k from its images modulo
// primes, by Chinese remaindering and rational reconstruction.
//
// image returns a rank with each image. The right images have the least rank,
// and all but finitely many are right; a prime on which image ends with
// ErrDivision is passed over. Nothing is returned until proved accepts it, so
// the choice of primes cannot decide the answer.
func FromImages(ctx context.Context, k *Field, image func(kp *Field) (rank int, f Poly), proved func(Poly) bool) Poly {
	var residues Remainders
	best, nextTry := 0, 1
	for p := range choice.Primes() {
		run.Check(ctx)
		var rank int
		var f Poly
		if run.Catch(ErrDivision, func() { kp := k.Mod(p); rank, f = image(kp); f = f.In(kp) }) {
			continue
		}
		if residues.primes == 0 || rank < best {
			residues = Remainders{}
			best = rank
			nextTry = 1
		}
		if rank > best {
			continue
		}
		residues.Add(f)
		if residues.primes < nextTry {
			continue
		}
		nextTry += 1 + nextTry/3
		if candidate, ok := residues.fractions(k); ok && proved(candidate) {
			return candidate
		}
	}
	panic("univar: the primes ran out")
}

// Remainders is a vector of integers known modulo a growing product of primes.
type Remainders struct {
	z       []big.Int // in [0, modulus)
	modulus big.Int
	primes  int
}

// Add takes in the image f modulo one more prime.
func (r *Remainders) Add(f Poly) {
	r.primes++
	if r.primes == 1 {
		r.modulus.SetInt64(1)
	}
	m := f.k.mod
	r.z = append(r.z, make([]big.Int, max(0, len(f.w)-len(r.z)))...)
	inverse := m.Inv(m.Big(&r.modulus))
	var word, step big.Int
	for j := range r.z {
		var target uint64
		if j < len(f.w) {
			target = f.w[j]
		}
		word.SetUint64(m.Mul(m.Sub(target, m.Big(&r.z[j])), inverse))
		r.z[j].Add(&r.z[j], step.Mul(&word, &r.modulus))
	}
	r.modulus.Mul(&r.modulus, word.SetUint64(m.P))
}

// Bits returns the length of the product of the primes.
func (r *Remainders) Bits() int { return r.modulus.BitLen() }

// Integers returns the polynomial over k whose coordinates are the least integers
// that fit.
func (r *Remainders) Integers(k *Field) Poly { return Poly{k: k, z: r.z}.balanced(&r.modulus) }

// balanced reduces an integral polynomial into the range (−m/2, m/2].
func (f Poly) balanced(m *big.Int) Poly {
	g := f.Field().blank(f.Len())
	half := new(big.Int).Rsh(m, 1)
	for j := range f.z {
		if z := g.z[j].Mod(&f.z[j], m); z.Cmp(half) > 0 {
			z.Sub(z, m)
		}
	}
	return g.trim()
}

// fractions guesses small fractions with the known residues. The entries tend
// to share their denominator, so each is tried over that of the ones before.
func (r *Remainders) fractions(k *Field) (Poly, bool) {
	margin := choice.Margin(r.primes)
	den := big.NewInt(1)
	var z, minus big.Int
	for j := len(r.z) - 1; j >= 0; j-- {
		z.Mod(z.Mul(&r.z[j], den), &r.modulus)
		if min(z.BitLen(), minus.Sub(&r.modulus, &z).BitLen())+margin < r.modulus.BitLen() {
			continue
		}
		d, ok := denominator(&z, &r.modulus, margin)
		den.Mul(den, d)
		if !ok || den.BitLen() > r.modulus.BitLen() {
			return Poly{}, false
		}
	}
	f := Poly{k: k, z: r.z}.times(Q.Big(den).f).balanced(&r.modulus)
	return k.FromInts(f.z, den), true
}

// denominator looks for a fraction n/d ≡ z (mod m) with n·d·2^margin < m, as
// the convergent of z/m that comes before a large quotient.
func denominator(z, m *big.Int, margin int) (*big.Int, bool) {
	r0 := new(big.Int).Set(m)
	r1 := new(big.Int).Set(z)
	t0 := new(big.Int)
	t1 := big.NewInt(1)
	var q big.Int
	for r1.Sign() != 0 {
		if r1.BitLen()+t1.BitLen()+margin < m.BitLen() {
			return t1, true
		}
		q.QuoRem(r0, r1, r0)
		t0.Add(t0, q.Mul(&q, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	return t1, false
}
