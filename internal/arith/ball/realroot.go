package ball

import (
	"cmp"
	"context"
	"math/big"
	"sync"

	"github.com/germ/germ/internal/run"
)

// A RealRoot is a root in an interval lo < t·2^depth < hi, where x = s·t/(1 − t), and
// a polynomial changes its sign just there. It is safe for concurrent use.
type RealRoot struct {
	IsDouble bool

	mu           sync.Mutex
	coefficients Coefficients
	s            Ball
	ends         [2]end
	depth        int
	signAtLo     int
	stride       int  // the bits that the next step tries to gain
	guard        Prec // the bits that cancellation takes
	disc         Ball
}

type end struct {
	t     *big.Int
	value Ball // zero until it is needed
}

func newRealRoot(c Coefficients, cell cell, isDouble bool) *RealRoot {
	r := &RealRoot{IsDouble: isDouble, coefficients: c, s: cell.s, depth: cell.depth, stride: 1, guard: 48}
	r.ends[0].t = cell.index
	r.ends[1].t = new(big.Int).Add(cell.index, big.NewInt(1))
	r.signAtLo = cell.bernstein[0].Sign()
	if isDouble {
		r.coefficients = polar(c, cell.s).cached()
		r.signAtLo = cell.bernstein[1].Cmp(&cell.bernstein[0])
	}
	return r
}

// polar returns (s + x)·f′ − n·f, a positive multiple of the derivative in t.
func polar(c Coefficients, s Ball) Coefficients {
	return func(ctx context.Context, p Prec) []Ball {
		f := c(ctx, p)
		h := make([]Ball, len(f)-1)
		for i := range h {
			h[i] = p.Sub(p.Mul(f[i+1], p.Mul(s, Int(i+1))), p.Mul(f[i], Int(len(h)-i)))
		}
		return h
	}
}

// Sign returns the sign of the root.
func (r *RealRoot) Sign() int { return r.s.Sign() }

// compare orders two roots of one search.
func (r *RealRoot) compare(q *RealRoot) int {
	a := new(big.Int).Lsh(r.ends[0].t, uint(q.depth))
	b := new(big.Int).Lsh(q.ends[0].t, uint(r.depth))
	return cmp.Or(cmp.Compare(r.Sign(), q.Sign()), r.Sign()*a.Cmp(b))
}

// rest returns (1 − t)·2^depth.
func (r *RealRoot) rest(t *big.Int) *big.Int {
	whole := new(big.Int).Lsh(big.NewInt(1), uint(r.depth))
	return whole.Sub(whole, t)
}

func (r *RealRoot) x(t *big.Int, p Prec) Ball {
	return p.Div(p.Mul(r.s, Dyadic(t, 0)), Dyadic(r.rest(t), 0))
}

// Disc returns a disc around the root with about p bits of accuracy.
//
// Each step guesses the root by the secant and tests a point on either side. The
// stride doubles after a hit and halves after a miss, as in Abbott's quadratic
// interval refinement.
func (r *RealRoot) Disc(ctx context.Context, p Prec) Ball {
	r.mu.Lock()
	defer r.mu.Unlock()
	lo, hi := &r.ends[0], &r.ends[1]
	for {
		run.Check(ctx)
		width := new(big.Int).Sub(hi.t, lo.t)
		missing := int(p) + width.BitLen() - min(lo.t.BitLen(), r.rest(hi.t).BitLen())
		if missing <= 0 {
			break
		}
		r.disc = Ball{}
		r.step(ctx, width, min(r.stride, missing+1))
	}
	if r.disc.isZero() {
		p := Prec(r.depth + 16)
		a := r.x(lo.t, p)
		r.disc = p.Add(a, p.Sub(r.x(hi.t, p), a).Spread())
	}
	return r.disc
}

func (r *RealRoot) step(ctx context.Context, width *big.Int, stride int) {
	lo, hi := &r.ends[0], &r.ends[1]
	if shift := uint(max(0, stride+4-width.BitLen())); shift > 0 {
		lo.t = new(big.Int).Lsh(lo.t, shift)
		hi.t = new(big.Int).Lsh(hi.t, shift)
		r.depth = r.depth + int(shift)
		width.Lsh(width, shift)
	}
	offset := new(big.Int).Rsh(width, 1)
	rough := Prec(width.BitLen() + 8)
	if stride > 1 && lo.value.Sign()*hi.value.Sign() < 0 {
		a := lo.value.Centre()
		secant := rough.Mul(rough.Div(a, rough.Sub(a, hi.value.Centre()).Centre()), Dyadic(width, 0)).at(0)
		offset = &secant.re
	} else {
		stride = 1
	}
	guess := offset.Add(offset, lo.t)
	reach := new(big.Int).Rsh(width, uint(stride+1))
	r.probe(ctx, new(big.Int).Sub(guess, reach), stride)
	r.probe(ctx, new(big.Int).Add(guess, reach), stride)
	r.stride = 2 * stride
	if width.Sub(hi.t, lo.t).Cmp(reach.Lsh(reach, 1)) > 0 {
		r.stride = max(1, stride/2)
	}
}

// probe moves one end to t, if the sign there can be told.
func (r *RealRoot) probe(ctx context.Context, t *big.Int, stride int) {
	if t.Cmp(r.ends[0].t) <= 0 || t.Cmp(r.ends[1].t) >= 0 {
		return
	}
	p := Prec(r.depth+stride) + r.guard
	value := p.Eval(r.coefficients(ctx, p), r.x(t, p))
	if value.Accuracy() < stride+4 {
		r.guard += r.guard / 2
	}
	switch value.Sign() {
	case r.signAtLo:
		r.ends[0] = end{t, value}
	case -r.signAtLo:
		r.ends[1] = end{t, value}
	}
}
