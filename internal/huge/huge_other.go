//go:build !linux

package huge

func prefer([]uint64) {}

func collapseAround(*int) {}
