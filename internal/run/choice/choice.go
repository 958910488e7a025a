// Package choice makes the choices that decide only how soon an answer comes: between two methods,
// and among primes, points and random forms.
//
// A fast path that starts at a large size is never met by a small test, and a branch that rejects a
// bad prime is never met when the primes have 62 bits. So all such choices are made here, and a test
// can have them made another [Way]. No answer may change by that.
package choice

import (
	"strconv"
	"strings"
	"sync/atomic"
)

// A Way is a rule for all the choices.
type Way struct {
	paths      paths
	firstPrime uint64 // if not 0, the primes are the small ones from here on, and the points are special
}

type paths int

const (
	whereTheyPay paths = iota
	never
	always
)

var (
	// Shipped is the way of the product.
	Shipped = Way{}
	// Plain takes no fast path and no shortcut.
	Plain = Way{paths: never}
	// Forced takes every fast path, however small the input.
	Forced = Way{paths: always}
)

// Unlucky is Forced with small primes, from the given one on, and with special points. Most guesses
// are then wrong.
func Unlucky(firstPrime uint64) Way { return Way{always, firstPrime} }

func (w Way) String() string {
	if w.firstPrime > 0 {
		return "unlucky" + strconv.FormatUint(w.firstPrime, 10)
	}
	return [...]string{"shipped", "plain", "forced"}[w.paths]
}

// current is nil for Shipped, so that a choice costs the product one comparison.
var current atomic.Pointer[Way]

// Use makes w the way of the whole process, until restore is called.
func (w Way) Use() (restore func()) {
	old := current.Swap(&w)
	return func() { current.Store(old) }
}

// Current returns the way that is in use.
func Current() Way {
	if w := current.Load(); w != nil {
		return *w
	}
	return Shipped
}

// linked is the name of a way, if the linker's flag -X sets it. That builds a command for the
// acceptance suites; docs/development.md has the line.
var linked string

func init() {
	for _, w := range []Way{Plain, Forced} {
		if linked != "" && linked == w.String() {
			w.Use()
		}
	}
	if digits, ok := strings.CutPrefix(linked, "unlucky"); ok {
		firstPrime, _ := strconv.ParseUint(digits, 10, 64)
		Unlucky(max(firstPrime, 2)).Use()
	}
}
