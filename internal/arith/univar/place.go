package univar

import (
	"context"
	"iter"
	"slices"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// A Place maps a number field onto a prime field, wherever the prime divides no
// denominator. Elsewhere it ends the computation with ErrDivision.
type Place struct {
	image *Field // the tower modulo the prime
	roots []Elem // for the generators, from the lowest
}

// SmallPrimes is where to look for places at which products take one transform.
const SmallPrimes = 1 << 14

// Places yields places of k without end, at the primes from the given number on.
func Places(ctx context.Context, k *Field, from uint64) iter.Seq[Place] {
	return func(yield func(Place) bool) {
		for p := range choice.PrimesFrom(from) {
			var place Place
			if !run.Catch(ErrDivision, func() { place = placeAt(ctx, k, p) }) && !yield(place) {
				return
			}
		}
	}
}

// FirstPlace returns the first of the Places.
func FirstPlace(ctx context.Context, k *Field, from uint64) (first Place) {
	for first = range Places(ctx, k, from) {
		break
	}
	return first
}

func placeAt(ctx context.Context, k *Field, p uint64) Place {
	run.Check(ctx)
	place := Place{image: k.Mod(p)}
	for _, floor := range k.Above(Q) {
		min := place.Of(floor.min)
		x := min.k.X()
		roots := GCD(ctx, min, NewDivisor(ctx, min, 2*min.Len()).powMod(ctx, x, min.k.size()).Sub(x))
		if roots.Deg() < 1 || !IsSquareFree(ctx, min) {
			run.Halt(ErrDivision)
		}
		place.roots = append(place.roots, Adjoin(ctx, Split(ctx, roots)[0]))
	}
	return place
}

// Field returns the prime field.
func (place Place) Field() *Field { return place.image.Prime() }

// Of returns the image of f.
func (place Place) Of(f Poly) Poly {
	if f.IsZero() {
		return place.Field().Zero()
	}
	floors := f.k.Above(Q)
	f = f.Mod(place.image)
	for n, floor := range slices.Backward(floors) {
		value := f.k.base.Zero()
		for j := floor.min.Deg() - 1; j >= 0; j-- {
			value = value.Scale(place.roots[n]).Add(f.Column(j))
		}
		f = value
	}
	return f
}
