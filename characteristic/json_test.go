package characteristic_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/germ/germ/characteristic"
)

func TestTypeInJSON(t *testing.T) {
	const given = `{"branches":[{"characteristic":[2,3]},{"characteristic":[1],"power":2}],"intersections":[[null,3],[3,null]]}`
	const want = `{"branches":[{"characteristic":[1],"power":2},{"characteristic":[2,3],"power":1}],"intersections":[[null,3],[3,null]]}`
	var kind characteristic.Type
	if err := json.Unmarshal([]byte(given), &kind); err != nil {
		t.Fatal(err)
	}
	got, err := json.Marshal(kind)
	if diff := cmp.Diff(want, string(got)); diff != "" || err != nil {
		t.Error(diff, err)
	}
	for _, bad := range []string{
		`{"branches":[{},{}],"intersections":[[null,1],[2,null]]}`,
		`{"branches":[{},{}],"intersections":[[null,1]]}`,
		`{"branches":[{"characteristic":[4,6]}],"intersections":[[null]]}`,
	} {
		if json.Unmarshal([]byte(bad), &kind) == nil {
			t.Errorf("%s is accepted", bad)
		}
	}
}

func ExampleCyclotomic_Coefficients() {
	fmt.Println(characteristic.Cyclotomic{1: 1, 12: 1}.Coefficients())
	// Output: [-1 1 1 -1 -1 1] <nil>
}
