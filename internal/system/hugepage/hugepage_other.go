//go:build !linux || !(amd64 || arm64) || purego

package hugepage

func prefer([]uint64) {}

func collapseAround(*int) {}

func preferBelow(*uint64, uintptr) {}

func growStack() {}
