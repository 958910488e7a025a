package reader

import (
	"fmt"
	"math/big"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/formal"
)

// argument reads an argument of \frac or \sqrt. Without braces, LaTeX takes one
// digit, as in \frac12.
func (p *parser) argument(oneDigit bool) value {
	p.nest()
	defer func() { p.depth-- }()
	if t := &p.token; oneDigit && t.kind == number {
		t.text = t.text[:1]
		p.pos = t.at + 1
	}
	return p.primary()
}

func (p *parser) pair(combine func(a, b value) value) value {
	return p.bracketed(func() value {
		a := p.sum()
		p.expect(',')
		return combine(a, p.sum())
	})
}

// fold combines any number of arguments.
func (p *parser) fold(combine func(a, b value) value) value {
	return p.bracketed(func() value {
		v := p.sum()
		for p.accept(',') {
			v = combine(v, p.sum())
		}
		return v
	})
}

// named reads a generator, or a function with its arguments.
func (p *parser) named() value {
	t := p.token
	divide := func(a, b value) value { return p.multiply(a, p.invert(b, t.at)) }
	c, isGenerator := p.constants[t.text]
	p.next()
	switch {
	case isGenerator:
		return p.raise(scalar(c), big.NewRat(int64(max(t.power, -t.power)), 1), t.at)
	case isImaginary(t.text):
		return scalar(p.imaginaryUnit().Pow(max(t.power, -t.power)))
	case t.text == `\frac`:
		return divide(p.argument(true), p.argument(true))
	case t.text == "Rational":
		return p.pair(divide)
	case t.text == "Mod":
		return p.pair(func(a, modulus value) value {
			if c, isConstant := modulus.constant(p.Field); !isConstant || !c.IsZero() {
				p.src.fail(t.at, "this modulus is not 0 in the field; "+fieldApart)
			}
			return a
		})
	case t.text == "Plus" || t.text == "Add":
		return p.fold(p.add)
	case t.text == "Times" || t.text == "Mul":
		return p.fold(p.multiply)
	case t.text == "Power" || t.text == "Pow" || t.text == "pow":
		return p.bracketed(func() value {
			base := p.sum()
			p.expect(',')
			if p.Field.Char() != 0 {
				return p.raise(base, p.rational("an exponent", p.sum), t.at)
			}
			return p.anyPower(base, p.sum(), t.at)
		})
	case t.text == "Complex":
		return p.pair(func(a, b value) value { return p.add(a, p.multiply(b, scalar(p.imaginaryUnit()))) })
	case (t.text == "Eq" || t.text == "Equal") && p.depth == 0:
		return p.pair(func(a, b value) value { return p.add(a, p.negate(b)) })
	case t.text == "Integer" || t.text == "QQ":
		return p.bracketed(p.sum)
	case t.text == "sqrt" && t.power >= 0:
		return scalar(p.SquareRoot(p.ctx, big.NewRat(int64(t.power), 1)))
	case t.text == "sqrt" || t.text == "Sqrt" || t.text == `\sqrt`:
		return p.radical(t)
	case t.text == euler || elementary(t.text) != "":
		return p.function(t)
	case t.text == "O":
		p.src.fail(t.at, "an O-term is a summand of its own, outside all brackets")
	}
	p.src.fail(t.at, fmt.Sprintf("%.30s cannot stand here", t.text))
	return value{}
}

func (p *parser) radical(t token) value {
	index := big.NewRat(2, 1)
	if t.kind == command && p.token.kind == '[' {
		index = p.rational("the index of a root", p.primary)
	}
	if !index.IsInt() || index.Sign() <= 0 {
		p.src.fail(t.at, "the index of a root must be a positive integer")
	}
	if p.Field.Char() != 0 && index.Cmp(big.NewRat(2, 1)) == 0 {
		return scalar(p.SquareRoot(p.ctx, p.rational("in characteristic p, a radicand", func() value { return p.argument(false) })))
	}
	return p.raise(p.argument(false), index.Inv(index), t.at)
}

// oTerm reads O(5), O(x^5), Sage's O(x, y)^5 or Mathematica's O[x]^5.
func (p *parser) oTerm() {
	at := p.token.at
	if p.depth > 0 || p.tail.Order > 0 {
		p.fail("there is one O-term at most, outside all brackets")
	}
	p.next()
	var tail formal.Tail
	p.bracketed(func() value {
		if p.token.kind == number {
			tail.Order = toInt(p.rational("an order", p.sum))
			return value{}
		}
		f := p.sum()
		if p.accept(',') {
			if p.add(f, p.sum()).poly(p.Field).Equal(p.add(p.variable(0, 1), p.variable(1, 1)).poly(p.Field)) {
				tail.Order = 1
			}
		} else if i, ok := f.powerOfX(p.Field); ok {
			tail = formal.Tail{Order: i, InX: true}
		}
		return value{}
	})
	if p.accept('^') {
		tail.Order = frac.Product(tail.Order, toInt(p.exponent()))
	}
	if tail.Order <= 0 || !tail.InX && p.root > 1 || p.startsFactor() || p.token.kind == '*' || p.token.kind == '/' {
		x, y := p.names.vars[0], p.names.vars[1]
		p.src.fail(at, fmt.Sprintf("an O-term is O(n) or O(%s^n) with n > 0; for O(%s^n), use Reader.Vars %[2]s,%[1]s", x, y))
	}
	p.tail = tail
	if tail.Order > limit.MaxExponent {
		limit.Exponent()
	}
}
