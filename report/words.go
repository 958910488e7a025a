package report

import (
	"fmt"
	"math/big"
	"strings"
)

// list joins values with commas.
func list[T any](values []T) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = fmt.Sprint(v)
	}
	return strings.Join(parts, ", ")
}

// orEmpty keeps an empty list from being written as null.
func orEmpty[T any](values []T) []T {
	if values == nil {
		return []T{}
	}
	return values
}

func capitalize(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// letter returns A, B, …, Z, AA, AB, ….
func letter(n int) string {
	if n < 26 {
		return string(rune('A' + n))
	}
	return letter(n/26-1) + letter(n%26)
}

func ratStrings(values []*big.Rat) []string {
	texts := make([]string, len(values))
	for i, r := range values {
		texts[i] = r.RatString()
	}
	return texts
}
