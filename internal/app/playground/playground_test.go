package playground

import (
	"cmp"
	"encoding/json"
	"testing"
)

func ask(t *testing.T, r Request) (all Message) {
	Run(t.Context(), r, func(m Message) {
		all = Message{all.Input + m.Input, cmp.Or(m.Answer, all.Answer), cmp.Or(m.Picture, all.Picture), cmp.Or(m.Failure, all.Failure)}
	})
	return all
}

// Every point that a whole curve offers opens a singular germ, and the marks of the picture open distinct ones.
func TestPointsOpenTheirGerms(t *testing.T) {
	for r, want := range map[Request][2]int{ // the sets of conjugates, and the real affine points
		{F: "(x^2+y^2)^2-x^2+y^2"}:                 {2, 1},
		{F: "(y-x^2+2)*y"}:                         {1, 2},
		{F: "(y^2-(x^3-3x+1)^2)*(y^2-5)"}:          {5, 11},
		{F: "(x^2-2)*(y^2-x)"}:                     {2, 2},
		{F: "y^2-(x^2-sqrt(2))^2*(x+5)"}:           {2, 2},
		{F: "y^2-(x^2+1)^2*x", Field: "7"}:         {2, 0},
		{F: "(x^2+1)*(y^2-x-1)", Field: "3"}:       {2, 0},
		{F: "u^2-(v-1)^3", Vars: "v, u"}:           {1, 1},
		{F: "y^2-(x-c)^2*x", Parameters: "c"}:      {1, 0},
		{F: "y^2*z-x^3-a*x^2*z", Field: "a^2+a+1"}: {1, 0},
	} {
		r.IsWhole = true
		m := ask(t, r)
		if m.Failure != nil {
			t.Fatal(r, m.Failure)
		}
		marks := cmp.Or(m.Picture, new(Picture)).Points
		places := map[string]bool{}
		for _, p := range marks {
			places[p.At] = true
		}
		if got := [2]int{len(m.Answer.Points), len(places)}; got != want || len(marks) != len(places) {
			t.Errorf("%v has %v sets and marks, want %v", r, got, want)
		}
		for _, p := range append(m.Answer.Points, marks...) {
			germ := ask(t, Request{F: r.F, Field: r.Field, At: p.At, Parameters: r.Parameters, Vars: r.Vars})
			var facts struct{ Multiplicity int }
			if germ.Failure != nil || json.Unmarshal([]byte(germ.Answer.JSON), &facts) != nil || facts.Multiplicity < 2 {
				t.Errorf("%v at %v: multiplicity %d, %v", r, p, facts.Multiplicity, germ.Failure)
			}
		}
	}
}

func TestFailureMarksItsPlace(t *testing.T) {
	if m := ask(t, Request{F: "y^2 - ) x"}); m.Failure == nil || m.Failure.Excerpt != "y^2 - ) x\n      ^" || m.Input != "" {
		t.Errorf("got %+v", m.Failure)
	}
}
