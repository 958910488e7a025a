package field

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/formal"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/text/reader"
)

type storedField struct {
	Characteristic *uint64           `json:"characteristic"`
	Generators     []storedGenerator `json:"generators"`
	Parameters     []string          `json:"parameters,omitempty"`
}

type storedGenerator struct {
	Name    string `json:"name"`
	MinPoly string `json:"minpoly"`
	Root    int    `json:"root,omitempty"`
}

// MarshalJSON writes k as in {"characteristic": 0, "generators": [{"name": "a", "minpoly": "a^2 - 3"}]}.
// If name and polynomial would suggest another root than a generator stands for, its key "root" has the
// place of that among the [Poly.Roots], from 1.
func (k Field) MarshalJSON() (data []byte, err error) {
	defer run.Recover(&err)
	stored := storedField{new(k.Characteristic()), []storedGenerator{}, k.Parameters()}
	for _, floor := range k.open().Above(k.open().Prime()) {
		root := algebraic.UnusualRoot(context.Background(), floor)
		stored.Generators = append(stored.Generators, storedGenerator{floor.Name(), floor.MinPoly().Text(floor.Name()), root})
	}
	return json.Marshal(stored)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (k *Field) UnmarshalJSON(data []byte) (err error) {
	var stored *storedField
	if err := json.Unmarshal(data, &stored); err != nil || stored == nil {
		return err
	}
	if stored.Characteristic == nil {
		return fmt.Errorf(`the field %.80s has no "characteristic"`, data)
	}
	defer run.Recover(&err)
	l := univar.Q
	if *stored.Characteristic != 0 {
		l = run.Must(Prime(*stored.Characteristic)).open()
	}
	l = reader.WithParameters(l, stored.Parameters)
	for _, g := range stored.Generators {
		l = reader.ReadGenerator(context.Background(), l, g.Name, g.MinPoly, g.Root)
	}
	*k = formal.Seal[Field](l)
	return nil
}

// Equal reports whether k and l are the same tower: their parameters and generators have the same
// names, and stand for the same numbers.
func (k Field) Equal(l Field) bool {
	a, errA := k.MarshalJSON()
	b, errB := l.MarshalJSON()
	return k.open() == l.open() || errA == nil && errB == nil && bytes.Equal(a, b)
}

// MarshalJSON writes a as a string.
func (a Elem) MarshalJSON() ([]byte, error) { return json.Marshal(a.String()) }

// UnmarshalJSON reads what MarshalJSON writes. The string does not name its field, so it is read in the
// one that a has, as [Field.Number] would. Set a to k.Int(0) first, unless k is Q with radicals.
func (a *Elem) UnmarshalJSON(data []byte) error {
	return unmarshalText(data, a.Field(), func(text string) {
		*a = formal.Seal[Elem](reader.ReadNumber(context.Background(), a.Field().open(), text))
	})
}

// MarshalJSON writes f as a string, in the variable z.
func (f Poly) MarshalJSON() ([]byte, error) { return json.Marshal(f.Text(f.Field().variable())) }

// UnmarshalJSON reads what MarshalJSON writes, over the field that f has; see [Elem.UnmarshalJSON].
func (f *Poly) UnmarshalJSON(data []byte) error {
	k := f.Field()
	return unmarshalText(data, k, func(text string) {
		*f = formal.Seal[Poly](reader.ReadUnivariate(context.Background(), k.open(), k.variable(), text))
	})
}

// variable returns z, unless k has a use for that name.
func (k Field) variable() string {
	if k.open().HasName("z") {
		return k.open().FreshName()
	}
	return "z"
}

func unmarshalText(data []byte, k Field, read func(text string)) error {
	var text *string
	if err := json.Unmarshal(data, &text); err != nil || text == nil {
		return err
	}
	if err := run.Try(func() { read(*text) }); err != nil {
		return fmt.Errorf("%.80q is read in %v, the field of the value that it replaces: %w", *text, k, err)
	}
	return nil
}
