package source

import "strings"

// Join returns a file that has the texts of some others, with a blank line between each two. Each may
// be given an edit that keeps its length. [Span.Origin] leads back to them.
func Join(name string, parts []*File, edited func(*File) string) *File {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = edited(part)
	}
	return &File{name: name, text: strings.Join(texts, betweenParts), parts: parts}
}

const betweenParts = "\n\n"

// Origin returns the place where s was written. That is s itself, unless [Join] has made its file.
func (s Span) Origin() Span {
	if s.File == nil {
		return s
	}
	for i, part := range s.File.parts {
		length := len(part.text)
		if s.Start <= length || i == len(s.File.parts)-1 {
			return part.Span(max(s.Start, 0), min(max(s.End, 0), length))
		}
		s.Start, s.End = s.Start-length-len(betweenParts), s.End-length-len(betweenParts)
	}
	return s
}
