package reader

// A text may say over which field it lies: by a ring, as in k[x,y]/(f) or f ∈ F_7[x,y], or by
// PARI/GP's residues. A field of characteristic 0 says nothing new, and a prime is taken for the field.

import (
	"context"
	"math/big"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/germ/germ/internal/arith/univar"
)

// ringPattern matches polynomials or series over a field, whose name is its group.
const ringPattern = `((?:\\(?:mathbb|mathbf|Bbb|mathrm|overline|bar) *)?\{? *\\?[\pL]{1,5} *\}?(?: *_ *\{? *\w+ *\}?|[₀-₉]+|\(\d+\)|/\d+Z?)?) *` +
	`(?:\[\[?|\\?\{|⟦) *\\?\pL[\w{}]* *, *\\?\pL[\w{}]* *(?:, *\\?\pL[\w{}]* *)?(?:\]\]?|\\?\}|⟧)`

var (
	quotientRing = lazyRegexp(`^[\s$]*(?:\\?\w+ *:?= *)?` + ringPattern + ` *(?:\\big)?/ *(?:\\left *)?(\(|<|⟨|\\langle)`)
	membership   = lazyRegexp(`^(?:\\in\b|∈) *` + ringPattern)
	fieldSize    = lazyRegexp(`[_(/{ ]*([0-9₀-₉]+)[ })Z]*$`)
	residue      = lazyRegexp(`\bMod\( *-?\d+ *, *(\d+) *\)`)
)

// dropQuotient removes the ring and the slash with which a text may start, and returns where the rest does.
func (n *normalizer) dropQuotient() int {
	head := n.original[:min(len(n.original), reach)]
	if !strings.Contains(head, "/") || !strings.Contains(head, ",") {
		return 0
	}
	m := quotientRing().FindStringSubmatch(head)
	if m == nil {
		return 0
	}
	n.ring, n.isQuotient = m[1], true
	return n.rewrite(0, len(m[0]), "(")
}

// dropMembership measures a "∈ K[x, y]".
func (n *normalizer) dropMembership(at int) int {
	m := membership().FindStringSubmatch(n.original[at:min(len(n.original), at+reach)])
	if m == nil {
		n.failInOriginal(at, "a ring such as Q[x, y] should follow")
	}
	n.ring = m[1]
	return len(m[0])
}

// field returns that over which to read a text, when k was asked for.
func (s *source) field(ctx context.Context, k *univar.Field) *univar.Field {
	k = univar.Join(k, nil)
	var size string
	if s.ring != "" {
		if m := fieldSize().FindStringSubmatch(s.ring); m != nil {
			size = norm.NFKC.String(m[1])
		}
		name := strings.Trim(s.ring, "{} ")
		if isFinite := strings.ContainsAny(name, "F𝔽"); size != "" && !isFinite && !strings.ContainsAny(name, "Zℤ") {
			s.failInOriginal(0, "p-adic coefficients are not supported")
		} else if size == "" && isFinite && strings.Contains(name, "_") && k.Char() == 0 {
			s.failInOriginal(0, "the field is finite, so give its size with Reader.Field")
		}
	} else if at := strings.Index(s.text, "Mod("); at >= 0 && k == univar.Q {
		if m := residue().FindStringSubmatch(s.text[at:]); m != nil {
			modulus, _ := new(big.Rat).SetString(m[1])
			return PrimeField(modulus)
		}
	}
	if size == "" {
		return k
	}
	stated := ReadField(ctx, "GF("+size+")")
	if k == univar.Q {
		return stated
	}
	if k.Char() != stated.Char() {
		s.failInOriginal(0, "the ring in the text has another characteristic than the field that is given")
	}
	return k
}
