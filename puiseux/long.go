package puiseux

import (
	"context"
	"math/bits"
	"slices"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/holonomic"
	"github.com/germ/germ/internal/arith/online"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// Over Q the n-th coefficient of a series has about n digits. Newton's iteration multiplies such
// numbers with each other, and a recurrence only with short ones, but the recurrence has to be
// found first. The estimates below only choose between two methods that give the same series.

// sampleTerms is how many terms show how fast the coefficients grow.
const sampleTerms choice.Piece = 48

// longSeries is the number of terms from which a recurrence is considered.
const longSeries choice.Threshold = 192

// newtonCost is about the nanoseconds that Newton's iteration takes for each limb of the series
// and each product in a step.
const newtonCost = 250

// byRecurrence returns the root modulo t^n, and nil if this is not the quicker way. The function root gives
// it to any precision by Newton's iteration.
func byRecurrence(ctx context.Context, tree *tree, c *chart, root func(int) bivar.Poly, n int) *holonomic.Series {
	lambda, isRational := c.Lambda.Rat()
	terms := n - c.K
	if tree.Radical.Field() != univar.Q || !isRational || !longSeries.PaysAt(terms) {
		return nil
	}
	sample := sampleTerms.Size()
	y := root(c.K + sample)
	lastBits := float64(y.Bits()) / float64(sample) * float64(terms) // coefficients grow in proportion
	meanLimbs := 1 + lastBits/2/64
	limbs := float64(terms) * meanLimbs * float64(y.Field().Dim())
	productsInAStep := 2 + bits.Len(uint(tree.Radical.DegY()))
	perLimb := newtonCost * float64(productsInAStep)
	halfOfNewton := perLimb * limbs / 2
	op, ok := holonomic.Find(ctx, tree.Radical, choice.Budget(halfOfNewton))
	if !ok {
		return nil
	}
	r := op.Recurrence(lambda, c.E)
	start := r.Start(c.K+sample, n)
	if !choice.Pays(float64(r.Limbs(n)), perLimb) || start >= n {
		return nil
	}
	run.Reserve(int(8 * limbs))
	if start > c.K+sample {
		y = root(start)
	}
	return r.Extend(ctx, y, start, n)
}

// byBlocks returns the root modulo t^n, unless Newton's iteration is the quicker way.
func byBlocks(ctx context.Context, c *chart, n int) (y bivar.Poly, ok bool) {
	k, terms := c.Centre.Field(), n-c.K
	if k.Dim() > 1 || k.Parameters() != nil || !longSeries.PaysAt(terms) || terms < 1 {
		return y, false
	}
	// The unknown is Mu·(Centre + Y), whose terms are those of y.
	unscale := c.Mu.Inv(ctx)
	g := c.Uncentred(ctx, terms).Map(k, func(r bivar.Run) bivar.Run {
		return bivar.Run{I: r.I, J: r.J, C: r.C.Scale(unscale.Pow(r.J))}
	})
	centre := c.Centre.Mul(c.Mu)
	head := func(n int) univar.Poly { return newton(ctx, g.Trunc(bivar.ModX(n)), centre, n) }
	tail, ok := online.Root(ctx, g, head, terms)
	if !ok {
		return y, false
	}
	before := c.Head.Sub(bivar.Monomial(centre, c.K, 0))
	return before.In(k).WithTerms(slices.Clone(tail.Shift(c.K, 0).Runs())), true
}

// TextOfY writes the series that was found for Y, without its O-term. For a long one this takes
// a fraction of the time of [series.Poly.Text].
func (b Branch) TextOfY(ctx context.Context) (text string, err error) {
	defer run.Recover(&err)
	t, y := b.Y.Vars()
	if b.long == nil {
		return b.Y.Text(t, y), nil
	}
	return b.long.Text(ctx, t), nil
}
