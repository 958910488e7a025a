package puiseux_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/germtest"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/internal/run/choice/ways"
	"github.com/germ/germ/puiseux"
)

// A published branch is x = X(t), y = Y(t) + O(t^precision), over the field with the
// given further relation.
type published struct {
	x, y      string
	precision int
	relation  string
}

const fractional = "2*y^6 + x^(3/2)*y^4 - 3*x^3*y^3 + x^(7/2)*y^4 + 3*x^4*y^3 - x^(9/2)*y^2 + x^(11/2)*y^2 - 4*x^7*y^2 + x^(15/2)*y + x^(19/2)*y - 7*x^12 + 4*x^(25/2)"

var fractionalBranches = []published{
	{"t^4", "a/2*t^3 - 3/2*t^6 + 31/8*a*t^9 + 3/2*t^10", 11, "a^2+2"},
	{"t^2", "(3+a)/2*t^3 - (39+11*a)/26*t^5 - (871+235*a)/26*t^6 - (507+145*a)/338*t^7", 8, "a^2-13"},
	{"t^2", "t^6 + t^8 - 10*t^9 + 6*t^10", 11, ""},
	{"t^2", "7*t^9 - 4*t^10 + 49*t^12 - 63*t^13", 14, ""},
}

// The examples of the source papers, with their misprints corrected by substitution.
// The real halves are listed from bottom to top by their branch and the sign of y.
var papers = []struct {
	name, field, f string
	branches       []published
	left, right    string
}{
	{name: "triple-intro", f: "2*x*y^2 - y^3 + x^2*y^2 - 2*x^6 + x^5*y + x^7 - x^6*y + x^8 - x^9", branches: []published{
		{"t", "2*t + t^2 - 1/4*t^7 + 1/4*t^8 - 3/16*t^9", 10, ""},
		{"t^2", "t^5 - 1/2*t^7 - 1/8*t^9 + 3/16*t^11 - 5/128*t^13", 14, ""}}},
	{name: "triple-1", f: fractional, branches: fractionalBranches},
	{name: "triple-2", f: "y^2*(" + fractional + ")", branches: append([]published{{"t^2", "0", 20, ""}}, fractionalBranches...)},
	{name: "triple-3", field: "s^2-3",
		f: "2*y^6 + 6*x*y^5 - 8*x^3*y^3 + 2*x^3*y^4 + (2*s+2)*x^4*y^3 + (4*s-4)*x^5*y^2 + (s-2)*x^7*y + (s-2)/8*x^10 + 2*x^11", branches: []published{
			{"t^2", "-2*t^2 + (3-s)/12*t^4 + a*t^5 + (3-2*s)/72*t^6", 7, "a^2-(s-3)/864"},
			{"t", "t - s/3*t^2 + (s-6)/18*t^3 + (30-37*s)/162*t^4", 5, ""},
			{"t", "(s-1)/4*t^2 + (3-(1+s)*a)/16*t^3 + ((39263+12900*s)/727936*a - (137+58*s)/64)*t^4 + ((2761+1515*s)/512 - (305573013289+174759480543*s)/132472705024*a)*t^5", 6, "a^2-48*s+35"},
			{"t", "-1/8*t^3 + (65+33*s)/16*t^4 - (654+391*s)/64*t^5 + (87377+50519*s)/256*t^6", 7, ""}}},
	{name: "triple-4", f: "y^3 - 2*x^2*y^2 + 4*x^3*y^2 + x^4*y - x^4*y^2 - 4*x^5*y + 3*x^5*y^2 + 6*x^6*y - 11*x^7*y - x^8 + 12*x^8*y + 7*x^9 - 16*x^10 + 13*x^11 - 3*x^12 - x^13 + y^14", branches: []published{
		{"t^2", "t^4 - 2*t^6 + t^7 + 1/2*t^15 + t^17", 18, ""},
		{"t", "t^4 - 3*t^5 + t^9 + 4*t^10", 11, ""}}},
	{name: "triple-5", f: "y^3 - x^2*y^2 + 2*x^3*y^2 - 2*x^5*y + x^5*y^2 - x^7*y + 2*x^8*y - 2*x^10 + x^11", branches: []published{
		{"t", "t^2 - t^7 + 2*t^8 - 4*t^9", 10, ""},
		{"t", "-2*t^3 - 1/2*t^6 + t^7 - 9/4*t^8", 9, ""},
		{"t", "-t^5 + 1/2*t^6 + 1/4*t^8 - 5/8*t^9", 10, ""}}},
	{name: "triple-6", f: "y^3 - 3*x^2*y^2 + 3*x^3*y^2 + 3*x^4*y - 6*x^5*y - x^6 + 3*x^6*y + 3*x^7 - 3*x^8 + x^9 + x^10 - y^11", branches: []published{
		{"t^3", "t^6 - t^9 - t^10 + 1/3*t^46 - 11/3*t^49", 50, ""}}},
	{name: "willis-1", f: "2*x^4 + x^2*y + 4*x*y^2 + 4*y^3", branches: []published{
		{"t", "-2*t^2 - 16*t^3 - 224*t^4 - 3840*t^5 - 73216*t^6 - 1490944*t^7", 8, ""},
		{"t^2", "-1/2*t^2 + t^3 + t^4 + 5/2*t^5 + 8*t^6 + 231/8*t^7", 8, ""}}},
	{name: "willis-2", f: "x^5 + 8*x^4 - 2*x^2*y^2 - y^3 + 2*y^4", branches: []published{
		{"t^3", "2*t^4 - 2/3*t^6 + 1/12*t^7 + 26/9*t^8 - 9353/2592*t^10 + 23/108*t^11 + 40/3*t^12", 13, ""}}},
	{name: "willis-3", f: "y^2 + 2*x^2*y + x^4 + x^2*y^2 + x*y^3 + 1/4*y^4 + x^4*y + x^3*y^2 - 1/2*x*y^4 - 1/2*y^5", branches: []published{
		{"-2*t^2", "-4*t^4 + 8*t^8 + 16*t^10 + 32*t^11 + 40*t^13 - 64*t^14", 15, ""}}},
	{name: "lecture-1", f: "(x+y)^2 + (x+y)^3", branches: []published{{"t", "-t", 20, ""}}},
	{name: "lecture-2", f: "(x^3 + 3*x*y^2 + y^5)^2", branches: []published{
		{"t", "a/3*t - 1/54*t^3 - a/648*t^5 + 7/13122*t^7", 9, "a^2+3"},
		{"-1/3*t^3", "t + 1/81*t^5 - 1/2187*t^9 + 44/1594323*t^13", 17, ""}}},
	{"quadrifolium", "", "(x^2+y^2)^3 - 4*x^2*y^2", []published{
		{"t", "1/2*t^2 + 3/16*t^4 + 39/256*t^6 + 323/2048*t^8", 10, ""},
		{"t", "-1/2*t^2 - 3/16*t^4 - 39/256*t^6 - 323/2048*t^8", 10, ""},
		{"1/2*t^2", "t - 3/16*t^3 - 15/512*t^5 - 77/8192*t^7", 9, ""},
		{"-1/2*t^2", "t - 3/16*t^3 - 15/512*t^5 - 77/8192*t^7", 9, ""}}, "D- B- A+ D+", "C- B- A+ C+"},
	{"septic", "", "y^7 - 3*x*y^5 + 3*x^2*y^2 - x^3*y + x^4", []published{
		{"t", "a*t + (7-31*a)/297*t^3 - (10+83*a)/8019*t^4 + (3595*a-1789)/88209*t^5", 6, "a^2-(a-1)/3"},
		{"9*t^5", "-3*t^2 - 9/5*t^3 - 27/25*t^4 - 3/5*t^5", 6, ""}}, "B-", "B-"},
	{"quintic-1", "", "y^5 + 2*x*y^4 - x*y^2 - 2*x^2*y + x^4 - x^3", []published{
		{"t^2", "-t^2 + t^3 + 1/2*t^5 - 3/2*t^6", 7, ""},
		{"t^3", "t + 1/3*t^5 - 2/3*t^7 - 1/3*t^8", 9, ""}}, "B-", "A- A- B+"},
	{"ramphoid", "", "2*y^4 + (6*x-3)*y^3 + (7*x^2-5*x+1)*y^2 + (4*x^3-2*x^2)*y + x^4", []published{
		{"t^2", "t^4 + t^5 + 3*t^6 + 5*t^7 + 25/2*t^8", 9, ""}}, "", "A+ A+"},
	{"quintic-2", "", "2*y^5 - x*y^3 + 2*x^2*y^2 - x^3*y + 2*x^5", []published{
		{"t", "2*t^2 + 8*t^3 + 56*t^4 + 480*t^5", 6, ""},
		{"t^2", "t^2 + 2*t^3 + 3*t^4 + 65/4*t^5", 6, ""},
		{"2*t^2", "t - 2*t^2 - 4*t^3 - 16*t^4", 5, ""}}, "A+", "C- A+ B+ B+ C+"},
	{"sextic", "", "y^6 + (x^4+x^3-1)*y^3 + 3*x^3 - x^2 + 2*x", []published{
		{"1/2*t^3", "t + 1/4*t^4 + 9/16*t^7 + 229/192*t^10", 13, ""}}, "A-", "A+"},
}

