//go:build !linux

package run

import "unsafe"

func advise(unsafe.Pointer, int) {}

const hasHugePages = false
