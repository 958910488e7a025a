package batch

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/germ/germ/internal/reader"
)

// A table is a CSV or TSV file, known by its header.
type table struct {
	separator rune
	header    string
	keys      []string // of a record, one for each column
}

// polynomialColumns are the names of the column f, by decreasing preference.
var polynomialColumns = strings.Fields(`f polynomial poly equation eq eqn formula expression expr input
	germ curve polynomials equations germs curves`)

var bareF = strings.NewReplacer("(x,y)", "", "(x, y)", "")

// newTable returns nil unless a line is a header, which is one that names the polynomial's column.
func newTable(header string) (*table, error) {
	if len(header) > 1<<16 || strings.HasPrefix(header, "# ") && !strings.Contains(header, "\t") || isRecord(header) {
		return nil, nil
	}
	var best *table
	for _, separator := range "\t,;" {
		t := &table{separator: separator, header: header}
		t.keys, _ = t.cells(bareF.Replace(strings.TrimPrefix(header, "#"))) // a line that does not split is no header
		for i, name := range t.keys {
			t.keys[i] = strings.ToLower(strings.TrimSpace(name))
		}
		if !slices.ContainsFunc(t.keys, isFormula) && t.name("f", polynomialColumns) && (best == nil || len(t.keys) > len(best.keys)) {
			best = t
		}
	}
	if best == nil && isTitle(strings.Trim(header, ` "`)) {
		return &table{separator: ',', header: header, keys: []string{"f"}}, nil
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

// isTitle reports whether a line is words, which would else pass for variables.
func isTitle(line string) bool {
	isOther := func(r rune) bool { return !unicode.IsLetter(r) && r != '_' && r != ' ' }
	isWord := func(w string) bool {
		return len(w) > 3 && strings.Trim(w, "xyz_") != "" && !strings.Contains(w[:2], "_") || w == "id"
	}
	return line == "P" || !strings.ContainsFunc(line, isOther) && slices.ContainsFunc(strings.Fields(line), isWord)
}

// isFormula tells the second cell of "f,y^2-x^3" from the name of a column.
func isFormula(cell string) bool {
	return strings.ContainsAny(cell, "^*²³") || strings.ContainsAny(cell, "+-=") && strings.Trim(cell, "xyz0123456789+-=/() ") == ""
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

func (t *table) cells(row string) ([]string, error) {
	if len(t.keys) == 1 && !strings.HasPrefix(row, `"`) {
		return []string{row}, nil
	}
	read := func(lazily bool) ([][]string, error) {
		r := csv.NewReader(strings.NewReader(row))
		r.Comma = t.separator
		r.TrimLeadingSpace = t.separator != '\t'
		r.LazyQuotes = lazily
		return r.ReadAll()
	}
	rows, err := read(false)
	if errors.Is(err, csv.ErrBareQuote) && !strings.Contains(row, "\n") {
		rows, err = read(true)
	}
	if err != nil || len(rows) != 1 {
		return nil, errQuotes
	}
	return rows[0], nil
}

var errQuotes = errors.New("the quotes of this row do not match")

// isOpen reports whether a row may go on in the next line, within a quoted cell.
func (t *table) isOpen(row string) bool {
	if strings.Count(row, `"`)%2 == 0 {
		return false
	}
	_, err := t.cells(row)
	return err != nil
}

// closes reports whether the last of some lines ends the row that began before them.
func (t *table) closes(first rawLine, ahead []rawLine) bool {
	if strings.Count(ahead[len(ahead)-1].text, `"`)%2 == 0 {
		return false
	}
	cells, err := t.cells(joined(first, ahead))
	return err == nil && len(cells) == len(t.keys)
}

// looksLikeRow tells a row whose first cell is "#3" from a comment.
func (t *table) looksLikeRow(text string) bool {
	cells, _ := t.cells(text)
	return strings.Trim(text, "#") == "" && len(text) > 2 && len(t.keys) == 1 || len(t.keys) > 1 && len(cells) == len(t.keys) && (t.separator == '\t' || !strings.HasPrefix(text, "# "))
}

// isEmptyRow also covers the header, which comes again where tables were joined.
func (t *table) isEmptyRow(text string) bool {
	return t != nil && (strings.Trim(text, ` "`+string(t.separator)) == "" || text == strings.TrimSpace(t.header))
}

// record returns a row as a line of JSON. An empty cell is left out.
func (t *table) record(row string) (string, error) {
	cells, err := t.cells(row)
	if err != nil {
		return "", err
	}
	if f := slices.Index(t.keys, "f"); f < len(cells) && !strings.ContainsAny(cells[f], "xy+-*^=#") {
		for i, cell := range cells[:min(len(cells), len(t.keys))] {
			if !slices.Contains(recordKeys, t.keys[i]) && isFormula(cell) && strings.ContainsAny(cell, "xy") {
				return "", fmt.Errorf("the polynomial seems to be in the column %q; name that one f", t.keys[i])
			}
		}
	}
	object := map[string]json.RawMessage{"f": marshal("")}
	for i, cell := range cells {
		switch text := strings.TrimSpace(cell); {
		case text == "":
		case i >= len(t.keys):
			return "", fmt.Errorf("this row has more cells than the %d of the header; a cell with %q in it needs quotes", len(t.keys), t.separator)
		case t.keys[i] == "expect" && json.Valid([]byte(text)):
			object["expect"] = json.RawMessage(text)
		case t.keys[i] == "f" && strings.Contains(text, "\n"): // whose spaces may place exponents
			object["f"] = marshal(cell)
		default:
			object[t.keys[i]] = marshal(text)
		}
	}
	return string(marshal(object)), nil
}

var spreadsheetError = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:#[¿¡]?(?:[\p{Lu}/0_]+[?!]|N/?[AVD])|Err:5\d\d)(?:$|[\t,;])`)
})

// isSpreadsheetError recognizes #NAME? and its kin, in any language. A spreadsheet puts it in
// the place of a polynomial that it took for a formula of its own.
func isSpreadsheetError(text string) bool {
	return (strings.HasPrefix(text, "#") || strings.HasPrefix(text, "Err:")) && spreadsheetError().MatchString(text)
}

// hasColumns reports whether a tab parts a line into cells. One beside an operator or before
// a comment is just space.
func hasColumns(text string) bool {
	cells := strings.FieldsFunc(text, func(r rune) bool { return r == '\t' })
	for i := 1; i < len(cells); i++ {
		left, right := strings.TrimSpace(cells[i-1]), strings.TrimSpace(cells[i])
		switch {
		case !isSpreadsheetError(right) && right != "" && reader.IsComment(right):
			return false
		case strings.TrimRight(left, "+-*/^=:(") != left || strings.Trim(right, "+-*/^=") == "" || right[0] == '=' || left == "":
		default:
			return true
		}
	}
	return false
}
