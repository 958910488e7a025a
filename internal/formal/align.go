package formal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
)

// Two series are combined over one field, in one pair of variables and one root of x.

// Align returns a and b in common terms.
func Align(ctx context.Context, a, b *Series) (*Series, *Series) {
	x, y := commonVars(a, b)
	a = inVars(a, x, y)
	b = inVars(b, x, y)
	k, fromA, fromB := algebraic.Join(ctx, a.Field(), b.Field(), x, y)
	a = CheckNames(Mapped(a, k, fromA))
	b = Mapped(b, k, fromB)
	root := frac.LCM(a.Root, b.Root)
	return InRoot(a, root), InRoot(b, root)
}

// usedVars returns the names of the variables on which s depends.
func usedVars(s *Series) (names []string) {
	if s.Num.StrideX() > 0 || s.Den.StrideX() > 0 || s.Tail.Order > 0 || s.IsMoved() {
		names = append(names, s.X)
	}
	if s.Num.DegY() > 0 || s.Den.DegY() > 0 || s.Tail.Order > 0 && !s.Tail.InX || s.IsMoved() {
		names = append(names, s.Y)
	}
	return names
}

func commonVars(a, b *Series) (x, y string) {
	if a.X == b.X && a.Y == b.Y {
		return a.X, a.Y
	}
	names := slices.Concat(usedVars(a), usedVars(b))
	slices.Sort(names)
	names = slices.Compact(names)
	if len(names) > 2 {
		run.Halt(fmt.Errorf("a polynomial has two variables at most, and these have %s", strings.Join(names, ", ")))
	}
	for _, s := range []*Series{a, b} {
		isForeign := func(name string) bool { return name != s.X && name != s.Y }
		if (s.IsDeclared || !CanSwap(s)) && !slices.ContainsFunc(names, isForeign) {
			return s.X, s.Y
		}
	}
	names = DefaultVars(names)
	return names[0], names[1]
}

// CanSwap reports whether x plays no part in s that y could not.
func CanSwap(s *Series) bool {
	return s.Root == 1 && !s.Tail.InX && s.Num.ValX() >= 0 && s.Den.ValX() >= 0
}

// Swapped returns s with its exponents exchanged, and its names as they are.
func Swapped(s *Series) *Series {
	if !CanSwap(s) {
		run.Halt(fmt.Errorf("with its O-term, pole or fractional power, %s must stay the first variable", s.X))
	}
	t := *s
	t.Num = s.Num.Swap()
	t.Den = s.Den.Swap()
	t.Local = s.Local.Swap()
	t.At = [2]univar.Elem{s.At[1], s.At[0]}
	return &t
}

// inVars writes s in a pair of variables that includes those which it uses.
func inVars(s *Series, x, y string) *Series {
	if s.X == x && s.Y == y {
		return s
	}
	used := usedVars(s)
	if s.X == y && slices.Contains(used, y) || s.Y == x && slices.Contains(used, x) {
		s = Swapped(s)
	}
	t := *s
	t.X, t.Y = x, y
	t.IsDeclared = false
	return &t
}

// Mapped returns s over k.
func Mapped(s *Series, k *univar.Field, m algebraic.Map) *Series {
	if s.Field() == k {
		return s
	}
	return Image(s, k, m)
}

// Image applies m, whose values lie in k, to every coefficient of s.
func Image(s *Series, k *univar.Field, m algebraic.Map) *Series {
	t := *s
	t.Num = m.Poly(k, s.Num)
	t.Den = m.Poly(k, s.Den)
	t.Local = m.Poly(k, s.Local)
	t.At = [2]univar.Elem{m.Elem(s.At[0]), m.Elem(s.At[1])}
	if t.Den.IsZero() && !s.Den.IsZero() {
		run.Halt(univar.ErrDivision)
	}
	return &t
}

// CheckNames returns s, unless one of its variables has the name of a generator.
func CheckNames(s *Series) *Series {
	for _, name := range []string{s.X, s.Y} {
		if s.Field().HasName(name) && slices.Contains(usedVars(s), name) {
			run.Halt(fmt.Errorf("%s names both a variable and a generator of the field", name))
		}
	}
	return s
}

// InRoot writes s in a finer root of x.
func InRoot(s *Series, root int) *Series {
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

// CommonModel returns the names and the point of a result, for aligned operands.
func CommonModel(a, b *Series) *Series {
	model := *a
	model.IsDeclared = a.IsDeclared || b.IsDeclared
	switch {
	case !a.IsMoved():
		model.At = b.At
	case b.IsMoved() && !(a.At[0].Equal(b.At[0]) && a.At[1].Equal(b.At[1])):
		run.Halt(errors.New("the operands are studied at different points"))
	}
	return &model
}
