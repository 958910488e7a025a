package series

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// Eval returns f(a, b). A truncated series has a value only where its O-term vanishes.
func (f Poly) Eval(a, b field.Elem) (value field.Elem, err error) {
	defer run.Recover(&err)
	s, point := withPoint(f.open(), a, b)
	switch tail := s.Tail; {
	case s.Root > 1:
		return value, fmt.Errorf("a fractional power of %s has several values", s.X)
	case tail.Order > 0 && !(point[0].IsZero() && (tail.InX || point[1].IsZero())):
		return value, fmt.Errorf("%s does not vanish at the point: %w", s.OTerm(), ErrTruncated)
	}
	// A common power of x clears the poles.
	shift := max(pole(s.Num), pole(s.Den))
	at := func(g bivar.Poly) univar.Elem {
		limit.CheckValue(g, point)
		return g.Shift(shift, 0).AtX(point[0]).Eval(point[1])
	}
	return formal.Seal[field.Elem](at(s.Num).Div(context.Background(), at(denominatorOf(s)))), nil
}

// Translate returns f(x + a, y + b), to be studied at the origin. With the [Poly.Point] of
// f, that is f in the coordinates of its factors and its Puiseux series.
func (f Poly) Translate(ctx context.Context, a, b field.Elem) (g Poly, err error) {
	defer run.Recover(&err)
	s, point := withPoint(atOrigin(f.open()), a, b)
	switch tail := s.Tail; {
	case !point[0].IsZero() && (s.Root > 1 || pole(s.Num) > 0 || pole(s.Den) > 0):
		return g, fmt.Errorf("a negative or fractional power of %s cannot be translated", s.X)
	case tail.Order > 0 && !(point[0].IsZero() && (tail.InX || point[1].IsZero())):
		return g, fmt.Errorf("%s hides every term of the translate: %w", s.OTerm(), ErrTruncated)
	}
	move := func(g bivar.Poly) bivar.Poly { return formal.Translate(ctx, g, point[0], point[1]) }
	return like(ctx, s, move(s.Num), move(s.Den), s.Tail), nil
}

// Swap returns f(y, x). It fails if f has an O-term, a pole or a fractional power in x.
func (f Poly) Swap() (g Poly, err error) {
	defer run.Recover(&err)
	return public(formal.Swapped(f.open())), nil
}

// Substitute returns f(a, b) in the variables of a and b, to be studied at the origin. Every
// term of the result is true: its O-term holds all that the three O-terms can contribute.
// If f has a fractional power of x, then a must be a power of a variable.
//
// A branch x = a(t), y = b(t) of package puiseux gives 0 and an O-term.
func (f Poly) Substitute(ctx context.Context, a, b Poly) (g Poly, err error) {
	defer run.Recover(&err)
	x, y := formal.Align(ctx, atOrigin(a.open()), atOrigin(b.open()))
	k, fromF, fromXY := algebraic.Join(ctx, f.open().Field(), x.Field(), x.X, x.Y)
	s := formal.Mapped(f.open(), k, fromF)
	x = formal.CheckNames(formal.Mapped(x, k, fromXY))
	y = formal.Mapped(y, k, fromXY)
	if !x.Den.IsZero() || !y.Den.IsZero() {
		return g, errQuotient
	}
	if pole(s.Num) > 0 || pole(s.Den) > 0 {
		return g, fmt.Errorf("nothing can be substituted into a negative power of %s", s.X)
	}
	if s.Root > 1 {
		x = rootOfPower(x, s.Root)
		y = formal.InRoot(y, frac.Product(y.Root, s.Root))
	}
	tail := composedTail(s, x, y)
	p := tail.Known()
	if pole(x.Num) > 0 || pole(y.Num) > 0 {
		p = bivar.Exact
	}
	compose := func(h bivar.Poly) bivar.Poly {
		checkPower(x.Num, h.DegX(), tail)
		checkPower(y.Num, h.DegY(), tail)
		return h.Compose(ctx, x.Num, y.Num, p).In(k)
	}
	den := compose(s.Den)
	if den.IsZero() && !s.Den.IsZero() {
		return g, univar.ErrDivision
	}
	return like(ctx, formal.CommonModel(x, y), compose(s.Num), den, tail), nil
}

// rootOfPower returns the n-th root of x^k.
func rootOfPower(s *formal.Series, n int) *formal.Series {
	if s.Tail.Order > 0 || s.Num.Len() != 1 || s.Num.DegY() > 0 || !s.Num.Lead().IsOne() {
		run.Halt(fmt.Errorf("%.80v has several roots to put into a fractional power", s))
	}
	root := *s
	root.Root = frac.Product(s.Root, n)
	return &root
}

// composedTail returns the O-term of f(x, y). Orders are those in x where that serves, and
// else total degrees. If x has order u and is known below m, and y has order v and is
// known below n, then x^i·y^j is known below both m + (i − 1)·u + j·v and n + i·u + (j − 1)·v.
func composedTail(f, x, y *formal.Series) formal.Tail {
	const infinite = 1 << 36 // as the order of 0
	inX := true
	order := func(s *formal.Series) int {
		weights := formal.Tail{Order: 1, InX: inX}.Known()
		return min(weights.Weight(s.Num), cmp.Or(s.Tail.Order, infinite))
	}
	ownOrder := func() int { // of the image of the O-term of f
		if f.Tail.InX && order(y) >= 0 {
			return frac.Product(f.Tail.Order, order(x))
		}
		return frac.Product(f.Tail.Order, min(order(x), order(y)))
	}
	isTotal := func(s *formal.Series) bool { return s.Tail.Order > 0 && !s.Tail.InX }
	inX = !isTotal(x) && !isTotal(y) && (f.Tail.Order == 0 || ownOrder() > 0)
	u := order(x)
	v := order(y)
	least := math.MaxInt
	if f.Tail.Order > 0 {
		least = ownOrder()
	}
	for _, h := range []bivar.Poly{f.Num, f.Den} {
		for t := range h.Terms() {
			value := frac.Product(t.I, u) + frac.Product(t.J, v)
			if t.I > 0 && x.Tail.Order > 0 {
				least = min(least, value-u+x.Tail.Order)
			}
			if t.J > 0 && y.Tail.Order > 0 {
				least = min(least, value-v+y.Tail.Order)
			}
		}
	}
	switch {
	case least == math.MaxInt:
		return formal.Tail{}
	case least <= 0:
		run.Halt(errNothingKnown)
	}
	return formal.Tail{Order: min(least, limit.MaxOrder), InX: inX}
}
