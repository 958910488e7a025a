package doc

import (
	"strings"
	"testing"
)

func TestLaTeX(t *testing.T) {
	for formula, want := range map[string]string{
		"y^2 - 3/2*x^10":              `y^{2}-\frac{3}{2}x^{10}`,
		"x^(3/2) + O(x^2)":            `x^{3/2}+O(x^{2})`,
		"sqrt(2)*I*G_1^2":             `\sqrt{2}iG_{1}^{2}`,
		"x_a_b^2 + W#_{1,2}":          `x_{a,\allowbreakb}^{2}+W_{1,\allowbreak2}^{\#}`,
		"(1 - t)/(1 + t)*y - 3*t/k^2": `\frac{1-t}{1+t}y-\frac{3t}{k^{2}}`,
		"(alpha + 1)*t^-3":            `(\alpha+1)t^{-3}`,
		"y ~ 1.5e-7*x12*beta":         `y\approx1.5\cdot10^{-7}x_{12}\beta`,
	} {
		if got := new(Doc).notation(latex).formula(formula); strings.ReplaceAll(got, " ", "") != want {
			t.Errorf("%s is set as %s, want %s", formula, got, want)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	const hostile = "<script>&</script> `<img src=x> & y`"
	var d Doc
	d.Heading(hostile)
	d.Line(hostile)
	d.Line(strings.Repeat(hostile, 40))
	d.Table([][]string{{hostile}})
	if page := d.HTML(); strings.Contains(page, "<script") || strings.Contains(page, "<img") || !strings.Contains(page, "&lt;script&gt;&amp;") {
		t.Error(page)
	}
}
