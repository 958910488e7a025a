package choice

import "math"

// A Threshold is the size from which a fast path pays.
type Threshold int

// PaysAt reports whether to take the fast path at the given size.
func (t Threshold) PaysAt(size int) bool { return Prefers(size >= int(t)) }

// Size returns the least size at which PaysAt is true.
func (t Threshold) Size() int {
	return [...]int{whereTheyPay: int(t), never: math.MaxInt, always: 0}[Current().paths]
}

// Pays reports whether to take a fast path, from estimates of its cost and that of the plain one.
func Pays(fast, plain float64) bool { return Prefers(fast <= plain) }

// Prefers reports whether to take a fast path, given whether it pays.
func Prefers(pays bool) bool {
	if w := current.Load(); w != nil && w.paths != whereTheyPay {
		return w.paths == always
	}
	return pays
}

// TakesShortcuts reports whether to try a shortcut that costs too little to have a threshold.
func TakesShortcuts() bool { return Prefers(true) }

// A Piece is the size into which long work is cut.
type Piece int

// Size returns that size, or 1 where short work is to be cut too.
func (p Piece) Size() int {
	if Current().paths == always {
		return 1
	}
	return int(p)
}

// forcedBudget is the nanoseconds that a forced attempt may take.
const forcedBudget = 2e7

// Budget returns the nanoseconds to spend on an attempt that would save so many.
func Budget(saving float64) float64 {
	switch Current().paths {
	case never:
		return 0
	case always:
		return max(saving, forcedBudget)
	}
	return saving
}
