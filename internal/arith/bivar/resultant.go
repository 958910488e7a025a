package bivar

// A resultant is found from its values at consecutive points modulo primes. The
// number of primes comes from a bound on the Sylvester determinant, so the result
// needs no check.

import (
	"context"
	"math/big"
	"slices"

	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/modular"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/parallel"
)

// Resultant returns a rational multiple, not by 0, of the resultant in y of f ≠ 0 and
// g ≠ 0, over a number field.
func Resultant(ctx context.Context, f, g Poly) univar.Poly {
	k := univar.Join(f.k, g.k)
	f, g = f.In(k).integral(), g.In(k).integral()
	n, m := f.DegY(), g.DegY()
	order, degree := orderBound(f, g), -orderBound(f.Mirrored(), g.Mirrored())
	if degree < order {
		return k.Zero()
	}
	points := degree - order + 1
	den, growth := productBound(ctx, k)
	bits := m*f.norm().BitLen() + n*g.norm().BitLen() + (m+n)*growth + 1
	if points > 1<<20 || points*k.Dim() > (1<<33)/bits {
		halt.Limit("a resultant has degree above 2^20, or more than 2^33 bits")
	}
	var residues univar.Remainders
	for next, missing := 0, bits/61+1; missing > 0; {
		images := make([]*univar.Poly, min(missing, 64))
		parallel.ForIf(points*n > 100, len(images), func(i int) {
			halt.Catch(univar.ErrDivision, func() {
				kp := k.Mod(modular.LargePrime(next + i))
				images[i] = new(resultantMod(ctx, f.rowsMod(kp), g.rowsMod(kp), order, points).Scale(kp.Big(den).Pow(m + n)))
			})
		})
		next += len(images)
		for _, image := range slices.DeleteFunc(images, func(image *univar.Poly) bool { return image == nil }) {
			halt.Check(ctx)
			residues.Add(*image)
			missing--
		}
	}
	return residues.Integers(k).Shift(order)
}

// orderBound returns a lower bound on the order in x of the resultant. If y has weight w,
// each term of the resultant weighs m·w(f) + n·w(g) − m·n·w or more. That is a concave
// function of w, with its corners at the slopes of the two Newton polygons.
func orderBound(f, g Poly) int {
	n, m := f.DegY(), g.DegY()
	bound := m*f.ValX() + n*g.ValX()
	for _, w := range append(f.slopes(), g.slopes()...) {
		p := Below(w, frac.Q{})
		bound = max(bound, frac.CeilDiv(frac.Product(m, p.Weight(f))+frac.Product(n, p.Weight(g)-m*p.Y), p.X))
	}
	return bound
}

// slopes returns the weights of y at which two rows of f are the lightest.
func (f Poly) slopes() (slopes []frac.Q) {
	rows := f.extents()
	for top := len(rows) - 1; top > 0; {
		to := func(n int) frac.Q { return frac.New(rows[n].lo-rows[top].lo, rows[top].j-rows[n].j) }
		next := 0
		for n := range top {
			if to(n).Less(to(next)) {
				next = n
			}
		}
		slopes, top = append(slopes, to(next)), next
	}
	return slopes
}

// Mirrored returns f(1/x, y).
func (f Poly) Mirrored() Poly {
	return f.Map(f.k, func(r Run) Run { return Run{1 - r.end(), r.J, r.C.Reverse(r.C.Len())} })
}

// integral returns a multiple of f with integer coordinates.
func (f Poly) integral() Poly {
	den := big.NewInt(1)
	for _, r := range f.runs {
		den = univar.LCM(den, r.C.Den())
	}
	return f.Scale(univar.Q.Big(den))
}

// norm returns the sum of the absolute values of the numerators.
func (f Poly) norm() *big.Int {
	sum := new(big.Int)
	for _, r := range f.runs {
		for _, z := range r.C.Numerators() {
			sum.Add(sum, z.Abs(&z))
		}
	}
	return sum
}

// productBound returns den and bits such that, for a and b with integer coordinates,
// den·a·b has integer coordinates and norm at most 2^bits times those of a and b.
func productBound(ctx context.Context, k *univar.Field) (den *big.Int, bits int) {
	products := []univar.Elem{k.Int(1)} // of two elements of the basis
	for _, floor := range k.Above(univar.Q) {
		below := len(products)
		for i := range below * (2*floor.MinPoly().Deg() - 2) {
			halt.Check(ctx)
			products = append(products, products[i].Mul(floor.Gen()))
		}
	}
	den = big.NewInt(1)
	for _, a := range products {
		den = univar.LCM(den, a.Poly().Den())
	}
	for _, a := range products[1:] {
		bits = max(bits, Monomial(a.Mul(univar.Q.Big(den)), 0, 0).norm().BitLen())
	}
	return den, bits
}

func (f Poly) rowsMod(kp *univar.Field) []univar.Poly {
	rows := make([]univar.Poly, f.DegY()+1)
	for j := range rows {
		rows[j] = f.Row(j).Mod(kp).In(kp)
	}
	return rows
}

// resultantMod returns the resultant over x^order. It ends with univar.ErrDivision if a
// leading coefficient vanishes at a point; the points differ from prime to prime.
func resultantMod(ctx context.Context, f, g []univar.Poly, order, points int) univar.Poly {
	k := f[0].Field()
	first := k.Char() / 1009 * 401
	values := make([]uint64, points*k.Dim())
	for i := range points {
		halt.Check(ctx)
		a, b := k.Values(f, first+uint64(i)), k.Values(g, first+uint64(i))
		if a.Len() < len(f) || b.Len() < len(g) {
			halt.With(univar.ErrDivision)
		}
		copy(values[i*k.Dim():], univar.Resultant(a, b).Mul(k.Prime().Word(first+uint64(i)).Pow(-order)).In(k).Poly().Words())
	}
	return k.Interpolate(ctx, first, values)
}
