package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"example.com/agt/source"
)

// A text converts between the offsets of a file and the protocol's positions,
// which count UTF-16 units: 𝜆 is four bytes, one code point and two units.
//
// A file has lost its carriage returns, which moves no position, and its
// byte-order marks, which moves those of the first line. An edit is made to the text
// as it was sent, since a CR and an LF that it brings together become one line end.
type text struct {
	*source.File
	sent  string
	marks int

	lineStarts []int
	wide       []wideRune
}

// A wideRune has more bytes than units.
type wideRune struct {
	end    int // its own
	excess int // of bytes over units, up to there
}

const byteOrderMark = "\uFEFF"

func newText(name, content string) *text {
	t := textOf(source.NewFile(name, content))
	t.marks = (len(content) - len(strings.TrimLeft(content, byteOrderMark))) / len(byteOrderMark)
	t.sent = content
	return t
}

func textOf(file *source.File) *text {
	t := &text{File: file, lineStarts: []int{0}}
	content, excess := file.Text(), 0
	for i, r := range content {
		if r == '\n' {
			t.lineStarts = append(t.lineStarts, i+1)
		} else if r >= utf8.RuneSelf {
			_, width := utf8.DecodeRuneInString(content[i:])
			excess += width - utf16.RuneLen(r)
			t.wide = append(t.wide, wideRune{i + width, excess})
		}
	}
	return t
}

func (t *text) unitsBefore(offset int) int {
	if i := sort.Search(len(t.wide), func(i int) bool { return t.wide[i].end > offset }); i > 0 {
		return offset - t.wide[i-1].excess
	}
	return offset
}

func (t *text) position(offset int) protocol.Position {
	line := sort.SearchInts(t.lineStarts, offset+1) - 1
	character := t.unitsBefore(offset) - t.unitsBefore(t.lineStarts[line])
	if line == 0 {
		character += t.marks
	}
	return protocol.Position{Line: uint32(line), Character: uint32(character)}
}

func (t *text) rangeOf(span source.Span) protocol.Range {
	return protocol.Range{Start: t.position(span.Start), End: t.position(span.End)}
}

// offset takes a position beyond a line, or beyond the file, for its end.
func (t *text) offset(p protocol.Position) int {
	if int64(p.Line) >= int64(len(t.lineStarts)) {
		return len(t.Text())
	}
	line, units := t.Line(int(p.Line)+1), int64(p.Character)
	if p.Line == 0 {
		units -= int64(t.marks)
	}
	return line.Start + bytesIn(line.Text(), units)
}

// sentOffset is like offset, in the text as it was sent.
func (t *text) sentOffset(p protocol.Position) int {
	start := 0
	for line := uint32(0); ; line++ {
		rest := t.sent[start:]
		length := strings.IndexAny(rest, "\r\n")
		switch {
		case line == p.Line && length < 0:
			return start + bytesIn(rest, int64(p.Character))
		case line == p.Line:
			return start + bytesIn(rest[:length], int64(p.Character))
		case length < 0:
			return len(t.sent)
		case strings.HasPrefix(rest[length:], "\r\n"):
			start += length + 2
		default:
			start += length + 1
		}
	}
}

// bytesIn measures the first units of a line, or all of it if it has fewer.
func bytesIn(line string, units int64) int {
	for i, r := range line {
		if units -= int64(utf16.RuneLen(r)); units < 0 {
			return i
		}
	}
	return len(line)
}

func (t *text) spanOf(r protocol.Range) source.Span {
	start, end := t.offset(r.Start), t.offset(r.End)
	return t.Span(min(start, end), max(start, end))
}

// changed returns the text after a change that the editor has made.
func (t *text) changed(change protocol.TextDocumentContentChangeEvent) *text {
	switch change := change.(type) {
	case *protocol.TextDocumentContentChangeWholeDocument:
		return newText(t.Name(), change.Text)
	case *protocol.TextDocumentContentChangePartial:
		start, end := t.sentOffset(change.Range.Start), t.sentOffset(change.Range.End)
		return newText(t.Name(), t.sent[:min(start, end)]+change.Text+t.sent[max(start, end):])
	}
	return t
}

// edits gives new lines the ending that the document has.
func (t *text) edits(edits ...source.Edit) (converted []protocol.TextEdit) {
	for _, edit := range edits {
		if strings.Contains(edit.Text, "\n") && strings.Contains(t.sent, "\r\n") {
			edit.Text = strings.ReplaceAll(edit.Text, "\n", "\r\n")
		}
		converted = append(converted, protocol.TextEdit{Range: t.rangeOf(edit.Span), NewText: edit.Text})
	}
	return converted
}
