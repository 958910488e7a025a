package reader

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/germ/germ/internal/arith/limit"
)

// UTF8 undoes UTF-16, which shows in a byte-order mark or in the zero byte of
// the first character, and drops the mark. Other bytes pass as they are, but
// reading fails if they start as a file that is no text, or as UTF-32.
func UTF8(r io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(r, 1<<16)
	head, _ := buffered.Peek(2)
	if err := checkSignature(buffered); err != nil {
		return failing{err}
	}
	switch {
	case len(head) < 2:
	case bytes.Equal(head, []byte{0xff, 0xfe}) || head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	case bytes.Equal(head, []byte{0xfe, 0xff}) || head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	case head[0] == 0xef:
		if mark, _ := buffered.Peek(3); string(mark) == "\ufeff" {
			_, _ = buffered.Discard(3) // cannot fail after Peek
		}
	}
	return buffered
}

// checkSignature looks at four bytes only if the first two are suspect, since a terminal may have no more.
func checkSignature(r *bufio.Reader) error {
	const spreadsheet = "the input is a spreadsheet's own file, such as xlsx, or an archive; save it as CSV"
	const wide = "the input is in UTF-32; save it as UTF-8"
	head, _ := r.Peek(2)
	if len(head) == 2 && (head[1] == 0 || slices.Contains([]string{"PK", "\xd0\xcf", "\xff\xfe", "\x1f\x8b"}, string(head))) {
		head, _ = r.Peek(4)
	}
	switch start := string(head); {
	case len(start) < 4:
	case start == "PK\x03\x04" || start == "\xd0\xcf\x11\xe0":
		return errors.New(spreadsheet)
	case start[:2] == "\x1f\x8b":
		return errors.New("the input is compressed with gzip; unpack it first")
	case start == "\xff\xfe\x00\x00" || start[1:] == "\x00\x00\x00" || start[:2] == "\x00\x00":
		return errors.New(wide)
	}
	return nil
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// Decode reads text as UTF-8 if it is that, and else in the Windows code page
// 1252, where ², ³, · and the dash each take one byte.
func Decode(text []byte) string {
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // every byte decodes
	}
	return string(text)
}

// ReadAll returns the text of a file, in any of the encodings above.
func ReadAll(r io.Reader) (string, error) {
	var text strings.Builder
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil {
			text.Grow(int(min(info.Size(), limit.MaxInput)))
		}
	}
	_, err := io.Copy(&text, io.LimitReader(UTF8(r), limit.MaxInput+1))
	switch {
	case text.Len() > limit.MaxInput:
		return "", limit.ErrInput
	case !utf8.ValidString(text.String()):
		return Decode([]byte(text.String())), err
	}
	return text.String(), err
}
