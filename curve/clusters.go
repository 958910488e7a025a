package curve

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/parallel"
)

// The roots w of P(ε, w) start at those of P(0, w). By Rouché's theorem, for |ε| ≤ r the e roots that
// start at α stay within some R of it, and away from the others. The product D(ε) of their squared
// differences is analytic there, at most M = (2R)^(e·(e−1)), and has at 0 the order v = μ + e − 1,
// where μ is the Milnor number of P at (0, α). If it had one more zero with |ε| ≤ ρ ≤ r/2, Schwarz's
// lemma would give
//
//	|D(ρ)| ≤ 4M·(ρ/r)^(v+1).
//
// For a small ρ that is false, as the roots of P(ρ, w) show. All bounds here are exponents of 2.

// A cluster is the roots that start at one point.
type cluster struct {
	centre      algebraic.Root
	size, order int // e and v

	least  int     // |P(0, α + t)| ≥ 2^least·|t|^e, if |t| ≤ 2^widest
	widest int     // far below the distance to other centres
	terms  [][]int // |P(ε, α + t) − P(0, α + t)| ≤ Σ 2^terms[i][j−1]·|t|^i·|ε|^j there
	radius int     // R
}

// clusterGap returns n such that P has no multiple real root for 0 < ε ≤ 2^−n, unless it loses degree
// there. It is square-free and has no factor in ε alone.
func clusterGap(ctx context.Context, place *algebraic.Embedding, p bivar.Poly) int {
	if p.DegX() == 0 {
		return 0
	}
	p = withFiniteRoots(ctx, p)
	clusters := findClusters(ctx, place, p)
	measure(ctx, place, p, clusters)
	r := 0
	for _, c := range clusters {
		for c.radius = c.widest; c.radius > c.widest-maxShrink && c.reach(c.radius-1) >= c.reach(c.radius); {
			c.radius--
		}
		r = min(r, c.reach(c.radius))
	}
	for _, c := range clusters {
		for c.radius > c.widest-maxShrink && c.reach(c.radius-1) >= r {
			c.radius--
		}
	}
	clusters = slices.DeleteFunc(clusters, func(c *cluster) bool { return c.size == 1 || !c.centre.IsReal })
	rho := r - 8
	for len(clusters) > 0 {
		missing := shortfall(ctx, place, p, clusters, r, rho)
		if missing <= 0 {
			break
		}
		rho -= missing + 4
	}
	return -rho
}

// maxShrink ends the search for the radius of roots that do not move.
const maxShrink = 1 << 12

// withFiniteRoots returns p in a coordinate 1/(w − a), if some of its roots start at infinity.
func withFiniteRoots(ctx context.Context, p bivar.Poly) bivar.Poly {
	k := p.Field()
	start := p.AtX(k.Int(0))
	if start.Deg() == p.DegY() {
		return p
	}
	a := k.Int(0)
	for start.Eval(a).IsZero() {
		a = a.Add(k.Int(1))
	}
	return upsideDown(p.Translate(ctx, k.Int(0), a, bivar.Exact))
}

func findClusters(ctx context.Context, place *algebraic.Embedding, p bivar.Poly) (clusters []*cluster) {
	zero := p.Field().Int(0)
	add := func(m univar.Poly, size int, mu func() int) {
		for _, root := range place.Roots(ctx, m) {
			c := &cluster{centre: root, size: size}
			if root.IsReal && size > 1 {
				c.order = mu() + size - 1
			}
			clusters = append(clusters, c)
		}
	}
	for _, part := range univar.SquareFree(ctx, p.AtX(zero)) {
		singular := p.Field().Ints(1)
		if part.Power > 1 {
			singular = univar.GCD(ctx, part.Poly, p.DerivX().AtX(zero))
		}
		if smooth := part.Poly.Quo(singular); smooth.Deg() > 0 {
			add(smooth, part.Power, func() int { return 0 })
		}
		for _, m := range univar.Split(ctx, singular) {
			add(m, part.Power, sync.OnceValue(func() int {
				mu, _ := localType(ctx, p, zero, univar.Adjoin(m)).Milnor()
				return mu
			}))
		}
	}
	return clusters
}

