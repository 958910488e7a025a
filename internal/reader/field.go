package reader

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
)

// ReadField reads an optional prime and then minimal polynomials, with commas
// between: "7", "a^2-3", "a^2-2, b^3-a" or "2, a^2+a+1". An empty text is Q.
func ReadField(ctx context.Context, text string) *univar.Field {
	k := univar.Q
	for n, part := range strings.Split(text, ",") {
		part = strings.TrimSpace(part)
		if n == 0 && (part == "" || part == "0" || part == "Q" || part == "QQ") {
			continue
		}
		if n == 0 {
			part = strings.TrimPrefix(strings.TrimPrefix(part, "GF"), "F_")
		}
		numbers := newNumbers(ctx, k)
		src := normalize(part)
		names := &vocabulary{constants: numbers.constants}
		for l := (lexer{src: src, names: names}); l.scan().kind != end && names.vars[0] == ""; {
			if _, known := numbers.constants[l.token.text]; l.token.kind == word && !known && !isFunction(l.token.text) {
				names.vars[0] = l.token.text
			}
		}
		if name := names.vars[0]; len(name) > 1 && isDigit(name[1]) && !strings.ContainsAny(src.text, "^") && !strings.Contains(src.text, "**") {
			names.vars[0] = name[:1] // Singular's a2-3
		}
		p := newParser(src, names, numbers, 1)
		v := p.equation()
		f := v.poly(numbers.Field)
		switch {
		case numbers.Field != k || !v.den.IsZero() || p.tail.Order > 0:
			src.fail(0, "a minimal polynomial has its coefficients in the field before it")
		case names.vars[0] == "" && n == 0:
			c, _ := f.Coeff(0, 0).Rat()
			k = PrimeField(c)
		default:
			k = Extension(ctx, k, names.vars[0], f.Row(0))
		}
	}
	return k
}

// PrimeField returns F_p, and ends the computation unless p is a prime below 2^63.
func PrimeField(p *big.Rat) *univar.Field {
	if !p.IsInt() || !p.Num().IsInt64() || p.Sign() < 0 || !modular.IsPrime(p.Num().Uint64()) {
		halt.With(fmt.Errorf("the characteristic %.40s is not a prime below 2^63; a field with 4 elements is written '2, a^2+a+1'", p.RatString()))
	}
	return univar.Fp(p.Num().Uint64())
}

// Extension returns k[name]/(min), and ends the computation unless that is a
// proper extension field with a new name.
func Extension(ctx context.Context, k *univar.Field, name string, min univar.Poly) *univar.Field {
	min = min.In(univar.Join(k, min.Field()))
	switch {
	case min.Deg() < 2 || min.Field() != k:
		halt.With(fmt.Errorf("a minimal polynomial has degree 2 or more over %v, unlike %.80s", k, min.Text(name)))
	case !IsName(name) || k.HasName(name):
		halt.With(fmt.Errorf("%q cannot name a new generator", name))
	case min.Deg() > limit.MaxFieldDegree/k.Dim():
		halt.Limit("the degree of the field exceeds 4096")
	case !univar.IsIrreducible(ctx, min):
		halt.With(fmt.Errorf("%.80s is reducible over %v, so it defines no field", min.Text(name), k))
	}
	return k.Extend(name, min)
}
