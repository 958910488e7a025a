// Package safefile replaces a file only with the whole of its new content. That is written
// beside it and then renamed, so a full disk or a kill leaves the old one as it was.
package safefile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// resolve follows symbolic links, even to a file that is yet to be made.
func resolve(path string) string {
	for range 40 {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// Same reports whether two paths name one regular file, whether or not it exists yet.
func Same(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return first.Mode().IsRegular() && os.SameFile(first, second)
	}
	return resolve(a) == resolve(b)
}

// isStream reports whether a path is a device, a pipe or an open descriptor, which cannot be
// replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	isDescriptor := slices.ContainsFunc([]string{"/dev/std", "/dev/fd/", "/proc/"}, func(prefix string) bool { return strings.HasPrefix(path, prefix) })
	return err == nil && !info.IsDir() && (isDescriptor || !info.Mode().IsRegular())
}

// Check returns the error that writing to path would meet, and changes nothing.
func Check(path string) error {
	if isStream(path) {
		return nil // opening a pipe would end it for its reader
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		return file.Close()
	}
	if !errors.Is(err, fs.ErrNotExist) || os.IsPathSeparator(path[len(path)-1]) {
		return failure(path, err)
	}
	file, err = beside(resolve(path))
	if err != nil {
		return failure(path, err)
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

func failure(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// beside makes a new file in the directory of path.
func beside(path string) (*os.File, error) {
	return os.OpenFile(filepath.Join(filepath.Dir(path), fmt.Sprintf(".germ-%x", rand.Uint64())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// A Draft is the whole new content of a file.
type Draft struct {
	path string
	file string    // that holds the content, or empty if there can be none
	rest io.Reader // the content then
}

// NewDraft writes the content beside the file, with the permissions that it has.
func NewDraft(path string, content io.Reader) (*Draft, error) {
	if isStream(path) {
		return &Draft{path: path, rest: content}, nil
	}
	target := resolve(path)
	old, errOld := os.Stat(target)
	file, err := beside(target)
	if errOld == nil && errors.Is(err, fs.ErrPermission) { // a file of one's own in a closed directory
		data, err := io.ReadAll(content)
		return &Draft{path: target, rest: bytes.NewReader(data)}, err
	}
	if err != nil {
		return nil, failure(path, err)
	}
	d := &Draft{path: target, file: file.Name()}
	if errOld == nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = io.Copy(file, content)
	// Without this a crash may keep the new name and lose the content. An empty file from mktemp has none to lose.
	if err == nil && (errOld != nil || old.Size() > 0) {
		if err = file.Sync(); errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
			err = nil
		}
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		d.Discard()
		return nil, failure(path, err)
	}
	return d, nil
}

// Commit puts the draft in the place of the file.
func (d *Draft) Commit() error {
	if d.file != "" {
		// Renaming over a file makes some systems flush, which an empty one from mktemp does not need.
		if old, err := os.Stat(d.path); err == nil && old.Size() == 0 {
			_ = os.Remove(d.path) // the rename will tell
		}
		err := os.Rename(d.file, d.path)
		if !errors.Is(err, syscall.EBUSY) { // a mounted file can only be overwritten
			return err
		}
		data, err := os.ReadFile(d.file)
		if err != nil {
			return err
		}
		d.rest = bytes.NewReader(data)
	}
	out := Lazy{Path: d.path}
	_, err := io.Copy(&out, d.rest)
	return cmp.Or(err, out.Close())
}

// Discard removes what is left of the draft. It does no harm after Commit.
func (d *Draft) Discard() {
	if d.file != "" {
		_ = os.Remove(d.file) // it is gone if it was committed
	}
}

// A Lazy is a file that grows in place, and is made or emptied only by the first Write.
type Lazy struct {
	Path string
	file *os.File
}

func (l *Lazy) Write(data []byte) (n int, err error) {
	if l.file == nil {
		flags := os.O_WRONLY | os.O_CREATE | os.O_TRUNC
		if isStream(l.Path) {
			flags = os.O_WRONLY | os.O_APPEND
		}
		if l.file, err = os.OpenFile(l.Path, flags, 0o666); err != nil {
			return 0, failure(l.Path, err)
		}
	}
	return l.file.Write(data)
}

// Close closes the file, if it was ever opened.
func (l *Lazy) Close() error {
	if l.file == nil {
		return nil
	}
	return l.file.Close()
}
