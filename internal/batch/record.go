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

	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/limit"
	"github.com/germ/germ/internal/query"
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
	Parameters commaList                  `json:"parameters"`
	Expect     map[string]json.RawMessage `json:"expect"`
}

var recordKeys = []string{"f", "id", "field", "prime", "at", "vars", "parameters", "expect"}

// A commaList is a string, an array of its parts, or an object that has them for keys.
type commaList string

func (c *commaList) UnmarshalJSON(data []byte) error {
	var named map[string]json.RawMessage
	if json.Unmarshal(data, &named) == nil {
		*c = commaList(strings.Join(slices.Sorted(maps.Keys(named)), ","))
		return nil
	}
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
		return fmt.Errorf("the line is not valid JSON: %w", err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal([]byte(line), rec)); ok {
		return fmt.Errorf("the key %q cannot hold a JSON %s", wrong.Field, wrong.Value)
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if slices.Contains(recordKeys, strings.ToLower(key)) {
			continue
		}
		if guess := query.Suggest(key, []string{"field", "vars", "expect"}); guess != "" && key != "file" {
			return fmt.Errorf("there is no key %q; did you mean %q?", key, guess)
		}
		if key == "order" && c.Takes(key) && keys["schema"] == nil {
			return errors.New(`the order is the same for all lines, and is given by --order`)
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
func (b *run) queryOf(ctx context.Context, rec record) query.Query {
	q := b.Query
	q.Texts = append([]string{*rec.F}, q.Texts...)
	if len(q.Texts) < q.Command.Operands {
		if rec.G == nil {
			halt.With(errors.New(`the line needs a second polynomial under "g", in JSON or in a table, unless the command line gives one`))
		}
		q.Texts = append(q.Texts, plain(rec.G))
	}
	q.At = cmp.Or(string(rec.At), q.At)
	q.Vars = cmp.Or(string(rec.Vars), q.Vars)
	q.Parameters = cmp.Or(q.Parameters, string(rec.Parameters))
	if len(strings.Split(q.At, ",")) == 3 && !strings.ContainsAny(q.At[:1], "([P") && !strings.Contains(q.At, "=") {
		q.At = "[" + q.At + "]" // the coordinates of a singular point
	}
	name, hasName := fieldText(rec.Field)
	prime := strings.TrimSuffix(plain(rec.Prime), ".0") // as a data frame writes an integer
	switch hasPrime := prime != "" && prime != "null"; {
	case hasPrime:
		q.Field = b.fieldOver(ctx, prime, name)
	case hasName:
		q.Field = b.field(ctx, name)
	}
	return q
}
