//go:build !linux

package huge

func prefer([]byte) {}
