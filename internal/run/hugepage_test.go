package run

import "testing"

func TestAllows(t *testing.T) {
	for settings, want := range map[string]bool{"": true, "disablethp=1": false, "gctrace=1,disablethp=1": false, "disablethp=1,disablethp=0": true} {
		if allows(settings) != want {
			t.Errorf("GODEBUG=%s: want %v", settings, want)
		}
	}
}
