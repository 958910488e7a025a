package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/internal/arith/univar"
	"github.com/germ/germ/internal/doc"
)

// invariants are those that the resolution gives. One that the germ lacks, or that is
// too large to list, is null.
type invariants struct {
	Monodromy       characteristic.Cyclotomic   `json:"monodromy"`
	Zeta            map[int]int                 `json:"zeta"`
	Alexander       []binomial                  `json:"alexander"`
	BranchAlexander []characteristic.Cyclotomic `json:"branch_alexander"`
	Threshold       *string                     `json:"lct"`
	Polar           []string                    `json:"polar_quotients"`
	Conductor       []int                       `json:"conductor"`
	Spectrum        []spectralNumber            `json:"spectrum"`

	omitted error // why the Alexander polynomial or the spectrum is null
}

type binomial struct {
	Exponents []int `json:"exponents"`
	Power     int   `json:"power"`
}

type spectralNumber struct {
	Value        string `json:"value"`
	Multiplicity int    `json:"multiplicity"`
}

func newInvariants(t characteristic.Type, r *characteristic.Resolution) invariants {
	v := invariants{Monodromy: r.Monodromy(), Zeta: r.Zeta(), BranchAlexander: []characteristic.Cyclotomic{}, Polar: ratStrings(t.PolarQuotients())}
	for _, c := range t.Components() {
		v.BranchAlexander = append(v.BranchAlexander, c.Alexander())
	}
	if threshold := r.LogCanonicalThreshold(); threshold != nil {
		v.Threshold = new(threshold.RatString())
	}
	if t.IsReduced() {
		v.Conductor = t.Conductor()
	}
	product, errProduct := r.Alexander()
	spectrum, errSpectrum := r.Spectrum()
	if v.omitted = errors.Join(errProduct, errSpectrum); errProduct == nil {
		v.Alexander = []binomial{}
	}
	if errSpectrum == nil {
		v.Spectrum = []spectralNumber{}
	}
	for _, b := range product {
		v.Alexander = append(v.Alexander, binomial(b))
	}
	for _, s := range spectrum {
		v.Spectrum = append(v.Spectrum, spectralNumber{s.Value.RatString(), s.Multiplicity})
	}
	return v
}

// quotient writes a product of powers, with the negative ones below the line.
type quotient struct{ above, below []byte }

func (q *quotient) times(factor string, power int) {
	q.above, q.below = univar.AppendPower(q.above, factor, max(power, 0)), univar.AppendPower(q.below, factor, max(-power, 0))
}

func (q *quotient) String() string {
	text := cmp.Or(string(q.above), "1")
	if strings.Contains(string(q.below), "*(") {
		return text + "/(" + string(q.below) + ")"
	}
	return strings.TrimSuffix(text+"/"+string(q.below), "/")
}

func cyclotomicText(c characteristic.Cyclotomic) string {
	var q quotient
	for _, d := range slices.Sorted(maps.Keys(c)) {
		q.times(fmt.Sprint("Phi_", d), c[d])
	}
	return q.String()
}

const maxExpandedDegree = 16

// smallCyclotomics holds Φ_d for every d that can give a degree up to maxExpandedDegree.
var smallCyclotomics = sync.OnceValue(func() map[int]univar.Poly {
	phi := map[int]univar.Poly{}
	for d := 1; d <= 4*maxExpandedDegree; d++ {
		phi[d] = univar.Q.Ints(1).Shift(d).Sub(univar.Q.Ints(1))
		for e := 1; e < d; e++ {
			if d%e == 0 {
				phi[d] = phi[d].Quo(phi[e])
			}
		}
	}
	return phi
})

// withExpansion writes a product of cyclotomic polynomials, multiplied out too if short.
func withExpansion(c characteristic.Cyclotomic) string {
	known, product := smallCyclotomics(), univar.Q.Ints(1)
	for d, power := range c {
		if known[d].IsZero() || product.Deg()+power*known[d].Deg() > maxExpandedDegree {
			return cyclotomicText(c)
		}
		product = product.Mul(known[d].Pow(power))
	}
	return strings.TrimPrefix(cyclotomicText(c)+" = "+product.Text("t"), "1 = ")
}

func (v invariants) write(d *doc.Doc) {
	line := func(name, formula string) { d.Linef("  %s: `%s`", name, formula) }
	line("Characteristic polynomial of the monodromy", withExpansion(v.Monodromy))
	var zeta, link quotient
	for _, n := range slices.Sorted(maps.Keys(v.Zeta)) {
		zeta.times("(1 - "+string(univar.AppendPower(nil, "t", n))+")", v.Zeta[n])
	}
	line("Zeta function", zeta.String())
	for _, b := range v.Alexander {
		var monomial []byte
		for i, e := range b.Exponents {
			monomial = univar.AppendPower(monomial, fmt.Sprint("t_", i+1), e)
		}
		link.times("("+string(monomial)+" - 1)", b.Power)
	}
	if v.Alexander != nil && len(v.BranchAlexander) > 1 {
		line("Alexander polynomial of the link", link.String())
	}
	for first, next := 0, 1; first < len(v.BranchAlexander); first, next = next, next+1 {
		which := fmt.Sprint("branch ", first+1)
		for ; next < len(v.BranchAlexander) && maps.Equal(v.BranchAlexander[next], v.BranchAlexander[first]); next++ {
			which = fmt.Sprintf("branches %d-%d", first+1, next+1)
		}
		line("Alexander polynomial of "+which, withExpansion(v.BranchAlexander[first]))
	}
	if line("Log canonical threshold", *v.Threshold); len(v.Polar) > 0 {
		line("Polar quotients", list(v.Polar))
	}
	if v.Conductor != nil {
		line("Conductor", list(v.Conductor))
	}
	if v.writeSpectrum(d); v.omitted != nil {
		d.Line("  " + capitalize(strings.ReplaceAll(v.omitted.Error(), "\n", "; ")) + ".")
	}
}

func (v invariants) writeSpectrum(d *doc.Doc) {
	const maxShown = 60
	var numbers []string
	for _, s := range v.Spectrum[:min(len(v.Spectrum), maxShown)] {
		if numbers = append(numbers, "`"+s.Value+"`"); s.Multiplicity > 1 {
			numbers[len(numbers)-1] += fmt.Sprintf(" (%d times)", s.Multiplicity)
		}
	}
	if len(v.Spectrum) > maxShown {
		numbers = append(numbers, fmt.Sprintf("and %d more, which resolve --json lists", len(v.Spectrum)-maxShown))
	}
	if numbers != nil {
		d.Line("  Spectrum: " + list(numbers))
	}
}
