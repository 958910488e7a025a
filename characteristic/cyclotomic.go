package characteristic

import (
	"fmt"
	"maps"
	"math/big"
)

// A Cyclotomic is a product of powers of cyclotomic polynomials: it maps d to the
// exponent of Φ_d, which is never 0.
type Cyclotomic map[int]int

// newCyclotomic factors ∏ (t^n − 1)^product[n].
func newCyclotomic(product map[int]int) Cyclotomic {
	c := Cyclotomic{}
	for n, e := range product {
		for d := 1; e != 0 && d*d <= n; d++ {
			if n%d == 0 {
				c[d] += e
				if d*d < n {
					c[n/d] += e
				}
			}
		}
	}
	maps.DeleteFunc(c, func(_, e int) bool { return e == 0 })
	return c
}

// maxExpandedDegree is the limit on the degree of a product that is multiplied out.
const maxExpandedDegree = 100_000

// Degree returns the degree of the product.
func (c Cyclotomic) Degree() (degree int) {
	for n, e := range c.binomials() {
		degree += n * e
	}
	return degree
}

// binomials inverts newCyclotomic: Φ_d is the product of the (t^n − 1)^μ(d/n).
func (c Cyclotomic) binomials() map[int]int {
	product := map[int]int{}
	for d, e := range c {
		factors := map[int]int{d: e}
		for p, rest := 2, d; rest > 1; p++ {
			if p*p > rest {
				p = rest
			}
			if rest%p != 0 {
				continue
			}
			for n, e := range maps.Clone(factors) {
				factors[n/p] = -e
			}
			for rest%p == 0 {
				rest /= p
			}
		}
		for n, e := range factors {
			product[n] += e
		}
	}
	return product
}

// Coefficients multiplies the product out, and returns its coefficients with the constant
// first. All indices and exponents must be positive.
func (c Cyclotomic) Coefficients() ([]*big.Int, error) {
	for d, e := range c {
		if d < 1 || e < 1 {
			return nil, fmt.Errorf("the factor Phi_%d^%d is no polynomial", d, e)
		}
		if e > maxExpandedDegree || d > maxExpandedDegree*maxExpandedDegree {
			return nil, errExpandedDegree
		}
	}
	degree := c.Degree()
	if degree > maxExpandedDegree {
		return nil, errExpandedDegree
	}
	// As a power series, the polynomial is ± a product of powers of the 1 − t^n.
	series := make([]*big.Int, degree+1)
	for i := range series {
		series[i] = new(big.Int)
	}
	series[0].SetInt64(int64(1 - c[1]%2*2))
	for n, e := range c.binomials() {
		for range e {
			for i := degree; i >= n; i-- {
				series[i].Sub(series[i], series[i-n])
			}
		}
		for range -e {
			for i := n; i <= degree; i++ {
				series[i].Add(series[i], series[i-n])
			}
		}
	}
	return series, nil
}

var errExpandedDegree = fmt.Errorf("%w: a product of cyclotomic polynomials has degree above 100,000", ErrTooLarge)
