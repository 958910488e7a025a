package conic

import (
	"context"
	"math/big"

	"github.com/germ/germ/internal/run"
)

// divisor returns a number whose square divides n > 1, or a prime that divides n once, or nil if it finds
// neither. Above 2^64 the prime is a probable one, on which nothing rests but the search: a zero can be
// checked, and a Jacobi symbol −1 is an obstruction at some prime.
func divisor(ctx context.Context, n *big.Int) (d *big.Int, isSimplePrime bool) {
	for d = n; ; {
		if d = smaller(ctx, d); d == nil {
			return nil, false
		}
		if common := gcd(d, quo(n, d)); !isUnit(common) {
			return common, false
		}
		if d.ProbablyPrime(0) {
			return d, true
		}
	}
}

// smaller returns a prime n itself, and else a proper divisor or nil.
func smaller(ctx context.Context, n *big.Int) *big.Int {
	for p := int64(2); p < 1<<12; p++ {
		if isMultiple(n, big.NewInt(p)) {
			return big.NewInt(p)
		}
	}
	if n.ProbablyPrime(0) {
		return n
	}
	for _, e := range []int{2, 3, 5, 7} {
		if root := exactRoot(n, e); root != nil {
			return root
		}
	}
	return rho(ctx, n)
}

// exactRoot returns the e-th root of n, if it is an integer. Newton's iteration comes down to it.
func exactRoot(n *big.Int, e int) *big.Int {
	lower := big.NewInt(int64(e - 1))
	root := new(big.Int).Lsh(one, uint(n.BitLen()/e+1))
	for {
		power := new(big.Int).Exp(root, lower, nil)
		switch mul(power, root).Cmp(n) {
		case 0:
			return root
		case -1:
			return nil
		}
		root = quo(add(mul(lower, root), quo(n, power)), add(lower, one))
	}
}

// rho is Pollard's method with Brent's cycle search. It gives up after the work that finds a prime of about 13
// digits in a number of 40.
func rho(ctx context.Context, n *big.Int) *big.Int {
	const batch = 64
	steps := 1 << 23 / (1 + n.BitLen()/256) / (1 + n.BitLen()/1024)
	var product, wide, q big.Int
	for c := big.NewInt(1); steps > 0; c = add(c, one) {
		x, anchor := big.NewInt(2), big.NewInt(2)
		product.SetInt64(1)
		for i := 1; steps > 0; i++ {
			steps--
			q.QuoRem(wide.Add(wide.Mul(x, x), c), n, x)
			q.QuoRem(wide.Mul(&product, q.Sub(x, anchor)), n, &product)
			if i&(i-1) == 0 {
				anchor.Set(x)
			}
			if i%batch != 0 && n.BitLen() > 64 { // in a small number a batch may meet all the primes
				continue
			}
			run.Check(ctx)
			if product.Sign() == 0 {
				break
			}
			if common := gcd(&product, n); !isUnit(common) {
				return common
			}
		}
	}
	return nil
}
