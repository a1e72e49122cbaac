package source

import (
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Read decodes all of r as [Decode] does, but reads no further than the limit
// on a file's size. The error is a *[Diagnostic] unless r itself failed.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, err
	}
	return Decode(name, data)
}

// Decode reads UTF-8, or UTF-16 after a byte-order mark. What cannot be decoded
// becomes U+FFFD in a comment, and is an error elsewhere. The error is a *[Diagnostic].
func Decode(name string, data []byte) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, Errorf(Limit, NewFile(name, "").Span(0, 0), "the file is larger than %d MiB", MaxFileSize>>20)
	}
	// Neither decoder fails. The second is for UTF-8 with a mark, which the first only copies.
	text, _, _ := transform.Bytes(transform.Chain(unicode.BOMOverride(transform.Nop), unicode.UTF8.NewDecoder()), data)
	file := NewFile(name, string(text))

	unreadable := "\x00\uFFFD" // UTF-32, and UTF-16 without a mark, decode to zeros
	if utf8.Valid(data) {
		unreadable = "\x00" // a U+FFFD is then the file's own, and may be a token of a calculus
	}
	offset := 0
	for line := range strings.Lines(file.text) {
		code, _, _ := strings.Cut(line, "--")
		if at := strings.IndexAny(code, unreadable); at >= 0 {
			_, width := utf8.DecodeRuneInString(code[at:])
			return nil, Errorf(Syntax, file.Span(offset+at, offset+at+width),
				"the file's encoding is neither UTF-8 nor UTF-16 with a byte-order mark").Hintf("save the file as UTF-8")
		}
		offset += len(line)
	}
	return file, nil
}
