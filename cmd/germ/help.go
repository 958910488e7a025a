package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"

	"github.com/germ/germ/internal/app/query"
)

func helpText(o *options) string {
	var text strings.Builder
	c := o.query.Command
	if c == nil {
		text.WriteString("germ takes plane curves and their singular points apart, exactly.\n\n" +
			"Usage:\n  germ COMMAND [flags] POLYNOMIAL\n  germ POLYNOMIAL      is germ analyze POLYNOMIAL\n")
		for _, group := range query.Groups {
			fmt.Fprintf(&text, "\n%s:\n", group.Title)
			for _, c := range group.Commands {
				fmt.Fprintf(&text, "  %-15s%s\n", c.Name, c.Purpose)
			}
		}
		text.WriteString("\nExample:\n  germ '(y^2-x^3)^2-x^7'\n\n\"germ COMMAND --help\" lists the flags of a command; \"germ --version\" gives the version.\n")
		return text.String()
	}
	fmt.Fprintf(&text, "germ %s: %s.\n\nUsage:\n  germ %[1]s [flags]%[3]s\n\nExample:\n  %s\n\nFlags:\n",
		c.Name, c.Purpose, []string{"", " POLYNOMIAL", " F G"}[c.Operands], c.Example)
	for _, name := range c.Flags() {
		f := o.flags.Lookup(name)
		value, usage := pflag.UnquoteUsage(f)
		name = "--" + name
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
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
