package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type vector = reg.VecVirtual

// A multiplier is a vector of twiddle factors, made ready for products.
type multiplier struct{ w, quotient vector }

// An isa emits lane-wise modular arithmetic.
type isa interface {
	suffix() string
	lanes() int
	setup(constants operand.Mem)

	repeat(from operand.Mem, words int) vector // the words, over and over
	spread(word reg.Register) vector
	store(x vector, to operand.Mem)
	prepare(w vector) multiplier

	// levels emits the butterflies of two or four vectors, and puts the results in x.
	levels(forward bool, x []vector, w []multiplier)
	// leaves emits all levels on the smallest blocks, by one call of loop.
	leaves(forward bool, loop leafLoop)
	product(a, b operand.Mem) vector
	combination(a, b operand.Mem, s, t multiplier) vector // fit to be a multiplier
}

// A leafLoop emits a loop that takes four blocks, of so many vectors in all, at each turn. The
// body is told where the twiddles are for a block that has been cut into parts.
type leafLoop func(vectors int, body func(x []vector, twiddles func(parts, block int) operand.Mem))

// A butterfly joins the vectors i and j. The twiddle 0 is that of the node, and 1 and 2 are
// those of its children.
type butterfly struct{ i, j, twiddle int }

func butterflies(forward bool, radix int) []butterfly {
	switch {
	case radix == 2:
		return []butterfly{{0, 1, 0}}
	case forward:
		return []butterfly{{0, 2, 0}, {1, 3, 0}, {0, 1, 1}, {2, 3, 2}}
	}
	return []butterfly{{0, 1, 1}, {2, 3, 2}, {0, 2, 0}, {1, 3, 0}}
}

// apply emits z = x op y, and returns z.
func apply(op func(...operand.Op), z, x vector, y operand.Op) vector {
	op(y, x, z)
	return z
}
