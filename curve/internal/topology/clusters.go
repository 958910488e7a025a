package topology

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/germ/germ/curve/internal/plane"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/ball"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/frac"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// The roots w of P(ε, w) start at those of P(0, w). By Rouché's theorem, for |ε| ≤ r the e roots that
// start at α stay within some R of it, and away from the others. If α is real and e > 1, it remains to
// keep them apart from each other. There are two ways.
//
// The first edge of the Newton polygon at α magnifies the cluster, by ε = s^q and w = α + s^m·z. The
// same question then arises for the roots z. That is sharp, but needs arithmetic with α.
//
// The product D(ε) of the squared differences of the roots is analytic, at most M = (2R)^(e·(e−1)), and
// has at 0 the order v = μ + e − 1, where μ is the Milnor number of P at (0, α). If it had one more zero
// with |ε| ≤ ρ ≤ r/2, Schwarz's lemma would give |D(ρ)| ≤ 4M·(ρ/r)^(v+1). For a small ρ that is false,
// as the roots of P(ρ, w) show. This loses some bits for each pair of roots.
//
// All bounds here are exponents of 2.

// A cluster is the roots that start at one point.
type cluster struct {
	centre algebraic.Root
	size   int

	// If they may collide, either they are magnified or the order v is known.
	magnified func() (g bivar.Poly, slope frac.Q)
	place     *algebraic.Embedding // of the field of g
	order     int

	least  int     // |P(0, α + t)| ≥ 2^least·|t|^e, if |t| ≤ 2^widest
	widest int     // far below the distance to other centres
	terms  [][]int // |P(ε, α + t) − P(0, α + t)| ≤ Σ 2^terms[i][j−1]·|t|^i·|ε|^j there
	radius int     // R
}

// clusterGap returns n such that P has no multiple real root for 0 < ε ≤ 2^−n, unless it loses degree
// there. It is square-free and has no factor in ε alone.
func clusterGap(ctx context.Context, place *algebraic.Embedding, p bivar.Poly) int {
	p = withFiniteRoots(ctx, p)
	clusters := findClusters(ctx, place, p, func(size, degree int) bool { return largeCluster.PaysAt(size) && degree <= plane.SmallField })
	rho := confine(ctx, place, p, clusters)
	for slices.ContainsFunc(clusters, func(c *cluster) bool { return c.order > 0 }) {
		rho -= 4
		missing := shortfall(ctx, place, p, clusters, rho)
		if missing <= 0 {
			break
		}
		rho -= missing
	}
	return -rho
}

// largeCluster is the size from which Schwarz's lemma loses too much.
const largeCluster choice.Threshold = 4

// confine returns an r ≤ 0 up to which the clusters stay apart, and so do the real roots of those that
// are magnified.
func confine(ctx context.Context, place *algebraic.Embedding, p bivar.Poly, clusters []*cluster) int {
	if p.DegX() == 0 {
		return 0
	}
	measure(ctx, place, p, clusters)
	return slices.Min(parallel.Gather(true, clusters, func(c *cluster) []int {
		c.radius = c.widest
		for c.radius > c.widest-maxShrink && c.reach(c.radius-1) >= c.reach(c.radius) {
			c.radius--
		}
		if c.magnified == nil {
			return []int{0, c.reach(c.radius)}
		}
		g, slope := c.magnified()
		inner := findClusters(ctx, c.place, g, func(int, int) bool { return true })
		r := confine(ctx, c.place, g, inner)
		for _, d := range inner { // these must be the roots of c
			extent := max(d.centre.Number(ctx, 64).Magnitude()+2, 0) + 1
			r = min(r, frac.FloorDiv(c.radius-extent, slope.Num()))
		}
		return []int{0, c.reach(c.radius), r * slope.Den()}
	}))
}

// magnify returns P(s^q, α + s^m·z) without a factor s, for a root α of P(0, w) of the given multiplicity.
func magnify(ctx context.Context, p bivar.Poly, alpha univar.Elem, size int) (g bivar.Poly, slope frac.Q) {
	p = p.Translate(ctx, p.Field().Int(0), alpha, bivar.Exact)
	slope = frac.Int(math.MaxInt32)
	for _, r := range p.Rows(0, size).Runs() {
		slope = frac.Min(slope, frac.New(r.I, size-r.J))
	}
	return bivar.Lattice{S: slope.Den(), B: slope.Num(), T: 1}.Expand(p).Shift(-size*slope.Num(), 0), slope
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
	return plane.UpsideDown(p.Translate(ctx, k.Int(0), a, bivar.Exact))
}

