package series

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/seal"
)

// Before an operation, its operands are brought to one field, one pair of variables and
// one root of x. After it, like restores the invariants of a series.

// align returns a and b in common terms.
func align(a, b *formal.Series) (*formal.Series, *formal.Series) {
	x, y := commonVars(a, b)
	a = inVars(a, x, y)
	b = inVars(b, x, y)
	k, fromA, fromB := algebraic.Join(context.Background(), a.Field(), b.Field(), x, y)
	a = checkNames(mapped(a, k, fromA))
	b = mapped(b, k, fromB)
	root := frac.LCM(a.Root, b.Root)
	return inRoot(a, root), inRoot(b, root)
}

// usedVars returns the names of the variables on which s depends.
func usedVars(s *formal.Series) (names []string) {
	if s.Num.StrideX() > 0 || s.Den.StrideX() > 0 || s.Tail.Order > 0 || s.IsMoved() {
		names = append(names, s.X)
	}
	if s.Num.DegY() > 0 || s.Den.DegY() > 0 || s.Tail.Order > 0 && !s.Tail.InX || s.IsMoved() {
		names = append(names, s.Y)
	}
	return names
}

func commonVars(a, b *formal.Series) (x, y string) {
	if a.X == b.X && a.Y == b.Y {
		return a.X, a.Y
	}
	names := slices.Concat(usedVars(a), usedVars(b))
	slices.Sort(names)
	names = slices.Compact(names)
	if len(names) > 2 {
		halt.With(fmt.Errorf("a polynomial has two variables at most, and these have %s", strings.Join(names, ", ")))
	}
	for _, s := range []*formal.Series{a, b} {
		isForeign := func(name string) bool { return name != s.X && name != s.Y }
		if (s.IsDeclared || !canSwap(s)) && !slices.ContainsFunc(names, isForeign) {
			return s.X, s.Y
		}
	}
	names = formal.DefaultVars(names)
	return names[0], names[1]
}

// canSwap reports whether x plays no part in s that y could not.
func canSwap(s *formal.Series) bool {
	return s.Root == 1 && !s.Tail.InX && s.Num.ValX() >= 0 && s.Den.ValX() >= 0
}

// swapped returns s with its exponents exchanged, and its names as they are.
func swapped(s *formal.Series) *formal.Series {
	if !canSwap(s) {
		halt.With(fmt.Errorf("with its O-term, pole or fractional power, %s must stay the first variable", s.X))
	}
	t := *s
	t.Num = s.Num.Swap()
	t.Den = s.Den.Swap()
	t.Local = s.Local.Swap()
	t.At = [2]univar.Elem{s.At[1], s.At[0]}
	return &t
}

// inVars writes s in a pair of variables that includes those which it uses.
func inVars(s *formal.Series, x, y string) *formal.Series {
	if s.X == x && s.Y == y {
		return s
	}
	used := usedVars(s)
	if s.X == y && slices.Contains(used, y) || s.Y == x && slices.Contains(used, x) {
		s = swapped(s)
	}
	t := *s
	t.X, t.Y = x, y
	t.IsDeclared = false
	return &t
}

// mapped returns s over k.
func mapped(s *formal.Series, k *univar.Field, m algebraic.Map) *formal.Series {
	if s.Field() == k {
		return s
	}
	return image(s, k, m)
}

// image applies m, whose values lie in k, to every coefficient of s.
func image(s *formal.Series, k *univar.Field, m algebraic.Map) *formal.Series {
	t := *s
	t.Num = m.Poly(k, s.Num)
	t.Den = m.Poly(k, s.Den)
	t.Local = m.Poly(k, s.Local)
	t.At = [2]univar.Elem{m.Elem(s.At[0]), m.Elem(s.At[1])}
	if t.Den.IsZero() && !s.Den.IsZero() {
		halt.With(univar.ErrDivision)
	}
	return &t
}

func checkNames(s *formal.Series) *formal.Series {
	for _, name := range []string{s.X, s.Y} {
		if s.Field().HasName(name) && slices.Contains(usedVars(s), name) {
			halt.With(fmt.Errorf("%s names both a variable and a generator of the field", name))
		}
	}
	return s
}