// moments describes a branch modulo t^precision in a way that depends neither on the
// scale of t nor on the generators: by the means of y, y², … over all conjugate roots.
func moments(x, y bivar.Poly, precision int, base *univar.Field) (means []string) {
	e := x.DegX()
	y = y.Trunc(bivar.ModX(precision))
	for k := 1; k <= 2*e; k++ {
		mean := y.Pow(k, bivar.Exact).Row(0).Deflate(e).Dilate(univar.Q.Int(1).Div(context.Background(), x.Lead()))
		for mean.Field().Dim() > base.Dim() {
			mean = mean.Trace().Scale(univar.Q.Int(mean.Field().MinPoly().Deg()).Inv(context.Background()))
		}
		means = append(means, mean.String())
	}
	return means
}

func TestPapers(t *testing.T) { ways.Each(t, testPapers) }

func testPapers(t *testing.T) {
	for _, paper := range papers {
		t.Run(paper.name, func(t *testing.T) {
			f := germtest.Read(t, paper.field, paper.f)
			base := germtest.Terms(f).Field()
			analysis := run.Must(puiseux.Analyze(t.Context(), f))
			found := run.Must(analysis.Series(t.Context(), 20)).Branches
			if len(found) != len(paper.branches) {
				t.Fatalf("%d branches, want %d", len(found), len(paper.branches))
			}
			names := make([]string, len(found))
			for n, b := range paper.branches {
				read := func(k, text string) bivar.Poly {
					return germtest.Terms(germtest.Read(t, k, strings.ReplaceAll(text, "t", "x")))
				}
				want := moments(read("", b.x), read(strings.Trim(paper.field+","+b.relation, ","), b.y), b.precision, base)
				i := slices.IndexFunc(found, func(c puiseux.Branch) bool {
					return slices.Equal(want, moments(germtest.Terms(c.X), germtest.Terms(c.Y), b.precision, base))
				})
				if i < 0 {
					t.Fatalf("no branch is x = %s, y = %s", b.x, b.y)
				}
				names[i] = string(rune('A' + n))
			}
			if paper.right == "" {
				return
			}
			picture := run.Must(analysis.Real(t.Context()))
			for want, halves := range map[string][]puiseux.HalfBranch{"left " + paper.left: picture.Left, "right " + paper.right: picture.Right} {
				got := strings.Fields(want)[0]
				for _, h := range halves {
					got += fmt.Sprintf(" %s%c", names[picture.Branches[h.Branch].Index()], "-0+"[h.SignY+1])
				}
				if got != strings.TrimSpace(want) {
					t.Errorf("%s, want %s", got, want)
				}
			}
		})
	}
}
