package main

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/germ/germ/curve"
	"github.com/germ/germ/internal/arith/algebraic"
	"github.com/germ/germ/internal/arith/bivar"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/parallel"
	"github.com/germ/germ/internal/plot"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/series"
)

type topologyAnswer struct {
	header
	Perturbation string           `json:"perturbation,omitempty"`
	Epsilon      string           `json:"epsilon,omitempty"`
	Connected    int              `json:"connected_components"`
	Analytic     int              `json:"analytic_components"`
	Closed       int              `json:"closed_components"`
	Isolated     int              `json:"isolated_points"`
	Repeated     []repeatedFactor `json:"repeated_factors"`
	Singular     []realSingular   `json:"singular_points"`
	Fibres       []fibreFacts     `json:"fibres"`
	Arcs         []arcFacts       `json:"arcs"`
	Polynomials  []string         `json:"polynomials"`

	curve   series.Poly // after any perturbation
	graph   *curve.Graph
	window  *plot.Window
	roots   map[series.Poly]realNumber // what all the roots of a polynomial share
	indices map[string]int             // into Polynomials
}

// A realNumber is the real root of the given rank of one of the answer's polynomials.
type realNumber struct {
	Decimal    string `json:"decimal"`
	Value      string `json:"value,omitempty"` // if the polynomial is linear
	Polynomial int    `json:"polynomial"`
	Rank       int    `json:"rank"`
}

type fibreFacts struct {
	X      realNumber    `json:"x"`
	IsLine bool          `json:"vertical_line"`
	Points []vertexFacts `json:"points"`
}

type vertexFacts struct {
	Y        realNumber `json:"y"`
	Singular bool       `json:"singular"`
	Left     []int      `json:"left"`
	Right    []int      `json:"right"`
}

type realSingular struct {
	Fibre        int        `json:"fibre"`
	Point        int        `json:"point"`
	X            realNumber `json:"x"`
	Y            realNumber `json:"y"`
	HalfBranches int        `json:"half_branches"`
}

type arcFacts struct {
	From      arcEnd `json:"from"`
	To        arcEnd `json:"to"`
	Component int    `json:"component"`
}

type arcEnd struct {
	Fibre    *int   `json:"fibre,omitempty"`
	Point    *int   `json:"point,omitempty"`
	Infinity string `json:"infinity,omitempty"`
}

func topology(ctx context.Context, r *request) answer {
	f := r.wholeCurve(ctx)
	a := &topologyAnswer{header: newHeader(f), Singular: []realSingular{}, Arcs: []arcFacts{}, Polynomials: []string{}}
	a.roots, a.indices = map[series.Poly]realNumber{}, map[string]int{}
	if r.window != "" {
		a.window = halt.Must(plot.ParseWindow(r.window))
	}
	if r.perturb != "" {
		g := r.companion(ctx, f, "--perturb", r.perturb)
		perturbed, epsilon, err := curve.Perturb(ctx, f, g)
		f = halt.Must(perturbed, err)
		k := seal.Open(f).Field() // g may bring radicals of its own
		a.Field = generators(k, k.Prime())
		a.Perturbation, a.Epsilon = g.String(), epsilon.RatString()
		if zeros := len(a.Epsilon) - len("1/1"); zeros > 4 {
			a.Epsilon = fmt.Sprint("1/10^", zeros)
		}
	}
	g := halt.Must(curve.Topology(ctx, f))
	a.curve = f
	a.graph, a.Connected, a.Analytic, a.Repeated = g, g.Connected, len(g.Components), repeatedFactors(g.Repeated)
	for _, c := range g.Components {
		if c.IsClosed {
			a.Closed++
		}
	}
	a.addFibres(ctx, cmp.Or(r.digits, defaultDigits))
	for _, arc := range g.Arcs {
		a.Arcs = append(a.Arcs, arcFacts{a.end(arc.From), a.end(arc.To), arc.Component})
	}
	return a
}

