package doc

import (
	"fmt"
	"html"
	"strings"
)

// opening returns the first few terms of a long line, and all of a short one.
func opening(text string) string {
	const long, shown = 600, 120
	depth := 0
	for i := 0; i < long && len(text) > long; i++ {
		depth += strings.Count(text[i:i+1], "(") - strings.Count(text[i:i+1], ")")
		if i > shown && depth == 0 && text[i] == ' ' {
			return text[:i]
		}
	}
	return text
}

// HTML writes d as the inside of a body, with MathML.
func (d *Doc) HTML() string {
	render := func(s string) string { return inline(s, html.EscapeString, d.notation(mathML).elements) }
	var out strings.Builder
	for _, b := range d.blocks {
		switch b.kind {
		case line:
			b.text = d.redeem(b.text)
			text := strings.TrimLeft(b.text, " ")
			indent := min(2, (len(b.text)-len(text))/2)
			if start := opening(text); start != text {
				fmt.Fprintf(&out, "<details class=\"in%d\"><summary>%s …</summary><p>%s</p></details>\n", indent, render(start), render(text))
			} else {
				fmt.Fprintf(&out, "<p class=\"in%d\">%s</p>\n", indent, render(text))
			}
		case gap:
			out.WriteString("<div class=\"gap\"></div>\n")
		case heading:
			out.WriteString("<h2>" + render(b.text) + "</h2>\n")
		case figure:
			out.WriteString("<figure>" + b.text + "</figure>\n")
		case table:
			out.WriteString(`<div class="wide"><table>`)
			for n, row := range b.rows {
				tag := []string{"th", "td"}[min(n, 1)]
				out.WriteString("<tr>")
				for _, cell := range row {
					out.WriteString("<" + tag + ">" + render(cell) + "</" + tag + ">")
				}
				out.WriteString("</tr>\n")
			}
			out.WriteString("</table></div>\n")
		}
	}
	return out.String()
}
