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

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/query"
)

// A record is a line of input in JSON.
type record struct {
	F      *string                    `json:"f"`
	ID     json.RawMessage            `json:"id"`
	Field  json.RawMessage            `json:"field"`
	At     commaList                  `json:"at"`
	Vars   commaList                  `json:"vars"`
	Expect map[string]json.RawMessage `json:"expect"`
}

var recordKeys = []string{"f", "id", "field", "at", "vars", "expect"}

// A commaList is a string, or an array of its parts.
type commaList string

func (c *commaList) UnmarshalJSON(data []byte) error {
	var parts []json.RawMessage
	if json.Unmarshal(data, &parts) != nil {
		return json.Unmarshal(data, (*string)(c))
	}
	texts := make([]string, len(parts))
	for i, part := range parts {
		if json.Unmarshal(part, &texts[i]) != nil {
			texts[i] = string(part)
		}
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

// read fills in a record. Other keys are the user's own, unless they look like a
// mistake that would let a test pass unseen.
func (rec *record) read(line string, c *query.Command) error {
	var keys map[string]json.RawMessage
	if err := json.Unmarshal([]byte(line), &keys); err != nil {
		return fmt.Errorf("the line is not valid JSON: %w", err)
	}
	rec.F = nil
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
		if key == "order" && c.Takes(key) {
			return errors.New(`the order is the same for all lines, and is given by --order`)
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
	q.Texts = []string{*rec.F}
	q.At = cmp.Or(string(rec.At), q.At)
	q.Vars = cmp.Or(string(rec.Vars), q.Vars)
	name := string(rec.Field)
	if name == "" || name == "null" {
		return q
	}
	if name[0] == '"' {
		_ = json.Unmarshal(rec.Field, &name) // the line has been parsed
	}
	q.Field = b.field(ctx, name)
	return q
}

// field remembers the fields that it has read, since proving one can cost more than a germ.
func (b *run) field(ctx context.Context, name string) field.Field {
	b.mu.Lock()
	k, isKnown := b.fields[name]
	b.mu.Unlock()
	if isKnown {
		return k
	}
	k, err := field.Parse(ctx, name)
	if err != nil {
		halt.With(fmt.Errorf("field: %w", err))
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.fields == nil || len(b.fields) > 1000 {
		b.fields = map[string]field.Field{}
	}
	b.fields[name] = k
	return k
}
