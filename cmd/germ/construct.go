package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/gammaadic"
	"github.com/germ/germ/internal/doc"
	"github.com/germ/germ/internal/halt"
	"github.com/germ/germ/internal/seal"
)

type constructAnswer struct {
	header
	Polynomial string `json:"polynomial"`
	sequences
}

func construct(ctx context.Context, r *request) answer {
	b := halt.Must(r.branch())
	var source rand.Source
	if r.isSet("seed") {
		source = rand.NewPCG(r.seed, 0)
	}
	names := seal.Open(halt.Must(r.reader().Parse(ctx, "1")))
	a := &constructAnswer{header: header{Schema: schema, Prime: r.field.Characteristic()}, sequences: newSequences(b)}
	a.Polynomial = names.Text(seal.Open(halt.Must(gammaadic.Construct(ctx, r.field, b, source))).Num)
	return a
}

// branch reads the one flag that gives the sequence.
func (o *options) branch() (characteristic.Branch, error) {
	var flag, text string
	for _, name := range []string{"characteristic", "pairs", "semigroup", "multiplicities"} {
		if o.isSet(name) && flag != "" {
			return characteristic.Branch{}, fmt.Errorf("--%s and --%s exclude each other", flag, name)
		} else if o.isSet(name) {
			flag, text = name, o.flags.Lookup(name).Value.String()
		}
	}
	var numbers []int
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;:()[]{}<>", r) }) {
		n, err := strconv.Atoi(word)
		if errors.Is(err, strconv.ErrRange) {
			halt.Limit("a term of the sequence exceeds 2^36")
		} else if err != nil {
			return characteristic.Branch{}, fmt.Errorf("--%s: %.30q is not an integer", flag, word)
		}
		numbers = append(numbers, n)
	}
	switch flag {
	case "characteristic":
		return characteristic.FromExponents(numbers...)
	case "semigroup":
		return characteristic.FromSemigroup(numbers...)
	case "multiplicities":
		return characteristic.FromMultiplicities(numbers...)
	case "":
		return characteristic.Branch{}, errors.New("construct needs one of --characteristic, --pairs, --semigroup and --multiplicities")
	}
	if len(numbers)%2 == 1 {
		return characteristic.Branch{}, errors.New("--pairs takes an even count of numbers, as in (2,3),(2,7)")
	}
	pairs := make([][2]int, len(numbers)/2)
	for i := range pairs {
		pairs[i] = [2]int(numbers[2*i:])
	}
	return characteristic.FromPairs(pairs...)
}

func (a *constructAnswer) write(_ context.Context, d *doc.Doc) {
	d.Line("`f = " + a.Polynomial + "`")
	d.Gap()
	d.Table([][]string{sequenceTitles, a.cells()})
}

func (a *constructAnswer) summary() string { return a.Polynomial }
