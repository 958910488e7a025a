package formal

import (
	"cmp"
	"slices"
	"strings"
)

// DefaultVars gives up to three names their roles. They come in alphabetical order, except
// that x and y go first beside a third, and a lone name gets a partner.
func DefaultVars(names []string) []string {
	names = slices.SortedFunc(slices.Values(names), alphabetically)
	switch {
	case len(names) == 0 || slices.Equal(names, []string{"y"}):
		return []string{"x", "y"}
	case len(names) == 1 && (names[0] == "X" || names[0] == "Y"):
		return []string{"X", "Y"}
	case len(names) == 1:
		return []string{names[0], "y"}
	case len(names) == 3 && slices.Contains(names, "x") && slices.Contains(names, "y"):
		third := slices.IndexFunc(names, func(name string) bool { return name != "x" && name != "y" })
		return []string{"x", "y", names[third]}
	}
	return names
}

// alphabetically ignores case, and puts x2 before x10.
func alphabetically(a, b string) int {
	stem := func(name string) string { return strings.ToLower(strings.TrimRight(name, "0123456789")) }
	return cmp.Or(cmp.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
