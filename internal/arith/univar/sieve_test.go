package univar

import "testing"

// At the first place each of these products is y⁴, which has no degrees to sieve by.
func TestRepeatedImageProvesNothing(t *testing.T) {
	k := Q.Extend("a", Q.Ints(-2, 0, 1))
	p := int(FirstPlace(t.Context(), k, SmallPrimes).Field().Char())
	for c := 3; c < 40; c++ {
		if f := k.Ints(-p*c, 0, 1).Mul(k.Ints(-p*(c+1), 0, 1)); isIrreducibleAtPlaces(t.Context(), f) {
			t.Errorf("%v is said to be irreducible", f)
		}
	}
}
