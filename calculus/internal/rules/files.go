package rules

import (
	"slices"
	"strings"

	"example.com/agt/source"
)

// ReadAll reads several files as if each followed the one before. A fault or a warning
// points into the file that it is about.
func ReadAll(files ...*source.File) (*Definition, []*source.Diagnostic) {
	if len(files) == 1 {
		return Read(files[0])
	}
	texts := make([]string, len(files))
	for i, file := range files {
		texts[i] = file.Text()
	}
	whole := source.NewFile(files[0].Name(), strings.Join(texts, betweenFiles))
	definition, faults := Read(whole)
	definition.Files = files
	locate := func(at *source.Span) {
		for i := 0; at.File == whole; i++ {
			if length := len(texts[i]); at.Start <= length || i == len(files)-1 {
				*at = files[i].Span(max(at.Start, 0), min(max(at.End, 0), length))
			} else {
				at.Start, at.End = at.Start-length-len(betweenFiles), at.End-length-len(betweenFiles)
			}
		}
	}
	for _, d := range slices.Concat(faults, definition.Warnings) {
		locate(&d.Span)
		for i := range d.Notes {
			locate(&d.Notes[i].Span)
		}
		for _, fix := range d.Fixes {
			for i := range fix.Edits {
				locate(&fix.Edits[i].Span)
			}
		}
	}
	for _, claim := range definition.Claims {
		locate(&claim.Place)
	}
	return definition, faults
}

// A blank line ends the last rule of a file.
const betweenFiles = "\n\n"
