package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// longRun is how long a single computation runs before its stages are shown.
const longRun = 2 * time.Second

// ShowStages keeps one line of a terminal up to date with the stage and the time so far, once
// the run has proved long. The result wipes the line and ends that.
func ShowStages(log io.Writer, stage fmt.Stringer) (stop func()) {
	if !IsTerminal(log) {
		return func() {}
	}
	return showStages(log, stage, longRun)
}

func showStages(log io.Writer, stage fmt.Stringer, delay time.Duration) (stop func()) {
	start := time.Now()
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		width := 0
		for wait := delay; ; wait = drawInterval {
			select {
			case <-time.After(wait):
				line := fmt.Sprintf("%.0f s: %v", time.Since(start).Seconds(), stage)
				width = max(width, len(line))
				fmt.Fprintf(log, "\r%-*s", width, line)
			case <-stopped:
				if width > 0 {
					fmt.Fprintf(log, "\r%s\r", strings.Repeat(" ", width))
				}
				return
			}
		}
	})
	return func() {
		close(stopped)
		drawing.Wait()
	}
}
