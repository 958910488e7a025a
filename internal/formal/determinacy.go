package formal

import (
	"fmt"

	"github.com/germ/germ/characteristic"
	"github.com/germ/germ/fault"
	"github.com/germ/germ/internal/arith/frac"
)

// Undecided returns an error unless every completion of s has the type t
// of its known terms. The caller says whether they have a repeated branch other
// than x = 0, and the largest order in x that they reach where their roots part.
//
// For O(n) the test is that of Kuo and Lu, and for O(x^n) it is n > reach. Both
// suffice in every characteristic, and are necessary in characteristic 0.
func (s *Series) Undecided(t characteristic.Type, repeated bool, reach frac.Q) error {
	tail := s.Tail
	needed := reach.Floor()
	if tail.Order == 0 {
		return nil
	}
	where := "up to " + Power(s.X, frac.New(needed, s.Root))
	if !tail.InX {
		needed, _ = t.Determinacy()
		repeated = !t.IsReduced()
		where = fmt.Sprint("up to total degree ", needed)
	}
	known := fmt.Sprintf("%d branches", t.Len())
	if t.Len() <= 8 {
		known = "the type " + t.String()
	}
	switch {
	case repeated:
		return fmt.Errorf("the known terms have %s, with a repeated branch that later terms may split: %w", known, fault.ErrTruncated)
	case tail.Order <= needed:
		return fmt.Errorf("the known terms have %s, but terms %s may change it: %w", known, where, fault.ErrTruncated)
	}
	return nil
}

// Unknown returns the least order in x of an unknown term on a root of order slope.
func (t Tail) Unknown(slope frac.Q) frac.Q {
	if t.InX {
		return frac.Int(t.Order)
	}
	return frac.Min(slope, frac.Int(1)).Times(t.Order)
}

// Vertical returns an error if x divides the known terms but need not divide the
// series. The branch x = 0 may then bend, and its degree in y is anyone's guess.
func (s *Series) Vertical() error {
	if s.Tail.Order == 0 || s.Tail.InX || s.Local.ValX() == 0 || s.Local.ValX() == 1 && s.Source() != nil && s.source.HasFactor {
		return nil
	}
	return fmt.Errorf("the type is decided, but no pure power of %s is known, so a branch tangent to %s = 0 has unknown degree in %[1]s: %[3]w",
		s.Y, s.X, fault.ErrTruncated)
}
