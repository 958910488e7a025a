package batch

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A progress shows a bar on a terminal, once the work has proved long. A nil progress shows
// nothing.
type progress struct {
	bar     *progressbar.ProgressBar
	steps   int
	due     time.Time // when to draw next
	isShown bool
}

const (
	patience     = time.Second
	drawInterval = 100 * time.Millisecond
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// newProgress takes the size of the input, or −1.
func newProgress(log io.Writer, total int64) *progress {
	if !isTerminal(log) || total == 0 {
		return nil
	}
	return startProgress(log, total, patience)
}

func startProgress(log io.Writer, total int64, delay time.Duration) *progress {
	bar := progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(log),
		progressbar.OptionSetWidth(30),
		progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionSetSpinnerChangeInterval(0), // it turns only when an answer comes
	)
	bar.StartWithoutRender()
	return &progress{bar: bar, due: time.Now().Add(delay)}
}

// advance counts one more answer, which ends at the given position of the input.
func (p *progress) advance(position int64) {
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

func (p *progress) clear() {
	if p != nil && p.isShown {
		p.isShown = false
		_ = p.bar.Clear()
	}
}
