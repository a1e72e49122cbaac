// Package source holds what the gradual language and WHILE have in common:
// decoded text, places in that text, diagnostics, and the limits on input.
//
// Bytes become a [File] in one place, [Decode], so nothing downstream meets a
// byte-order mark, UTF-16 or a carriage return. A [Span] is a stretch of a
// File and knows which, so a [Diagnostic] can be shown with no other context.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Input past one of these limits gets a diagnostic of kind [Limit].
const (
	MaxFileSize    = 64 << 20  // bytes in a file, before decoding
	MaxDepth       = 10_000    // depth of one item's syntax tree
	MaxNodes       = 1_000_000 // nodes in a type or a value, written out
	MaxDiagnostics = 100_000   // errors reported for one file
)

// A File is a named text in UTF-8 whose lines end in "\n". It is safe for
// concurrent use.
type File struct {
	name, text string
	parts      []*File // if it was joined from them

	indexOnce   sync.Once
	lineStarts  []int
	runesBefore []int // code points before each block, so that a column on a long line is cheap
}

const blockSize = 512

// NewFile returns a file with the given text. It drops a leading byte-order
// mark and turns CRLF and CR into LF. For bytes of unknown encoding, use [Decode].
func NewFile(name, text string) *File {
	text = strings.TrimLeft(text, "\uFEFF")
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return &File{name: name, text: strings.ReplaceAll(text, "\r", "\n")}
}

// Name returns the name under which diagnostics cite the file.
func (f *File) Name() string { return f.name }

// Text returns the decoded text.
func (f *File) Text() string { return f.text }

// Span returns the stretch of f between two byte offsets.
func (f *File) Span(start, end int) Span { return Span{f, start, end} }

// A Position is a place as an editor counts it: from 1, in code points.
type Position struct {
	Line, Column int
}

// Position converts a byte offset into the text.
func (f *File) Position(offset int) Position {
	f.indexOnce.Do(f.buildIndex)
	offset = min(max(offset, 0), len(f.text))
	line := sort.SearchInts(f.lineStarts, offset+1)
	return Position{line, f.runeOffset(offset) - f.runeOffset(f.lineStarts[line-1]) + 1}
}

// Line returns the line with the given number, without its line end. A number
// out of range gives the nearest line.
func (f *File) Line(number int) Span {
	f.indexOnce.Do(f.buildIndex)
	if number = max(number, 1); number < len(f.lineStarts) {
		return f.Span(f.lineStarts[number-1], f.lineStarts[number]-1)
	}
	return f.Span(f.lineStarts[len(f.lineStarts)-1], len(f.text))
}

func (f *File) buildIndex() {
	f.lineStarts = []int{0}
	runes := 0
	for i := 0; i <= len(f.text); i++ {
		if i%blockSize == 0 {
			f.runesBefore = append(f.runesBefore, runes)
		}
		if i < len(f.text) && utf8.RuneStart(f.text[i]) {
			runes++
			if f.text[i] == '\n' {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	}
}

func (f *File) runeOffset(offset int) int {
	runes := f.runesBefore[offset/blockSize]
	for i := offset - offset%blockSize; i < offset; i++ {
		if utf8.RuneStart(f.text[i]) {
			runes++
		}
	}
	return runes
}

// A Span is the text of a file from byte Start up to, but not including, byte
// End. The zero Span is nowhere; terms built by a program have it.
type Span struct {
	File       *File
	Start, End int
}

// Text returns the text that s covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.text[s.Start:s.End]
}

// Through returns the span from the start of s to the end of last.
func (s Span) Through(last Span) Span { return Span{s.File, s.Start, last.End} }

// Positions returns where s starts and the position just after it. Both are
// zero for the zero Span.
func (s Span) Positions() (start, end Position) {
	if s.File == nil {
		return Position{}, Position{}
	}
	return s.File.Position(s.Start), s.File.Position(s.End)
}
