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
// byte-order marks, which moves those of the first line.
type text struct {
	*source.File
	marks int
	crlf  bool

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
	t.crlf = strings.Contains(content, "\r\n")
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
	for i, r := range line.Text() {
		if units -= int64(utf16.RuneLen(r)); units < 0 {
			return line.Start + i
		}
	}
	return line.End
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
		span, kept := t.spanOf(change.Range), t.marks
		if change.Range.Start.Line == 0 {
			kept = min(kept, int(change.Range.Start.Character))
		}
		after := newText(t.Name(), strings.Repeat(byteOrderMark, kept)+t.Text()[:span.Start]+change.Text+t.Text()[span.End:])
		after.crlf = after.crlf || t.crlf
		return after
	}
	return t
}

// edits gives new lines the ending that the document has.
func (t *text) edits(edits ...source.Edit) (converted []protocol.TextEdit) {
	for _, edit := range edits {
		if t.crlf {
			edit.Text = strings.ReplaceAll(edit.Text, "\n", "\r\n")
		}
		converted = append(converted, protocol.TextEdit{Range: t.rangeOf(edit.Span), NewText: edit.Text})
	}
	return converted
}
