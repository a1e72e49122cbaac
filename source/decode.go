package source

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const saveAsUTF8 = "save the file as UTF-8"

// Read decodes all of r as [Decode] does, but reads no further than the limit
// on a file's size. The error is a *[Diagnostic] unless r itself failed.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, err
	}
	return Decode(name, data)
}

// Decode reads UTF-8 or UTF-16, with or without a byte-order mark. Anything
// else is read as Windows-1252 if that guess can only affect comments. The
// error is a *[Diagnostic].
func Decode(name string, data []byte) (*File, error) {
	fileStart := NewFile(name, "").Span(0, 0)
	if len(data) > MaxFileSize {
		return nil, Errorf(Limit, fileStart, "the file is larger than %d MiB", MaxFileSize>>20)
	}
	if bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")) {
		return nil, Errorf(Syntax, fileStart, "the file's encoding is UTF-32, which is not supported").Hintf(saveAsUTF8)
	}
	if order := utf16Order(data); order != nil {
		return decodeUTF16(name, data, order)
	}
	if utf8.Valid(data) {
		return NewFile(name, string(data)), nil
	}
	return decodeWindows1252(name, bytes.TrimPrefix(data, []byte("\uFEFF")))
}

// utf16Order returns nil unless data looks like UTF-16. Without a mark, the
// sign is the zero byte that every ASCII character has on one side.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return binary.BigEndian
	case bytes.IndexByte(data, 0) < 0:
		return nil
	}
	var zeroFirst, zeroSecond int
	for i := 0; i+1 < len(data); i += 2 {
		switch {
		case data[i] == 0 && data[i+1] != 0:
			zeroFirst++
		case data[i] != 0 && data[i+1] == 0:
			zeroSecond++
		}
	}
	switch {
	case max(zeroFirst, zeroSecond)*4 < len(data) && utf8.Valid(data):
		return nil // UTF-8 with a stray zero byte
	case zeroFirst > zeroSecond:
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// decodeUTF16 is written out because library decoders replace damage silently,
// and we want its place.
func decodeUTF16(name string, data []byte, order binary.ByteOrder) (*File, error) {
	var text strings.Builder
	damaged := func() error {
		file := NewFile(name, text.String())
		return Errorf(Syntax, file.Span(len(file.text), len(file.text)),
			"the file's encoding looks like UTF-16, but here it is damaged or cut short").Hintf(saveAsUTF8)
	}
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if data = data[2:]; len(data) < 2 {
				return nil, damaged()
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data))); r == utf8.RuneError {
				return nil, damaged()
			}
		}
		text.WriteRune(r)
	}
	if len(data) > 0 {
		return nil, damaged()
	}
	return NewFile(name, text.String()), nil
}

func decodeWindows1252(name string, data []byte) (*File, error) {
	var text strings.Builder
	for _, b := range data {
		text.WriteRune(charmap.Windows1252.DecodeByte(b))
	}
	file := NewFile(name, text.String())
	offset := 0
	for line := range strings.Lines(file.text) {
		code, _, _ := strings.Cut(line, "--")
		if strings.ContainsFunc(code, isNotASCII) {
			return nil, encodingError(name, data, file, offset+strings.IndexFunc(code, isNotASCII))
		}
		offset += len(line)
	}
	return file, nil
}

func isNotASCII(r rune) bool { return r >= utf8.RuneSelf }

// encodingError points at the first character of the code that is in doubt.
// If that one is sound UTF-8, the file mixes encodings, and the byte to mend
// is the first invalid one.
func encodingError(name string, data []byte, guess *File, doubtful int) error {
	const message = "the file's encoding is neither UTF-8 nor UTF-16"
	r, width := utf8.DecodeRuneInString(guess.text[doubtful:])
	valid := 0
	for {
		r, size := utf8.DecodeRune(data[valid:])
		if r == utf8.RuneError && size <= 1 {
			break
		}
		valid += size
	}
	if bytes.ContainsFunc(data[:valid], isNotASCII) {
		at := len(NewFile(name, string(data[:valid])).text)
		mixed := NewFile(name, strings.ToValidUTF8(string(data), "\uFFFD"))
		return Errorf(Syntax, mixed.Span(at, at+len("\uFFFD")), message).
			Notef(Span{}, "it is UTF-8 up to this byte, 0x%02X", data[valid]).Hintf(saveAsUTF8)
	}
	return Errorf(Syntax, guess.Span(doubtful, doubtful+width), message).
		Notef(Span{}, "in Windows-1252 this would be `%c`, but outside comments that is not guessed", r).Hintf(saveAsUTF8)
}
