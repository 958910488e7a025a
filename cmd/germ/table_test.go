package main

import (
	"slices"
	"strings"
	"testing"
)

// Modulo 7 the curve y² = x³ + 7x² has a cusp, and over Q a node.
func TestKindsOfBatch(t *testing.T) {
	const cusp = "y^2-x^3-7*x^2"
	for input, want := range map[string]string{
		"id\tf\tprime\n2\t" + cusp + "\t7\n#3\t" + cusp + "\t\n":                        "2 ok 2: cusp|3 ok #3: node",
		"\ufeffName,Polynomial,Field\r\n\"a, \"\"b\"\"\"," + cusp + ",GF(49)\r\n,,\r\n": `2 ok a, "b": cusp`,
		"sep=;\nf;at\n(y-1)^2-x^3;0,1\n":                                                "3 ok cusp",
		"f,note\n\"y^2\n - x^3\",two lines\nx*y,5\" wide\n":                             "2 ok cusp|4 ok node",
		"f,note\n\"y^2-x^3,never closed\nx*y,\n":                                        "2 FAILED exit 2: the quotes|3 ok node",
		"id,f\n1,y^2-0,5*x^3\n2,#NAME?\n3,\n":                                           "2 FAILED exit 2: this row has more|3 FAILED 2: exit 2: #NAME? is|4 FAILED 3: exit 2",
		"Some germs,\nid,f\n7,x*y\n":                                                    "3 ok 7: node",
		"f\ty^2-x^3\ng\tx*y\n":                                                          "1 FAILED exit 2: this line has columns|2 FAILED exit 2: this line has columns",
		"Curves,\nf,prime\n" + cusp + ",7\n":                                            "3 ok cusp",
		",,\n  ,\nID,\"F(X,Y)\",PRIME\n1," + cusp + ",7\n":                              "4 ok 1: cusp",
		"f,p\n" + cusp + ",7\n":                                                         "2 ok cusp",
		"f,characteristic\n" + cusp + ",7\n":                                            "2 ok cusp",
		"f,prme\n" + cusp + ",7\n":                                                      `2 FAILED exit 2: there is no key "prme"`,
		"f,prime\nx*y,NaN\n":                                                            "2 FAILED exit 2: the prime is NaN",
		"f;point\n(y-1)^2-(x-1/2)^3;0,5 1\ny-1;0,5,1\n":                                 "2 ok cusp|3 FAILED exit 2: the point",
		"[{\"f\": \"x*y\"},\n \"y-x\"]":                                                 "1 ok node|2 ok smooth",
		"{\n \"f\": \"x*y\"\n}\n{\n \"f\": \"y-x\"\n}\n":                                "1 ok node|2 ok smooth",
		"My germs\n{\"f\": \"x*y\"}\n":                                                  "2 ok node",
		`{"f": "x*y", "id": "=1+1"}`:                                                    "1 ok '=1+1: node",
		"y^2 -- x^3\n":                                                                  "1 ok cusp",
		"Gleichung\nx*y\n":                                                              "2 ok node",
		"germ,normal form\nE6,y^3-x^4\n":                                                "2 FAILED exit 2: the polynomial seems",
		"id,f(x,y)\na,Err:509\nid,f(x,y)\nb,x*y\n":                                      "2 FAILED a: exit 2: Err:509 is|4 ok b: node",
		"-- A2\n\"x*y\"\n":                                                              "2 ok node",
		"f\nx*y\n":                                                                      "2 ok node",
		"#NAME?\n# a remark\n#WERT!\n":                                                  "1 FAILED exit 2: #NAME? is|3 FAILED exit 2: #WERT! is",
		"2\t-x^3+y^2\ny^2\t-\tx^3\t# a cusp\n":                                          "1 FAILED exit 2: this line has columns|2 ok cusp",
		"% one\n-- two words\n\\\\ three\n(* four *)\n/* five\nx\n*/\nx*y\n":            "8 ok node",
		`{"f": "` + cusp + `", "prime": 7, "id": "a\tb\n\"é\" \u00e9"}`:                 `1 ok a b "é" é: cusp`,
		`{"f": "y^2-x^3-(a^2-3)*x^2", "prime": 7, "field": [{"minpoly": "a^2 - 3"}]}`:   "1 ok cusp",
		`{"f": "x*y", "prime": 7, "field": "GF(9)"}`:                                    "1 FAILED exit 2: with the prime 7",
		`{"schema": 1, "input": "y^2-x^3-7*x^2", "prime": 7, "unknown": "O(5)"}`:        "1 ok cusp",
		`{"f": "y^2*z^3-x^5", "at": ["0", "1", "0"]}`:                                   "1 ok E_8",
	} {
		stdout, stderr, _ := germ(input, "--batch", "-")
		lines := strings.Split(strings.TrimSuffix(stdout, "\n"), "\n")
		starts := func(line, start string) bool {
			return strings.Count(line, "\t") == 2 && strings.HasPrefix(strings.ReplaceAll(line, "\t", " "), start)
		}
		if !slices.EqualFunc(lines, strings.Split(want, "|"), starts) {
			t.Errorf("%q gives\n%s%s\nwant %s", input, stdout, stderr, want)
		}
	}
}

func TestFilesThatAreNoText(t *testing.T) {
	for input, want := range map[string]string{"PK\x03\x04\x14\x00\x06\x00xl/": "xlsx", "\xff\xfe\x00\x00x\x00\x00\x00": "UTF-32"} {
		if _, stderr, exit := germ(input, "--batch", "-"); exit != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("%q gives exit %d: %s", input, exit, stderr)
		}
	}
}

func TestOnePolynomialOnStandardInput(t *testing.T) {
	for _, args := range [][]string{{"analyze", "-"}, {"irreducible"}} {
		if stdout, stderr, _ := germ("y^2-x^3\n", args...); !strings.Contains(stdout, "Irreducible") {
			t.Errorf("%v gives %s%s", args, stdout, stderr)
		}
	}
}

// The points of the curve are (0, 0) and (1, 0), and the corpus has them in either order.
func TestPointsMatchInAnyOrder(t *testing.T) {
	const node, cusp = `{"branch_count": 2}`, `{"branch_count": 1}`
	for points, want := range map[string]int{node + "," + cusp: 0, cusp + "," + node: 0, node + "," + node: exitFailed} {
		line := `{"f": "y^5+y^2-x^2*(x-1)^3", "expect": {"points": [` + points + `]}}`
		if stdout, _, exit := germ(line, "singularities", "--batch", "-"); exit != want {
			t.Errorf("%s gives exit %d: %s", points, exit, stdout)
		}
	}
}
