package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// ifma multiplies by Montgomery's method with the radix 2^52. Residues are reduced lazily,
// after Harvey: they lie in [0, 4p) on the way down and in [0, 2p) on the way up.
type ifma struct {
	prime, prime2 vector
	inverse       vector
	first, second vector // the permutations of shuffle
}

func (*ifma) suffix() string { return "IFMA" }
func (*ifma) lanes() int     { return 8 }

func (s *ifma) setup(constants operand.Mem) {
	s.prime = s.repeat(constants, 1)
	s.prime2 = s.add(s.prime, s.prime)
	s.inverse = s.repeat(constants.Offset(8), 1)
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

func (s *ifma) shuffle(x, y vector) (vector, vector) {
	u, v := s.copy(x), s.copy(x)
	build.VPERMT2Q(y, s.first, u)
	build.VPERMT2Q(y, s.second, v)
	return u, v
}

// trim maps [0, 2m) to [0, m).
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

// mul maps [0, 4p) to [0, 2p).
func (s *ifma) mul(x vector, w multiplier) vector {
	m, hi, excess := s.zero(), s.copy(s.prime), s.zero()
	build.VPMADD52LUQ(w.quotient, x, m)
	build.VPMADD52HUQ(w.w, x, hi)
	build.VPMADD52HUQ(s.prime, m, excess)
	return s.sub(hi, excess)
}

func (s *ifma) add(x, y vector) vector { return apply(build.VPADDQ, build.ZMM(), x, y) }
func (s *ifma) sub(x, y vector) vector { return apply(build.VPSUBQ, build.ZMM(), x, y) }

func (s *ifma) spread(word reg.Register) vector {
	x, z := build.XMM(), build.ZMM()
	build.VMOVQ(word, x)
	build.VPBROADCASTQ(x, z)
	return z
}

func (s *ifma) butterfly(forward bool, x, y *vector, w multiplier) {
	if forward {
		u, v := s.trim(*x, s.prime2), s.mul(*y, w)
		*x, *y = s.add(u, v), s.sub(s.add(u, s.prime2), v)
		return
	}
	*x, *y = s.trim(s.add(*x, *y), s.prime2), s.mul(s.sub(s.add(*x, s.prime2), *y), w)
}

func (s *ifma) levels(forward bool, x []vector, w []multiplier) {
	for _, b := range butterflies(forward, len(x)) {
		s.butterfly(forward, &x[b.i], &x[b.j], w[b.twiddle])
	}
}

// leaves works on blocks of two vectors. Interleaving the two after a butterfly puts the
// partners of the next one in the same lane, with the sub-blocks in the order of their twiddle
// factors. Four blocks go together, to hide the latency of each one's chain.
func (s *ifma) leaves(forward bool, loop leafLoop) {
	s.setupShuffles(forward)
	loop(8, func(x []vector, twiddles func(parts, block int) operand.Mem) {
		for level := 1; level <= 8; level *= 2 {
			parts := level // of each block, at this level
			if !forward {
				parts = 8 / level
			}
			for b := range 4 {
				if level > 1 {
					x[2*b], x[2*b+1] = s.shuffle(x[2*b], x[2*b+1])
				}
				s.butterfly(forward, &x[2*b], &x[2*b+1], s.prepare(s.repeat(twiddles(parts, b), parts)))
			}
		}
	})
}

func (s *ifma) product(a, b operand.Mem) vector {
	y := s.trim(s.trim(s.repeat(b, 8), s.prime2), s.prime)
	return s.mul(s.repeat(a, 8), s.prepare(y))
}

func (s *ifma) combination(a, b operand.Mem, u, v multiplier) vector {
	return s.trim(s.trim(s.add(s.mul(s.repeat(a, 8), u), s.mul(s.repeat(b, 8), v)), s.prime2), s.prime)
}
