package reader

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Long output in two dimensions is wrapped into bands. Most systems break it beside an
// operator, and Maxima puts nothing between the bands, so their edges have to be found: a
// row of numbers may hold the denominators of one band or the exponents of the next. All
// cuts are tried, and exactly one must give bands that are formulas and fit together. SymPy
// instead chops the whole picture at a fixed column, and its pieces are laid side by side.

// maxLayout is the longest text that is tried as a picture, and maxBand the highest band.
const (
	maxLayout = 4 << 20
	maxBand   = 12
)

// flatten returns the source for a text, in one dimension if it was drawn in two.
func flatten(text string) *source {
	src := &source{original: text}
	if !strings.ContainsAny(strings.TrimRight(text, blanks), "\r\n") {
		return src
	}
	if len(text) <= maxLayout {
		if formula := readLayout(src); formula != nil {
			src = &source{original: formula.String(), pasted: text}
			for _, c := range formula {
				src.places = append(src.places, slices.Repeat([]int{c.at}, utf8.RuneLen(c.r))...)
			}
			return src
		}
	}
	checkNoLayout(src)
	return src
}

// readLayout returns the formula that a text draws, and nil if it is in one dimension or none.
func readLayout(src *source) line {
	g := newGrid(src.original)
	for n, row := range g {
		text := line(row).String()
		switch length, _ := promptAt(text); {
		case isTypeLine(text) || isCommentLine(text) || length > 0 && strings.Trim(text[length:], " ") == "" && !strings.Contains(text, ">"):
			g[n] = nil
		case strings.Contains(text, "^") || strings.Contains(text, "**") || strings.Contains(text, `\frac`):
			return nil
		}
	}
	// Exponents often happen to stand below the holes of the band above, as indices would.
	readings := g.readBands(false)
	if len(readings) == 0 {
		readings = g.readBands(true)
	}
	if len(readings) == 0 {
		readings = g.unchopped()
	}
	if len(readings) > 1 {
		src.failInOriginal(len(src.original)-len(strings.TrimLeft(src.original, blanks)), "these lines can be put together in two ways; "+useOneLine)
	}
	// Each step off the baseline has left a brace.
	if len(readings) == 0 || strings.Count(readings[0].String(), "{") <= strings.Count(src.original, "{") {
		return nil
	}
	return readings[0]
}

const useOneLine = "write the polynomial on one line, with ^"

func isCommentLine(text string) bool {
	text = strings.TrimLeft(text, " ")
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "// ") || strings.HasPrefix(text, "% ")
}

// A stack is a way to read the rows above some row: its last band, and those before.
type stack struct {
	band     line
	above    *stack
	isOutput bool // whether the first band has the label of an output, so that all is one formula
}

// push returns nil unless a band can follow those of s.
func (s *stack) push(band line) *stack {
	if s == nil {
		length, continues := promptAt(band.String())
		return &stack{band: band, isOutput: length > 0 && !continues}
	}
	isFactor := s.isOutput && band[0].r == '(' && !strings.HasPrefix(band.String(), "(%")
	if !isSeam(s.band, band) && !isFactor {
		return nil
	}
	return &stack{band, s, s.isOutput}
}

// readBands returns the formulas that g draws in bands, but no more than two.
func (g grid) readBands(withIndices bool) (readings []line) {
	isEdge := make([]bool, len(g)+1) // whether a row lies between bands for sure
	isEdge[len(g)] = true
	for n := range g {
		isEdge[n] = g[n:n+1].isBlank() || g.isRule(n)
	}
	end := len(g)
	for end > 0 && isEdge[end-1] {
		end--
	}
	stacks := make([][]*stack, len(g)+1)
	stacks[0] = []*stack{nil}
	for top := range g {
		if isEdge[top] {
			stacks[top+1] = append(stacks[top+1], stacks[top]...)
			continue
		}
		for bottom := top + 1; len(stacks[top]) > 0 && bottom <= top+maxBand && !isEdge[bottom-1]; bottom++ {
			band := g[top:bottom].read()
			isSetOff := top > 0 && isEdge[top-1] && isEdge[bottom]
			if len(band) > 1 && band[0].r == '>' && band[1].r == ' ' && stacks[top][0] != nil {
				band = trimmed(band[1:]) // Mathematica's mark of a continued line
			}
			text := band.String()
			if band == nil || strings.ContainsAny(text, "⎛⎞⎝⎠⎜⎟") || !isSetOff && strings.Trim(text, "0123456789/()_ ") == "" || !withIndices && strings.Contains(text, "_{") {
				continue
			}
			for _, s := range stacks[top] {
				if next := s.push(band); next != nil && len(stacks[bottom]) < 2 && (bottom < end || !endsOpen(band)) {
					stacks[bottom] = append(stacks[bottom], next)
				}
			}
		}
	}
	for _, s := range stacks[len(g)] {
		var bands []line
		for ; s != nil; s = s.above {
			bands = append(bands, s.band, line{{' ', s.band[0].at}})
		}
		slices.Reverse(bands)
		readings = append(readings, trimmed(slices.Concat(bands...)))
	}
	return readings
}

