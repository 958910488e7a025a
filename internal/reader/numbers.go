package reader

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
)

// numbers is the field of a text, which grows with each new radical. A radical
// means its principal value, so the field comes with its place in C; that is
// what makes sqrt(2)*sqrt(3) equal to sqrt(6) and not to its negative.
type numbers struct {
	ctx       context.Context
	k         *univar.Field
	embedding *algebraic.Embedding // of the floors up to the last radical
	constants map[string]univar.Elem
	roots     map[string]univar.Elem // by their spelling
}

func newNumbers(ctx context.Context, k *univar.Field) *numbers {
	n := &numbers{ctx: ctx, k: univar.Join(k, nil), embedding: algebraic.Q}
	for _, floor := range n.k.Above(n.k.Prime()) {
		if n.constants == nil {
			n.constants = map[string]univar.Elem{}
		}
		n.constants[floor.Name()] = floor.Gen()
	}
	return n
}

// literal returns the exact value of a number token.
func (p *parser) literal(t token) univar.Elem {
	prime := p.k.Prime()
	if len(t.text) > maxDigits {
		limitDigits()
	}
	if span(t.text, isDigit) == len(t.text) {
		n := integer(t.text)
		return prime.Big(&n)
	}
	d, _, err := apd.NewFromString(strings.Replace(t.text, "*^", "e", 1))
	if err != nil {
		halt.Limit("the exponent of a decimal exceeds 100,000")
	}
	r, _ := univar.Q.Big(d.Coeff.MathBigInt()).Mul(univar.Q.Int(10).Pow(int(d.Exponent))).Rat()
	if prime.Big(r.Denom()).IsZero() {
		p.divisionByZero(t.at)
	}
	return prime.Rat(r)
}

// integer converts digits by halves, since math/big takes quadratic time.
func integer(digits string) big.Int {
	const chunk = 18
	if len(digits) > 1<<11 {
		half := len(digits) / 2
		high := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(half)), nil)
		high.Mul(high, new(integer(digits[:len(digits)-half])))
		return *high.Add(high, new(integer(digits[len(digits)-half:])))
	}
	limbs := make([]big.Word, 0, len(digits)/chunk+1)
	for n := (len(digits)-1)%chunk + 1; digits != ""; digits, n = digits[n:], chunk {
		carry := smallInteger(digits[:n])
		for i, limb := range limbs {
			hi, lo := bits.Mul64(uint64(limb), 1e18)
			lo, extra := bits.Add64(lo, carry, 0)
			limbs[i], carry = big.Word(lo), hi+extra
		}
		if carry != 0 {
			limbs = append(limbs, big.Word(carry))
		}
	}
	return *new(big.Int).SetBits(limbs)
}

// smallInteger converts at most 18 digits.
func smallInteger(digits string) (n uint64) {
	for i := range len(digits) {
		n = 10*n + uint64(digits[i]-'0')
	}
	return n
}

// squareRoot returns √r. It is built from the roots of −1 and of small primes
// when the characteristic is p, where no root is principal and only consistency
// can be had.
func (n *numbers) squareRoot(r *big.Rat) univar.Elem {
	if n.k.Char() == 0 {
		return halt.Must(n.principalRoot(univar.Q.Rat(r), 2))
	}
	outside, primes := splitSquare(r)
	root := n.k.Rat(outside)
	for _, q := range primes {
		root = root.Mul(n.remember(radicalName(univar.Q.Big(q), 2), func(name string) univar.Elem {
			square := n.k.Ints(0, 0, 1).Sub(n.k.Big(q).Poly())
			return n.adjoin(name, univar.Factors(n.ctx, square)[0].Poly)
		}))
	}
	return root
}

