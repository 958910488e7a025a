package puiseux_test

import (
	"context"
	"fmt"
	"log"

	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

// With y = x^(3/2)·(1 + Y), the germ is x^6·((2Y + Y²)² − x).
func ExampleAnalysis_Steps() {
	ctx := context.Background()
	analysis, err := puiseux.Analyze(ctx, series.Must(series.Parse("(y^2 - x^3)^2 - x^7")))
	if err != nil {
		log.Fatal(err)
	}
	steps, err := analysis.Steps(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range steps {
		if m := s.Substitution; s.Parent >= 0 {
			fmt.Printf("x = %v*X^%d, y = X^%d*(%v + Y)\n", m.Scale, m.Q, m.M, m.Centre)
		}
		fmt.Println(s.Vertices, s.Edges[0].Polynomial)
	}
	// Output:
	// [{0 6} {4 0}] z^2 - 2*z + 1
	// x = 1*X^2, y = X^3*(1 + Y)
	// [{0 2} {2 0}] z^2 - 1/4
}
