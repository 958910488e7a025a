// Package progress shows on a terminal how long work is getting on.
package progress

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A Bar shows on a terminal, once the work has proved long. A nil Bar shows
// nothing.
type Bar struct {
	bar     *progressbar.ProgressBar
	steps   int
	due     time.Time // when to draw next
	isShown bool
}

const (
	patience     = time.Second
	drawInterval = 100 * time.Millisecond
)

// IsTerminal reports whether a person is likely to read w as it is written.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// NewBar takes the size of the input, or −1.
func NewBar(log io.Writer, total int64) *Bar {
	if !IsTerminal(log) || total == 0 {
		return nil
	}
	return startBar(log, total, patience)
}

func startBar(log io.Writer, total int64, delay time.Duration) *Bar {
	bar := progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(log),
		progressbar.OptionSetWidth(30),
		progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionSetSpinnerChangeInterval(0), // it turns only when an answer comes
	)
	bar.StartWithoutRender()
	return &Bar{bar: bar, due: time.Now().Add(delay)}
}

// Advance counts one more answer, which ends at the given position of the input.
func (p *Bar) Advance(position int64) {
	if p == nil {
		return
	}
	p.steps++
	now := time.Now()
	if now.Before(p.due) {
		return
	}
	p.due = now.Add(drawInterval)
	p.isShown = true
	_ = p.bar.Set64(position) // a bar that cannot be drawn costs no answer
	p.bar.Describe(fmt.Sprint(p.steps, " done"))
}

// Clear takes the bar off the screen, until it next advances.
func (p *Bar) Clear() {
	if p != nil && p.isShown {
		p.isShown = false
		_ = p.bar.Clear()
	}
}
