package playground

import (
	"context"
	"encoding/json"
	"fmt"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/germ/germ/field"
	"github.com/germ/germ/internal/run"
	"github.com/germ/germ/series"
)

// A Point is what the form must hold to show the germ at a singular point.
type Point struct {
	Label string `json:"label"`
	At    string `json:"at"` // empty if no text names the point
}

// singularPoints is what the page needs of the answer of singularities.
type singularPoints struct {
	request Request
	field   field.Field

	Prime      uint64
	Parameters []string
	Points     []conjugates
}

type generator struct{ Name, MinPoly string }

type conjugates struct {
	Coordinates [3]string
	Extension   []generator
	Conjugates  int
	Name        string
	Decimals    []struct{ Coordinates [3]string }
}

func newSingularPoints(r Request, k field.Field, answer string) *singularPoints {
	s := &singularPoints{request: r, field: k}
	return run.Must(s, json.Unmarshal([]byte(answer), s))
}

// isReal reports whether the curve has a real picture.
func (s *singularPoints) isReal(ctx context.Context) bool {
	if s.Prime != 0 || s.Parameters != nil {
		return false
	}
	r := series.Reader{Field: s.field, Forms: true, Poles: true}
	if s.request.Vars != "" {
		r.Vars = strings.Split(s.request.Vars, ",")
	}
	f := run.Must(r.Parse(ctx, s.request.F))
	return run.Must(f.Field().Embedding(ctx)).IsReal()
}

// sets returns one point for each set of conjugates.
func (s *singularPoints) sets() (points []Point) {
	for i, c := range s.Points {
		points = append(points, s.point(i, c.spellings(1)[0]))
	}
	return points
}

// point has the coordinates of a set, as they are spelled over a number field.
func (s *singularPoints) point(set int, coordinates [3]string) Point {
	c := s.Points[set]
	written := func(coordinates [3]string) string {
		if coordinates[2] == "1" {
			return "(" + coordinates[0] + ", " + coordinates[1] + ")"
		}
		return "(" + strings.Join(coordinates[:], " : ") + ")"
	}
	p := Point{Label: fmt.Sprint("P", set+1), At: written(coordinates)}
	if s.Parameters != nil && len(c.Extension) > 0 {
		return Point{}
	}
	if s.Prime != 0 {
		p.At = written(c.Coordinates)
		for i, g := range c.Extension {
			p.At += []string{" where ", ", "}[min(i, 1)] + g.MinPoly + " = 0"
		}
	}
	if len(p.At) < 24 {
		p.Label += " " + p.At
	}
	if c.Name != "" {
		p.Label += ": " + strings.ReplaceAll(c.Name, "_", "")
	}
	return p
}

// spellings returns the coordinates of at most so many conjugates, with a definite root in the place of each generator.
func (c conjugates) spellings(most int) (all [][3]string) {
	all = [][3]string{c.Coordinates}
	for _, g := range slices.Backward(c.Extension) {
		name := regexp.MustCompile(`\b` + regexp.QuoteMeta(g.Name) + `\b`)
		var next [][3]string
		for _, coordinates := range all {
			for _, root := range g.roots(name) {
				spelled := func(i int) string {
					if coordinates[i] == g.Name {
						return root
					}
					return name.ReplaceAllLiteralString(coordinates[i], "("+root+")")
				}
				next = append(next, [3]string{spelled(0), spelled(1), spelled(2)})
			}
		}
		all = next[:min(len(next), most)]
	}
	return all
}

var (
	pureSquare   = regexp.MustCompile(`^\w+\^2 ([-+]) (\d+)$`)
	leadingPower = regexp.MustCompile(`^\w+\^(\d+)`)
)

func (g generator) roots(name *regexp.Regexp) (texts []string) {
	if square := pureSquare.FindStringSubmatch(g.MinPoly); square != nil {
		root := "sqrt(" + map[string]string{"+": "-"}[square[1]] + square[2] + ")"
		return []string{root, "-" + root}
	}
	degree, _ := strconv.Atoi(leadingPower.FindStringSubmatch(g.MinPoly)[1])
	for index := range degree {
		texts = append(texts, fmt.Sprintf("RootOf(%s, index=%d)", name.ReplaceAllLiteralString(g.MinPoly, "_Z"), index+1))
	}
	return texts
}

// marks returns the points that an answer of topology lists as singular. Decimals tell which conjugate each
// is, unless there are too many to try.
func (s *singularPoints) marks(ctx context.Context, topology string) (points []Point) {
	const mostTried = 12
	var real struct {
		Points []struct{ X, Y struct{ Decimal string } } `json:"singular_points"`
	}
	if err := json.Unmarshal([]byte(topology), &real); err != nil {
		run.Halt(err)
	}
	var candidates []Point
	var places []complex128
	add := func(p Point, x, y string) {
		re, errX := strconv.ParseFloat(x, 64)
		im, errY := strconv.ParseFloat(y, 64)
		if errX == nil && errY == nil {
			candidates = append(candidates, p)
			places = append(places, complex(re, im))
		}
	}
	decimal := func(text string) string {
		return run.Must(run.Must(s.field.Number(ctx, text)).Decimal(ctx, 17)).String()
	}
	for i, c := range s.Points {
		switch {
		case c.Coordinates[2] != "1":
		case c.Conjugates <= mostTried:
			for _, spelled := range c.spellings(mostTried) {
				add(s.point(i, spelled), decimal(spelled[0]), decimal(spelled[1]))
			}
		default:
			for _, d := range c.Decimals {
				add(s.point(i, c.spellings(1)[0]), d.Coordinates[0], d.Coordinates[1])
			}
		}
	}
	for _, p := range real.Points {
		x, _ := strconv.ParseFloat(p.X.Decimal, 64) // infinite if it is out of range, and then near nothing
		y, _ := strconv.ParseFloat(p.Y.Decimal, 64)
		var nearest Point
		least := 1e-8 * (cmplx.Abs(complex(x, y)) + 1e-300)
		for i, place := range places {
			if distance := cmplx.Abs(place - complex(x, y)); distance < least {
				nearest, least = candidates[i], distance
			}
		}
		points = append(points, nearest)
	}
	return points
}
