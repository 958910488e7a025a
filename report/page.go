package report

import (
	"context"
	_ "embed"
	"fmt"
	"html"
	"strings"

	"github.com/germ/germ/internal/text/doc"
)

//go:embed page.html
var pageTemplate string

// webPage writes an answer as a whole page, with its pictures.
func webPage(ctx context.Context, c content) string {
	d := c.head().newDoc()
	c.introduce(ctx, d)
	title := c.head().long.redeem(c.summary())
	d.Rewriting(c.head().centring(), func() {
		switch c := c.(type) {
		case *overviewAnswer:
			c.compose(ctx, d, true)
			title = doc.Plain(c.typeFacts.summary())
		case drawing:
			d.Figure(c.picture(ctx))
			c.write(ctx, d)
		default:
			c.write(ctx, d)
		}
	})
	conclude(d, c)
	title = html.EscapeString(capitalize(fmt.Sprintf("%.120s", title)))
	heading := "A plane curve germ"
	if c.head().isWhole {
		heading = "A plane curve"
	}
	return strings.NewReplacer("{{title}}", title, "{{heading}}", heading, "{{body}}", d.HTML()).Replace(pageTemplate)
}
