//go:build !linux

package main

// availableMemory is a generous guess, where the system has no simple way to say.
func availableMemory() int64 { return 32 << 30 }

func tuneMemory() {}