// logBelow returns n with 2^n ≤ |a|, for a ≠ 0.
func logBelow(ctx context.Context, a algebraic.Number) int { return a.Within(ctx, 4).Magnitude() - 2 }

// extraTerms is how many Taylor coefficients beyond the e-th are bounded one by one.
const extraTerms = 4

// measure bounds the terms of P around each centre.
func measure(ctx context.Context, place *algebraic.Embedding, p bivar.Poly, clusters []*cluster) {
	n := p.DegY()
	prec := ball.Prec(128 + 4*n)
	largest := slices.MaxFunc(clusters, func(c, d *cluster) int { return c.size - d.size }).size
	// taylor[i][j] is the coefficient of t^i·ε^j in P(ε, w + t).
	taylor := make([][][]ball.Ball, largest+extraTerms+1)
	starts := make([]univar.Poly, len(taylor))
	for i := range taylor {
		derivative := p.Rows(i, math.MaxInt).DividedDerivY(i).Swap()
		starts[i] = derivative.Row(0)
		for j := range p.DegX() + 1 {
			taylor[i] = append(taylor[i], place.Coefficients(ctx, derivative.Row(j), prec))
		}
	}
	parallel.For(len(clusters), func(index int) {
		c := clusters[index]
		for _, d := range clusters {
			if d != c { // then the other factors of P(0, w) keep half their size
				c.widest = min(c.widest, logBelow(ctx, algebraic.Difference(c.centre.Number, d.centre.Number))-bits.Len(uint(2*n)))
			}
		}
		c.least = logBelow(ctx, func(ctx context.Context, p ball.Prec) ball.Ball {
			return p.Eval(place.Coefficients(ctx, starts[c.size], p), c.centre.Number(ctx, p))
		}) - 1
		at := c.centre.Number(ctx, 2*prec)
		c.terms = make([][]int, c.size+extraTerms+1)
		for i := range c.terms {
			if i == len(c.terms)-1 { // Taylor's remainder
				at = prec.Add(at, ball.Int(1).Scale(c.widest).Spread())
			}
			for _, coefficients := range taylor[i][1:] {
				c.terms[i] = append(c.terms[i], prec.Eval(coefficients, at).Magnitude()+2)
			}
		}
	})
}

// reach returns the greatest r for which Rouché's theorem keeps the roots within the given radius.
func (c *cluster) reach(radius int) int {
	room := c.least + c.size*radius - bits.Len(uint(len(c.terms)*len(c.terms[0])))
	r := math.MaxInt
	for i, row := range c.terms {
		for j, term := range row {
			r = min(r, frac.FloorDiv(room-term-i*radius, j+1))
		}
	}
	return r
}

// shortfall returns by how many bits some |D(ρ)| falls short of excluding a zero.
func shortfall(ctx context.Context, place *algebraic.Embedding, p bivar.Poly, clusters []*cluster, r, rho int) int {
	fibre := p.AtX(univar.Q.Int(2).Pow(rho))
	if !univar.IsSquareFree(ctx, fibre) {
		return 1
	}
	roots := place.Roots(ctx, fibre)
	missing := math.MinInt
	for _, c := range clusters {
		own := c.among(ctx, roots)
		value := 0
		for _, pair := range allPairs(c.size) {
			value += 2 * logBelow(ctx, algebraic.Difference(own[pair[0]].Number, own[pair[1]].Number))
		}
		missing = max(missing, 3+c.size*(c.size-1)*(c.radius+1)+(c.order+1)*(rho-r)-value)
	}
	return missing
}

// among returns the roots that belong to c. The others are far beyond its radius, and so told apart in the end.
func (c *cluster) among(ctx context.Context, roots []algebraic.Root) []algebraic.Root {
	own := slices.Clone(roots)
	for p := ball.Prec(64); len(own) > c.size; p *= 2 {
		disc := p.Add(c.centre.Number(ctx, p), ball.Int(1).Scale(c.radius).Spread())
		own = slices.DeleteFunc(own, func(root algebraic.Root) bool { return !ball.Meets(disc, root.Number(ctx, p)) })
	}
	return own
}
