package convolution

import (
	"math/big"
	"math/bits"

	"github.com/germ/germ/internal/arith/ntt"
	"github.com/germ/germ/internal/run/choice"
)

// Limbs are handled as uint64, so 32-bit platforms must not compile.
const _ uint = bits.UintSize - 64

// A Slab hands out integers whose limbs share a few allocations. The zero value
// is ready for use.
type Slab struct {
	free  []big.Word
	chunk int
}

func (s *Slab) take(n int) []big.Word {
	if len(s.free) < n {
		s.chunk = min(2*max(s.chunk, n), 1<<12)
		s.free = make([]big.Word, max(n, s.chunk/n*n))
	}
	limbs := s.free[:n:n]
	s.free = s.free[n:]
	return limbs
}

// Reserve sets z to zero, with room for n limbs, and returns it.
func (s *Slab) Reserve(z *big.Int, n int) *big.Int { return z.SetBits(s.take(n)[:0]) }

// Size describes a vector of integers.
type Size struct {
	Terms int // entries that are not zero
	Limbs int // in all of them
	Bits  int // in the largest
}

// Measure returns the size of a.
func Measure(a []big.Int) (s Size) {
	for i := range a {
		if limbs := a[i].Bits(); len(limbs) > 0 {
			s.Terms++
			s.Limbs += len(limbs)
			s.Bits = max(s.Bits, 64*(len(limbs)-1)+bits.Len(uint(limbs[len(limbs)-1])))
		}
	}
	return s
}

// Width returns the number of limbs in the largest entry.
func (s Size) Width() int { return (s.Bits + 63) / 64 }

// A layout spreads each coefficient over consecutive slots of a transform, one
// signed limb to a slot, which makes the integers polynomials in 2^64. The
// stride leaves room for the product of two such.
type layout struct {
	stride, primes int
	plan           ntt.Plan
}

func newLayout(n int, a, b Size, hull Span) layout {
	stride := a.Width() + b.Width() - 1
	// Two more bits keep the sign apart: it is read from the top digit alone.
	bound := min(a.Bits, 64) + min(b.Bits, 64) + bits.Len(uint(min(a.Limbs, b.Limbs))) + 2
	return layout{stride, primesFor(bound), ntt.NewPlan(n*stride, hull.Lo*stride, hull.Hi*stride)}
}

// Ints returns the wanted coefficients of a·b. The spans must lie within the
// product.
func Ints(a, b []big.Int, want Spans) []big.Int {
	hull := want.Hull()
	a = a[:min(len(a), hull.Hi)]
	b = b[:min(len(b), hull.Hi)]
	sa := Measure(a)
	sb := Measure(b)
	if sa.Terms == 0 || sb.Terms == 0 {
		return make([]big.Int, hull.Hi-hull.Lo)
	}
	if sa.Terms*len(b) > sb.Terms*len(a) {
		a, b, sa, sb = b, a, sb, sa
	}
	n := len(a) + len(b) - 1
	wanted := 0
	for _, s := range want {
		wanted += s.Hi - s.Lo
	}
	l := newLayout(n, sa, sb, hull)
	cost := (intStep*float64(sa.Terms)*float64(sb.Terms) +
		limbStep*float64(sa.Limbs+2*sa.Terms)*float64(sb.Limbs+2*sb.Terms) +
		float64(sa.Terms)*float64(len(b))) * float64(wanted) / float64(n)
	if sa.Limbs > 1 && choice.Pays(transformCost(l.primes, l.plan), cost) {
		return intsTransform(a, b, want, l)
	}
	return intsSchoolbook(a, b, want, cost > 2e5)
}

