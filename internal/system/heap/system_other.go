//go:build !linux

package heap

// Available is a generous guess, where the system has no simple way to say.
func Available() int64 { return 32 << 30 }
