package reader

import (
	"slices"
	"strings"
	"unicode"
)

// Macaulay2, Maple, Maxima, Mathematica and SymPy print in two dimensions:
//
//	      3  2
//	 4   x  y     7
//	y  - ----- - x
//	       2
//
// Such a picture is read column by column along its baseline. A bar has a picture above and
// one below, and whatever stands over or under a hole in the baseline is an exponent or an
// index. Every character must find its place, or the picture is not read at all.

// A cell is a character, and its offset in the pasted text.
type cell struct {
	r  rune
	at int
}

// A grid is a rectangle of cells. Rows may lack their trailing blanks.
type grid [][]cell

func newGrid(text string) grid {
	g := grid{nil}
	for at, r := range text {
		row := &g[len(g)-1]
		switch {
		case r == '\n' || r == '\r' && !strings.HasPrefix(text[at:], "\r\n"):
			g = append(g, nil)
		case r == '\t':
			*row = append(*row, slices.Repeat([]cell{{' ', at}}, 8-len(*row)%8)...)
		case r == '\r' || r == '\ufeff':
		case unicode.IsSpace(r):
			*row = append(*row, cell{' ', at})
		default:
			*row = append(*row, cell{r, at})
		}
	}
	return g
}

func (g grid) cell(row, column int) cell {
	if column >= len(g[row]) {
		return cell{r: ' '}
	}
	return g[row][column]
}

func (g grid) width() (n int) {
	for _, row := range g {
		n = max(n, len(trimmedRight(row)))
	}
	return n
}

func (g grid) isBlank() bool { return g.width() == 0 }

// columns returns the part of g in the columns from ≤ c < to.
func (g grid) columns(from, to int) grid {
	part := make(grid, len(g))
	for n, row := range g {
		part[n] = row[min(from, len(row)):min(to, len(row))]
	}
	return part
}

// filled lists the rows that have a character in a column.
func (g grid) filled(column int) (rows []int) {
	for n := range g {
		if g.cell(n, column).r != ' ' {
			rows = append(rows, n)
		}
	}
	return rows
}

