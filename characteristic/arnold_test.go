package characteristic_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/germ/germ/internal/run"
)

// TestArnold names Arnold's normal forms, and the germs of the next modality not at all.
func TestArnold(t *testing.T) {
	for text, want := range map[string]string{
		"x*y": "A_1", "x^2*y+y^6": "D_7", "x^3+x*y^3": "E_7", "x^4+y^4": "X_9", "x^3+y^6": "J_10",
		"x^3+x^2*y^2+y^9": "T_{2,3,9}", "x^4+x^2*y^2+y^7": "T_{2,4,7}", "x^8+x^2*y^2+y^5": "T_{2,5,8}",
		"x^3+y^7": "E_12", "x^3+x*y^5": "E_13", "x^3+y^8": "E_14", "x^3+y^10": "E_18", "x^3+x*y^7": "E_19", "x^3+y^11": "E_20",
		"x^3*y+y^5": "Z_11", "x^3*y+x*y^4": "Z_12", "x^3*y+y^6": "Z_13", "x^3*y+y^8": "Z_17", "x^3*y+x*y^6": "Z_18", "x^3*y+y^9": "Z_19",
		"x^4+y^5": "W_12", "x^4+x*y^4": "W_13", "x^4+x*y^5": "W_17", "x^4+y^7": "W_18",
		"x^3+y^9": "J_{3,0}", "x^3+x^2*y^3+y^12": "J_{3,3}", "x^3*y+y^7": "Z_{1,0}", "x^3*y+x^2*y^3+y^9": "Z_{1,2}",
		"x^4+y^6": "W_{1,0}", "x^4+x^2*y^3+y^7": "W_{1,1}", "x^4+x^2*y^3+y^8": "W_{1,2}",
		"(x^2+y^3)^2+x*y^6": "W#_{1,3}", "(x^2+y^3)^2+x^2*y^4": "W#_{1,2}",
		"x^3+y^12": "", "x^3*y+y^10": "", "x^4+y^8": "", "x^5+y^5": "", "x": "", "x^2*y": "",
	} {
		class, ok := typeOf(t, text).Arnold()
		if class.Name != want || ok != (want != "") {
			t.Errorf("%s is %q, want %q", text, class.Name, want)
		}
		if form := strings.NewReplacer("a", "3", "b", "5").Replace(class.NormalForm); ok && !typeOf(t, form).Equal(typeOf(t, text)) {
			t.Errorf("%s has another type than its normal form %s", text, form)
		}
	}
}

// For x^a·y^b·(y^p − x^q) the jumping numbers come from the Newton polygon (Howald).
func TestJumpingNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"y^2-x^3":       "[{5/6 1}]",
		"y^3-x^4":       "[{7/12 1} {5/6 1} {11/12 1}]",
		"y^4-x^4":       "[{1/2 1} {3/4 2}]",
		"x*y":           "[]",
		"x^2*y^3":       "[{1/3 0} {1/2 0} {2/3 0}]",
		"(y^2-x^3)^2":   "[{5/12 1} {1/2 0} {11/12 1}]",
		"y^2*(y^2-x^3)": "[{5/12 1} {1/2 0} {2/3 1} {5/6 1} {11/12 1}]",
	} {
		if got := fmt.Sprint(run.Must(run.Must(typeOf(t, text).Resolve()).JumpingNumbers())); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}
