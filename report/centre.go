package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
)

// The library measures x and y from the point of a germ, and so does JSON. A text writes x − x₀ and y − y₀.

// differences returns what stands for the two variables, such as "x - 1" and "y".
func (h *header) differences() (x, y string) {
	if h.At == nil || h.isWhole {
		return h.x, h.y
	}
	difference := func(name string, value field.Elem) string {
		return run.Must(value.Field().Poly(value.Neg(), value.Field().Int(1))).Text(name)
	}
	x0, y0 := h.f.Point()
	return difference(h.x, x0), difference(h.y, y0)
}

// centring returns the function that writes the differences into a formula, or nil if there are none.
func (h *header) centring() func(formula string) string {
	x, y := h.differences()
	if x == h.x && y == h.y {
		return nil
	}
	differences := map[string]string{h.x: x, h.y: y}
	isInName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	return func(rest string) string {
		var out strings.Builder
		for rest != "" {
			n := len(rest) - len(strings.TrimLeftFunc(rest, isInName))
			if n == 0 {
				_, n = utf8.DecodeRuneInString(rest)
			}
			word := rest[:n]
			rest = rest[n:]
			isSide := out.Len() == 0 && (rest == "" || strings.HasPrefix(rest, " =") || strings.HasPrefix(rest, " ~"))
			isSide = isSide || rest == "" && strings.HasSuffix(out.String(), "= ")
			switch difference, ok := differences[word]; {
			case !ok || difference == word:
			case isSide || strings.HasSuffix(out.String(), "(") && strings.HasPrefix(rest, ")"):
				word = difference
			default:
				word = "(" + difference + ")"
			}
			out.WriteString(word)
		}
		return out.String()
	}
}

// centred writes the differences into one formula.
func (h *header) centred(formula string) string {
	if centre := h.centring(); centre != nil {
		return centre(h.long.redeem(formula))
	}
	return formula
}
