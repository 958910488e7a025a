package report

import (
	"io"
	"strconv"
	"strings"

	"github.com/germ/germ/internal/choice"
)

// A series can run to hundreds of megabytes, and each step from an answer to its output would
// copy it. So the answer holds a short ticket in its place, such as @2@, which is redeemed when
// the text is written. No formula has the sign @.
type longTexts []string

const longText choice.Threshold = 1 << 14

// ticket returns a short text as it is.
func (l *longTexts) ticket(text string) string {
	if !longText.PaysAt(len(text)) {
		return text
	}
	*l = append(*l, text)
	return "@" + strconv.Itoa(len(*l)-1) + "@"
}

// write writes a text with its tickets redeemed.
func (l longTexts) write(w io.Writer, text string) error {
	if len(l) == 0 {
		_, err := io.WriteString(w, text)
		return err
	}
	for n, part := range strings.Split(text, "@") {
		if n%2 == 1 {
			index, _ := strconv.Atoi(part) // ticket wrote it
			part = l[index]
		}
		if _, err := io.WriteString(w, part); err != nil {
			return err
		}
	}
	return nil
}

func (l longTexts) redeem(text string) string {
	if len(l) == 0 {
		return text
	}
	var whole strings.Builder
	_ = l.write(&whole, text) // a Builder does not fail
	return whole.String()
}