// inRoot writes s in a finer root of x.
func inRoot(s *formal.Series, root int) *formal.Series {
	if root == s.Root {
		return s
	}
	limit.CheckDegrees(root, 0)
	e, t := root/s.Root, *s
	t.Root = root
	t.Num = s.Num.Inflate(e)
	t.Den = s.Den.Inflate(e)
	t.Local = t.Num
	if s.Tail.InX {
		t.Tail.Order = frac.Product(s.Tail.Order, e)
	}
	return &t
}

// withPoint returns s and a point over one field.
func withPoint(s *formal.Series, a, b field.Elem) (*formal.Series, [2]univar.Elem) {
	point := [2]univar.Elem{seal.Open(a), seal.Open(b)}
	for i := range point {
		k, fromS, fromPoint := algebraic.Join(context.Background(), s.Field(), point[i].Field(), s.X, s.Y)
		s = mapped(s, k, fromS)
		point[i] = fromPoint.Elem(point[i])
		if i > 0 {
			point[0] = fromS.Elem(point[0])
		}
	}
	return checkNames(s), point
}

// commonModel returns the names and the point of a result, for aligned operands.
func commonModel(a, b *formal.Series) *formal.Series {
	model := *a
	model.IsDeclared = a.IsDeclared || b.IsDeclared
	switch {
	case !a.IsMoved():
		model.At = b.At
	case b.IsMoved() && !(a.At[0].Equal(b.At[0]) && a.At[1].Equal(b.At[1])):
		halt.With(errors.New("the operands are studied at different points"))
	}
	return &model
}

// coarser returns the least O-term that holds both.
func coarser(a, b formal.Tail) formal.Tail {
	if a.Order == 0 || b.Order == 0 {
		return cmp.Or(a, b)
	}
	return formal.Tail{Order: min(a.Order, b.Order), InX: a.InX && b.InX}
}

// lowered returns an O-term whose order is less by n ≥ 0.
func lowered(t formal.Tail, n int) formal.Tail {
	if t.Order == 0 {
		return t
	}
	if t.Order <= n {
		halt.With(errNothingKnown)
	}
	return formal.Tail{Order: t.Order - n, InX: t.InX}
}

var errNothingKnown = fmt.Errorf("the O-term of the result would have no positive order: %w", ErrTruncated)

func denominatorOf(s *formal.Series) bivar.Poly {
	if s.Den.IsZero() {
		return bivar.One(s.Field())
	}
	return s.Den
}

// like returns (num + tail)/den with the variables and the point of a model. A zero den
// stands for 1.
func like(model *formal.Series, num, den bivar.Poly, tail formal.Tail) Poly {
	if den.IsConstant() && !den.IsZero() {
		num = num.Scale(den.Lead().Inv())
		den = bivar.Poly{}
	}
	if tail.Order > 0 && !tail.InX && (model.Root > 1 || num.ValX() < 0) {
		halt.With(fmt.Errorf("beside a negative or fractional power of %s, an O-term is one in %[1]s", model.X))
	}
	k := univar.Join(model.Field(), num.Field())
	s := model.With(num.In(k), tail)
	s.Den = den
	s.At = model.At
	if s.Root > 1 {
		e := frac.GCD(frac.GCD(s.Root, tail.Order), frac.GCD(s.Num.StrideX(), den.StrideX()))
		s.Root /= e
		s.Tail.Order /= e
		s.Num = s.Num.Deflate(e)
		s.Den = den.Deflate(e)
	}
	switch {
	case s.IsMoved() && (tail.Order > 0 || !canSwap(s)):
		halt.With(errors.New("a series with an O-term, a pole or a fractional power can be studied only at the origin"))
	case tail.Order > 0 && !den.IsZero() && s.HasPole():
		halt.With(formal.ErrPole)
	}
	s.Local = formal.Translate(context.Background(), s.Num, s.At[0], s.At[1]).In(k)
	return public(s)
}