// findClusters decides by its size and the degree of its centre whether a cluster is to be magnified.
func findClusters(ctx context.Context, place *algebraic.Embedding, p bivar.Poly, magnifies func(size, degree int) bool) (clusters []*cluster) {
	zero := p.Field().Int(0)
	for _, part := range univar.SquareFree(ctx, p.AtX(zero)) {
		size := part.Power
		factors := []univar.Poly{part.Poly}
		if size > 1 {
			factors = univar.Split(ctx, part.Poly)
		}
		for _, m := range factors {
			magnified := sync.OnceValues(func() (bivar.Poly, frac.Q) { return magnify(ctx, p, plane.RootOf(ctx, m).Elem, size) })
			milnor := sync.OnceValue(func() (mu int) {
				if m.Divides(ctx, p.DerivX().AtX(zero)) {
					mu, _ = plane.LocalType(ctx, p, zero, plane.RootOf(ctx, m).Elem).Milnor()
				}
				return mu
			})
			for _, root := range place.Roots(ctx, m) {
				c := &cluster{centre: root, size: size, place: place}
				switch {
				case size == 1 || !root.IsReal:
				case !magnifies(size, m.Deg()):
					c.order = milnor() + size - 1
				case m.Deg() == 1:
					c.magnified = magnified
				default:
					g, _ := magnified()
					c.magnified = magnified
					c.place = place.With(g.Field(), root.Number, true)
				}
				clusters = append(clusters, c)
			}
		}
	}
	return clusters
}

// logBelow returns n with 2^n ≤ |a|, for a ≠ 0.
func logBelow(ctx context.Context, a algebraic.Number) int { return a.Within(ctx, 4).Magnitude() - 2 }

// So many Taylor coefficients beyond the e-th are bounded one by one, for so many powers of ε.
const extraTerms, finePowers = 4, 12

// measure bounds the terms of P around each centre.
func measure(ctx context.Context, place *algebraic.Embedding, p bivar.Poly, clusters []*cluster) {
	n := p.DegY()
	prec := ball.Prec(128 + 4*n + min(p.Field().Dim()/2, 1)*p.Bits())
	largest := slices.MaxFunc(clusters, func(c, d *cluster) int { return c.size - d.size }).size
	// taylor[i][j] is the coefficient of t^i·ε^j in P(ε, w + t).
	taylor := make([][][]ball.Ball, largest+extraTerms+1)
	starts := make([]univar.Poly, len(taylor))
	for i := range taylor {
		derivative := p.Rows(i, math.MaxInt).DividedDerivY(i).Swap()
		starts[i] = derivative.Row(0)
		for j := range p.DegX() + 1 {
			if i == 0 || j <= finePowers {
				taylor[i] = append(taylor[i], place.Coefficients(ctx, derivative.Row(j), prec))
			}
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
		disc := prec.Add(at, ball.Int(1).Scale(c.widest).Spread())
		c.terms = make([][]int, c.size+extraTerms+1)
		for i := range c.terms {
			for j, coefficients := range taylor[i][1:] {
				where := at
				if i == len(c.terms)-1 || j >= finePowers { // Taylor's remainder
					where = disc
				}
				c.terms[i] = append(c.terms[i], prec.Eval(coefficients, where).Magnitude()+2)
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
func shortfall(ctx context.Context, place *algebraic.Embedding, p bivar.Poly, clusters []*cluster, rho int) int {
	fibre := p.AtX(univar.Q.Int(2).Pow(rho))
	if !univar.IsSquareFree(ctx, fibre) {
		return 1
	}
	guesses := parallel.Gather(true, clusters, func(c *cluster) []ball.Ball { return c.guess(ctx, place, fibre, rho) })
	roots := place.Roots(ctx, fibre, guesses...)
	missing := math.MinInt
	for _, c := range clusters {
		if c.order == 0 {
			continue
		}
		own := c.among(ctx, roots)
		value := 0
		for _, pair := range plane.AllPairs(c.size) {
			value += 2 * logBelow(ctx, algebraic.Difference(own[pair[0]].Number, own[pair[1]].Number))
		}
		missing = max(missing, 3+c.size*(c.size-1)*(c.radius+1)+(c.order+1)*(rho-c.reach(c.radius))-value)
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

// guess returns points near those roots of P(ρ, w) that belong to c, from its first Taylor coefficients.
func (c *cluster) guess(ctx context.Context, place *algebraic.Embedding, fibre univar.Poly, rho int) []ball.Ball {
	p := ball.Prec(128 + 4*fibre.Deg() - c.size*rho)
	centre := c.centre.Number(ctx, p).Centre()
	taylor := make([]ball.Ball, c.size+1)
	for i := range taylor {
		taylor[i] = p.Eval(place.Coefficients(ctx, fibre, p), centre)
		fibre = fibre.Deriv().Scale(univar.Q.Ratio(1, i+1))
	}
	guesses := ball.Guess(ctx, taylor)
	for i, offset := range guesses {
		guesses[i] = p.Add(centre, offset).Centre()
	}
	return guesses
}
