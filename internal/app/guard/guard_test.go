package guard

import (
	"runtime/debug"
	"testing"
)

func TestALowerLimitOfTheCollectorStays(t *testing.T) {
	const asFromTheEnvironment = 100 << 20
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(asFromTheEnvironment))
	g := New(0, 1<<30)
	defer g.Stop()
	if got := debug.SetMemoryLimit(-1); got != asFromTheEnvironment {
		t.Errorf("the limit is %d", got)
	}
}
