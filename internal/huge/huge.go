// Package huge puts memory on 2 MiB pages, on Linux.
//
// It imports next to nothing, so Go sets it up before the packages that fill the
// first heap with their tables, and those meet no page fault.
package huge

// Prefer asks for huge pages behind a region. It is only a hint.
func Prefer(region []byte) { prefer(region) }
