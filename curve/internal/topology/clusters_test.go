package topology

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/choice/ways"
)

// The roots start together, and meet again at ε = 2^−60, far within the reach of Rouché's theorem.
func TestClusterThatMeetsAgain(t *testing.T) {
	ways.All(t, func(t *testing.T) {
		if n := clusterGap(t.Context(), algebraic.Q, germtest.Terms(germtest.Misleading(t, "(y-x)*(y-x-x/2^60+x^2)", ""))); n <= 60 {
			t.Errorf("the roots are said to stay apart up to 2^-%d", n)
		}
	})
}

// One of these meetings is at the very ε that is tried first. In the last case a third root starts at infinity.
func TestClusterThatMeetsAtAPowerOfTwo(t *testing.T) {
	for k := 1; k < 24; k++ {
		p := germtest.Terms(germtest.Misleading(t, fmt.Sprintf("(y-x)*(y-x-x/2^%d+x^2)", k)+strings.Repeat("*(x*y-1)", k/23), ""))
		if n := clusterGap(t.Context(), algebraic.Q, p); n <= k {
			t.Errorf("the roots meet at 2^-%d, and are said to stay apart up to 2^-%d", k, n)
		}
	}
}

func TestClustersStayBelowTheFirstMeeting(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range 80 {
		// Real roots a + b·ε that cross at known values, and a pair that turns real at ε = 1/scale.
		scale := 1 + rng.IntN(1<<rng.IntN(40))
		text := fmt.Sprintf("((y^2-7)^2+x^%d*(1-%d*x))", 1+rng.IntN(3), scale)
		first := big.NewRat(1, int64(scale))
		var lines [][2]int64
		for len(lines) < 4 {
			line := [2]int64{rng.Int64N(3), rng.Int64N(1 << rng.IntN(40))}
			if slices.Contains(lines, line) {
				continue
			}
			for _, other := range lines {
				if line[1] != other[1] {
					if meet := big.NewRat(other[0]-line[0], line[1]-other[1]); meet.Sign() > 0 && meet.Cmp(first) < 0 {
						first = meet
					}
				}
			}
			lines = append(lines, line)
			text += fmt.Sprintf("*(y-%d-%d*x)", line[0], line[1])
		}
		p := germtest.Terms(germtest.Read(t, "", text))
		n := ways.In([]choice.Way{choice.Forced, choice.Plain}[trial%2], func() int { return clusterGap(t.Context(), algebraic.Q, p) })
		if bound, _ := univar.Q.Int(2).Pow(-n).Rat(); bound.Cmp(first) >= 0 {
			t.Errorf("the roots of %s meet at %v, which is not beyond 2^-%d", text, first, n)
		}
	}
}
