package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

type unclosed struct{ io.Writer }

func (unclosed) Close() error { return nil }

// openOutput opens the output of a batch. To resume, it takes from next the items
// that are already answered, and drops a last line that a crash left unfinished.
func (b *batch) openOutput(stdout io.Writer, next func() (item, bool)) (io.WriteCloser, error) {
	path := b.output
	if path == "" || path == "-" {
		if !b.resume {
			return unclosed{stdout}, nil
		}
		file, ok := stdout.(*os.File)
		if info, err := file.Stat(); !ok || err != nil || !info.Mode().IsRegular() {
			return nil, errors.New("--resume needs the output in a file: name it with -o")
		}
		path = file.Name()
	}
	if !b.resume {
		return os.Create(path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("--resume cannot read the output; name it with -o: %w", err)
	}
	size, err := b.skipAnswered(bufio.NewReader(file), next)
	if err == nil {
		err = file.Truncate(size)
	}
	if err == nil {
		_, err = file.Seek(size, io.SeekStart)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// skipAnswered returns the size of the whole lines, if each answers the next item.
func (b *batch) skipAnswered(output *bufio.Reader, next func() (item, bool)) (size int64, err error) {
	for n := 1; ; n++ {
		line, err := output.ReadString('\n')
		if err != nil && err != io.EOF {
			return 0, err
		}
		if line == "" {
			return size, nil
		}
		foreign := fmt.Errorf("--resume: line %d of the output does not belong to this batch with these flags, so nothing was changed", n)
		if err == io.EOF {
			if b.json && line[0] != '{' || !b.json && (line[0] < '1' || line[0] > '9') {
				return 0, foreign
			}
			return size, nil
		}
		it, ok := next()
		var done struct {
			Line   int
			Digest string
			Failed bool
		}
		if b.json {
			ok = ok && json.Unmarshal([]byte(line), &done) == nil && done.Digest == b.digest(it)
		} else {
			number, rest, _ := strings.Cut(line, "\t")
			done.Line, _ = strconv.Atoi(number)
			done.Failed = strings.HasPrefix(rest, "FAILED")
		}
		if !ok || done.Line != it.number {
			return 0, foreign
		}
		b.failed, size = b.failed || done.Failed, size+int64(len(line))
	}
}
