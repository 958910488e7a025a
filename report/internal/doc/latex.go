package doc

import "strings"

var latexText = strings.NewReplacer(`\`, `\textbackslash{}`, "_", `\_`, "^", `\^{}`, "%", `\%`, "&", `\&`, "#", `\#`,
	"$", `\$`, "{", `\{`, "}", `\}`, "<", `$<$`, ">", `$>$`, "~", `\~{}`, "–", "--")

// LaTeX writes d as a fragment that needs no package.
func (d *Doc) LaTeX() string {
	render := func(s string) string {
		return inline(s, latexText.Replace, func(m string) string { return "$" + d.notation(latex).formula(m) + "$" })
	}
	var out strings.Builder
	for _, b := range d.blocks {
		switch b.kind {
		case line:
			b.text = d.redeem(b.text)
			text := strings.TrimLeft(b.text, " ")
			out.WriteString(`\noindent ` + strings.Repeat(`\quad `, (len(b.text)-len(text))/2) + render(text) + "\\par\n")
		case gap:
			out.WriteString("\\medskip\n")
		case heading:
			out.WriteString(`\noindent\textbf{` + render(b.text) + "}\\par\n")
		case table:
			out.WriteString(`\begin{tabular}{` + strings.Repeat("l", len(b.rows[0])) + "}\n")
			for n, row := range b.rows {
				cells := make([]string, len(row))
				for i, cell := range row {
					cells[i] = render(cell)
				}
				out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
				if n == 0 {
					out.WriteString("\\hline\n")
				}
			}
			out.WriteString("\\end{tabular}\\par\n")
		}
	}
	return out.String()
}
