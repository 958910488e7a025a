package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// A progress shows a bar on a terminal, once the work has proved long. It is drawn
// here because the usual libraries link net/http, which slows the start of every
// run of germ. A nil progress shows nothing.
type progress struct {
	out     io.Writer
	total   int64 // −1 if unknown
	steps   int
	start   time.Time
	due     time.Duration // when to draw next
	isShown bool
}

const (
	patience     = time.Second
	drawInterval = 100 * time.Millisecond
	barWidth     = 30
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func newProgress(stderr io.Writer, total int64) *progress {
	if !isTerminal(stderr) {
		return nil
	}
	return &progress{out: stderr, total: total, start: time.Now(), due: patience}
}

// advance counts one more answer, which ends at the given position of the input.
func (p *progress) advance(position int64) {
	if p == nil {
		return
	}
	p.steps++
	if spent := time.Since(p.start); spent >= p.due {
		p.due, p.isShown = spent+drawInterval, true
		fmt.Fprintf(p.out, "\r%-*s", barWidth+40, p.text(position, spent))
	}
}

func (p *progress) text(position int64, spent time.Duration) string {
	if p.total <= 0 || position <= 0 {
		return fmt.Sprintf("%d done in %v", p.steps, spent.Round(time.Second))
	}
	share := min(1, float64(position)/float64(p.total))
	left := time.Duration(float64(spent) * (1/share - 1)).Round(time.Second)
	return fmt.Sprintf("[%-*s] %3.0f%%  %d done, %v left", barWidth, strings.Repeat("#", int(share*barWidth)), 100*share, p.steps, left)
}

func (p *progress) clear() {
	if p != nil && p.isShown {
		p.isShown = false
		fmt.Fprintf(p.out, "\r%*s\r", barWidth+40, "")
	}
}