func intsSchoolbook(a, b []big.Int, want Spans, large bool) []big.Int {
	hull := want.Hull()
	c := make([]big.Int, hull.Hi-hull.Lo)
	var support []int
	for i := range a {
		if a[i].Sign() != 0 {
			support = append(support, i)
		}
	}
	want.each(large, func(s Span) {
		var slab Slab
		var sum, term big.Int
		live := support
		for k := s.Lo; k < s.Hi; k++ {
			for len(live) > 0 && k-live[0] >= len(b) {
				live = live[1:]
			}
			sum.SetInt64(0)
			for _, i := range live {
				if i > k {
					break
				}
				if y := &b[k-i]; y.Sign() != 0 {
					sum.Add(&sum, term.Mul(&a[i], y))
				}
			}
			if n := len(sum.Bits()); n > 0 {
				slab.Reserve(&c[k-hull.Lo], n).Set(&sum)
			}
		}
	})
	return c
}

func intOperand(a []big.Int, stride int) *operand {
	return &operand{len(a) * stride, func(dst []uint64, p uint64) {
		clear(dst)
		for i := range a {
			limbs := a[i].Bits()
			slots := dst[i*stride:][:len(limbs)]
			// A negative limb −x becomes 2p − x = (x ^ all ones) + 2p + 1.
			mask := uint64(a[i].Sign() >> 1)
			offset := mask & (2*p + 1)
			for j, x := range limbs {
				slots[j] = ntt.Fold(uint64(x), p) ^ mask + offset
			}
		}
	}}
}

func intsTransform(a, b []big.Int, want Spans, l layout) []big.Int {
	var other *operand
	if len(a) != len(b) || &a[0] != &b[0] {
		other = intOperand(b, l.stride)
	}
	hull := want.Hull()
	c := make([]big.Int, hull.Hi-hull.Lo)
	window := Span{hull.Lo * l.stride, hull.Hi * l.stride}
	convolve(intOperand(a, l.stride), other, l.primes, l.plan, window, func(d digits) {
		want.each(l.plan.Values >= parallelSize, func(s Span) {
			var slab Slab
			limbs := make([]big.Word, l.stride+2)
			for k := s.Lo; k < s.Hi; k++ {
				magnitude, negative := d.gather(limbs, k*l.stride)
				own := slab.take(len(magnitude))
				copy(own, magnitude)
				if z := c[k-hull.Lo].SetBits(own); negative {
					z.Neg(z)
				}
			}
		})
	})
	return c
}

// gather evaluates at 2^64 the polynomial whose coefficients are the
// len(limbs) − 2 entries from the given slot on, and leaves its absolute value
// in limbs. It sums in two's complement, on a sliding window of three words.
func (d digits) gather(limbs []big.Word, slot int) (magnitude []big.Word, negative bool) {
	var s0, s1, s2, carry uint64
	n := len(limbs) - 2
	top := len(d) - 1
	topPrime := ntt.Primes[top].P
	for j, digit := range d[top][slot : slot+n] {
		x0 := digit - topPrime&uint64(int64(topPrime/2-digit)>>63)
		x1 := uint64(int64(x0) >> 63)
		x2 := x1
		for i := top - 1; i >= 0; i-- {
			p := ntt.Primes[i].P
			h0, l0 := bits.Mul64(x0, p)
			h1, l1 := bits.Mul64(x1, p)
			x0, carry = bits.Add64(l0, d[i][slot+j], 0)
			x1, carry = bits.Add64(l1, h0, carry)
			x2 = x2*p + h1 + carry
		}
		s0, carry = bits.Add64(s0, x0, 0)
		s1, carry = bits.Add64(s1, x1, carry)
		s2 += x2 + carry
		limbs[j] = big.Word(s0)
		s0 = s1
		s1 = s2
		s2 = uint64(int64(s2) >> 63)
	}
	limbs[n] = big.Word(s0)
	limbs[n+1] = big.Word(s1)
	mask := s2
	carry = mask & 1
	for j, x := range limbs {
		s0, carry = bits.Add64(uint64(x)^mask, 0, carry)
		limbs[j] = big.Word(s0)
	}
	for len(limbs) > 0 && limbs[len(limbs)-1] == 0 {
		limbs = limbs[:len(limbs)-1]
	}
	return limbs, mask != 0
}
