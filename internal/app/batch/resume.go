package batch

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Resume is Run for an output file that holds the first answers already. It drops a last line
// that a crash left unfinished, and changes nothing if the output is that of another batch.
// Lines that met a lower limit of time or memory than the present one are answered again.
func (b Batch) Resume(ctx context.Context, in Input, path string) (err error) {
	r := &session{Batch: b}
	next, stop := iter.Pull(r.items(in))
	size, repairs, err := r.survey(path, next)
	if err == nil {
		repairs = r.needed(ctx, repairs)
	}
	if err == nil && len(repairs) > 0 {
		size, err = r.repair(ctx, path, size, repairs)
	}
	var out *os.File
	if err == nil {
		out, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	}
	if err != nil {
		stop()
		return err
	}
	defer func() { err = cmp.Or(out.Close(), err) }()
	rest := func(yield func(item) bool) {
		defer stop()
		for {
			if it, ok := next(); !ok || !yield(it) {
				return
			}
		}
	}
	if err := out.Truncate(size); err != nil {
		stop()
		return err
	}
	return r.answerAll(ctx, rest, in.Size, out)
}

// A stored is what resuming needs of a line of output.
type stored struct {
	Line   int
	Digest string
	Failed bool
	Error  string
}

func (b *session) readStored(line string) (s stored) {
	if b.JSON {
		_ = json.Unmarshal([]byte(line), &s) // the number 0 belongs to no item
		return s
	}
	number, rest, _ := strings.Cut(line, "\t")
	if strings.HasPrefix(rest, "ok\t") || strings.HasPrefix(rest, "FAILED\t") {
		s.Line, _ = strconv.Atoi(number)
	}
	s.Failed = strings.HasPrefix(rest, "FAILED")
	s.Error = rest
	return s
}

// survey returns the size of the whole lines of the output, if each answers the next item,
// and those that are to be answered again.
func (b *session) survey(path string, next func() (item, bool)) (size int64, repairs []repair, err error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil, nil
	}
	if err != nil {
		return 0, nil, fmt.Errorf("--resume cannot read the output; name it with -o: %w", err)
	}
	defer file.Close()
	output := bufio.NewReader(file)
	for n, last := 1, 0; ; n++ {
		line, err := output.ReadString('\n')
		if err != nil && err != io.EOF {
			return 0, nil, err
		}
		foreign := func() error {
			return cmp.Or(b.readErr, fmt.Errorf("--resume: line %d of the output does not belong to this batch with these flags, so nothing was changed", n))
		}
		if err == io.EOF {
			if line != "" && !b.isStartOfLine(line, last) {
				return 0, nil, foreign()
			}
			return size, repairs, nil
		}
		done := b.readStored(line)
		it, ok := next()
		for ; ok && it.number < done.Line && (it.isRemark || it.isUncounted); it, ok = next() {
			if !it.isRemark {
				repairs = append(repairs, repair{item: it, from: size, to: size})
			}
		}
		if !ok || done.Line != it.number || b.JSON && !b.isDigestOf(it, done.Digest) {
			return 0, nil, foreign()
		}
		again := repair{item: it, from: size, to: size + int64(len(line))}
		switch {
		case done.Failed && !it.isRemark && b.Guard.AllowsMore(done.Error):
			repairs = append(repairs, again)
		case !done.Failed && it.row.meaning() != "" && done.Digest != b.digest(it):
			again.doubted = b.question([]byte(line))
			repairs = append(repairs, again)
		default:
			b.failed = b.failed || done.Failed
		}
		size += int64(len(line))
		last = done.Line
	}
}

// isDigestOf also accepts the digests of the first two releases, which took no account of a header. The first
// answered each line of a quoted cell by itself.
func (b *session) isDigestOf(it item, digest string) bool {
	return digest == b.digest(it) || digest == b.checksum(strings.TrimSpace(it.text)) || it.firstLine != "" && digest == b.checksum(strings.TrimSpace(it.firstLine))
}

// isStartOfLine reports whether a crash may have left a text of the line of output that follows the given number.
func (b *session) isStartOfLine(text string, last int) bool {
	digits := strings.TrimPrefix(text, `{"schema":1,"line":`)
	digits = digits[:len(digits)-len(strings.TrimLeft(digits, "0123456789"))]
	starts := []string{digits + "\tok\t", digits + "\tFAILED\t"}
	if b.JSON {
		starts = []string{`{"schema":1,"line":` + digits + `,"id":`, `{"schema":1,"line":` + digits + `,"digest":"`}
	}
	if last == 0 && !b.JSON && text == digits { // a file that holds one number is more likely another's
		return text == "1"
	}
	return (b.JSON || digits != "") && slices.ContainsFunc(starts, func(start string) bool {
		return strings.HasPrefix(text, start) || strings.HasPrefix(start, text)
	})
}
