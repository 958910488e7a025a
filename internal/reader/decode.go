package reader

import (
	"bufio"
	"bytes"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"github.com/germ/germ/internal/limit"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// UTF8 undoes UTF-16, which shows in a byte-order mark or in the zero byte of
// the first character, and drops the mark. Other bytes pass as they are.
func UTF8(r io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(r, 1<<16)
	head, _ := buffered.Peek(2)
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
