package univar

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// An Elem is an element of a Field. The zero value is 0 in any field.
type Elem struct{ f Poly }

// Int returns n as an element of k.
func (k *Field) Int(n int) Elem { return Elem{k.Ints(n)} }

// Ratio returns m/n as an element of k.
func (k *Field) Ratio(m, n int) Elem { return k.Int(m).Mul(k.Prime().Int(n).inverseOfConstant()) }

// Word returns the residue w < p as an element of a finite field.
func (k *Field) Word(w uint64) Elem { return Elem{k.Prime().FromWords([]uint64{w}).In(k)} }

// Big returns n as an element of k, which may keep its limbs.
func (k *Field) Big(n *big.Int) Elem {
	if k.mod != nil {
		return k.Word(k.mod.Big(n))
	}
	return Elem{Q.FromInts([]big.Int{*n}, nil).In(k)}
}

// Rat returns r as an element of k.
func (k *Field) Rat(r *big.Rat) Elem {
	return k.Big(new(big.Int).Set(r.Num())).Mul(k.Big(r.Denom()).inverseOfConstant())
}

// FromCoords returns c(α) in k = K(α), for c over K.
func (k *Field) FromCoords(c Poly) Elem {
	_, c = c.In(k.base).divRem(k.min, k.base.Int(1))
	return Elem{c.regroup(k, k.dim, 0, k.dim, k.dim)}
}

// Coords returns the polynomial c over K of least degree with a = c(α), for a
// in K(α).
func (a Elem) Coords() Poly {
	a.f.k = a.f.k.base
	return a.f.trim()
}

// FromPrimeCoords returns the element whose coordinates over the prime field are the
// coefficients of c.
func (k *Field) FromPrimeCoords(c Poly) Elem {
	return Elem{c.rational(k).regroup(k, k.dim, 0, k.dim, k.dim)}
}

// PrimeCoords inverts FromPrimeCoords.
func (a Elem) PrimeCoords() Poly { return a.f.Over(a.Field().Prime()) }

// Poly returns a as a constant polynomial.
func (a Elem) Poly() Poly { return a.f }

// Field returns the field in which a is stored.
func (a Elem) Field() *Field { return a.f.Field() }

// In returns a as an element of k, which contains its field.
func (a Elem) In(k *Field) Elem { return Elem{a.f.In(k)} }

// Lowered returns a in the lowest floor that holds it.
func (a Elem) Lowered() Elem { return Elem{a.f.Lowered(a.Field().Prime())} }

// Word returns the residue of an element of F_p.
func (a Elem) Word() uint64 {
	if a.IsZero() {
		return 0
	}
	return a.f.w[0]
}

// Rat returns the value of a, if it is a rational number.
func (a Elem) Rat() (*big.Rat, bool) {
	if a.IsZero() {
		return new(big.Rat), a.Field().mod == nil
	}
	if a.f.w != nil || a.f.width() > 1 {
		return nil, false
	}
	if a.f.r != nil {
		return a.f.r[0].Content(), a.f.r[0].IsConstant()
	}
	return new(big.Rat).SetFrac(&a.f.z[0], a.f.Den()), true
}

// IsZero reports whether a = 0.
func (a Elem) IsZero() bool { return a.f.IsZero() }

// IsOne reports whether a = 1.
func (a Elem) IsOne() bool {
	if a.IsZero() || a.f.den != nil || a.f.width() > 1 {
		return false
	}
	if a.f.w != nil {
		return a.f.w[0] == 1
	}
	if a.f.r != nil {
		c := a.f.r[0]
		return c.IsConstant() && c.Num[0].C.Cmp(c.Scale()) == 0
	}
	return a.f.z[0].Cmp(one) == 0
}

// Equal reports whether a = b.
func (a Elem) Equal(b Elem) bool { return a.f.Equal(b.f) }

// Neg returns −a.
func (a Elem) Neg() Elem { return Elem{a.f.Neg()} }

// Add returns a + b.
func (a Elem) Add(b Elem) Elem { return Elem{a.f.Add(b.f)} }

// Sub returns a − b.
func (a Elem) Sub(b Elem) Elem { return Elem{a.f.Sub(b.f)} }

