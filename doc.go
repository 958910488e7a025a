// Package germ takes plane curves and their singular points apart, exactly. It has no names
// of its own: begin with package series, and see docs/library.md for the others.
//
// The examples here are small studies that use several packages together.
package germ
