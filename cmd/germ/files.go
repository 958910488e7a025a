package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/germ/germ/internal/reader"
)

func open(path string, stdin io.Reader) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(stdin), nil
	}
	return os.Open(path)
}

func readFile(path string, stdin io.Reader) (string, error) {
	file, err := open(path, stdin)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return reader.ReadAll(file)
}

func isStandard(path string) bool { return path == "" || path == "-" }

func writeOutput(path string, stdout io.Writer, output []byte) error {
	if !isStandard(path) {
		return os.WriteFile(path, output, 0o666)
	}
	_, err := stdout.Write(output)
	return err
}

// withOutput runs work on a new file at path, or on standard output.
func withOutput(path string, stdout io.Writer, work func(io.Writer) error) error {
	if isStandard(path) {
		return work(stdout)
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = work(file)
	return cmp.Or(file.Close(), err)
}

// reopenOutput opens the output so that it can be read too.
func reopenOutput(path string, stdout io.Writer) (*os.File, error) {
	if isStandard(path) {
		file, _ := stdout.(*os.File)
		if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
			return nil, errors.New("--resume needs the output in a file: name it with -o")
		}
		path = file.Name()
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("--resume cannot read the output; name it with -o: %w", err)
	}
	return file, nil
}

// fileSize is −1 for anything but a regular file.
func fileSize(path string) int64 {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return info.Size()
	}
	return -1
}

func isSameFile(a, b string) bool {
	if a == "" || b == "" {
		return false
	}
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}
