//go:build !amd64 || purego

package ntt

// available lists the kernels that the processor runs, the fastest first.
func available() []*kernels { return []*kernels{portable} }
