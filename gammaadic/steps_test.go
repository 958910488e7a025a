package gammaadic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/series"
)

// Kuo's example (A).
func ExampleAnalysis_Steps() {
	ctx := context.Background()
	analysis, err := gammaadic.Analyze(ctx, series.Must(series.Parse("(y^2 - 2*x^3)^2 + x^7")))
	if err != nil {
		log.Fatal(err)
	}
	steps, err := analysis.Steps(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range steps {
		for _, e := range s.Edges {
			fmt.Printf("base %v, slope %v: %v\n", s.Base, e.Slope, e.Associated)
		}
	}
	// Output:
	// base [y], slope 3/2: z^2 - 4*z + 4
	// base [y y^2 - 2*x^3], slope 7/2: z^2 + 1/2
}
