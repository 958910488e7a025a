package formal

import (
	"cmp"
	"slices"
	"strconv"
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

// UnusedName returns the first of some names that no variable and no generator has, or
// failing that the first with an index.
func (s *Series) UnusedName(names ...string) string {
	for n := 0; ; n++ {
		name := names[0] + "_" + strconv.Itoa(n-len(names))
		if n < len(names) {
			name = names[n]
		}
		if name != s.X && name != s.Y && name != s.Z && !s.Field().HasName(name) {
			return name
		}
	}
}