func (a *topologyAnswer) addFibres(ctx context.Context, digits int) {
	fibres := a.graph.Fibres
	columns := make([][]curve.Real, len(fibres)+1) // the values of y in each fibre, and last those of x
	for i, f := range fibres {
		columns[len(fibres)] = append(columns[len(fibres)], f.X)
		for _, v := range f.Points {
			columns[i] = append(columns[i], v.Y)
		}
	}
	texts := make([][]string, len(columns))
	parallel.For(len(columns), func(i int) { texts[i] = distinctDecimals(ctx, columns[i], digits) })
	a.Fibres = make([]fibreFacts, len(fibres))
	for i, f := range fibres {
		a.Fibres[i] = fibreFacts{a.number(f.X, texts[len(fibres)][i]), f.IsLine, []vertexFacts{}}
		for j, v := range f.Points {
			y := a.number(v.Y, texts[i][j])
			a.Fibres[i].Points = append(a.Fibres[i].Points, vertexFacts{y, v.IsSingular, orEmpty(v.Left), orEmpty(v.Right)})
			if v.IsSingular {
				a.Singular = append(a.Singular, realSingular{i, j, a.Fibres[i].X, y, v.HalfBranches})
			}
			if v.HalfBranches == 0 {
				a.Isolated++
			}
		}
	}
}

// distinctDecimals writes increasing numbers, with more digits where neighbours need
// them to differ.
func distinctDecimals(ctx context.Context, values []curve.Real, digits int) []string {
	write := func(i, digits int) string {
		return (&algebraic.Decimal{Re: *halt.Must(values[i].Decimal(ctx, digits))}).String()
	}
	texts := make([]string, len(values))
	for i := range values {
		texts[i] = write(i, digits)
	}
	for pending := true; pending; {
		pending, digits = false, 2*digits
		for first, next := 0, 1; first < len(texts); first, next = next, next+1 {
			for next < len(texts) && texts[next] == texts[first] {
				next++
			}
			for i := first; i < next && next > first+1; i++ {
				texts[i], pending = write(i, digits), true
			}
		}
	}
	return texts
}

func (a *topologyAnswer) number(r curve.Real, decimal string) realNumber {
	n, known := a.roots[r.Polynomial]
	if !known {
		n = a.addPolynomial(r.Polynomial)
		a.roots[r.Polynomial] = n
	}
	n.Decimal, n.Rank = decimal, r.Rank
	return n
}

// addPolynomial lists f, unless an equal one is listed, and describes its roots.
func (a *topologyAnswer) addPolynomial(f series.Poly) (n realNumber) {
	p, text := seal.Open(f).Num, ""
	if p.DegY() == 0 {
		p, text = p.Swap(), p.Row(0).Text(a.in.X)
	} else {
		text = f.String()
	}
	if _, known := a.indices[text]; !known {
		a.indices[text], a.Polynomials = len(a.Polynomials), append(a.Polynomials, text)
	}
	n.Polynomial = a.indices[text]
	if p.DegY() == 1 && p.Digit(1).IsConstant() {
		n.Value = a.in.With(bivar.Y(p.Field()).Sub(p.Scale(p.Lead().Inv())), a.in.Tail).String()
	}
	return n
}

func (a *topologyAnswer) end(e curve.End) arcEnd {
	switch {
	case a.graph.IsVertex(e):
		return arcEnd{Fibre: &e.Fibre, Point: &e.Point}
	case e.Fibre < 0:
		return arcEnd{Infinity: "left"}
	case e.Fibre == len(a.Fibres):
		return arcEnd{Infinity: "right"}
	case e.Point < 0:
		return arcEnd{Fibre: &e.Fibre, Infinity: "down"}
	}
	return arcEnd{Fibre: &e.Fibre, Infinity: "up"}
}

func (a *topologyAnswer) picture(ctx context.Context) string {
	return plot.Curve(ctx, a.graph, a.window, func() *curve.Graph {
		in := seal.Open(a.curve)
		return halt.Must(curve.Topology(ctx, seal.As[series.Poly](in.With(in.Num.Swap(), in.Tail))))
	})
}

