package ntt

// The three stages of Convolve, for a caller that uses each transform many times.

import (
	"slices"

	"github.com/germ/germ/internal/run/parallel"
)

// Forward replaces a[:plan.Values] by the values of the polynomial a[:n]. The slice has length plan.Size,
// and the given entries lie in [0, 4p).
func (q *Prime) Forward(a []uint64, n int, plan Plan) {
	if q.enter != nil {
		q.enter(a[:(n+7)&^7], &q.constants)
	}
	transform{q, q.table(plan.Size / 2)}.forward(a, 0, n, plan.Values)
}

// AddProducts sets dst to a sum plus the products of pairs of values from Forward. The sum is nil for zero, or
// else comes from here. It and the factors are read from the given offset on.
func (q *Prime) AddProducts(dst, sum []uint64, pairs [][2][]uint64, offset int) {
	if len(dst)*len(pairs) < 2*forkSize {
		q.addProducts(dst, sum, pairs, offset)
		return
	}
	parallel.Ranges(true, len(dst)/minSize, func(lo, hi int) {
		q.addProducts(dst[lo*minSize:hi*minSize], sum, pairs, offset+lo*minSize)
	})
}

// zeros has the length of a chunk that stays in cache through all the products.
var zeros [512]uint64

func (q *Prime) addProducts(dst, sum []uint64, pairs [][2][]uint64, offset int) {
	accumulate := q.accumulate
	if accumulate == nil {
		product, one := make([]uint64, min(len(dst), len(zeros))), q.multiplier(1)
		accumulate = func(dst, sum, a, b []uint64, c *constants) {
			q.pointwise(product[:copy(product, a[:len(dst)])], b, c)
			q.mix(dst, sum, product, one, one, c)
		}
	}
	for chunk := range slices.Chunk(dst, len(zeros)) {
		before := zeros[:]
		if sum != nil {
			before = sum[offset:]
		}
		for _, pair := range pairs {
			accumulate(chunk, before[:len(chunk)], pair[0][offset:][:len(chunk)], pair[1][offset:][:len(chunk)], &q.constants)
			before = chunk
		}
		if len(pairs) == 0 {
			copy(chunk, before)
		}
		offset += len(chunk)
	}
}

// Inverse replaces the products in a[:plan.Values] by their polynomial, times the constant that Unscale removes.
func (q *Prime) Inverse(a []uint64, plan Plan) {
	clear(a[plan.Values:])
	transform{q, q.table(plan.Size / 2)}.inverse(a, 0, plan.Values)
	if q.leave != nil {
		q.leave(a[:plan.Values], &q.constants)
	}
}
