package series

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/germ/germ/field"
)

type storedPoly struct {
	Polynomial string      `json:"polynomial"`
	Unknown    string      `json:"unknown,omitempty"`
	Formula    string      `json:"formula,omitempty"`
	Vars       []string    `json:"vars"`
	Field      field.Field `json:"field"`
	At         []string    `json:"at,omitempty"`
}

// MarshalJSON writes an object with the keys "polynomial", "vars" and "field", and where they apply
// "unknown" for the O-term, "at" for the point, and "formula" for a series that functions give.
func (f Poly) MarshalJSON() ([]byte, error) {
	s := f.open()
	stored := storedPoly{Polynomial: s.Expanded(), Unknown: s.OTerm(), Vars: f.Reader().Vars, Field: f.Field()}
	if source := s.Source(); source != nil {
		stored.Formula = source.Text
	}
	if s.IsMoved() {
		stored.At = []string{s.At[0].String(), s.At[1].String()}
	}
	return json.Marshal(stored)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (f *Poly) UnmarshalJSON(data []byte) error {
	var stored *storedPoly
	if err := json.Unmarshal(data, &stored); err != nil || stored == nil {
		return err
	}
	text := stored.Formula
	switch {
	case stored.Polynomial == "":
		return errors.New(`a polynomial in JSON has its terms under "polynomial"`)
	case text == "":
		text = strings.TrimSuffix(stored.Polynomial+" + "+stored.Unknown, " + ")
	}
	reader := Reader{Field: stored.Field, Vars: stored.Vars, At: strings.Join(stored.At, ","), Forms: len(stored.Vars) == 3, Poles: stored.Formula == ""}
	g, err := reader.Parse(context.Background(), text)
	if err == nil {
		*f = g
	}
	return err
}
