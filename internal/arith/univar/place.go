package univar

import (
	"context"
	"slices"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/halt"
)

// A Place maps a number field onto a small prime field, wherever the prime divides no
// denominator. Elsewhere it ends the computation with ErrDivision.
type Place struct {
	image *Field // the tower modulo the prime
	roots []Elem // for the generators, from the lowest
}

// FindPlace tries some primes below 2^15, at which products take one transform.
func FindPlace(ctx context.Context, k *Field) (place Place, ok bool) {
	for p := uint64(1<<15 - 1); p > 1<<15-4000; p -= 2 {
		if modular.IsPrime(p) && !halt.Catch(ErrDivision, func() { place = placeAt(ctx, k, p) }) {
			return place, true
		}
	}
	return place, false
}

func placeAt(ctx context.Context, k *Field, p uint64) Place {
	place := Place{image: k.Mod(p)}
	for _, floor := range k.Above(Q) {
		min := place.Of(floor.min)
		x := min.k.X()
		roots := GCD(ctx, min, NewDivisor(min, 2*min.Len()).powMod(ctx, x, min.k.size()).Sub(x))
		if roots.Deg() < 1 || GCD(ctx, min, min.Deriv()).Deg() > 0 {
			halt.With(ErrDivision)
		}
		place.roots = append(place.roots, Adjoin(Split(ctx, roots)[0]))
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
