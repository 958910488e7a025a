package germ_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/field"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

// Which types occur among the deformations of (y² − x³)² by one monomial?
func Example_familySortedByType() {
	ctx := context.Background()
	cusp := series.Must(series.FromTerms(series.Monomial(1, 0, 2), series.Monomial(-1, 3, 0)))
	square := series.Must(cusp.Pow(2))

	type class struct {
		kind    characteristic.Type
		members []string
	}
	var classes []class
	for j := range 4 {
		for i := range 9 {
			if weight := 2*i + 3*j; weight <= 12 || weight > 16 {
				continue
			}
			term := series.Must(series.FromTerms(series.Monomial(1, i, j)))
			analysis, err := gammaadic.Analyze(ctx, series.Must(square.Add(term)))
			if err != nil {
				log.Fatal(err)
			}
			at := slices.IndexFunc(classes, func(c class) bool { return c.kind.Equal(analysis.Type()) })
			if at < 0 {
				at = len(classes)
				classes = append(classes, class{kind: analysis.Type()})
			}
			classes[at].members = append(classes[at].members, term.String())
		}
	}
	milnor := func(c class) int {
		mu, _ := c.kind.Milnor()
		return mu
	}
	slices.SortFunc(classes, func(a, b class) int { return milnor(a) - milnor(b) })
	for _, c := range classes {
		fmt.Printf("mu = %d  %-18v %v\n", milnor(c), c.kind, c.members)
	}
	// Output:
	// mu = 16  (4; 6, 7)          [x^5*y x^2*y^3]
	// mu = 17  (2; 3) -7- (2; 3)  [x^7 x^4*y^2]
	// mu = 18  (4; 6, 9)          [x^6*y x^3*y^3]
	// mu = 19  (2; 3) -8- (2; 3)  [x^8 x^5*y^2]
}

// The generators of the semigroup of a branch are the orders of its key polynomials along it.
// Here Kuo's descent gives the polynomials, and the classical algorithm the branch.
func Example_valuesOfKeyPolynomials() {
	ctx := context.Background()
	f := series.Must(series.Parse("(y^2 - x^3)^2 - 4*x^5*y - x^7"))
	analysis, err := gammaadic.Analyze(ctx, f)
	if err != nil {
		log.Fatal(err)
	}
	steps, err := analysis.Steps(ctx)
	if err != nil {
		log.Fatal(err)
	}
	expansion, err := puiseux.Expand(ctx, f, 10)
	if err != nil {
		log.Fatal(err)
	}
	branch := expansion.Branches[0]

	keys := append([]series.Poly{series.X()}, steps[len(steps)-1].Base...)
	for _, key := range keys {
		along := series.Must(key.Substitute(ctx, branch.X, branch.Y))
		for lowest := range along.Terms() {
			fmt.Printf("%v has order %s\n", key, lowest.X.RatString())
			break
		}
	}
	fmt.Println("the semigroup is", analysis.Type().Components()[0].Semigroup())
	fmt.Println("f vanishes on the branch:", series.Must(f.Substitute(ctx, branch.X, branch.Y)).IsZero())
	// Output:
	// x has order 4
	// y has order 6
	// y^2 - x^3 has order 13
	// the semigroup is [4 6 13]
	// f vanishes on the branch: true
}

// Teissier's lemma: the polar curve ∂f/∂y = 0 meets f with multiplicity μ + m − 1. For a
// Weierstrass polynomial, that is the order in x of the discriminant.
func Example_teissiersLemma() {
	ctx := context.Background()
	for _, exponents := range [][]int{{2, 3}, {3, 7}, {4, 6, 7}, {6, 8, 9}} {
		b, err := characteristic.FromExponents(exponents...)
		if err != nil {
			log.Fatal(err)
		}
		f := series.Must(gammaadic.Construct(ctx, field.Field{}, b, nil))
		polar := series.Must(f.DerivativeY())
		for lowest := range series.Must(f.Resultant(ctx, polar)).Terms() {
			fmt.Printf("%-9v %s = %d + %d - 1\n", b, lowest.X.RatString(), 2*b.Delta(), b.Multiplicity())
			break
		}
	}
	// Output:
	// (2; 3)    3 = 2 + 2 - 1
	// (3; 7)    14 = 12 + 3 - 1
	// (4; 6, 7) 19 = 16 + 4 - 1
	// (6; 8, 9) 41 = 36 + 6 - 1
}