// tallBracket returns the parenthesis that a column draws over several rows, or 0.
func (g grid) tallBracket(column int) rune {
	var drawn []rune
	for _, row := range g.filled(column) {
		drawn = append(drawn, g.cell(row, column).r)
	}
	if len(drawn) < 2 || strings.Trim(string(drawn[1:len(drawn)-1]), "|⎜⎟") != "" {
		return 0
	}
	return map[string]rune{`/\`: '(', `\/`: ')', "⎛⎝": '(', "⎞⎠": ')'}[string([]rune{drawn[0], drawn[len(drawn)-1]})]
}

// bar measures the horizontal line that starts at a place.
func (g grid) bar(row, column int) (length int) {
	for strings.ContainsRune("-─", g.cell(row, column+length).r) {
		length++
	}
	return length
}

// baseline returns the row of the leftmost character, or of the longest bar in that column.
func (g grid) baseline() (row int, ok bool) {
	for column, width := 0, g.width(); column < width; column++ {
		rows := g.filled(column)
		if len(rows) == 0 || g.tallBracket(column) != 0 {
			continue
		}
		if g.radicalSign(rows[len(rows)-1], column) {
			return rows[len(rows)-1], true
		}
		// A minus sign may start the numerator or the denominator, and the bar lies between.
		if len(rows) > 2 {
			rows = rows[1 : len(rows)-1]
		}
		return slices.MaxFunc(rows, func(a, b int) int { return g.bar(a, column) - g.bar(b, column) }), true
	}
	return 0, false
}

func (g grid) radicalSign(row, column int) bool {
	sign := string([]rune{g.cell(row, column).r, g.cell(row, column+1).r})
	return row > 0 && (sign == `\/` || sign == "╲╱")
}

// A line is a formula in one dimension.
type line []cell

func (l line) String() string {
	var text strings.Builder
	for _, c := range l {
		text.WriteRune(c.r)
	}
	return text.String()
}

func trimmedRight(l line) line {
	for len(l) > 0 && l[len(l)-1].r == ' ' {
		l = l[:len(l)-1]
	}
	return l
}

func trimmed(l line) line {
	for len(l) > 0 && l[0].r == ' ' {
		l = l[1:]
	}
	return trimmedRight(l)
}

// wrap appends a line that is not empty, between two texts.
func (l line) wrap(before string, inside line, after string) line {
	for _, r := range before {
		l = append(l, cell{r, inside[0].at})
	}
	l = append(l, inside...)
	for _, r := range after {
		l = append(l, cell{r, inside[len(inside)-1].at})
	}
	return l
}

// read returns the formula that g draws, or nil.
func (g grid) read() (formula line) {
	base, ok := g.baseline()
	if !ok {
		return nil
	}
	for column, width := 0, g.width(); column < width; {
		var used int
		formula, used = g.readAt(formula, base, column)
		if used == 0 {
			return nil
		}
		column += used
	}
	return trimmed(formula)
}

// readAt appends what starts in a column, and returns its width. That is 0 if it is no formula.
func (g grid) readAt(formula line, base, column int) (_ line, used int) {
	here := g.cell(base, column)
	rows := g.filled(column)
	bar := g.bar(base, column)
	switch {
	case len(rows) == 0:
		return append(formula, here), 1
	case g.tallBracket(column) != 0:
		return append(formula, cell{g.tallBracket(column), g.cell(rows[0], column).at}), 1
	case g.radicalSign(base, column):
		return g.readRadical(formula, base, column)
	case here.r == ' ':
		return g.readScripts(formula, base, column)
	case unicode.IsDigit(here.r) && len(formula) > 0 && formula[len(formula)-1].r == ')':
		return nil, 0
	case len(rows) == 1 && (bar == 0 || bar == 1 && here.r == '-'):
		return append(formula, here), 1
	}
	numerator := g[:base].columns(column, column+bar).read()
	denominator := g[base+1:].columns(column, column+bar).read()
	if numerator == nil || denominator == nil {
		return nil, 0
	}
	return formula.wrap(`\frac{`, numerator, "}").wrap("{", denominator, "}"), bar
}

// readScripts reads the index and the exponent of what the formula ends in.
func (g grid) readScripts(formula line, base, column int) (_ line, used int) {
	for g.cell(base, column+used).r == ' ' && len(g.filled(column+used)) > 0 && g.tallBracket(column+used) == 0 {
		used++
	}
	if len(formula) == 0 || strings.ContainsRune(" +-*/=(⋅", formula[len(formula)-1].r) {
		return nil, 0
	}
	for _, script := range []struct {
		picture         grid
		opener, allowed string
	}{{g[base+1:], "_{", "0123456789"}, {g[:base], "^{", `0123456789/()-\frac{}`}} {
		picture := script.picture.columns(column, column+used)
		if picture.isBlank() {
			continue
		}
		inside := picture.read()
		if inside == nil || strings.Trim(inside.String(), script.allowed) != "" || !strings.ContainsAny(inside.String(), "0123456789") {
			return nil, 0
		}
		formula = formula.wrap(script.opener, inside, "}")
	}
	return formula, used
}

// readRadical reads SymPy's root of a radicand that is one row high.
func (g grid) readRadical(formula line, base, column int) (_ line, used int) {
	for used = 2; g.cell(base-1, column+used).r == '_'; {
		used++
	}
	radicand := g[base:base+1].columns(column+2, column+used).read()
	if radicand == nil || !g[:base-1].columns(column, column+used).isBlank() || !g[base+1:].columns(column, column+used).isBlank() {
		return nil, 0
	}
	if index := g[base-1:base].columns(column, column+2).read(); index != nil {
		return formula.wrap(`\sqrt[`, index, "]").wrap("{", radicand, "}"), used
	}
	return formula.wrap(`\sqrt{`, radicand, "}"), used
}
