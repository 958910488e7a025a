package reader

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/arith/multivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice"
)

// numbers is the field of a text, which grows with each new radical.
type numbers struct {
	*algebraic.Tower
	ctx       context.Context
	constants map[string]univar.Elem // the generators, by name
	roots     map[string]string      // the name among them of each RootOf
}

func newNumbers(ctx context.Context, k *univar.Field) *numbers {
	n := &numbers{Tower: algebraic.NewTower(k), ctx: ctx}
	for _, floor := range n.Field.Above(n.Field.Prime()) {
		n.declare(floor.Name(), floor.Gen())
	}
	for v, name := range n.Field.Parameters() {
		n.declare(name, n.Field.Fraction(multivar.Frac{Num: multivar.Variable(v)}))
	}
	return n
}

func (n *numbers) declare(name string, value univar.Elem) {
	if n.constants == nil {
		n.constants = map[string]univar.Elem{}
	}
	n.constants[name] = value
}

func (n *numbers) imaginaryUnit() univar.Elem { return n.SquareRoot(n.ctx, big.NewRat(-1, 1)) }

// literal returns the exact value of a number token.
func (p *parser) literal(t token) univar.Elem {
	if digits, isImaginary := strings.CutSuffix(t.text, "j"); isImaginary {
		t.text = digits
		return p.imaginaryUnit().Mul(p.literal(t))
	}
	prime := p.Field.Prime()
	if len(t.text) > limit.MaxDigits {
		limit.Digits()
	}
	if span(t.text, isDigit) == len(t.text) {
		n := integer(t.text)
		return prime.Big(&n)
	}
	mantissa, exponent := decimal(t.text)
	r, _ := univar.Q.Big(mantissa).Mul(univar.Q.Int(10).Pow(exponent)).Rat()
	if prime.Big(r.Denom()).IsZero() {
		p.divisionByZero(t.at)
	}
	return prime.Rat(r)
}

// decimal returns the m and e for which a literal is m·10^e. The exponent is read by itself, since
// apd limits its sum with the number of digits.
func decimal(text string) (mantissa *big.Int, exponent int) {
	digits, power, hasPower := strings.Cut(strings.NewReplacer("*^", "e", " E", "e", "E", "e").Replace(text), "e")
	if hasPower {
		var err error
		if exponent, err = strconv.Atoi(power); err != nil || max(exponent, -exponent) > limit.MaxDecimalExponent {
			run.Limit("the exponent of a decimal exceeds 100,000")
		}
	}
	if len(digits) < apd.MaxExponent {
		d, _, err := apd.NewFromString(digits)
		return run.Must(d, err).Coeff.MathBigInt(), exponent + int(d.Exponent)
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	return new(integer(whole + fraction)), exponent - len(fraction)
}

// longInteger is the number of digits from which halving pays.
const longInteger choice.Threshold = 1 << 11

// integer converts digits by halves, since math/big takes quadratic time.
func integer(digits string) big.Int {
	n, _ := integerIn(make([]big.Word, 0, min(len(digits), longInteger.Size())/maxSmallDigits+1), digits)
	return n
}

// maxSmallDigits is how many always fit a word.
const maxSmallDigits = 18

// integerIn is integer with its limbs in the spare room of an empty slice. It returns what is left of that.
func integerIn(limbs []big.Word, digits string) (n big.Int, rest []big.Word) {
	const chunk = maxSmallDigits
	if len(digits) > chunk && longInteger.PaysAt(len(digits)) {
		half := len(digits) / 2
		high := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(half)), nil)
		high.Mul(high, new(integer(digits[:len(digits)-half])))
		return *high.Add(high, new(integer(digits[len(digits)-half:]))), limbs
	}
	for n := (len(digits)-1)%chunk + 1; digits != ""; digits, n = digits[n:], chunk {
		carry := smallInteger(digits[:n])
		for i, limb := range limbs {
			hi, lo := bits.Mul64(uint64(limb), 1e18)
			lo, extra := bits.Add64(lo, carry, 0)
			limbs[i] = big.Word(lo)
			carry = hi + extra
		}
		if carry != 0 {
			limbs = append(limbs, big.Word(carry))
		}
	}
	n.SetBits(slices.Clip(limbs))
	return n, limbs[len(limbs):]
}

// smallInteger converts at most 18 digits.
func smallInteger(digits string) (n uint64) {
	for i := range len(digits) {
		n = 10*n + uint64(digits[i]-'0')
	}
	return n
}
