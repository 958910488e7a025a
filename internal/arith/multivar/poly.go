// Package multivar is sparse polynomials over Z in a few variables, and their quotients. They are the
// coefficients of a germ with parameters.
package multivar

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/run"
)

// MaxVars is the number of variables.
const MaxVars = 8

// A Monomial packs its exponents in 16 bits each, the first variable highest. The top bit of each stays
// clear, and so shows an overflow or a borrow.
type Monomial struct{ hi, lo uint64 }

const guards = 0x8000_8000_8000_8000

// Power returns the e-th power of variable v.
func Power(v, e int) Monomial {
	if e >= 1<<15 {
		limitDegree()
	}
	word := uint64(e) << (48 - v%4*16)
	if v < 4 {
		return Monomial{word, 0}
	}
	return Monomial{0, word}
}

func limitDegree() { run.Limit("a degree in a family with parameters exceeds 32,767") }

// Exponent returns that of variable v.
func (m Monomial) Exponent(v int) int {
	return int(uint16([2]uint64{m.hi, m.lo}[v/4] >> (48 - v%4*16)))
}

// Times returns m·n.
func (m Monomial) Times(n Monomial) Monomial {
	p := Monomial{m.hi + n.hi, m.lo + n.lo}
	if (p.hi|p.lo)&guards != 0 {
		limitDegree()
	}
	return p
}

// Over returns m/n, if n divides m.
func (m Monomial) Over(n Monomial) (Monomial, bool) {
	q := Monomial{m.hi - n.hi, m.lo - n.lo}
	return q, (q.hi|q.lo)&guards == 0
}

func (m Monomial) compare(n Monomial) int {
	return cmp.Or(cmp.Compare(m.hi, n.hi), cmp.Compare(m.lo, n.lo))
}

// A Term is C times a monomial. C is never written to.
type Term struct {
	Monomial
	C *big.Int
}

// A Poly is immutable, and lists its terms in decreasing lexicographic order. None is 0.
type Poly []Term

// Constant returns n, whose limbs it keeps.
func Constant(n *big.Int) Poly {
	if n.Sign() == 0 {
		return nil
	}
	return Poly{{C: n}}
}

var one = big.NewInt(1)

// Variable returns variable v.
func Variable(v int) Poly { return Poly{{Power(v, 1), one}} }

// FromTerms returns the sum of any terms. It uses up the slice.
func FromTerms(terms []Term) Poly {
	slices.SortFunc(terms, func(s, t Term) int { return t.compare(s.Monomial) })
	f := terms[:0]
	for _, t := range terms {
		if last := len(f) - 1; last >= 0 && f[last].Monomial == t.Monomial {
			f[last].C = new(big.Int).Add(f[last].C, t.C)
		} else {
			f = append(f, t)
		}
	}
	return slices.DeleteFunc(f, func(t Term) bool { return t.C.Sign() == 0 })
}

// IsConstant reports whether f has no variable.
func (f Poly) IsConstant() bool { return len(f) == 0 || f[0].Monomial == Monomial{} }

// Degrees returns that in each variable.
func (f Poly) Degrees() (degrees [MaxVars]int) {
	for _, t := range f {
		for v := range degrees {
			degrees[v] = max(degrees[v], t.Exponent(v))
		}
	}
	return degrees
}

// Coeff returns the coefficient of the e-th power of variable v.
func (f Poly) Coeff(v, e int) (c Poly) {
	for _, t := range f {
		if t.Exponent(v) == e {
			t.Monomial, _ = t.Over(Power(v, e))
			c = append(c, t)
		}
	}
	return c
}

// Compare is a fixed total order, with the short polynomials first.
func Compare(f, g Poly) int {
	return cmp.Or(len(f)-len(g), slices.CompareFunc(f, g, func(s, t Term) int {
		degree := func(t Term) (sum int) {
			for v := range MaxVars {
				sum += t.Exponent(v)
			}
			return sum
		}
		return cmp.Or(degree(s)-degree(t), t.compare(s.Monomial), s.C.Cmp(t.C))
	}))
}

// Scale returns t·f.
func (f Poly) Scale(t Term) Poly {
	g := make(Poly, len(f))
	for i, s := range f {
		g[i] = Term{s.Times(t.Monomial), s.C}
		if t.C.Cmp(one) != 0 {
			g[i].C = new(big.Int).Mul(s.C, t.C)
		}
	}
	return g
}

// Content returns the gcd of n and the coefficients.
func (f Poly) Content(n *big.Int) *big.Int {
	content := new(big.Int).Abs(n)
	for _, t := range f {
		if content.Cmp(one) == 0 {
			break
		}
		content.GCD(nil, nil, content, t.C)
	}
	return content
}

// Primitive returns f ≠ 0 over its content, with a positive first coefficient, and what it was divided by.
func (f Poly) Primitive() (Poly, *big.Int) {
	content := f.Content(f[0].C)
	if f[0].C.Sign() < 0 {
		content.Neg(content)
	}
	g, _ := f.Divide(Constant(content))
	return g, content
}

// Divide returns f/g, if g ≠ 0 divides f over Z.
func (f Poly) Divide(g Poly) (q Poly, ok bool) {
	if len(f) == 0 {
		return nil, true
	}
	if _, ok := f[len(f)-1].Over(g[len(g)-1].Monomial); !ok {
		return nil, false
	}
	// Merge f with the products of the quotient by each later term of g. The next of those with g[j] is q[next[j]].
	next := make([]int, len(g))
	var product, rest big.Int
	for {
		top, found := Monomial{}, len(f) > 0
		if found {
			top = f[0].Monomial
		}
		for j := 1; j < len(g); j++ {
			if next[j] < len(q) {
				if m := q[next[j]].Times(g[j].Monomial); !found || m.compare(top) > 0 {
					top, found = m, true
				}
			}
		}
		if !found {
			return q, true
		}
		c := new(big.Int)
		if len(f) > 0 && f[0].Monomial == top {
			c.Set(f[0].C)
			f = f[1:]
		}
		for j := 1; j < len(g); j++ {
			if next[j] < len(q) && q[next[j]].Times(g[j].Monomial) == top {
				c.Sub(c, product.Mul(q[next[j]].C, g[j].C))
				next[j]++
			}
		}
		if c.Sign() == 0 {
			continue
		}
		m, divides := top.Over(g[0].Monomial)
		c.QuoRem(c, g[0].C, &rest)
		if !divides || rest.Sign() != 0 {
			return nil, false
		}
		q = append(q, Term{m, c})
	}
}

// Remove divides f ≠ 0 by g as often as it can, up to a limit, and returns how often.
func (f Poly) Remove(g Poly, limit int) (rest Poly, n int) {
	for ; n < limit; n++ {
		q, divides := f.Divide(g)
		if !divides {
			break
		}
		f = q
	}
	return f, n
}

// Mod returns the value of f modulo m at a point.
func (f Poly) Mod(m *modular.Modulus, point *[MaxVars]uint64) (value uint64) {
	for _, t := range f {
		c := m.Big(t.C)
		for v, x := range point {
			if e := t.Exponent(v); e > 0 {
				c = m.Mul(c, m.Pow(x, uint64(e)))
			}
		}
		value = m.Add(value, c)
	}
	return value
}
