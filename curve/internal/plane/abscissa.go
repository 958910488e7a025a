package plane

import (
	"context"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/choice"
)

// An Abscissa is a root of m, which is the generator of its field unless m is linear.
type Abscissa struct {
	univar.Elem
	M univar.Poly // monic
}

func RootOf(ctx context.Context, m univar.Poly) Abscissa {
	m = m.Monic(ctx)
	if m.Deg() == 1 {
		return Abscissa{m.Coeff(0).Neg(), m}
	}
	return Abscissa{m.Field().Extend("x", m).Gen(), m}
}

// Fibre returns f(x, y) as a polynomial in y.
func (x Abscissa) Fibre(f bivar.Poly) univar.Poly {
	if x.M.Deg() == 1 {
		return f.AtX(x.Elem)
	}
	return f.AtGenerator(x.Field())
}

// AtQuotient returns den^n·f(x, num/den), for f of degree n in y.
func AtQuotient(f bivar.Poly, num, den univar.Poly) univar.Poly {
	value := f.Row(f.DegY())
	power := den.Field().Ints(1)
	for j := f.DegY() - 1; j >= 0; j-- {
		power = power.Mul(den)
		value = value.Mul(num).Add(power.Mul(f.Row(j)))
	}
	return value
}

// SmallField is the degree up to which a point is always worked out in its field,
// since its coordinates then read best.
const SmallField = 4

// IsLargeField reports whether to keep out of the field of a root of m.
func IsLargeField(m univar.Poly) bool { return m.Deg() > 1 && choice.Prefers(m.Deg() > SmallField) }
