package multivar

import (
	"math/big"

	"github.com/germ/germ/internal/run/choice"
)

// Mul returns f·g.
func (f Poly) Mul(g Poly) Poly { return sumOfProducts([][2]Poly{{f, g}}) }

// Pow returns f^e, for e ≥ 1.
func (f Poly) Pow(e int) Poly {
	if e == 1 {
		return f
	}
	half := f.Pow(e / 2)
	if e%2 == 1 {
		return half.Mul(f).Mul(half)
	}
	return half.Mul(half)
}

// manyProducts is the number of products of terms from which a table beats sorting them.
const manyProducts choice.Threshold = 33

// sumOfProducts returns Σ f·g over the pairs.
func sumOfProducts(pairs [][2]Poly) Poly {
	products := 0
	for _, pair := range pairs {
		products += len(pair[0]) * len(pair[1])
	}
	if len(pairs) == 1 && products == len(pairs[0][0]) && products > 0 {
		return pairs[0][0].Scale(pairs[0][1][0])
	}
	var terms []Term
	var places map[Monomial]*big.Int
	if manyProducts.PaysAt(products) {
		places = map[Monomial]*big.Int{}
	}
	var product big.Int
	for _, pair := range pairs {
		for _, s := range pair[0] {
			for _, t := range pair[1] {
				m := s.Times(t.Monomial)
				if sum := places[m]; sum != nil {
					sum.Add(sum, product.Mul(s.C, t.C))
					continue
				}
				terms = append(terms, Term{m, new(big.Int).Mul(s.C, t.C)})
				if places != nil {
					places[m] = terms[len(terms)-1].C
				}
			}
		}
	}
	return FromTerms(terms)
}