// isRule reports whether a row is the line that Macaulay2 draws between bands. Unlike the bar
// of a fraction, it has an operator at the end of the band above it or the start of that below.
func (g grid) isRule(n int) bool {
	row := trimmed(g[n])
	if len(row) < 20 || strings.Trim(row.String(), "-") != "" {
		return false
	}
	for k := max(0, n-3); k < min(len(g), n+4); k++ {
		next := trimmed(g[k])
		if k != n && len(next) > 1 && (k < n && endsOpen(next) || k > n && next[1].r == ' ' && strings.ContainsRune("+-", next[0].r)) {
			return true
		}
	}
	return false
}

func endsOpen(band line) bool { return strings.ContainsRune("+-*/=(⋅", band[len(band)-1].r) }

// isSeam reports whether one band goes on in the next: there is one operator between them.
func isSeam(first, second line) bool {
	last := first[len(first)-1].r
	switch r := second[0].r; {
	case !strings.ContainsRune("+-*/=)⋅", r):
		return endsOpen(first)
	case endsOpen(first):
		return r == '-' && (last == '=' || last == '(')
	}
	return !strings.HasPrefix(trimmed(second[1:]).String(), "+")
}

// unchopped lays SymPy's pieces side by side, and reads them. They have one height, a blank
// row between them, and in newer versions a mark on each side of a cut.
func (g grid) unchopped() (readings []line) {
	width := g.width()
	// An editor may have dropped blank rows at the start.
	for lost := 0; lost < 3 && readings == nil; lost++ {
		for height := 2; height <= maxBand; height++ {
			if formula := slices.Concat(make(grid, lost), g).sideBySide(height, width).read(); formula != nil {
				readings = append(readings, formula)
			}
		}
	}
	return slices.CompactFunc(readings, func(a, b line) bool { return a.String() == b.String() })
}

// sideBySide is empty unless g falls into at least two pieces of the given height.
func (g grid) sideBySide(height, width int) grid {
	for len(g) > 0 && g[len(g)-1:].isBlank() {
		g = g[:len(g)-1]
	}
	isMark := func(row, column int) bool { return strings.ContainsRune(">↪", g.cell(row, column).r) }
	if len(g) <= height+1 || width < 20 {
		return nil
	}
	whole := make(grid, height)
	for n := range g {
		row, from, to := n%(height+1), 0, width
		if row == height {
			if !g[n : n+1].isBlank() {
				return nil
			}
			continue
		}
		if isMark(0, width-1) {
			from = 2 * min(1, n/(height+1))
			to -= 2
		}
		if isLast := n/(height+1) == (len(g)-1)/(height+1); isLast {
			to = width
		} else if g[n-row:n-row+height].width() < width-1 {
			return nil
		}
		for column := from; column < to; column++ {
			whole[row] = append(whole[row], g.cell(n, column))
		}
	}
	return whole
}

var holeForExponent = lazyRegexp(`[A-Za-z)](?:  +[-+=]|  +[A-Za-z])`)

// checkNoLayout fails on a text that was drawn in two dimensions and has lost its alignment.
// Its exponents would otherwise pass for constant terms.
func checkNoLayout(src *source) {
	previous := ""
	for at, text := 0, src.original; at < len(text); at++ {
		row := firstLine(text[at:])
		numbers := strings.Trim(row, blanks)
		isNumbers := numbers != "" && strings.Trim(numbers, "0123456789 \t") == "" && !strings.HasSuffix(previous, `\`)
		if isNumbers {
			below := firstLine(strings.TrimLeft(text[at+len(row):], "\r\n"))
			if below != "" && !strings.Contains(below, "^") && (strings.ContainsAny(numbers, " \t") || holeForExponent().MatchString(below)) {
				src.failInOriginal(at+strings.Index(row, numbers), "these look like exponents, but the lines do not fit together as one formula; keep their spaces, or "+useOneLine)
			}
		}
		previous = cmp.Or(row, previous)
		at += len(row)
	}
}
