package batch

import (
	"strings"
	"testing"
	"time"
)

func TestProgress(t *testing.T) {
	var terminal strings.Builder
	bar := startProgress(&terminal, 200, 0)
	bar.advance(50)
	bar.clear()
	got := terminal.String()
	if !strings.Contains(got, "25%") || !strings.Contains(got, "1 done") || !strings.HasSuffix(got, " \r") {
		t.Errorf("%q", got)
	}
}

func TestShortWorkShowsNoProgress(t *testing.T) {
	var terminal strings.Builder
	bar := startProgress(&terminal, -1, time.Hour)
	bar.advance(50)
	bar.clear()
	if terminal.Len() > 0 {
		t.Errorf("%q", terminal.String())
	}
}
