package algebraic

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// A radical means its principal value. That is what makes sqrt(2)*sqrt(3) equal to
// sqrt(6) and not to its negative, so each floor that a radical adds records its radicand.

// maxRadicalDegree is the limit on the degree of a field that radicals generate.
const maxRadicalDegree = 128

// A Tower is a field that grows as numbers are put into it.
type Tower struct {
	Field *univar.Field
	Taken []string // names that a new generator must avoid

	embedding *Embedding             // of the floors that have been placed so far
	roots     map[string]univar.Elem // by their spelling
}

// NewTower starts from k, which is Q if nil.
func NewTower(k *univar.Field) *Tower { return &Tower{Field: univar.Join(k, nil), embedding: Q} }

// placed returns the standard embedding of the whole field.
func (t *Tower) placed(ctx context.Context) *Embedding {
	t.embedding = t.embedding.Standard(ctx, t.Field)
	return t.embedding
}

// SquareRoot returns √r. It is built from the roots of −1 and of small primes
// when the characteristic is p, where no root is principal and only consistency
// can be had.
func (t *Tower) SquareRoot(ctx context.Context, r *big.Rat) univar.Elem {
	if t.Field.Char() == 0 {
		return run.Must(t.Root(ctx, univar.Q.Rat(r), 2))
	}
	outside, primes := splitSquare(r)
	root := t.Field.Rat(outside)
	for _, q := range primes {
		radicand := univar.Q.Big(q)
		root = root.Mul(t.remember(ctx, radicand, 2, func() univar.Poly {
			square := t.Field.Ints(0, 0, 1).Sub(t.Field.Big(q).Poly())
			return univar.Factors(ctx, square)[0].Poly
		}))
	}
	return root
}

// Root returns the root of c with the greatest real part, and of two such the one in
// the upper half-plane.
func (t *Tower) Root(ctx context.Context, c univar.Elem, index int) (root univar.Elem, err error) {
	switch {
	case t.Field.Char() != 0:
		return root, errors.New("in characteristic p the only radical is sqrt of a rational number")
	case c.IsZero() || c.IsOne():
		return c, nil
	case index*t.Field.Dim() > maxRadicalDegree:
		run.Limit("the radicals generate a field of degree above 128")
	}
	outside := univar.Q.Int(1)
	if r, ok := c.Rat(); ok && index == 2 {
		r, _ = splitSquare(r)
		outside = univar.Q.Rat(r)
		c = c.Div(ctx, outside.Mul(outside))
		if c.IsOne() {
			return outside, nil
		}
	}
	c = c.Lowered()
	t.embedding = t.embedding.Standard(ctx, c.Field()) // a higher floor may depend on parameters
	if index > 2 && t.embedding.isNegative(ctx, c) {
		return root, errors.New("this root of a negative number may be real or complex; move the sign out of it")
	}
	defer run.Recover(&err)
	return outside.Mul(t.remember(ctx, c, index, func() univar.Poly {
		factors := univar.Split(ctx, t.Field.Ints(1).Shift(index).Sub(c.Poly()))
		minPoly, _ := t.placed(ctx).principal(ctx, c, factors)
		return minPoly
	})), nil
}

// remember returns a root of c. The first time, it adjoins a root of minPoly for it.
func (t *Tower) remember(ctx context.Context, c univar.Elem, index int, minPoly func() univar.Poly) univar.Elem {
	name := radicalName(c, index)
	if floor := t.Field.Floor(name); name == "I" && (slices.Contains(t.Taken, name) || floor != nil && !floor.IsImaginaryUnit()) {
		name = "sqrt(-1)"
	}
	for _, floor := range t.Field.Above(t.Field.Prime()) {
		if meaning := floor.Meaning(); floor.Name() == name || meaning.Index == index && meaning.Radicand.Equal(c) {
			return floor.Gen()
		}
	}
	if root, known := t.roots[name]; known {
		return root
	}
	root := t.adjoin(ctx, name, minPoly(), univar.Meaning{Radicand: c, Index: index})
	if t.roots == nil {
		t.roots = map[string]univar.Elem{}
	}
	t.roots[name] = root
	return root
}

// adjoin returns a root of an irreducible polynomial, in a new floor if need be.
func (t *Tower) adjoin(ctx context.Context, name string, minPoly univar.Poly, meaning univar.Meaning) univar.Elem {
	if minPoly.Deg() == 1 {
		return univar.Adjoin(ctx, minPoly)
	}
	t.Field = t.Field.ExtendAs(name, minPoly, meaning)
	return t.Field.Gen()
}

// splitSquare writes r as outside² times a product of −1, small primes and one
// last factor that is no square.
func splitSquare(r *big.Rat) (outside *big.Rat, factors []*big.Int) {
	if r.Sign() == 0 {
		return r, nil
	}
	rest := new(big.Int).Mul(r.Num(), r.Denom())
	square := big.NewInt(1)
	if rest.Sign() < 0 {
		factors = append(factors, big.NewInt(-1))
		rest.Neg(rest)
	}
	var q, m big.Int
	for p := int64(2); p < 1000 && rest.BitLen() < 1<<12; p++ {
		prime := big.NewInt(p)
		odd := false
		for q.QuoRem(rest, prime, &m); m.Sign() == 0; q.QuoRem(rest, prime, &m) {
			rest.Set(&q)
			if odd {
				square.Mul(square, prime)
			}
			odd = !odd
		}
		if odd {
			factors = append(factors, prime)
		}
	}
	q.Sqrt(rest)
	if m.Mul(&q, &q).Cmp(rest) == 0 {
		square.Mul(square, &q)
	} else {
		factors = append(factors, rest)
	}
	return new(big.Rat).SetFrac(square, r.Denom()), factors
}

func radicalName(c univar.Elem, index int) string {
	text := c.String()
	switch {
	case index == 2 && text == "-1":
		return "I"
	case index == 2:
		return "sqrt(" + text + ")"
	case strings.Trim(text, "0123456789") != "":
		text = "(" + text + ")"
	}
	return "(" + text + "^(1/" + strconv.Itoa(index) + "))"
}

func (e *Embedding) isNegative(ctx context.Context, c univar.Elem) bool {
	c = c.Lowered()
	return e.On(c.Field()).IsReal() && e.Sign(ctx, c) < 0
}

// principal finds the principal root of c among the roots of the factors: the one
// furthest right, or furthest up if c is negative.
func (e *Embedding) principal(ctx context.Context, c univar.Elem, factors []univar.Poly) (univar.Poly, Root) {
	var roots []Root
	var owners []univar.Poly
	for _, f := range factors {
		roots = append(roots, e.Roots(ctx, f)...)
		owners = append(owners, slices.Repeat([]univar.Poly{f}, f.Deg())...)
	}
	upwards := e.isNegative(ctx, c)
	for p := ball.Prec(64); p <= 1<<12; p *= 2 {
		parts := make([]ball.Ball, len(roots))
		for i, root := range roots {
			parts[i] = root.Number(ctx, p)
			if upwards {
				parts[i] = parts[i].Imag()
			}
		}
		for i := range parts {
			beaten := func(other ball.Ball) bool { return p.Sub(parts[i], other).Sign() <= 0 }
			if !slices.ContainsFunc(parts[:i], beaten) && !slices.ContainsFunc(parts[i+1:], beaten) {
				return owners[i], roots[i]
			}
		}
	}
	run.Halt(errors.New("the radicand seems to lie on the negative real axis; write it without complex numbers"))
	return univar.Poly{}, Root{}
}
