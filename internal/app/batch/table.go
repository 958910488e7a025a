package batch

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/germ/germ/internal/text/reader"
)

// A table is a CSV or TSV file, known by its header.
type table struct {
	separator rune
	header    string
	keys      []string // of a record, one for each column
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

// endsCell reports whether a line can end a quoted cell that began before it.
func endsCell(line string) bool { return strings.Count(line, `"`)%2 == 1 }

// isRow reports whether a text has just the cells of the table.
func (t *table) isRow(text string) bool {
	cells, err := t.cells(text)
	return err == nil && len(cells) == len(t.keys)
}

// looksLikeRow tells a row whose first cell is "#3" from a comment.
func (t *table) looksLikeRow(text string) bool {
	cells, _ := t.cells(text)
	return strings.Trim(text, "#") == "" && len(text) > 2 && len(t.keys) == 1 || len(t.keys) > 1 && len(cells) == len(t.keys) && (t.separator == '\t' || !strings.HasPrefix(text, "# "))
}

// isPadding reports whether a line is only empty cells.
func isPadding(text string) bool { return strings.Trim(text, " \t\",;") == "" }

// namesSeveral tells a true header from a title that is padded with empty cells.
func (t *table) namesSeveral() bool {
	return t != nil && slices.ContainsFunc(t.keys, func(key string) bool { return key != "" && key != "f" })
}

// meaning spells out the columns that can change an answer, if there are any beside f.
func (t *table) meaning() string {
	if t == nil || len(t.keys) == 1 {
		return ""
	}
	return strings.Join(t.keys, "\t") + "\n"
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
		case meaningOf(t.keys[i]) == "at" && t.separator == ';' && threeIntegers().MatchString(text):
			return "", fmt.Errorf("the point %.40q may have a decimal comma; write 0.5 for a decimal, and (0 : 1 : 0) for a projective point", text)
		case t.keys[i] == "f" && strings.Contains(text, "\n"): // whose spaces may place exponents
			object["f"] = marshal(cell)
		default:
			object[t.keys[i]] = marshal(text)
		}
	}
	return string(marshal(object)), nil
}

var threeIntegers = lazyRegexp(`^-?\d+,-?\d+,-?\d+$`)

var spreadsheetError = lazyRegexp(`^(?:#[¿¡]?(?:[\p{Lu}/0_]+[?!]|N/?[AVD])|Err:5\d\d)(?:$|[\t,;])`)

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
