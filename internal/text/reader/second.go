package reader

// A text that cannot be read may have a second reading, or a better explanation. Trying those only then
// keeps the meaning of every text that can.

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
)

const rootOfZero = "a root of what is zero at the point is no power series there"

var assignment = lazyRegexp(`(?m)(?:^|[;:,])\s*(?:(?:poly|ideal|def|let|const|ring)\s+)?[A-Za-z]\w*(?:\([\w, ]*\))?\s*:?=[^=]`)

// secondReading ends the computation with the failure of the first, unless it finds one.
func secondReading(ctx context.Context, text string, opt Options, vars []string, failure error) (in *formal.Series) {
	syntax, ok := errors.AsType[*fault.SyntaxError](failure)
	switch {
	case !ok:
	case strings.HasPrefix(syntax.Cause, rootOfZero) && len(opt.Vars) == 0 && opt.At == "" && len(vars) == 2:
		// In w = z^(3/2) the variable with the fractional power is the independent one.
		opt.Vars = []string{vars[1], vars[0]}
		if run.Try(func() { in = firstReading(ctx, text, opt, new([]string)) }) == nil {
			return in
		}
	case syntax.Cause == noPolynomial && strings.HasPrefix(text, "-- ") && !isRemark(text[3:]): // two signs, and no comment
		return Read(ctx, "+  "+text[3:], opt)
	case strings.Count(text, "=") > 1:
		if found := assignment().FindAllStringIndex(text, 2); len(found) == 2 && text[found[1][0]] != '=' {
			second := found[1][0] + span(text[found[1][0]:], func(c byte) bool { return !isLetter(c) })
			(&source{original: text}).failInOriginal(second, "there are two assignments; give one polynomial, two operands to intersect, or several with a call for each")
		}
	}
	run.Halt(failure)
	return nil
}

// checkGenerator fails if a text in b, c and the generator a of GF(q) is also a form in those three.
func checkGenerator(src source, n *numbers, names *vocabulary, opt Options) {
	if _, hasA := n.constants["a"]; !hasA || n.Field.Char() == 0 || len(opt.Vars) > 0 || names.vars != [3]string{"b", "c"} {
		return
	}
	without := *n
	without.constants = maps.Clone(n.constants)
	delete(without.constants, "a")
	var form *formal.Series
	origin := point{n.Field.Int(0), n.Field.Int(0)}
	_ = run.Try(func() { form = read(&src, &without, origin, Options{Projective: true, Poles: true}, new([]string)) }) // then it is none
	if form != nil && slices.Contains([]string{form.X, form.Y}, "a") && form.Z != "" {
		src.fail(src.start, "a is the generator of the field, and may be meant as a variable beside b and c; rename it as in GF(9, w), or use Reader.Vars")
	}
}
