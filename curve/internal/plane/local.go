package plane

import (
	"context"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/series"
)

// LocalType returns the type of the singular point (x, y) of f.
func LocalType(ctx context.Context, f bivar.Poly, x, y univar.Elem) characteristic.Type {
	if m, _, ok := OrdinaryCone(ctx, f, x, y); ok && choice.TakesShortcuts() {
		return smoothBranches(m, 1)
	}
	return Analyze(ctx, f.Translate(ctx, x, y, bivar.Exact).Lowest()).Type()
}

// IsNode is true only if the singular points of f above x, at the roots of the irreducible h, are
// nodes. One prime shows that.
func IsNode(ctx context.Context, f bivar.Poly, x Abscissa, h univar.Poly) (yes bool) {
	run.Catch(univar.ErrDivision, func() {
		if f.Field().Char() == 0 {
			kp := f.Field().Mod(choice.Prime())
			f = f.Mod(kp)
			x = RootOf(ctx, x.M.Mod(kp).In(kp))
			h = h.Mod(x.Field())
		}
		yes = !hessian(ctx, f, x.Fibre, h).IsZero()
	})
	return yes
}

// OrdinaryCone returns the multiplicity m of a singular point, and the polynomial of the
// slopes of its tangents if there are m distinct ones. That spares a large field the
// translation of f, which is what a point over the field of f gets instead.
func OrdinaryCone(ctx context.Context, f bivar.Poly, x, y univar.Elem) (m int, slopes univar.Poly, ok bool) {
	if f.Field().Char() != 0 || y.Field().Dim() == f.Field().Dim() && x.Field().Dim() == f.Field().Dim() {
		return 0, slopes, false
	}
	// Column i is ∂^i_x ∂^j_y f/(i!·j!) above x, for i + j = m.
	columns := []univar.Poly{f.AtX(x)}
	for m = 1; ; m++ {
		run.Check(ctx)
		for i, column := range columns {
			columns[i] = column.Deriv().Scale(univar.Q.Ratio(1, m-i))
		}
		f = f.DerivX().Scale(univar.Q.Ratio(1, m))
		columns = append(columns, f.AtX(x))
		if m == 1 {
			continue
		}
		c := make([]univar.Elem, m+1)
		for i, column := range columns {
			c[m-i] = column.Eval(y)
		}
		slopes = univar.Join(x.Field(), y.Field()).FromElems(c...)
		if !slopes.IsZero() {
			return m, slopes, slopes.Deg() >= m-1 && univar.GCD(ctx, slopes, slopes.Deriv()).Deg() == 0
		}
	}
}

// smoothBranches returns the type of n smooth branches that all have the same contact.
func smoothBranches(n, contact int) characteristic.Type {
	t, _, err := characteristic.NewType(slices.Repeat([]characteristic.Component{{Power: 1}}, n), func(int, int) int { return contact })
	return run.Must(t, err)
}

// TypeA returns the type of y² = x^e.
func TypeA(e int) characteristic.Type {
	if e%2 == 0 {
		return smoothBranches(2, e/2)
	}
	t, _, err := characteristic.NewType([]characteristic.Component{{Branch: run.Must(characteristic.FromExponents(2, e)), Power: 1}}, nil)
	return run.Must(t, err)
}

func Analyze(ctx context.Context, germ bivar.Poly) gammaadic.Analysis {
	return run.Must(gammaadic.Analyze(ctx, formal.Seal[series.Poly](formal.Plain(germ))))
}
