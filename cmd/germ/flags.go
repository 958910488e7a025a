package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// options is a parsed command line.
type options struct {
	command  *command // nil only for general help and the version
	operands []string
	flags    *flag.FlagSet

	help, version, json, latex bool
	file, batch, output, svg   string
	fieldText, at, vars        string
	timeout                    time.Duration
	maxMemory                  int64
	jobs, shard, shards        int
	resume                     bool
	order, digits              int
	method, above, along       string
	steps, rational, unit      bool
	classical, real            bool
	random                     int
	seed                       uint64
	exponents, pairs           string
	semigroup, multiplicities  string
	perturb, window            string
}

// define uses the standard package: pflag links package net, and with it the C
// library, which slows the start of every run.
func (o *options) define() *flag.FlagSet {
	f := flag.NewFlagSet("germ", flag.ContinueOnError)
	f.BoolVar(&o.help, "help", false, "show this help")
	f.BoolVar(&o.version, "version", false, "show the version")
	f.StringVar(&o.file, "file", "", "read the polynomial from `PATH`; - is standard input")
	f.StringVar(&o.fieldText, "field", "", "work over `K`: a prime, or a minimal polynomial such as a^2-3")
	f.StringVar(&o.at, "at", "", "study the point `X,Y` in place of the origin")
	f.StringVar(&o.vars, "vars", "", "name the variables `X,Y`; the second is a function of the first")
	f.BoolVar(&o.json, "json", false, "write one JSON object")
	f.BoolVar(&o.latex, "latex", false, "write LaTeX")
	f.StringVar(&o.output, "output", "", "write to `PATH` in place of standard output")
	f.Func("timeout", "give up after `TIME`, such as 30s; in a batch, on each line", o.setTimeout)
	f.Func("max-memory", "give up beyond `SIZE`, such as 500M or 2G", o.setMemory)

	f.StringVar(&o.batch, "batch", "", "answer each line of `PATH`: a polynomial, or JSON with the key f")
	f.Var((*positive)(&o.jobs), "jobs", "work on `N` lines at a time")
	f.Func("shard", "take only share `I/N` of the lines", o.setShard)
	f.BoolVar(&o.resume, "resume", false, "go on after the lines that the output already holds")

	f.Var((*positive)(&o.order), "order", "give series modulo x^`N`")
	f.Var((*positive)(&o.digits), "digits", "give decimals to `D` digits")
	f.StringVar(&o.method, "method", "kuo", "use the algorithm `NAME`: kuo or puiseux")
	f.BoolVar(&o.steps, "steps", false, "show the work")
	f.BoolVar(&o.rational, "rational", false, "factor over the field of the input")
	f.BoolVar(&o.unit, "unit", false, "give the unit too")
	f.BoolVar(&o.classical, "classical", false, "write y as a series in fractional powers of x, one line a root")
	f.BoolVar(&o.real, "real", false, "list the real branches and the order of their halves")
	f.StringVar(&o.above, "above", "", "give all roots over x = `X0`, a number or inf")
	f.StringVar(&o.along, "along", "", "expand at the branch `G` = 0")
	f.Var((*positive)(&o.random), "random", "test `COUNT` random germs of known type")
	f.Uint64Var(&o.seed, "seed", 0, "make the random choices from `S`")
	f.StringVar(&o.exponents, "characteristic", "", "the characteristic exponents, a `LIST` such as 4,6,7")
	f.StringVar(&o.pairs, "pairs", "", "the Puiseux pairs, a `LIST` such as (2,3),(2,7)")
	f.StringVar(&o.semigroup, "semigroup", "", "the generators of the semigroup, a `LIST` such as 4,6,13")
	f.StringVar(&o.multiplicities, "multiplicities", "", "the multiplicity sequence, a `LIST` such as 4,2,2,1,1")
	f.StringVar(&o.svg, "svg", "", "draw a picture in `PATH`")
	f.StringVar(&o.window, "window", "", "draw the window `X0,X1,Y0,Y1`")
	f.StringVar(&o.perturb, "perturb", "", "answer for f + epsilon*`G`, for all small epsilon > 0")
	return f
}

func (o *options) setTimeout(text string) (err error) {
	if _, plain := strconv.ParseFloat(text, 64); plain == nil {
		text += "s"
	}
	if o.timeout, err = time.ParseDuration(text); err != nil || o.timeout <= 0 {
		return errors.New("a time is positive, as in 30s, 1.5m or 200ms")
	}
	return nil
}

func (o *options) setMemory(text string) error {
	number := strings.TrimRight(strings.ToUpper(text), "KMGTIB ")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(strings.ToUpper(text)[len(number):]), "B"), "I")
	size, err := strconv.ParseFloat(number, 64)
	power := slices.Index([]string{"", "K", "M", "G", "T"}, unit)
	if size *= float64(int64(1) << (10 * max(power, 0))); err != nil || power < 0 || !(size >= 1<<20 && size < 1<<60) {
		return errors.New("a size is 1M or more, as in 500M or 2G")
	}
	o.maxMemory = int64(size)
	return nil
}

func (o *options) setShard(text string) error {
	index, count, _ := strings.Cut(text, "/")
	i, err1 := strconv.Atoi(index)
	n, err2 := strconv.Atoi(count)
	if err1 != nil || err2 != nil || n < 1 || i < 0 || i > n {
		return errors.New("a share is I/N, with I from 1 to N or from 0 to N-1")
	}
	o.shard, o.shards = i%n, n
	return nil
}

