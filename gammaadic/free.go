package gammaadic

import (
	"math/rand/v2"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
)

// freeTerms makes the free choices in the equation of a branch, the c and the a_j of Kuo's (4). Without Rand it makes
// the simplest ones.
type freeTerms struct {
	Field *univar.Field
	Rand  *rand.Rand
}

// Unit returns a small constant that is not zero.
func (n freeTerms) Unit() univar.Elem {
	if n.Rand == nil {
		return n.Field.Int(1)
	}
	return n.Field.SmallUnit(n.Rand)
}

// Above returns a few standard terms that weigh more than floor, and so change
// nothing that the base has fixed.
func (n freeTerms) Above(b base, floor frac.Q) (f bivar.Poly) {
	degree := b.Degree()
	for step, terms := floor.Times(degree).Floor(), 0; n.Rand != nil && terms < 2; terms++ {
		step += 1 + n.Rand.IntN(2)
		f = f.Add(b.Term(n.Unit(), b.Standard(frac.New(step, degree))))
	}
	return f
}
