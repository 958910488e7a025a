package main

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

// read fills in a record. Other keys are the user's own, unless they look like a
// mistake that would let a test pass unseen.
func (rec *record) read(line string, o *options) error {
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
		if guess := suggest(key, []string{"field", "vars", "expect"}); guess != "" && key != "file" {
			return fmt.Errorf("there is no key %q; did you mean %q?", key, guess)
		}
		if key == "order" && slices.Contains(o.command.flagNames(), key) {
			return errors.New(`the order is the same for all lines, and is given by --order`)
		}
	}
	if rec.F == nil {
		return errors.New(`a line of JSON is an object with the polynomial as a string under "f"`)
	}
	return nil
}

// request applies the keys of a record over the flags.
func (b *batch) request(ctx context.Context, rec record) (*request, error) {
	r := &request{options: b.options, texts: []string{*rec.F}, field: b.field}
	if rec.At != "" || rec.Vars != "" {
		own := *b.options
		own.at, own.vars = cmp.Or(string(rec.At), own.at), cmp.Or(string(rec.Vars), own.vars)
		r.options = &own
	}
	name := string(rec.Field)
	if name == "" || name == "null" {
		return r, nil
	}
	if name[0] == '"' {
		_ = json.Unmarshal(rec.Field, &name) // the line has been parsed
	}
	b.mu.Lock()
	k, known := b.fields[name]
	b.mu.Unlock()
	if !known {
		var err error
		if k, err = field.Parse(ctx, name); err != nil {
			return nil, fmt.Errorf("field: %w", err)
		}
		b.mu.Lock()
		if len(b.fields) > 1000 {
			clear(b.fields)
		}
		b.fields[name] = k
		b.mu.Unlock()
	}
	r.field = k
	return r, nil
}
