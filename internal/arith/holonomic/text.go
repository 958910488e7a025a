package holonomic

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/radix"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
	"github.com/germ/germ/internal/run/parallel"
)

// Converting a number to decimal takes quadratic time at these lengths, and would be nine tenths
// of the work. So the recurrence is run a second time, in decimal. All its decisions are on
// record, and it divides only by words: the roots of the leading coefficient are the exponents
// of Puiseux series, so that is a product of linear factors.

// shortestText is the fewest bits in the last term, for each short limb of the recurrence, from
// which that is the quicker way.
const shortestText choice.Threshold = 200

// A piece of the text has at least so many digits, and so many times the terms that start it.
const (
	pieceDigits choice.Piece = 1 << 19
	pieceStarts choice.Piece = 64
)

// shortTerm is the bits from which a term is spelled from its decimal twin.
const shortTerm choice.Threshold = 64

// Text is that of the polynomial, in the named variable.
func (s *Series) Text(ctx context.Context, t string) string {
	if s.Field() == univar.Q && shortestText.PaysAt(s.Bits()/max(1, s.recurrence.Limbs(s.start+len(s.records)))) {
		if text, ok := s.replay(ctx, t); ok {
			return text
		}
	}
	return s.Poly.Text(t, "")
}

// replay works on pieces of the text, each of which starts from a few terms that are converted.
// It fails where the short numbers prove too long.
func (s *Series) replay(ctx context.Context, t string) (_ string, ok bool) {
	lead, ok := newLeadingFactors(ctx, s.recurrence.p[0])
	memory := s.recurrence.step * (len(s.recurrence.p) - 1) // how far back a term looks
	head := s.Trunc(bivar.ModX(s.start + memory))
	if !ok || head.IsZero() || memory >= len(s.records) {
		return "", false
	}
	cuts := []int{memory}
	size, cut := 0, 0
	for n := memory; n < len(s.records); n++ {
		if term := s.records[n].term; !term.IsZero() {
			size += term.Digits(0, 1) + len(t) + len(" + *^1234567890")
		}
		isLongEnough := size-cut > pieceDigits.Size() && n-cuts[len(cuts)-1] > pieceStarts.Size()*memory
		if isLongEnough || n == len(s.records)-1 {
			cuts, cut = append(cuts, n+1), size
		}
	}
	var text strings.Builder
	var failed atomic.Bool
	first := head.Text(t, "")
	run.Reserve(size)
	run.GrowText(&text, len(first)+size)
	text.WriteString(first)
	parallel.InOrder(true, len(cuts)-1, func(piece int, out []byte) []byte {
		out = slices.Grow(out, pieceDigits.Size()*9/8) // the last term goes beyond
		classes := make([]*decimalSequence, s.recurrence.step)
		for n := cuts[piece]; n < cuts[piece+1]; n++ {
			run.Check(ctx)
			record, class := s.records[n], n%len(classes)
			if record.hasEnded() {
				continue
			}
			if classes[class] == nil {
				classes[class] = s.before(n)
			}
			if !classes[class].advance(s.start+n, record, lead) {
				failed.Store(true)
				break
			}
			if !record.term.IsZero() {
				out = classes[class].appendTerm(out, record, univar.AppendPower(nil, t, s.start+n))
			}
		}
		return out
	}, func(out []byte) { text.Write(out) })
	return text.String(), !failed.Load()
}

// leadingFactors are the a·m + b whose product is the leading coefficient.
type leadingFactors [][2]int64

// maxFactorBits keeps a·m + b within a word, for any m that the limit on the order allows.
const maxFactorBits = 24

func newLeadingFactors(ctx context.Context, coefficients []big.Int) (lead leadingFactors, ok bool) {
	rest := univar.Q.FromInts(slices.Clone(coefficients), nil)
	for _, factor := range univar.Factors(ctx, rest) {
		linear := factor.Poly.Primitive()
		if linear.Deg() > 1 || linear.Bits() > maxFactorBits {
			return nil, false
		}
		z := linear.Numerators()
		lead = append(lead, slices.Repeat(leadingFactors{{z[1].Int64(), z[0].Int64()}}, factor.Power)...)
		rest = rest.Quo(ctx, linear.Pow(factor.Power))
	}
	return append(lead, [2]int64{0, rest.Numerators()[0].Int64()}), rest.Bits() < 63
}