func (a *topologyAnswer) summary() string {
	if a.Connected == 0 {
		return "the real curve is empty"
	}
	return fmt.Sprintf("%s, %s (%d closed), %s, %s", count(a.Connected, "connected component"), count(a.Analytic, "analytic component"),
		a.Closed, count(a.Isolated, "isolated point"), count(len(a.Singular), "real singular point"))
}

// describe writes a number as "x = 1/2" or "x ~ 1.41, root 2 of x^2 - 2".
func (a *topologyAnswer) describe(name string, n realNumber) string {
	text := "`" + name + " ~ " + n.Decimal + "`"
	switch p := a.Polynomials[n.Polynomial]; {
	case n.Value != "" && len(n.Value) <= 60:
		if _, err := strconv.Atoi(n.Value); err == nil {
			return "`" + name + " = " + n.Value + "`"
		}
		return "`" + name + " = " + n.Value + " ~ " + n.Decimal + "`"
	case len(p) <= 60:
		return fmt.Sprintf("%s, root %d of `%s`", text, n.Rank, p)
	}
	return text
}

func (a *topologyAnswer) write(_ context.Context, d *doc.Doc) {
	if a.Epsilon != "" {
		d.Linef("For `f + epsilon*(%s)` and every `0 < epsilon <= %s`; the coordinates are those at that bound.", a.Perturbation, a.Epsilon)
	}
	writeRepeated(d, a.Repeated)
	d.Line(capitalize(a.summary()) + ".")
	if len(a.Fibres) == 0 {
		return
	}
	d.Heading("Critical fibres, each from bottom to top; A3 is arc 3, on component A")
	for i, f := range a.Fibres {
		title := a.describe(a.in.X, f.X)
		if f.IsLine {
			title += ": the whole line is component " + letter(a.Arcs[a.arcsAt(i, "down", true)[0]].Component)
		}
		d.Line(title)
		a.writeAsymptotes(d, i, "down", "-inf")
		for _, v := range f.Points {
			text := fmt.Sprintf("  %s: left %s, right %s", a.describe(a.in.Y, v.Y), a.arcNames(v.Left), a.arcNames(v.Right))
			if len(v.Left)+len(v.Right) == 0 && !f.IsLine {
				text = "  " + a.describe(a.in.Y, v.Y) + ": isolated"
			} else if v.Singular {
				text += "; singular"
			}
			d.Line(text)
		}
		a.writeAsymptotes(d, i, "up", "inf")
	}
}

// arcsAt lists the arcs that go to infinity along a fibre: the piece of a vertical
// line, or the others.
func (a *topologyAnswer) arcsAt(fibre int, direction string, vertical bool) (arcs []int) {
	for n, arc := range a.Arcs {
		from, to := a.graph.Arcs[n].From.Fibre, a.graph.Arcs[n].To.Fibre
		if (from == fibre && arc.From.Infinity == direction || to == fibre && arc.To.Infinity == direction) && (from == to) == vertical {
			arcs = append(arcs, n)
		}
	}
	return arcs
}

func (a *topologyAnswer) writeAsymptotes(d *doc.Doc, fibre int, direction, limit string) {
	sides := map[bool][]int{}
	for _, n := range a.arcsAt(fibre, direction, false) {
		isLeft := a.graph.Arcs[n].To.Fibre == fibre
		sides[isLeft] = append(sides[isLeft], n)
	}
	if len(sides) > 0 {
		d.Linef("  `%s -> %s`: left %s, right %s", a.in.Y, limit, a.arcNames(sides[true]), a.arcNames(sides[false]))
	}
}

func (a *topologyAnswer) arcNames(arcs []int) (text string) {
	for _, n := range arcs {
		text += fmt.Sprint(" ", letter(a.Arcs[n].Component), n+1)
	}
	return cmp.Or(text, " none")[1:]
}
