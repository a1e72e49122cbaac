package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"example.com/agt/source"
)

// writeBack makes edits to the file that a text was read from, and keeps every other byte.
func writeBack(file *source.File, edits []source.Edit) error {
	err := rewrite(file.Name(), func(old []byte) ([]byte, error) {
		if now, err := source.Decode("", old); err != nil || now.Text() != file.Text() {
			return nil, errors.New("it has changed since it was read")
		}
		codec := encodingOf(old)
		text, _ := codec.NewDecoder().Bytes(old)
		if same, _ := codec.NewEncoder().Bytes(text); !bytes.Equal(same, old) {
			return nil, errors.New("some of its bytes are not valid UTF-16, and would be lost")
		}
		return codec.NewEncoder().Bytes(splice(text, file, edits))
	})
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", file.Name(), err)
	}
	return nil
}

// encodingOf treats the byte-order mark as a character, so that it is kept.
func encodingOf(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return encoding.Nop
}

var beforeLine = regexp.MustCompile("^\uFEFF*|\r\n|\r|\n")

// splice makes edits to text that still has its own line ends. Each is within the code of
// one line, and up to a comment a line has the same bytes as in the decoded file.
func splice(text []byte, file *source.File, edits []source.Edit) (spliced []byte) {
	lines := beforeLine.FindAllIndex(append([]byte("\uFEFF"), text...), -1)
	copied := 0
	for _, edit := range edits {
		line := file.Position(edit.Span.Start).Line
		shift := lines[line-1][1] - len("\uFEFF") - file.Line(line).Start
		spliced = append(append(spliced, text[copied:edit.Span.Start+shift]...), edit.Text...)
		copied = edit.Span.End + shift
	}
	return append(spliced, text[copied:]...)
}

// rewrite replaces a file in one step, by renaming a new one over it.
func rewrite(path string, change func([]byte) ([]byte, error)) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Mode()&0o200 == 0:
		return errors.New("it is read-only")
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if data, err = change(data); err != nil {
		return err
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".agt-migrate-*")
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	_, err = temporary.Write(data)
	if err := errors.Join(err, temporary.Chmod(info.Mode().Perm()), temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	return os.Rename(temporary.Name(), path)
}
