package functionfield

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/conic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

// A ternaryForm has the coefficients of the quadraticTerms, and defines a smooth conic.
type ternaryForm struct{ univar.Poly }

var quadraticTerms = [6][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}}

// A planePoint has three homogeneous coordinates.
type planePoint [3]univar.Elem

// along returns the form on the points z·u + v, as a polynomial in z.
func (q ternaryForm) along(u, v planePoint) (sum univar.Poly) {
	k := q.Field()
	for n, pair := range quadraticTerms {
		i, j := pair[0], pair[1]
		sum = sum.Add(k.FromElems(v[i], u[i]).Mul(k.FromElems(v[j], u[j])).Scale(q.Coeff(n)))
	}
	return sum
}

func (u planePoint) times(z univar.Elem, v planePoint) planePoint {
	return planePoint{u[0].Mul(z).Add(v[0]), u[1].Mul(z).Add(v[1]), u[2].Mul(z).Add(v[2])}
}

// point returns one of the conic, over a quadratic extension if need be, and then tells p what is known of the need.
func (q ternaryForm) point(ctx context.Context, p *Parametrization, in *formal.Series) planePoint {
	k := q.Field()
	zero, one := k.Int(0), k.Int(1)
	frames := [][3]planePoint{{{one, zero, zero}, {zero, one, zero}, {zero, zero, one}}}
	if k == univar.Q {
		v, failure := conic.Solve(ctx, q.gram())
		if failure == nil {
			return rationalPoint(v)
		}
		p.HasNoRealBranch = failure.IsDefinite
		p.Obstruction = failure.Modulus
		short := failure.Short
		frames = append(frames, [3]planePoint{rationalPoint(short[0]), rationalPoint(short[1]), rationalPoint(short[2])})
	}
	// Lines through the points of a frame meet the conic in the roots of quadratics. Over a finite field one soon splits.
	var best secant
	for slope := range slopes(ctx, k) {
		run.Check(ctx)
		for n := range 3 * len(frames) {
			frame, i := frames[n/3], n%3
			u := frame[i]
			s := secant{u: u, v: frame[(i+1)%3].times(slope, frame[(i+2)%3])}
			s.equation = q.along(s.u, s.v)
			if s.equation.Deg() < 2 {
				return u
			}
			s.equation = univar.Factors(ctx, s.equation)[0].Poly
			if s.equation.Deg() == 1 {
				return s.point(ctx, in)
			}
			if best.equation.IsZero() || s.cost(ctx) < best.cost(ctx) {
				best = s
			}
		}
	}
	return best.point(ctx, in)
}

// slopes yields all of a finite field, or a few simple fractions.
func slopes(ctx context.Context, k *univar.Field) iter.Seq[univar.Elem] {
	if k.Char() != 0 {
		return k.Elements()
	}
	return func(yield func(univar.Elem) bool) {
		left := 16
		for m := range simpleFibres(ctx, k) {
			left--
			if left < 0 || !yield(plane.RootOf(ctx, m).Elem) {
				return
			}
		}
	}
}

// A secant is the line of the points z·u + v, with an irreducible equation for a z on the conic.
type secant struct {
	u, v     planePoint
	equation univar.Poly
}

func (s secant) point(ctx context.Context, in *formal.Series) planePoint {
	return s.u.times(univar.Adjoin(ctx, s.equation, in.X, in.Y, in.Z), s.v)
}

// cost prefers a real field, and then a point that is short to write.
func (s secant) cost(ctx context.Context) int {
	z := univar.Adjoin(ctx, s.equation)
	m := z.Field().MinPoly()
	cost := len(m.String()) + 4*len(fmt.Sprint(s.u.times(z, s.v)))
	if d, ok := m.Coeff(1).Pow(2).Sub(m.Coeff(0).Mul(m.Field().Int(4))).Rat(); ok && d.Sign() < 0 {
		cost += 1 << 20
	}
	return cost
}

// gram returns an integer matrix of a multiple of a form over Q.
func (q ternaryForm) gram() (form conic.Form) {
	integral := q.Primitive()
	for n, pair := range quadraticTerms {
		c, _ := integral.Coeff(n).Rat()
		entry := new(big.Int).Set(c.Num())
		if pair[0] == pair[1] {
			entry.Lsh(entry, 1)
		}
		form[pair[0]][pair[1]], form[pair[1]][pair[0]] = entry, entry
	}
	return form
}

func rationalPoint(v conic.Vector) planePoint {
	return planePoint{univar.Q.Big(v[0]), univar.Q.Big(v[1]), univar.Q.Big(v[2])}
}

// linesThrough returns two independent linear forms in the coordinates that vanish at a point.
func linesThrough(ctx context.Context, p planePoint, coordinates []bivar.Poly) (lines []bivar.Poly) {
	i := slices.IndexFunc(p[:], func(c univar.Elem) bool { return !c.IsZero() })
	for j := range p {
		if j != i {
			lines = append(lines, coordinates[j].Sub(coordinates[i].Scale(p[j].Div(ctx, p[i]))))
		}
	}
	return lines
}
