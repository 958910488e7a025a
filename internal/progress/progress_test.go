package progress

import (
	"strings"
	"testing"
	"time"
)

func TestProgress(t *testing.T) {
	var terminal strings.Builder
	bar := startBar(&terminal, 200, 0)
	bar.Advance(50)
	bar.Clear()
	got := terminal.String()
	if !strings.Contains(got, "25%") || !strings.Contains(got, "1 done") || !strings.HasSuffix(got, " \r") {
		t.Errorf("%q", got)
	}
}

func TestShortWorkShowsNoProgress(t *testing.T) {
	var terminal strings.Builder
	bar := startBar(&terminal, -1, time.Hour)
	bar.Advance(50)
	bar.Clear()
	if terminal.Len() > 0 {
		t.Errorf("%q", terminal.String())
	}
}
