package formal

// The public packages pass internal values to one another without exporting them. A public type that
// embeds a Box, under an unexported alias, shows its users no field and no method of the content,
// while any package of this module can open it.

// A Box holds one value.
type Box[T any] struct{ content T }

func (b Box[T]) open() T         { return b.content }
func (b *Box[T]) fill(content T) { b.content = content }

// Open returns the content of a value that embeds a Box.
func Open[B interface{ open() T }, T any](box B) T { return box.open() }

// Seal returns the value of type B whose Box has the given content.
func Seal[B any, P interface {
	*B
	fill(T)
}, T any](content T) (box B) {
	P(&box).fill(content)
	return box
}
