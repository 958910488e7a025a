package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
	"github.com/germ/germ/puiseux"
	"github.com/germ/germ/series"
)

type irreducibleAnswer struct {
	header
	Irreducible bool      `json:"irreducible"`
	Reason      string    `json:"reason"`
	Steps       []kuoStep `json:"steps,omitempty"`
	verdict     gammaadic.Verdict
}

func irreducible(ctx context.Context, r *request) answer {
	f := r.polynomial(ctx)
	v := halt.Must(gammaadic.Irreducible(ctx, f))
	a := &irreducibleAnswer{header: newHeader(f), Irreducible: v.IsIrreducible(), Reason: v.Reason(), verdict: v}
	if r.steps {
		a.Steps = kuoSteps(ctx, seal.Open(v).Tree)
	}
	return a
}

func (a *irreducibleAnswer) write(_ context.Context, d *doc.Doc) {
	writeKuoSteps(d, a.Steps, false)
	d.Line(verdictLine(a.verdict))
}

func (a *irreducibleAnswer) summary() string { return doc.Plain(verdictLine(a.verdict)) }

func verdictLine(v gammaadic.Verdict) string {
	word, content := "Reducible", seal.Open(v)
	if content.IsIrreducible {
		word = "Irreducible"
	} else if content.Tree.Input.Local.Order() == 0 {
		return capitalize(content.Reason) + "."
	}
	return word + ": " + content.Reason + "."
}

// sequences is one branch in all its forms.
type sequences struct {
	Characteristic []int    `json:"characteristic"`
	Pairs          [][2]int `json:"puiseux_pairs"`
	Semigroup      []int    `json:"semigroup"`
	Multiplicities []int    `json:"multiplicity_sequence"`
	Delta          int      `json:"delta"`
}

func newSequences(b characteristic.Branch) sequences {
	beta := b.Exponents()
	if beta[len(beta)-1] > 10_000_000 {
		halt.Limit("a characteristic exponent exceeds 10,000,000")
	}
	return sequences{beta, b.Pairs(), b.Semigroup(), b.MultiplicitySequence(), b.Delta()}
}

var sequenceTitles = []string{"characteristic", "Puiseux pairs", "semigroup", "multiplicities", "`delta`"}

func (s sequences) cells() []string {
	pairs := "none"
	if len(s.Pairs) > 0 {
		pairs = "`" + strings.NewReplacer("[", "(", "]", ")", ", ", ", ", " ", ", ").Replace(list(s.Pairs)) + "`"
	}
	var runs []string // a long run is written with its length as an index
	for m := s.Multiplicities; len(m) > 0; {
		n := 1
		for n < len(m) && m[n] == m[0] {
			n++
		}
		if n > 3 {
			runs = append(runs, fmt.Sprintf("%d_%d", m[0], n))
		} else {
			runs = append(runs, list(m[:n]))
		}
		m = m[n:]
	}
	sequence := "`(" + strings.Replace(list(s.Characteristic), ",", ";", 1) + ")`"
	return []string{sequence, pairs, "`" + list(s.Semigroup) + "`", "`" + list(runs) + "`", strconv.Itoa(s.Delta)}
}

type branchFacts struct {
	sequences
	Power int `json:"power"`
}

// typeFacts is the topological type of a germ.
type typeFacts struct {
	Irreducible   bool          `json:"irreducible"`
	Reduced       bool          `json:"reduced"`
	Multiplicity  int           `json:"multiplicity"`
	BranchCount   int           `json:"branch_count"`
	Delta         *int          `json:"delta"`
	Milnor        *int          `json:"milnor"`
	Determinacy   *int          `json:"determinacy"`
	Name          string        `json:"name,omitempty"`
	Branches      []branchFacts `json:"branches"`
	Intersections matrix        `json:"intersections"`
}

// A matrix marshals the intersection numbers of a type, with null on the diagonal.
type matrix struct{ characteristic.Type }

func (m matrix) MarshalJSON() ([]byte, error) {
	out := []byte("[")
	for i := range m.Len() {
		separator := byte('[')
		for j := range m.Len() {
			if out, separator = append(out, separator), ','; i == j {
				out = append(out, "null"...)
			} else {
				out = strconv.AppendInt(out, int64(m.Intersection(i, j)), 10)
			}
		}
		out = append(out, "],"...)
	}
	return append(out[:max(1, len(out)-1)], ']'), nil
}

func newTypeFacts(t characteristic.Type, prime uint64) typeFacts {
	optional := func(n int, ok bool) *int {
		if !ok {
			return nil
		}
		return &n
	}
	facts := typeFacts{
		Irreducible: t.IsIrreducible(), Reduced: t.IsReduced(), Multiplicity: t.Multiplicity(), BranchCount: t.Len(),
		Delta: optional(t.Delta()), Name: t.Name(), Branches: []branchFacts{}, Intersections: matrix{t},
	}
	if prime == 0 {
		facts.Milnor, facts.Determinacy = optional(t.Milnor()), optional(t.Determinacy())
	}
	for _, c := range t.Components() {
		facts.Branches = append(facts.Branches, branchFacts{newSequences(c.Branch), c.Power})
	}
	return facts
}

