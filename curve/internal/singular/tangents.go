package singular

import (
	"context"

	"github.com/germ/germ/algebra"
	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// Tangents returns those of the reduced curve at one of the conjugate points.
func (p Point) Tangents(ctx context.Context) (tangents []algebra.Tangent) {
	if p.in == nil {
		return nil
	}
	l := formal.Open(p.Field)
	f := bivar.Radical(p.in.Field(), bivar.SquareFree(ctx, p.in.Num))
	if tangent, ok := p.undividedTangent(ctx, f); ok {
		return []algebra.Tangent{tangent}
	}
	degree := f.Degree() + min(formDegree(p.in)-p.in.Num.Degree(), 1)
	x, y := p.X, p.ordinate(ctx)
	back := func(line bivar.Poly) bivar.Poly { return line }
	switch {
	case p.AtInfinity && x.IsZero():
		f, y = f.Swap().AtInfinity(degree), l.Int(0)
		back = func(line bivar.Poly) bivar.Poly { return line.AtInfinity(1).Swap() }
	case p.AtInfinity:
		f, x = f.AtInfinity(degree), l.Int(0)
		back = func(line bivar.Poly) bivar.Poly { return line.AtInfinity(1) }
	}
	germ := p.in.With(f.Translate(ctx, x, y, bivar.ModDegree(p.Type.Multiplicity()+1)).In(l), formal.Tail{})
	germ.At = [2]univar.Elem{x, y}
	germ.Z = p.in.Z
	tangents = run.Must(algebra.Tangents(ctx, formal.Seal[series.Poly](germ)))
	for i, t := range tangents {
		line := *formal.Open(t.Line)
		line.Num = back(line.Num).In(line.Field())
		if line.Num = line.Num.Normalized(ctx); line.Field() == univar.Q {
			line.Num = line.Num.Integral()
		}
		line.Local = line.Num
		tangents[i].Line = formal.Seal[series.Poly](&line)
	}
	return tangents
}

// undividedTangent serves most double points whose y is a quotient, and spares their large field any division.
// With u = f_xy/f_yy and w = f_xx/f_yy the tangents have the slopes −u ± √(u² − w), and a prime shows the root to
// be irrational. Like y, both u and w are short when multiplied by its denominator.
func (p Point) undividedTangent(ctx context.Context, f bivar.Poly) (t algebra.Tangent, ok bool) {
	l := formal.Open(p.Field)
	if p.Den.IsZero() || p.Type.Multiplicity() != 2 || !l.IsNumberField() {
		return t, false
	}
	num, den := p.Y.In(l).Coords(), p.Den.In(l).Coords()
	value := func(g bivar.Poly) univar.Poly { // times one power of the denominator
		if g.IsZero() {
			return l.Base().Zero()
		}
		return plane.AtQuotient(g, num, den).Mul(den.Pow(f.DegY() - g.DegY()))
	}
	yy := value(f.DerivY().DerivY())
	if p.M.Divides(ctx, yy) {
		return t, false
	}
	ratio := func(g bivar.Poly) univar.Elem { return l.FromCoords(quotientModulo(ctx, value(g).Mul(den), yy, p.M)) }
	u := ratio(f.DerivX().DerivY())
	t = algebra.Tangent{Conjugates: 1, Multiplicity: 2}
	if p.Type.Tangents() == 2 {
		square := l.FromElems(ratio(f.DerivX().DerivX()).Mul(p.Den).Sub(u.Mul(u)), l.Int(0), l.Int(1))
		if !staysIrreducible(ctx, square) {
			return t, false
		}
		u = u.Add(l.Extend(l.FreshName(p.in.X, p.in.Y, p.in.Z), square).Gen())
		t = algebra.Tangent{Conjugates: 2, Multiplicity: 1}
	}
	constant := u.Mul(p.X).Add(p.Y).Neg()
	line := p.in.With(bivar.Monomial(u, 1, 0).Add(bivar.Monomial(p.Den, 0, 1)).Add(bivar.Monomial(constant, 0, 0)), formal.Tail{})
	if p.in.Z != "" {
		line.Z, line.Degree = p.in.Z, 1
	}
	t.Line = formal.Seal[series.Poly](line)
	return t, true
}

// quotientModulo returns a/b modulo m, over a number field.
func quotientModulo(ctx context.Context, a, b, m univar.Poly) univar.Poly {
	return univar.FromImages(ctx, m.Field(), func(kp *univar.Field) (int, univar.Poly) {
		ring := plane.Residues(m, kp)
		return 0, ring.FromCoords(a.Mod(kp)).Div(ctx, ring.FromCoords(b.Mod(kp))).In(ring).Coords()
	}, func(q univar.Poly) bool { return m.Divides(ctx, q.Mul(b).Sub(a)) })
}

// staysIrreducible reports whether a monic f does so at one of the first places of its field.
func staysIrreducible(ctx context.Context, f univar.Poly) (yes bool) {
	left := 30
	for place := range univar.Places(ctx, f.Field(), univar.SmallPrimes) {
		run.Catch(univar.ErrDivision, func() { yes = univar.IsIrreducible(ctx, place.Of(f)) })
		left--
		if yes || left == 0 {
			break
		}
	}
	return yes
}
