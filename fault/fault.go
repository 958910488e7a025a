// Package fault has the kinds of error that all packages of the library share. Test for
// them with [errors.Is] and [errors.AsType].
package fault

import (
	"errors"
	"fmt"
)

// ErrLimit is wrapped by every error that reports a limit of size.
var ErrLimit = errors.New("limit reached")

// ErrTruncated is wrapped by every error that says that the known terms of a series do
// not decide the question.
var ErrTruncated = errors.New("more terms are needed")

// A SyntaxError is text that cannot be read, or can be read in two ways.
type SyntaxError struct {
	Cause        string
	Line, Column int    // from 1; the column counts characters
	Excerpt      string // the text around the place, and a line that marks it
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}
