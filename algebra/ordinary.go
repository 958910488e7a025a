package algebra

// A prime can only raise τ, so it takes a lower bound to make an image exact. At an ordinary m-fold point the Milnor
// algebra, graded by degree, has the Hilbert series (1 + t + … + t^(m−2))², and by Euler's formula f lies in its
// part of degree m + 1 and above. So for every k, the multiples of f span at most
//
//	(the dimension below degree k) + (the dimension from degree k + m + 1 on),
//
// and τ is μ less their span. Nearly every ordinary point attains that bound (Briançon, Granger and Maisonobe).

import (
	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// leastTjurina returns the bound for an ordinary m-fold point in characteristic 0.
func leastTjurina(m int) int {
	top := 2 * (m - 2)
	below := func(k int) (dimension int) {
		for degree := range min(k, top+1) {
			dimension += min(degree, top-degree) + 1
		}
		return dimension
	}
	mu := below(top + 1)
	span := mu
	for k := range m {
		span = min(span, below(k)+mu-below(k+m+1))
	}
	return mu - span
}

// leastStaircase returns that of the Tjurina ideal modulo a prime, if the point is ordinary and that attains the
// bound. By Nakayama's lemma its monomials then span in characteristic 0 too.
func (g *germ) leastStaircase(generators ideal, t characteristic.Type) (s staircase, ok bool) {
	k, m := g.in.Field(), t.Multiplicity()
	if !k.IsNumberField() || t.Tangents() < m || !choice.TakesShortcuts() {
		return s, false
	}
	place := univar.FirstPlace(g.ctx, k, univar.SmallPrimes)
	run.Catch(univar.ErrDivision, func() {
		images, isSwapped := generators.image(func(f bivar.Poly) bivar.Poly { return f.At(place) }).upright()
		if images.height() == m-1 {
			s, ok = images.euclid(g.ctx, 3*m/2) // the quotient ends below that degree
			s.isSwapped = isSwapped
		}
	})
	return s, ok && s.size() == leastTjurina(m)
}
