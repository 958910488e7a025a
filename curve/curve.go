// Package curve studies whole plane curves: the singular points and the genus of the
// projective closure, and the topology of the real affine curve.
//
// Coefficients lie in any field of package field, which for the topology must be real, and
// repeated factors count once. The curve is factored first. Its special points then lie over
// the roots of the discriminants and resultants of the factors. Most are understood modulo one
// prime, and only the rest cost a number field and a local analysis. docs/mathematics.md has
// the method.
package curve

// This package holds the contracts. The work is done in internal/singular, internal/topology and
// internal/functionfield, which share internal/plane.

// each converts the elements of a list, and keeps nil as it is.
func each[From, To any](list []From, convert func(From) To) (converted []To) {
	if list != nil {
		converted = make([]To, len(list))
	}
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}
