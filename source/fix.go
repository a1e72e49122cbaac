package source

import (
	"cmp"
	"slices"
	"strings"
)

// A Fix is a hint as edits to the text. Making them removes the diagnostic.
type Fix struct {
	Hint  string
	Edits []Edit // in one file, and not overlapping
}

// An Edit replaces the text of a span, which may be empty.
type Edit struct {
	Span Span
	Text string
}

// Fix adds to d a hint and the edits that carry it out, and returns d.
func (d *Diagnostic) Fix(hint string, edits ...Edit) *Diagnostic {
	d.Hints = append(d.Hints, hint)
	d.Fixes = append(d.Fixes, Fix{hint, edits})
	return d
}

// Apply returns the file with the edits made.
func (f *File) Apply(edits ...Edit) *File {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	var text strings.Builder
	copied := 0
	for _, edit := range edits {
		text.WriteString(f.text[copied:edit.Span.Start])
		text.WriteString(edit.Text)
		copied = edit.Span.End
	}
	return NewFile(f.name, text.String()+f.text[copied:])
}
