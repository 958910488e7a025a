// Package seal lets the public packages pass internal values to one another
// without exporting them. A public type defined as Box[T] shows its users no
// field and no method of T, while any package of this module can open it.
package seal

import "github.com/germ/germ/internal/halt"

// A Box holds one value.
type Box[T any] struct{ content T }

// Open returns the content of a box.
func Open[B ~struct{ content T }, T any](box B) T { return Box[T](box).content }

// As puts content into a box of type B.
func As[B ~struct{ content T }, T any](content T) B { return B(Box[T]{content}) }

// Apply runs an operation on the contents of two boxes.
func Apply[B ~struct{ content T }, T any](op func(T, T) T, a, b B) (c B, err error) {
	defer halt.Recover(&err)
	return As[B](op(Open(a), Open(b))), nil
}