// divide divides x by the absolute value at m, as many factors at a time as fit a word.
func (lead leadingFactors) divide(x radix.Decimal, m int) radix.Decimal {
	product := uint64(1)
	for _, factor := range lead {
		value := factor[0]*int64(m) + factor[1]
		size := uint64(max(value, -value))
		if overflow, _ := bits.Mul64(product, size); overflow != 0 {
			x = x.Quo(x, product)
			product = 1
		}
		product *= size
	}
	return x.Quo(x, product)
}

// A decimalSequence is the twin of a sequence over Q.
type decimalSequence struct {
	Recurrence
	window      []decimalEntry
	denominator radix.Decimal

	sum           radix.Sum
	reduced       radix.Decimal
	value, factor big.Int
}

type decimalEntry struct {
	size   radix.Decimal
	sign   int
	growth *big.Int
}

// before returns the sequence as it stood before record n.
func (s *Series) before(n int) *decimalSequence {
	d := &decimalSequence{Recurrence: s.recurrence}
	var z big.Int
	var denominator *big.Int
	for i := len(d.p) - 1; i > 0; i-- {
		record := s.records[n-i*d.step]
		entry := decimalEntry{growth: record.growth}
		if !record.term.IsZero() {
			z.Mul(&record.term.Numerators()[0], record.cancelled)
			entry.size, entry.sign = radix.NewDecimal(&z), z.Sign()
			denominator = new(big.Int).Mul(record.term.Den(), record.cancelled)
		}
		d.window = append(d.window, entry)
	}
	d.denominator = radix.NewDecimal(denominator) // the class would have ended without a term
	return d
}

func (d *decimalSequence) advance(m int, s record, lead leadingFactors) (ok bool) {
	next := decimalEntry{size: d.window[0].size[:0], growth: s.growth}
	if !s.term.IsZero() {
		// The signs are set so that the sum is positive.
		next.sign = s.term.Numerators()[0].Sign()
		signOfLead := d.evaluate(&d.value, 0, m).Sign()
		d.factor.Mul(s.growth, big.NewInt(int64(-next.sign*signOfLead)))
		for n, e := range slices.Backward(d.window) {
			d.value.Mul(d.evaluate(&d.value, len(d.window)-n, m), &d.factor)
			if e.sign < 0 {
				d.value.Neg(&d.value)
			}
			d.sum.Add(e.size, &d.value)
			d.factor.Mul(&d.factor, e.growth)
		}
		if d.sum.Rows > radix.MaxRows || len(s.growth.Bits()) > radix.MaxRows/2 {
			return false
		}
		next.size = lead.divide(d.sum.Take(next.size), m)
	}
	if s.growth.Cmp(one) != 0 {
		d.sum.Add(d.denominator, s.growth)
		d.denominator = d.sum.Take(d.denominator)
	}
	d.window = append(d.window[1:], next)
	return true
}

// appendTerm appends the latest term, with its sign between spaces.
func (d *decimalSequence) appendTerm(text []byte, s record, monomial []byte) []byte {
	if !s.cancelled.IsUint64() || s.term.Bits() == 1 || !shortTerm.PaysAt(s.term.Bits()) {
		return s.term.AppendTerm(text, 0, monomial)
	}
	appendReduced := func(x radix.Decimal) {
		if s.cancelled.Cmp(one) != 0 {
			d.reduced = d.reduced.Quo(x, s.cancelled.Uint64())
			x = d.reduced
		}
		text = x.Append(text)
	}
	latest := d.window[len(d.window)-1]
	if latest.sign < 0 {
		text = append(text, " - "...)
	} else {
		text = append(text, " + "...)
	}
	appendReduced(latest.size)
	if s.term.Den().Cmp(one) != 0 {
		text = append(text, '/')
		appendReduced(d.denominator)
	}
	if len(monomial) == 0 {
		return text
	}
	return append(append(text, '*'), monomial...)
}