func (t typeFacts) summary() string {
	parts := []string{count(t.BranchCount, "branch"), fmt.Sprint("multiplicity ", t.Multiplicity)}
	if strings.Contains(t.Name, "_") {
		parts = slices.Insert(parts, 0, "`"+t.Name+"`")
	} else if t.Name != "" {
		parts = slices.Insert(parts, 0, t.Name)
	}
	for i, n := range []*int{t.Delta, t.Milnor, t.Determinacy} {
		if n != nil && t.BranchCount > 0 {
			parts = append(parts, fmt.Sprintf([]string{"`delta = %d`", "`mu = %d`", "determinacy %d"}[i], *n))
		}
	}
	if !t.Reduced {
		parts = append(parts, "not reduced")
	}
	return list(parts)
}

// maxMatrix is the most branches whose intersection numbers are shown as a square.
const maxMatrix = 24

func (t typeFacts) write(d *doc.Doc) {
	if t.BranchCount == 0 {
		return
	}
	d.Line(capitalize(t.summary()) + ".")
	rows := [][]string{slices.Concat([]string{"branch"}, sequenceTitles, []string{"power"})}
	for first, next := 0, 1; first < len(t.Branches); first, next = next, next+1 {
		b, label := t.Branches[first], strconv.Itoa(first+1)
		for ; next < len(t.Branches) && t.Branches[next].Power == b.Power && slices.Equal(t.Branches[next].Characteristic, b.Characteristic); next++ {
			label = fmt.Sprintf("%d-%d", first+1, next+1)
		}
		rows = append(rows, slices.Concat([]string{label}, b.cells(), []string{strconv.Itoa(b.Power)}))
	}
	for i := range rows {
		if t.Reduced {
			rows[i] = rows[i][:len(rows[i])-1]
		}
	}
	d.Gap()
	d.Table(rows)
	t.writeIntersections(d)
}

func (t typeFacts) writeIntersections(d *doc.Doc) {
	m := t.Intersections
	switch {
	case m.Len() < 2:
	case m.Len() == 2:
		d.Gap()
		d.Linef("The two branches meet with multiplicity %d.", m.Intersection(0, 1))
	case m.Len() <= maxMatrix:
		d.Heading("Intersection numbers")
		rows := make([][]string, m.Len()+1)
		rows[0] = []string{""}
		for i := range m.Len() {
			rows[0], rows[i+1] = append(rows[0], strconv.Itoa(i+1)), []string{strconv.Itoa(i + 1)}
			for j := range m.Len() {
				rows[i+1] = append(rows[i+1], strconv.Itoa(m.Intersection(i, j)))
			}
			rows[i+1][i+1] = "-"
		}
		d.Table(rows)
	default:
		d.Heading("Intersection numbers of each branch with the next (--json has all)")
		for first, next := 1, 2; first < m.Len(); first, next = next, next+1 {
			for next < m.Len() && m.Intersection(next-1, next) == m.Intersection(first-1, first) {
				next++
			}
			d.Linef("  branches %d to %d: %d", first, next, m.Intersection(first-1, first))
		}
	}
}

type analyzeAnswer struct {
	header
	typeFacts
	Triple *triplePoint        `json:"triple_point,omitempty"`
	kuo    *gammaadic.Analysis // nil for the classical method
}

func analyze(ctx context.Context, r *request) answer {
	return analysis(ctx, r.polynomial(ctx), r.method)
}

func analysis(ctx context.Context, f series.Poly, method string) *analyzeAnswer {
	a := &analyzeAnswer{header: newHeader(f)}
	if a.in.Germ(); method == "puiseux" {
		a.typeFacts = newTypeFacts(halt.Must(puiseux.Analyze(ctx, f)).Type(), a.Prime)
	} else {
		a.kuo = new(halt.Must(gammaadic.Analyze(ctx, f)))
		a.typeFacts = newTypeFacts(a.kuo.Type(), a.Prime)
	}
	a.Triple = classifyTriple(ctx, a.in, a.topologicalType())
	return a
}

func (a *analyzeAnswer) write(ctx context.Context, d *doc.Doc) {
	switch {
	case a.kuo != nil:
		d.Line(verdictLine(halt.Must(a.kuo.Verdict(ctx))))
	case a.BranchCount == 0:
		d.Line("The curve does not pass through the point, so it has no branch there.")
	case a.Irreducible:
		d.Line("Irreducible: the Puiseux roots are all conjugate.")
	default:
		d.Line("Reducible: the Puiseux roots make more than one cycle.")
	}
	a.typeFacts.write(d)
	a.Triple.write(d)
}

func (a *analyzeAnswer) summary() string {
	text := doc.Plain(a.typeFacts.summary())
	if a.BranchCount > 0 && a.BranchCount <= maxMatrix {
		text += ": " + a.Intersections.String()
	}
	return text
}
