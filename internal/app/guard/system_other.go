//go:build !linux

package guard

// memoryAvailable is a generous guess, where the system has no simple way to say.
func memoryAvailable() int64 { return 32 << 30 }