// Mul returns a·b.
func (a Elem) Mul(b Elem) Elem { return Elem{a.f.Scale(b)} }

// Div returns a/b.
func (a Elem) Div(ctx context.Context, b Elem) Elem { return a.Mul(b.Inv(ctx)) }

// Power returns a^e, for any e.
func (a Elem) Power(ctx context.Context, e int) Elem {
	if e < 0 {
		return a.Inv(ctx).Pow(-e)
	}
	return a.Pow(e)
}

// Pow returns a^e. Unless a is an integer, a fraction or a residue, e ≥ 0.
func (a Elem) Pow(e int) Elem {
	if e < 0 {
		return a.inverseOfConstant().Pow(-e)
	}
	if k := a.Field(); k.mod != nil && a.f.width() == 1 {
		return k.Word(k.mod.Pow(a.Word(), uint64(e)))
	}
	if a.IsOne() {
		return a
	}
	return Elem{a.f.Pow(e)}
}

// modularInverse is the degree of an extension from which its inverses are found modulo primes.
const modularInverse choice.Threshold = 4

// Inv returns 1/a. It ends the computation with ErrDivision if there is none.
// Over a number field the inverse is many times as long as a, which is why all that divides takes a context.
func (a Elem) Inv(ctx context.Context) Elem {
	switch k := a.Field(); {
	case a.IsZero() || a.isConstant():
		return a.inverseOfConstant()
	case k.base != nil && a.f.width() <= k.base.dim:
		return a.Lowered().Inv(ctx).In(k)
	case k.parameters != nil:
		return a.parametricInverse(ctx)
	case k.mod != nil || !modularInverse.PaysAt(k.min.Deg()):
		return k.FromCoords(a.Coords().InvMod(ctx, k.min))
	default: // Euclid's algorithm over a number field swells; modulo primes it does not.
		image := func(kp *Field) (int, Poly) { return 0, Elem{a.f.Mod(kp)}.Inv(ctx).f }
		return Elem{FromImages(ctx, k, image, func(b Poly) bool { return Elem{b}.Mul(a).IsOne() })}
	}
}

// isConstant reports whether a ≠ 0 lies in Q or F_p.
func (a Elem) isConstant() bool { return a.f.width() == 1 && (a.f.r == nil || a.f.r[0].IsConstant()) }

// inverseOfConstant is Inv for an element of Q or F_p, in whatever field it is stored.
func (a Elem) inverseOfConstant() Elem {
	k := a.Field()
	switch {
	case a.IsZero():
		run.Halt(ErrDivision)
	case a.IsOne():
		return a
	case !a.isConstant():
		panic("univar: this inverse needs a context")
	case k.mod != nil:
		return k.Word(k.mod.Inv(a.f.w[0]))
	case k != Q:
		r, _ := a.Rat()
		return Q.Rat(r.Inv(r)).In(k)
	}
	inverse := Poly{k: k, z: []big.Int{*a.f.Den()}}
	if a.f.z[0].Sign() < 0 {
		inverse.z[0].Neg(&inverse.z[0])
	}
	if a.f.z[0].CmpAbs(one) != 0 {
		inverse.den = new(big.Int).Abs(&a.f.z[0])
	}
	return Elem{inverse}
}

// powBig returns a^e, for e ≥ 1.
func (a Elem) powBig(e *big.Int) Elem { return powerBig(a, e, Elem.Mul) }

func powerBig[T any](a T, e *big.Int, mul func(T, T) T) T {
	r := a
	for i := e.BitLen() - 2; i >= 0; i-- {
		r = mul(r, r)
		if e.Bit(i) == 1 {
			r = mul(r, a)
		}
	}
	return r
}

// PthRoot returns the p-th root of an element of a finite field.
func (a Elem) PthRoot() Elem {
	k := a.Field()
	if a.IsZero() || k.dim == 1 {
		return a
	}
	q := k.size()
	return a.powBig(q.Quo(q, new(big.Int).SetUint64(k.mod.P)))
}

// SmallUnit returns a random integer from −5 to 5 that is not zero in k.
func (k *Field) SmallUnit(r *rand.Rand) Elem {
	for {
		if c := k.Int(r.IntN(11) - 5); !c.IsZero() {
			return c
		}
	}
}
