package reader

import (
	"context"
	"slices"
	"strings"

	"github.com/germ/germ/internal/arith/univar"
)

// A point is (x, y), or (X : Y : Z) in the projective plane.
type point []univar.Elem

// pastedPoint is a point as singularities prints it, with its name and its field.
var pastedPoint = lazyRegexp(`(?s)^\s*(?:P_\d+ *=)?(.*?)(?:, at infinity)?(?:,?\s*where (.*?)(?:: \d+ conjugates)?)?\s*$`)

// splitPoint returns the coordinates in a text, and k with any generators that it explains.
func splitPoint(ctx context.Context, k *univar.Field, text string) (*univar.Field, string) {
	if decimals := strings.Index(text, "~"); decimals > 0 {
		text = text[:decimals]
	}
	if !strings.Contains(text, "=") && !strings.Contains(text, "infinity") {
		return k, text
	}
	m := pastedPoint().FindStringSubmatch(text)
	if m[2] != "" {
		for _, relation := range splitAtCommas(m[2]) {
			k = readFloor(ctx, univar.Join(k, nil), relation, false)
		}
	}
	return k, m[1]
}

// IsProjectivePoint reports whether a text has three coordinates.
func IsProjectivePoint(text string) bool {
	text, _, _ = strings.Cut(text, "where")
	text = strings.Trim(strings.Replace(text, ", at infinity", "", 1), blanks+",")
	return strings.Contains(text, ":") || strings.HasPrefix(text, "[") && len(splitAtCommas(text[1:])) == 3
}

func readPoint(numbers *numbers, text string) (at point) {
	isProjective := IsProjectivePoint(text)
	p := constantParser(numbers, strings.ReplaceAll(text, `"`, " "))
	if last := len(p.src.text) - 1; p.startsBracket() && closing(p.src.text, p.token.at) == last {
		p.next()
		p.src.text = p.src.text[:last]
	}
	at = append(at, p.constant())
	for separator := p.token.kind; (separator == ',' || separator == ':') && p.accept(separator); {
		at = append(at, p.constant())
	}
	switch {
	case len(at) != 2 && !isProjective || len(at) != 3 && isProjective:
		p.fail("a point is two numbers with a comma between, as in 1/2,sqrt(2), or three as in (0 : 1 : 0)")
	case isProjective && at[0].IsZero() && at[1].IsZero() && at[2].IsZero():
		p.src.fail(0, "a projective point needs a coordinate that is not zero")
	}
	p.expect(end)
	return at
}

func (p *parser) startsBracket() bool { return p.token.kind == '(' || p.token.kind == '[' }

// chart returns the last coordinate that is not zero, and the affine point for which it is 1.
func (at point) chart(ctx context.Context) (axis int, affine [2]univar.Elem) {
	if len(at) == 2 {
		return 2, [2]univar.Elem(at)
	}
	for axis = 2; at[axis].IsZero(); {
		axis--
	}
	others := slices.Delete(slices.Clone(at), axis, axis+1)
	return axis, [2]univar.Elem{others[0].Div(ctx, at[axis]), others[1].Div(ctx, at[axis])}
}
