package characteristic

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
)

// A sequence is a branch in JSON. The keys are those of the command's answers.
type sequence struct {
	Characteristic []int `json:"characteristic"`
	Power          int   `json:"power,omitempty"`
}

// MarshalJSON writes b as in {"characteristic": [4, 6, 7]}.
func (b Branch) MarshalJSON() ([]byte, error) { return Component{Branch: b}.MarshalJSON() }

// UnmarshalJSON reads what MarshalJSON writes.
func (b *Branch) UnmarshalJSON(data []byte) error {
	var c Component
	if err := c.UnmarshalJSON(data); err != nil {
		return err
	}
	*b = c.Branch
	return nil
}

// MarshalJSON writes c as in {"characteristic": [2, 3], "power": 1}.
func (c Component) MarshalJSON() ([]byte, error) {
	return json.Marshal(sequence{c.Exponents(), c.Power})
}

// UnmarshalJSON reads what MarshalJSON writes. Without a key, the branch is smooth and the
// power is 1.
func (c *Component) UnmarshalJSON(data []byte) error {
	s := sequence{Characteristic: []int{1}, Power: 1}
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	b, err := FromExponents(s.Characteristic...)
	if err != nil {
		return err
	}
	*c = Component{b, s.Power}
	return nil
}

// MarshalJSON writes the "branches", and their "intersections" as a matrix with null on
// the diagonal.
func (t Type) MarshalJSON() ([]byte, error) {
	branches, err := json.Marshal(append([]Component{}, t.components...))
	if err != nil {
		return nil, err
	}
	return slices.Concat([]byte(`{"branches":`), branches, []byte(`,"intersections":`), t.AppendIntersections(nil), []byte("}")), nil
}

// AppendIntersections appends the matrix of intersection numbers in JSON, with null on the
// diagonal.
func (t Type) AppendIntersections(out []byte) []byte {
	out = append(out, '[')
	for i := range t.Len() {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, '[')
		for j := range t.Len() {
			if j > 0 {
				out = append(out, ',')
			}
			if i == j {
				out = append(out, "null"...)
			} else {
				out = strconv.AppendInt(out, int64(t.Intersection(i, j)), 10)
			}
		}
		out = append(out, ']')
	}
	return append(out, ']')
}

// UnmarshalJSON reads what MarshalJSON writes, and so the answer of germ analyze --json.
// The branches may come in any order.
func (t *Type) UnmarshalJSON(data []byte) error {
	var content struct {
		Branches      []Component
		Intersections [][]int
	}
	if err := json.Unmarshal(data, &content); err != nil {
		return err
	}
	meet := content.Intersections
	isShort := func(row []int) bool { return len(row) != len(meet) }
	if len(meet) != len(content.Branches) || slices.ContainsFunc(meet, isShort) {
		return errors.New("the matrix of intersections has a row and a column for each branch")
	}
	for i := range meet {
		for j := range i {
			if meet[i][j] != meet[j][i] {
				return errors.New("the matrix of intersections is not symmetric")
			}
		}
	}
	read, _, err := NewType(content.Branches, func(i, j int) int { return meet[i][j] })
	if err != nil {
		return err
	}
	*t = read
	return nil
}
