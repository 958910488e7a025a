package ball

import (
	"math"
	"math/big"
)

// Eval returns Σ c[i]·z^i. It is Horner's rule in place, on the centres, with a running bound on the error.
func (p Prec) Eval(c []Ball, z Ball) Ball {
	if len(c) == 0 {
		return Ball{}
	}
	radius := sizeOf(&z.rad, z.exp)
	reach := modulusOf(&z.re, &z.im, z.exp).plus(radius)
	var re, im, s, t, u big.Int // the sum is (re + im·i)·2^exp
	var exp int
	var err size
	// align sets dst to n·2^(from − to), rounded down.
	align := func(dst, n *big.Int, from, to int) *big.Int {
		if from >= to {
			return dst.Lsh(n, uint(from-to))
		}
		return dst.Rsh(n, uint(to-from))
	}
	for i := len(c) - 1; i >= 0; i-- {
		next := &c[i]
		err = err.times(reach).plus(modulusOf(&re, &im, exp).times(radius)).plus(sizeOf(&next.rad, next.exp))
		s.Mul(&re, &z.re)
		t.Mul(&im, &z.re)
		if z.im.Sign() != 0 {
			s.Sub(&s, u.Mul(&im, &z.im))
			t.Add(&t, u.Mul(&re, &z.im))
		}
		exp += z.exp
		finest, top := math.MaxInt, math.MinInt
		if n := max(s.BitLen(), t.BitLen()); n > 0 {
			finest, top = exp, exp+n
		}
		if n := next.centreBits(); n > 0 {
			finest, top = min(finest, next.exp), max(top, next.exp+n)
		}
		unit := exp
		if finest < math.MaxInt {
			unit = max(finest, top-int(p)-8)
		}
		if unit > finest { // each of two terms loses √2 at most
			err = err.plus(above(3, unit))
		}
		align(&re, &s, exp, unit).Add(&re, align(&u, &next.re, next.exp, unit))
		align(&im, &t, exp, unit).Add(&im, align(&u, &next.im, next.exp, unit))
		exp = unit
	}
	return err.around(Ball{re: re, im: im, exp: exp}, p)
}
