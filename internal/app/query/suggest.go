package query

import "strings"

// Suggest returns the name that a mistyped word is closest to, if any is close.
func Suggest(word string, names []string) (best string) {
	word = strings.ToLower(word)
	if len(word) < 3 || len(word) > 20 || strings.ContainsAny(word, "^*+()=") {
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
			d[i][j] = max(i, j)
			if i == 0 || j == 0 {
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