func parseArguments(args []string) (*options, error) {
	o := &options{shards: 1, jobs: runtime.GOMAXPROCS(0)}
	o.flags = o.define()
	if len(args) == 1 && strings.EqualFold(args[0], "-v") {
		args = []string{"--version"}
	}
	if err := o.scan(args); err != nil {
		return nil, err
	}
	if len(o.operands) > 0 && (o.operands[0] == "help" || o.operands[0] == "version") {
		o.help, o.version, o.operands = o.operands[0] == "help", o.operands[0] == "version", o.operands[1:]
	}
	if len(o.operands) > 0 {
		first := o.operands[0]
		if o.command = findCommand(first); o.command != nil {
			o.operands = o.operands[1:]
		} else if guess := suggest(first, commandNames()); guess != "" {
			return nil, fmt.Errorf("there is no command %q; did you mean %q?", first, guess)
		} else if o.help || len(first) > 3 && strings.Trim(first, "abcdefghijklmnopqrstuvwxyz") == "" && strings.Trim(first, "xy") != "" {
			return nil, fmt.Errorf(`there is no command %.40q; "germ help" lists them`, first)
		}
	}
	if o.help = o.help || len(args) == 0; o.help || o.version {
		return o, nil
	}
	if o.command == nil {
		o.command = findCommand("analyze")
	}
	return o, o.validate()
}

var shorthands = map[string]string{"-o": "--output", "-h": "--help"}

// scan sets the flags and gathers the operands, which may come in any order. Since a
// polynomial may start with a minus sign, only a word is taken for a flag.
func (o *options) scan(args []string) error {
	for i := 0; i < len(args); i++ {
		name, value, hasValue := strings.Cut(args[i], "=")
		switch name = cmp.Or(shorthands[name], name); {
		case args[i] == "--":
			o.operands = append(o.operands, args[i+1:]...)
			return nil
		case len(name) > 3 && name[0] == '-' && o.flags.Lookup(name[1:]) != nil:
			return fmt.Errorf("the flag is written -%s", name)
		case len(name) <= 3 || name[:2] != "--" || strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz-_") != "":
			o.operands = append(o.operands, args[i])
			continue
		}
		f := o.flags.Lookup(name[2:])
		if f == nil {
			return o.unknownFlag(name)
		}
		switch placeholder, _ := flag.UnquoteUsage(f); {
		case hasValue:
		case placeholder == "":
			value = "true"
		case i+1 < len(args):
			i++
			value = args[i]
		}
		if value == "" && f.Name != "field" {
			return fmt.Errorf("%s needs a value", name)
		}
		if err := o.flags.Set(f.Name, value); err != nil {
			return fmt.Errorf("%s cannot be %.40q: %w", name, value, err)
		}
	}
	return nil
}

// isSet reports whether the command line has the flag.
func (o *options) isSet(name string) (found bool) {
	o.flags.Visit(func(f *flag.Flag) { found = found || f.Name == name })
	return found
}

// positive is the value of a flag that counts.
type positive int

func (n *positive) String() string { return strconv.Itoa(int(*n)) }

func (n *positive) Set(text string) error {
	value, err := strconv.Atoi(text) // the largest int if it overflows, which meets the limits
	if value < 1 || err != nil && !errors.Is(err, strconv.ErrRange) {
		return errors.New("it must be a positive integer")
	}
	*n = positive(value)
	return nil
}

func (o *options) unknownFlag(name string) error {
	var names []string
	o.flags.VisitAll(func(f *flag.Flag) { names = append(names, "--"+f.Name) })
	if guess := suggest(name, names); guess != "" {
		return fmt.Errorf("there is no flag %s; did you mean %s?", name, guess)
	}
	return fmt.Errorf(`there is no flag %s; "germ COMMAND --help" lists them`, name)
}

func (o *options) validate() (err error) {
	o.flags.Visit(func(f *flag.Flag) {
		if !slices.Contains(o.command.flagNames(), f.Name) {
			err = fmt.Errorf("%s takes no --%s", o.command.name, f.Name)
		}
	})
	isBatch := o.batch != "" || o.random > 0
	given, wanted := len(o.operands), o.command.operands
	for _, source := range []bool{o.file != "", o.batch != "", o.random > 0} {
		if source {
			given++
		}
	}
	switch {
	case err != nil:
	case o.json && o.latex:
		err = errors.New("--json and --latex exclude each other")
	case o.method != "kuo" && o.method != "puiseux":
		err = fmt.Errorf("--method is kuo or puiseux, not %q", o.method)
	case given < wanted:
		err = fmt.Errorf("%s needs %s, as in: %s", o.command.name, []string{1: "a polynomial", 2: "two polynomials"}[wanted], o.command.example)
	case given > wanted && o.random > 0:
		err = errors.New("--random makes its own germs, and takes no polynomial")
	case given > wanted:
		err = fmt.Errorf("%s takes %s, not %d; put each in quotes, and several in a file for --batch", o.command.name, count(wanted, "polynomial"), given)
	case !isBatch && (o.resume || o.shards > 1):
		err = errors.New("--resume and --shard go with --batch or --random")
	case isBatch && (o.svg != "" || o.latex || o.steps && !o.json):
		err = errors.New("a batch has one line for each answer, so it takes no --svg or --latex, and --steps only with --json")
	case isSameFile(o.output, o.file+o.batch) || isSameFile(o.svg, o.file):
		err = errors.New("the output would overwrite the input")
	case o.window != "" && o.svg == "":
		err = errors.New("--window goes with --svg")
	case o.isSet("seed") && o.command.name == "compare" && o.random == 0:
		err = errors.New("--seed goes with --random")
	}
	return err
}

func isSameFile(a, b string) bool {
	if a == "" || b == "" {
		return false
	}
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}
