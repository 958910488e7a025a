package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type vector = reg.VecVirtual

// A multiplier is a vector of residues in [0, p), made ready for mul.
type multiplier struct{ w, quotient vector }

// An isa emits lane-wise modular arithmetic. No method changes its operands.
type isa interface {
	suffix() string
	lanes() int
	setup(constants operand.Mem)
	setupShuffles(forward bool)
	p() vector
	twiceP() vector

	repeat(from operand.Mem, words int) vector // the words, over and over
	spread(word reg.Register) vector
	store(x vector, to operand.Mem)
	shuffle(interleave bool, x, y vector) (vector, vector) // or undo the interleaving

	add(x, y vector) vector
	sub(x, y vector) vector
	trim(x, m vector) vector // from [0, 2m) to [0, m)
	prepare(w vector) multiplier
	mul(x vector, w multiplier) vector // from [0, 4p) to [0, 2p)
}

// common is what the two instruction sets share.
type common struct {
	fresh         func() vector
	prime, prime2 vector
}

func (c *common) p() vector      { return c.prime }
func (c *common) twiceP() vector { return c.prime2 }

func (c *common) init(fresh func() vector, constants operand.Mem) {
	c.fresh = fresh
	c.prime = c.word(constants)
	c.prime2 = c.add(c.prime, c.prime)
}

func (c *common) word(from operand.Op) vector {
	z := c.fresh()
	build.VPBROADCASTQ(from, z)
	return z
}

func (c *common) spread(word reg.Register) vector {
	x := build.XMM()
	build.VMOVQ(word, x)
	return c.word(x)
}

func (c *common) add(x, y vector) vector {
	z := c.fresh()
	build.VPADDQ(y, x, z)
	return z
}

func (c *common) sub(x, y vector) vector {
	z := c.fresh()
	build.VPSUBQ(y, x, z)
	return z
}

// ifma multiplies by Montgomery's method with the radix 2^52.
type ifma struct {
	common
	inverse       vector
	first, second vector // the permutations of shuffle
}

func (*ifma) suffix() string { return "IFMA" }
func (*ifma) lanes() int     { return 8 }

func (s *ifma) setup(constants operand.Mem) {
	s.init(build.ZMM, constants)
	s.inverse = s.word(constants.Offset(8))
}

func (s *ifma) setupShuffles(forward bool) {
	indices := func(packed uint64) vector { // one in each byte
		word, x, z := build.GP64(), build.XMM(), build.ZMM()
		build.MOVQ(operand.U64(packed), word)
		build.VMOVQ(word, x)
		build.VPMOVZXBQ(x, z)
		return z
	}
	if forward {
		s.first, s.second = indices(0x0b030a0209010800), indices(0x0f070e060d050c04)
	} else {
		s.first, s.second = indices(0x0e0c0a0806040200), indices(0x0f0d0b0907050301)
	}
}

func (s *ifma) repeat(from operand.Mem, words int) vector {
	z := build.ZMM()
	switch words {
	case 1:
		build.VPBROADCASTQ(from, z)
	case 2:
		build.VBROADCASTI32X4(from, z)
	case 4:
		build.VBROADCASTI64X4(from, z)
	default:
		build.VMOVDQU64(from, z)
	}
	return z
}

func (*ifma) store(x vector, to operand.Mem) { build.VMOVDQU64(x, to) }

func (s *ifma) copy(x vector) vector {
	z := build.ZMM()
	build.VMOVDQA64(x, z)
	return z
}

func (s *ifma) zero() vector {
	z := build.ZMM()
	build.VPXORQ(s.prime, s.prime, z)
	return z
}

func (s *ifma) shuffle(_ bool, x, y vector) (vector, vector) {
	u, v := s.copy(x), s.copy(x)
	build.VPERMT2Q(y, s.first, u)
	build.VPERMT2Q(y, s.second, v)
	return u, v
}

func (s *ifma) trim(x, m vector) vector {
	z := s.sub(x, m)
	build.VPMINUQ(x, z, z)
	return z
}

func (s *ifma) prepare(w vector) multiplier {
	quotient := s.zero()
	build.VPMADD52LUQ(s.inverse, w, quotient)
	return multiplier{w, quotient}
}

