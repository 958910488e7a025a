package main

import (
	"flag"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
)

// A command is one verb of the command line.
type command struct {
	name, purpose, example string
	operands               int
	flags                  string // besides the common ones
	solve                  solver
}

const (
	commonFlags = "field json latex output timeout max-memory"
	inputFlags  = " file vars"
	batchFlags  = " batch jobs shard resume"
	germFlags   = inputFlags + " at" + batchFlags
)

var commands = []*command{
	{"analyze", "the branches of a germ, their characteristic sequences and intersections",
		`germ analyze '(y^2-x^3)^2-x^7'`, 1, "method" + germFlags, analyze},
	{"irreducible", "whether a germ is irreducible, and why",
		`germ irreducible '(y^2-x^3)^2-x^5*y'`, 1, "steps" + germFlags, irreducible},
	{"factor", "the factors of a germ as power series",
		`germ factor --order 6 'y^2-x^2-x^3'`, 1, "order rational unit digits steps" + germFlags, factor},
	{"puiseux", "the Puiseux series of the branches",
		`germ puiseux --classical 'x^5+8x^4-2x^2y^2-y^3+2y^4'`, 1, "order classical digits above real steps" + germFlags, expandSeries},
	{"compare", "Kuo's algorithm against the classical one",
		`germ compare --random 1000 --seed 1`, 1, "order random seed" + germFlags, compare},
	{"construct", "an equation for a branch of given type",
		`germ construct --characteristic 4,6,7`, 0, "characteristic pairs semigroup multiplicities seed vars", construct},
	{"expand", "the Taylor expansion at a branch, with its Newton polygon",
		`germ expand --along 'y^2-2x^3' '(y^2-2x^3)^2+x^7'`, 1, "along svg" + germFlags, expand},
	{"resolve", "the resolution of a germ, its monodromy and other invariants",
		`germ resolve --svg graph.svg '(y^2-x^3)^2-x^7'`, 1, "svg" + germFlags, resolve},
	{"equivalent", "whether two germs have the same topological type",
		`germ equivalent 'y^3-x^7' 'y^3-x^7+x^5*y'`, 2, "at" + inputFlags, equivalent},
	{"report", "one page with all about a germ, and its pictures",
		`germ report 'y*(y^2-x^3)' -o page.html`, 1, "order at" + inputFlags, report},
	{"singularities", "the singular points, components and genus of a whole curve",
		`germ singularities '(x^2+y^2-4)^3-108y^2'`, 1, "digits" + inputFlags + batchFlags, singularities},
	{"topology", "the real curve as a graph, with its analytic components",
		`germ topology --svg curve.svg 'y^4+x^4-x^2'`, 1, "perturb digits svg window" + inputFlags + batchFlags, topology},
}

func (c *command) flagNames() []string { return strings.Fields(c.flags + " " + commonFlags) }

func findCommand(name string) *command {
	if i := slices.IndexFunc(commands, func(c *command) bool { return c.name == name }); i >= 0 {
		return commands[i]
	}
	return nil
}

func commandNames() []string {
	names := []string{"help", "version"}
	for _, c := range commands {
		names = append(names, c.name)
	}
	return names
}

func helpText(o *options) string {
	var text strings.Builder
	c := o.command
	if c == nil {
		text.WriteString("germ takes plane curves and their singular points apart, exactly.\n\n" +
			"Usage:\n  germ COMMAND [flags] POLYNOMIAL\n  germ POLYNOMIAL      is germ analyze POLYNOMIAL\n\nCommands:\n")
		for _, c := range commands {
			fmt.Fprintf(&text, "  %-15s%s\n", c.name, c.purpose)
		}
		text.WriteString("\nExample:\n  germ '(y^2-x^3)^2-x^7'\n\n\"germ COMMAND --help\" lists the flags of a command; \"germ --version\" gives the version.\n")
		return text.String()
	}
	fmt.Fprintf(&text, "germ %s: %s.\n\nUsage:\n  germ %[1]s [flags]%[3]s\n\nExample:\n  %s\n\nFlags:\n",
		c.name, c.purpose, []string{"", " POLYNOMIAL", " F G"}[c.operands], c.example)
	for _, name := range c.flagNames() {
		f := o.flags.Lookup(name)
		value, usage := flag.UnquoteUsage(f)
		if name = "--" + name; name == shorthands["-o"] {
			name = "-o, " + name
		}
		fmt.Fprintf(&text, "  %-23s%s\n", name+" "+value, usage)
	}
	return text.String()
}

// version is that of the module, which Go takes from the tag or the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// suggest returns the name that a mistyped word is closest to, if any is close.
func suggest(word string, names []string) (best string) {
	if word = strings.ToLower(word); len(word) < 3 || len(word) > 20 || strings.ContainsAny(word, "^*+()=") {
		return ""
	}
	least := 2 + len(word)/5
	for _, name := range names {
		d := editDistance(word, name)
		if len(word) > 3 && (strings.HasPrefix(name, word) || strings.HasPrefix(word, name[:len(name)-1])) {
			d = min(d, 1)
		}
		if d < least {
			best, least = name, d
		}
	}
	return best
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if d[i][j] = max(i, j); i == 0 || j == 0 {
				continue
			}
			if d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1]); a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
