package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/germ/germ/internal/app/query"
	"github.com/germ/germ/internal/arith/limit"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/reader"
)

// A record is a line of input in JSON.
type record struct {
	F          *string                    `json:"f"`
	G          json.RawMessage            `json:"g"` // the user's own, unless the command takes two polynomials
	ID         json.RawMessage            `json:"id"`
	Field      json.RawMessage            `json:"field"`
	Prime      json.RawMessage            `json:"prime"`
	At         commaList                  `json:"at"`
	Vars       commaList                  `json:"vars"`
	Parameters json.RawMessage            `json:"parameters"` // the user's own, unless it names letters of f
	Expect     map[string]json.RawMessage `json:"expect"`
}

// A commaList is a string, or an array of its parts.
type commaList string

func (c *commaList) UnmarshalJSON(data []byte) error {
	var parts []json.RawMessage
	if json.Unmarshal(data, &parts) != nil {
		return json.Unmarshal(data, (*string)(c))
	}
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = plain(part)
	}
	*c = commaList(strings.Join(texts, ","))
	return nil
}

// isRecord tells JSON from a polynomial that begins with a brace.
func isRecord(text string) bool {
	rest, ok := strings.CutPrefix(text, "{")
	rest = strings.TrimSpace(rest)
	return ok && (rest == "" || rest[0] == '"') || text == "{}"
}

// fill reads an item of any kind.
func (rec *record) fill(it item, c *query.Command) (err error) {
	text := strings.TrimSpace(it.text)
	switch {
	case it.tooLong:
		return limit.ErrInput
	case it.row != nil:
		if text, err = it.row.record(it.text); err == nil {
			err = rec.read(text, c)
		}
	case isRecord(text):
		err = rec.read(text, c)
	case hasColumns(text):
		return errors.New("this line has columns with tabs between; a table needs a header that names the polynomial's column f")
	case len(text) > 2 && text[0] == '"' && strings.Index(text[1:], `"`) == len(text)-2: // one column without a header
		rec.F = new(text[1 : len(text)-1])
	default:
		rec.F = &text
	}
	if err == nil && isSpreadsheetError(*rec.F) {
		return fmt.Errorf("%.20s is a spreadsheet's error, which took the polynomial for a formula; format the column as text", *rec.F)
	}
	return err
}

// read fills in a record. Other keys are the user's own, unless they look like a
// mistake that would let a test pass unseen.
func (rec *record) read(line string, c *query.Command) error {
	var keys map[string]json.RawMessage
	if err := json.Unmarshal([]byte(line), &keys); err != nil {
		return fmt.Errorf("the line is not valid JSON: %w", explainJSON(err))
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal([]byte(line), rec)); ok {
		return fmt.Errorf("the key %q cannot hold a JSON %s", wrong.Field, wrong.Value)
	}
	if keys["schema"] == nil { // an answer of germ's own has many keys, and none by mistake
		if keys["order"] != nil && c.Takes("order") {
			return errors.New(`the order is the same for all lines, and is given by --order`)
		}
		renamed, err := withOwnNames(keys)
		if err != nil {
			return err
		}
		if len(renamed) > 0 && json.Unmarshal(marshal(renamed), rec) != nil {
			return errors.New("a point is two numbers with a comma between")
		}
	}
	if rec.F == nil && keys["schema"] != nil && keys["input"] != nil { // an answer of germ's own
		withTail := func(known, unknown string) string {
			return strings.TrimSuffix(plain(keys[known])+" + "+plain(keys[unknown]), " + ")
		}
		rec.F = new(withTail("input", "unknown"))
		if keys["second_input"] != nil {
			rec.G = marshal(withTail("second_input", "second_unknown"))
		}
	}
	if rec.F == nil {
		return errors.New(`a line of JSON is an object with the polynomial as a string under "f"`)
	}
	return nil
}

// queryOf applies the keys of a record over the flags.
func (b *session) queryOf(ctx context.Context, rec record) query.Query {
	q := b.Query
	q.Texts = append([]string{*rec.F}, q.Texts...)
	if len(q.Texts) < q.Command.Operands {
		if rec.G == nil {
			run.Halt(errors.New(`the line needs a second polynomial under "g", in JSON or in a table, unless the command line gives one`))
		}
		q.Texts = append(q.Texts, plain(rec.G))
	}
	for _, value := range [][2]string{{"prime", plain(rec.Prime)}, {"field", plain(rec.Field)}, {"point", string(rec.At)}} {
		if isMissing(value[1]) {
			run.Halt(fmt.Errorf("the %s is %s, which is how a data frame writes a missing value; leave the cell empty", value[0], value[1]))
		}
	}
	q.At = cmp.Or(withDecimalPoints(string(rec.At)), q.At)
	q.Vars = cmp.Or(string(rec.Vars), q.Vars)
	if q.Parameters == "" && q.Command.Takes("parameters") {
		q.Parameters = rec.parameters()
	}
	if len(strings.Split(q.At, ",")) == 3 && !strings.ContainsAny(q.At[:1], "([P") && !strings.Contains(q.At, "=") {
		q.At = "[" + q.At + "]" // the coordinates of a singular point
	}
	name, hasName := fieldText(rec.Field)
	prime := withoutZeroFraction(strings.Trim(plain(rec.Prime), "[] "))
	switch hasPrime := prime != "" && prime != "null"; {
	case hasPrime:
		q.Field = b.fieldOver(ctx, prime, name)
	case hasName:
		q.Field = b.field(ctx, withoutZeroFraction(name))
	}
	return q
}

var zeroFraction = lazyRegexp(`^(\d+)[.,]00?$`)

// withoutZeroFraction returns 7 for the 7.0 or 7,00 of a data frame or a spreadsheet.
func withoutZeroFraction(text string) string {
	if !strings.HasSuffix(text, "0") {
		return text
	}
	return zeroFraction().ReplaceAllString(text, "$1")
}

// parameters returns the names in a string, an array or the keys of an object, if all stand in the polynomial.
func (rec record) parameters() string {
	if rec.Parameters == nil {
		return ""
	}
	var list commaList
	var values map[string]json.RawMessage
	_ = json.Unmarshal(rec.Parameters, &list) // anything else is the user's own
	names := strings.Split(strings.ReplaceAll(string(list), " ", ""), ",")
	if json.Unmarshal(rec.Parameters, &values) == nil {
		names = slices.Sorted(maps.Keys(values))
	}
	isForeign := func(name string) bool {
		return !reader.IsName(name) || name == "x" || name == "y" || !strings.Contains(*rec.F, name)
	}
	if slices.ContainsFunc(names, isForeign) {
		return ""
	}
	return strings.Join(names, ",")
}
