// Package early puts the first heap of a program on huge pages. It imports next to
// nothing, so Go sets it up before the packages that fill that heap with their tables.
package early

import "github.com/germ/germ/internal/system/hugepage"

func init() { hugepage.Collapse() }
