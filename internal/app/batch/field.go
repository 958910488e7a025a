package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
)

// fieldText spells a field that is a string, a prime, or the list of generators in an answer.
func fieldText(value json.RawMessage) (text string, ok bool) {
	type generators []struct{ MinPoly string }
	var whole struct {
		Characteristic json.Number
		Generators     generators
	}
	if value == nil || string(value) == "null" {
		return "", false
	}
	if json.Unmarshal(value, &whole.Generators) != nil && (json.Unmarshal(value, &whole) != nil || whole.Characteristic == "") {
		return plain(value), true
	}
	var parts []string
	if whole.Characteristic != "" {
		parts = append(parts, whole.Characteristic.String())
	}
	for _, g := range whole.Generators {
		parts = append(parts, cmp.Or(g.MinPoly, "?"))
	}
	return strings.Join(parts, ", "), true
}

// fieldOver returns the field of a characteristic, with the generators in a text. That may
// name the characteristic again.
func (b *session) fieldOver(ctx context.Context, prime, text string) field.Field {
	ground := b.field(ctx, prime)
	if text == "" {
		return ground
	}
	var k field.Field
	err := run.Try(func() { k = b.field(ctx, prime+", "+text) })
	if err == nil || run.Try(func() { k = b.field(ctx, text) }) == nil && k.Characteristic() == ground.Characteristic() {
		return k
	}
	run.Halt(fmt.Errorf("with the prime %.30s, the %w", prime, err))
	return k
}

// field remembers the fields that it has read, since proving one can cost more than a germ.
func (b *session) field(ctx context.Context, name string) field.Field {
	b.mu.Lock()
	k, isKnown := b.fields[name]
	b.mu.Unlock()
	if isKnown {
		return k
	}
	k, err := field.Parse(ctx, name)
	if err != nil {
		run.Halt(fmt.Errorf("field: %w", err))
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.fields == nil || len(b.fields) > 1000 {
		b.fields = map[string]field.Field{}
	}
	b.fields[name] = k
	return k
}
