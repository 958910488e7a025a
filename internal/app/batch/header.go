package batch

// A table is known by its header, which may stand below titles and empty rows. Any later header
// replaces it, as where tables were joined, or where a title such as "Curves," was taken for one.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// polynomialColumns are the names of the column f, by decreasing preference.
var polynomialColumns = strings.Fields(`f polynomial poly equation eq eqn formula expression expr input
	germ curve polynomials equations germs curves`)

// arguments matches what follows f in "F(X,Y) = 0", and the like in other columns.
var arguments = lazyRegexp(`(?i) *\( *[a-z] *[,;] *[a-z] *\)(?: *= *0)?`)

// newTable returns nil unless a line is a header, which is one that names the polynomial's column.
func newTable(header string) (*table, error) {
	if len(header) > 1<<16 || strings.HasPrefix(header, "# ") && !strings.Contains(header, "\t") || isRecord(header) {
		return nil, nil
	}
	names := strings.TrimPrefix(header, "#")
	if strings.Contains(names, "(") {
		names = arguments().ReplaceAllString(names, "")
	}
	var best *table
	for _, separator := range "\t,;" {
		t := &table{separator: separator, header: header}
		t.keys, _ = t.cells(names) // a line that does not split is no header
		for i, name := range t.keys {
			t.keys[i] = columnKey(name)
		}
		if !slices.ContainsFunc(t.keys, isFormula) && t.name("f", polynomialColumns) && (best == nil || len(t.keys) > len(best.keys)) {
			best = t
		}
	}
	if best == nil || len(best.keys) == 1 && header[0] == '#' {
		return nil, nil
	}
	best.name("id", []string{"id", "name", "label"})
	for i, key := range best.keys {
		if slices.Contains(recordKeys, key) && slices.Contains(best.keys[:i], key) {
			return nil, fmt.Errorf("the header has two columns named %q", key)
		}
	}
	return best, nil
}

// columnKey returns a name in lower case, without the letter in "Prime p" or "Field (K)".
func columnKey(name string) string {
	name = strings.ToLower(strings.TrimSpace(name))
	if words := strings.Fields(name); len(words) == 2 && len(strings.Trim(words[1], "()[]")) == 1 && len(words[0]) > 1 {
		if unicode.IsLetter(rune(strings.Trim(words[1], "()[]")[0])) && !strings.Contains(words[1], "g") {
			return words[0]
		}
	}
	return name
}

// name gives a key to the column with the first of some names, and reports whether there is one.
func (t *table) name(key string, names []string) bool {
	for _, name := range names {
		if slices.Contains(t.keys, name) {
			for i := range t.keys {
				if t.keys[i] == name {
					t.keys[i] = key
				}
			}
			return true
		}
	}
	return false
}

// replaces reports whether t is a new header, and not a row under the old one whose id is "curve".
func (t *table) replaces(old *table) bool {
	if len(t.keys) == 1 {
		return false
	}
	if old == nil {
		return true
	}
	cells, _ := old.cells(t.header)
	if f := slices.Index(old.keys, "f"); f < len(cells) && strings.ContainsAny(cells[f], "xy") && len(cells[f]) > 1 && !hasWord(cells[f]) {
		return false
	}
	known := slices.DeleteFunc(slices.Clone(t.keys), func(key string) bool { return meaningOf(key) == "" })
	return len(known) > 1 || slices.Contains(strings.FieldsFunc(strings.ToLower(t.header), isNoLetter), "f")
}

// isFormula tells the second cell of "f,y^2-x^3" from the name of a column.
func isFormula(cell string) bool {
	return strings.ContainsAny(cell, "^*²³") || strings.ContainsAny(cell, "+-=") && strings.Trim(cell, "xyz0123456789+-=/() ") == ""
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && r != '_' }

func hasWord(line string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(line, isNoLetter), func(w string) bool {
		return len(w) > 3 && strings.Trim(w, "xyz_") != "" && !strings.Contains(w[:2], "_") || w == "id"
	})
}

// isCaption reports whether a line is just words, which would else pass for variables. It heads one column.
func isCaption(line string) bool {
	line = strings.Trim(line, ` "`)
	return line == "P" || hasWord(line) && !strings.ContainsFunc(line, func(r rune) bool { return isNoLetter(r) && r != ' ' })
}

// isTitle reports whether a line has words, and nothing of a formula: no operator but a dash, no call,
// and neither x nor y.
func isTitle(line string) bool {
	isVariables := func(w string) bool { return strings.Trim(w, "xyXY") == "" }
	return hasWord(line) && !isSpreadsheetError(line) && !formulaSign().MatchString(line) && !slices.ContainsFunc(strings.FieldsFunc(line, isNoLetter), isVariables)
}

var formulaSign = lazyRegexp(`[\^*+=²³\\{>_]|\w[(\[]|\p{Ll}\d|\p{Greek}|(?:alpha|beta|gamma|delta|theta|lambda|sigma|omega)\b`)