// splitSquare writes r as outside² times a product of −1, small primes and one
// last factor that is no square.
func splitSquare(r *big.Rat) (outside *big.Rat, factors []*big.Int) {
	if r.Sign() == 0 {
		return r, nil
	}
	rest, square := new(big.Int).Mul(r.Num(), r.Denom()), big.NewInt(1)
	if rest.Sign() < 0 {
		factors = append(factors, big.NewInt(-1))
		rest.Neg(rest)
	}
	var q, m big.Int
	for p := int64(2); p < 1000 && rest.BitLen() < 1<<12; p++ {
		prime, odd := big.NewInt(p), false
		for q.QuoRem(rest, prime, &m); m.Sign() == 0; q.QuoRem(rest, prime, &m) {
			if rest.Set(&q); odd {
				square.Mul(square, prime)
			}
			odd = !odd
		}
		if odd {
			factors = append(factors, prime)
		}
	}
	if q.Sqrt(rest); m.Mul(&q, &q).Cmp(rest) == 0 {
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
	case span(text, isDigit) < len(text):
		text = "(" + text + ")"
	}
	return "(" + text + "^(1/" + strconv.Itoa(index) + "))"
}

func (n *numbers) remember(name string, find func(name string) univar.Elem) univar.Elem {
	if _, known := n.roots[name]; !known {
		if n.roots == nil {
			n.roots = map[string]univar.Elem{}
		}
		n.roots[name] = find(name)
	}
	return n.roots[name]
}

// adjoin returns a root of an irreducible polynomial, in a new floor if need be.
func (n *numbers) adjoin(name string, min univar.Poly) univar.Elem {
	if min.Deg() == 1 {
		return univar.Adjoin(min)
	}
	n.k = n.k.Extend(name, min)
	return n.k.Gen()
}

// principalRoot returns the root of c with the greatest real part, and of two
// such the one in the upper half-plane.
func (n *numbers) principalRoot(c univar.Elem, index int) (root univar.Elem, err error) {
	switch {
	case n.k.Char() != 0:
		return root, errors.New("in characteristic p the only radical is sqrt of a rational number")
	case c.IsZero() || c.IsOne():
		return c, nil
	case index*n.k.Dim() > 128:
		halt.Limit("the radicals generate a field of degree above 128")
	}
	outside := univar.Q.Int(1)
	if r, ok := c.Rat(); ok && index == 2 {
		r, _ = splitSquare(r)
		outside = univar.Q.Rat(r)
		if c = c.Div(outside.Mul(outside)); c.IsOne() {
			return outside, nil
		}
	}
	c, n.embedding = c.Lowered(), n.embedding.Standard(n.ctx, n.k)
	negative := n.embedding.On(c.Field()).IsReal() && n.embedding.Sign(n.ctx, c) < 0
	if negative && index > 2 {
		return root, errors.New("this root of a negative number may be real or complex; move the sign out of it")
	}
	defer halt.Recover(&err)
	return outside.Mul(n.remember(radicalName(c, index), func(name string) univar.Elem {
		factors := univar.Split(n.ctx, n.k.Ints(1).Shift(index).Sub(c.Poly()))
		min, best := n.rightmost(factors, negative)
		root := n.adjoin(name, min)
		if min.Deg() > 1 {
			n.embedding = n.embedding.With(n.k, best.Number, best.IsReal)
		}
		return root
	})), nil
}

// rightmost finds the root of the factors with the greatest real part, or with
// the greatest imaginary part if upwards.
func (n *numbers) rightmost(factors []univar.Poly, upwards bool) (univar.Poly, algebraic.Root) {
	var roots []algebraic.Root
	var owners []univar.Poly
	for _, f := range factors {
		roots = append(roots, n.embedding.Roots(n.ctx, f)...)
		owners = append(owners, slices.Repeat([]univar.Poly{f}, f.Deg())...)
	}
	for p := ball.Prec(64); p <= 1<<12; p *= 2 {
		parts := make([]ball.Ball, len(roots))
		for i, root := range roots {
			if parts[i] = root.Number(n.ctx, p); upwards {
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
	halt.With(errors.New("the radicand seems to lie on the negative real axis; write it without complex numbers"))
	return univar.Poly{}, algebraic.Root{}
}
