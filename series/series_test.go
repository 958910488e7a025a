package series_test

import (
	"context"
	"fmt"

	"github.com/germ/germ/series"
)

func ExampleParse() {
	f, _ := series.Parse(`y^{2} = \frac{x^3}{2} + 0.25xy + O(5)`)
	fmt.Println(f)
	_, err := series.Parse("y^2 - pi*x")
	fmt.Println(err != nil)
	// Output:
	// y^2 - 1/4*x*y - 1/2*x^3 + O(5)
	// true
}

func ExamplePoly_Weierstrass() {
	f, _ := series.Parse("(1+x+y)*(y^2-x^3) ")
	w, _ := f.Weierstrass(context.Background(), 6)
	fmt.Println(w)
	// Output: y^2 - x^3 + O(x^6)
}

func ExamplePoly_ApproximateRoot() {
	f, _ := series.Parse("(y^2-x^3)^2-x^5*y")
	g, _ := f.ApproximateRoot(context.Background(), 2)
	q, r, _ := f.DivRem(g)
	fmt.Println(g, "|", q, "|", r)
	// Output: y^2 - x^3 | y^2 - x^3 | -x^5*y
}

func ExamplePoly_SquareFree() {
	f, _ := series.Parse("(y-x)*(y^2+x)^3")
	parts, _ := f.SquareFree(context.Background())
	fmt.Println(parts)
	// Output: [{y - x 1} {y^2 + x 3}]
}

func ExamplePoly_Mul() {
	f, _ := series.Parse("1 + x + y + O(3)")
	square, _ := f.Mul(f)
	fmt.Println(square)
	// Output: y^2 + 2*y + 2*x*y + 1 + 2*x + x^2 + O(3)
}
