package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/germ/germ/internal/run"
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

func TestStagesShowAfterTwoSeconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal strings.Builder
		var board run.Board
		ctx := board.Watch(t.Context())
		defer run.Stage(ctx, "lifting")()

		stop := showStages(&terminal, &board, longRun)
		time.Sleep(longRun - drawInterval)
		stop()
		if terminal.Len() > 0 {
			t.Errorf("a short run shows %q", terminal.String())
		}

		stop = showStages(&terminal, &board, longRun)
		end := run.Stage(ctx, "factoring")
		time.Sleep(longRun + drawInterval/2)
		end()
		time.Sleep(drawInterval)
		stop()
		if want := "\r2 s: lifting: factoring\r2 s: lifting           \r                       \r"; terminal.String() != want {
			t.Errorf("got %q, want %q", terminal.String(), want)
		}
	})
}
