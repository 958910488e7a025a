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

// runs is list, with the length of a long run of equal numbers written as an index.
func runs(m []int) string {
	var parts []string
	for len(m) > 0 {
		n := 1
		for n < len(m) && m[n] == m[0] {
			n++
		}
		if n > 3 {
			parts = append(parts, fmt.Sprintf("%d_%d", m[0], n))
		} else {
			parts = append(parts, list(m[:n]))
		}
		m = m[n:]
	}
	return list(parts)
}

// orNull returns nil, which is null in JSON, unless ok.
func orNull(n int, ok bool) *int {
	if !ok {
		return nil
	}
	return &n
}