func (s *ifma) mul(x vector, w multiplier) vector {
	m, hi, excess := s.zero(), s.copy(s.prime), s.zero()
	build.VPMADD52LUQ(w.quotient, x, m)
	build.VPMADD52HUQ(w.w, x, hi)
	build.VPMADD52HUQ(s.prime, m, excess)
	return s.sub(hi, excess)
}

// avx2 multiplies in float64, without error: a fused multiply-add splits x·w
// into a rounded part and the exact rest. With x moved into [−2p, 2p), the
// quotient by p is below 2^51 and its estimate q is off by less than 1, so
// x·w − q·p is an integer in (−p, p) and every step that forms it is exact.
type avx2 struct {
	common
	// As floats: 1/p, p, 2^52, 2^52 + 2p, 2^52 + p and 3·2^51. They live on the
	// stack, since there are only 16 registers.
	recip, float, bias, bias2P, biasP, round operand.Mem
}

func (*avx2) suffix() string     { return "AVX2" }
func (*avx2) lanes() int         { return 4 }
func (*avx2) setupShuffles(bool) {}

func (s *avx2) setup(constants operand.Mem) {
	s.init(build.YMM, constants)
	literal := func(x float64) vector {
		word := build.GP64()
		build.MOVQ(operand.U64(math.Float64bits(x)), word)
		return s.spread(word)
	}
	keep := func(x vector) operand.Mem {
		slot := build.AllocLocal(32)
		s.store(x, slot)
		return slot
	}
	bias := literal(1 << 52)
	s.recip, s.bias, s.round = keep(s.word(constants.Offset(16))), keep(bias), keep(literal(3<<51))
	s.bias2P, s.biasP = keep(s.add(bias, s.prime2)), keep(s.add(bias, s.prime))
	s.float = keep(s.toFloat(s.prime, s.bias))
}

// toFloat returns x + 2^52 − offset, for an integer x below 2^52.
func (s *avx2) toFloat(x vector, offset operand.Mem) vector {
	z := build.YMM()
	build.VPOR(s.bias, x, z)
	build.VSUBPD(offset, z, z)
	return z
}

func (s *avx2) repeat(from operand.Mem, words int) vector {
	z := build.YMM()
	switch words {
	case 1:
		build.VPBROADCASTQ(from, z)
	case 2:
		build.VBROADCASTI128(from, z)
	default:
		build.VMOVDQU(from, z)
	}
	return z
}

func (*avx2) store(x vector, to operand.Mem) { build.VMOVDQU(x, to) }

func (s *avx2) shuffle(interleave bool, x, y vector) (vector, vector) {
	swapMiddle := func(x vector) vector {
		z := build.YMM()
		build.VPERMQ(operand.U8(0xd8), x, z)
		return z
	}
	if interleave {
		x, y = swapMiddle(x), swapMiddle(y)
	}
	u, v := build.YMM(), build.YMM()
	build.VPUNPCKLQDQ(y, x, u)
	build.VPUNPCKHQDQ(y, x, v)
	if interleave {
		return u, v
	}
	return swapMiddle(u), swapMiddle(v)
}

func (s *avx2) trim(x, m vector) vector {
	z := s.sub(x, m)
	build.VBLENDVPD(z, x, z, z)
	return z
}

func (s *avx2) prepare(w vector) multiplier { return multiplier{w: s.toFloat(w, s.bias)} }

func (s *avx2) mul(x vector, w multiplier) vector {
	rest, rounded, q := s.toFloat(x, s.bias2P), build.YMM(), build.YMM()
	build.VMULPD(w.w, rest, rounded)
	build.VFMSUB213PD(rounded, w.w, rest)
	build.VMOVUPD(s.round, q)
	build.VFMADD231PD(s.recip, rounded, q)
	build.VSUBPD(s.round, q, q)
	build.VFNMADD231PD(s.float, q, rounded)
	build.VADDPD(rest, rounded, rounded)
	build.VADDPD(s.biasP, rounded, rounded)
	build.VPXOR(s.bias, rounded, rounded)
	return rounded
}
