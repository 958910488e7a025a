package batch

// A key that is not germ's is the user's own, and is passed over. But one that was meant to give the field or
// the point would then have another question answered, without a sign. So it is used if its name is clear,
// and is refused if both its name and its value come close.

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/germ/germ/internal/app/query"
)

var recordKeys = []string{"f", "id", "field", "prime", "at", "vars", "expect"}

// otherNames has those that are as clear as germ's own.
var otherNames = map[string][]string{
	"prime": strings.Fields("p primes characteristic char charac modulus modulo mod"),
	"field": strings.Fields("basefield groundfield coefficientfield coefficients ring basering minpoly"),
	"at":    strings.Fields("point pt centre center basepoint"),
	"vars":  strings.Fields("variables"),
}

// meaningOf returns the key of germ's for which a name stands, if there is one.
func meaningOf(name string) string {
	name = strings.ToLower(name)
	if slices.Contains(recordKeys, name) {
		return name
	}
	name = strings.NewReplacer(" ", "", "_", "", "-", "", ".", "").Replace(name)
	for key, names := range otherNames {
		if slices.Contains(names, name) {
			return key
		}
	}
	return ""
}

func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// shapes has what the values of each key look like.
var shapes = map[string]func() *regexp.Regexp{
	"prime": lazyRegexp(`^\[?\s*\d+(?:[.,]0+)?\s*\]?$|^(?i:nan)$|^(?:GF|F|ZZ?) ?[_(/]?\d`),
	"field": lazyRegexp(`^\d+(?:[.,]0+)?$|^(?:GF|F|ZZ?|FiniteField) ?[_(/]?\d|^QQ?[(\[]|^(?:\d+, *)?[a-zA-Z]\w*\^\d`),
	"at":    lazyRegexp(`^[(\[]?\s*"?[-+]?[\d.I][^,;:]*(?:[,;:].*\d.*|[,;:].*I.*|\s+-?\d[\d.,/]*)$|^[(\[]?"?-?sqrt`),
	"vars":  lazyRegexp(`^\[?\s*"?\w+"?\s*,\s*"?\w+`),
}

// resembled returns the key that a name and its value come close to, if there is one.
func resembled(name, value string) string {
	name = strings.ToLower(name)
	if slices.Contains([]string{"x0", "y0", "x_0", "y_0"}, name) && strings.Trim(value, "-0.") != "" {
		return "at"
	}
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return isNoLetter(r) || r == '_' }) {
		guess := meaningOf(query.Suggest(word, []string{"prime", "field", "point", "characteristic", "modulus", "centre"}))
		switch word {
		case "char", "gf", "mod":
			guess = "prime"
		case "coordinates", "coords", "location", "position", "origin", "at":
			guess = "at"
		}
		if guess != "" && !slices.Contains([]string{"file", "time", "price", "print", "moduli", "yield"}, word) && shapes[guess]().MatchString(value) {
			return guess
		}
	}
	return ""
}

// withOwnNames puts values under germ's own keys, and fails on a key that may have been meant for one.
func withOwnNames(keys map[string]json.RawMessage) (renamed map[string]json.RawMessage, err error) {
	renamed = map[string]json.RawMessage{}
	for _, name := range slices.Sorted(maps.Keys(keys)) {
		value := strings.TrimSpace(plain(keys[name]))
		key := meaningOf(name)
		switch {
		case key == strings.ToLower(name) || value == "null":
		case key != "" && shapes[key]().MatchString(value):
			if other := strings.TrimSpace(plain(keys[key])); renamed[key] != nil || other != "" && other != "null" && other != value {
				return nil, fmt.Errorf("both %q and another key give the %s; keep one", name, describe(key))
			}
			if strings.EqualFold(name, "p") && keys["q"] != nil {
				return nil, fmt.Errorf(`the key %q may give the prime or be your own; rename it to "prime", or to something else`, name)
			}
			renamed[key] = keys[name]
		case key == "at" && value != "" && !hasWord(value):
			renamed[key] = keys[name] // for the reader to say what is wrong with it
		case key == "" && resembled(name, value) != "":
			return nil, fmt.Errorf("there is no key %q; did you mean %q?", name, resembled(name, value))
		case key == "" && name != "file":
			if guess := query.Suggest(name, []string{"field", "vars", "expect"}); guess != "" {
				return nil, fmt.Errorf("there is no key %q; did you mean %q?", name, guess)
			}
		}
	}
	return renamed, nil
}

func describe(key string) string {
	return strings.NewReplacer("at", "point", "vars", "variables").Replace(key)
}

var decimalCommas = lazyRegexp(`^[(\[]?\s*(-?\d+(?:,\d+)?)(?:,\s+|\s*;\s*|\s+)(-?\d+(?:,\d+)?)\s*[)\]]?$`)

// withDecimalPoints rewrites a point such as "0,5; 1" or "0,5, 1", in which something else parts the coordinates.
func withDecimalPoints(at string) string {
	if m := decimalCommas().FindStringSubmatch(at); m != nil && (strings.Contains(m[1]+m[2], ",") || strings.Contains(at, ";")) {
		return strings.Replace(m[1], ",", ".", 1) + "," + strings.Replace(m[2], ",", ".", 1)
	}
	return at
}

// isMissing recognizes what data frames write for an empty cell.
func isMissing(value string) bool {
	return slices.Contains([]string{"nan", "na", "n/a", "<na>", "none", "#n/a"}, strings.ToLower(value))
}
