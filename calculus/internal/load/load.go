// Package load takes a calculus file through its passes, in order.
package load

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/argue"
	"example.com/agt/calculus/internal/check"
	"example.com/agt/calculus/internal/derive"
	"example.com/agt/calculus/internal/read"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Files loads several files as if each followed the one before. The definition is of use only if it
// has no faults. A fault or a warning points into the file that it is about.
func Files(files ...*source.File) *rules.Definition {
	d := read.File(join(files))
	d.Files = files
	d.Stages(func() { check.Definition(d) }, func() { derive.Rules(d) }, func() { derive.Steps(d) }, func() { argue.Steps(d) })
	source.Sort(d.Faults)
	source.Sort(d.Warnings)
	if len(files) > 1 {
		relocate(d)
	}
	return d
}

func join(files []*source.File) *source.File {
	if len(files) == 1 {
		return files[0]
	}
	texts := make([]string, len(files))
	for i, file := range files {
		texts[i] = file.Text()
	}
	return source.NewFile(files[0].Name(), strings.Join(texts, betweenFiles))
}

func relocate(definition *rules.Definition) {
	whole, files := definition.File, definition.Files
	locate := func(at *source.Span) {
		for i := 0; at.File == whole; i++ {
			if length := len(files[i].Text()); at.Start <= length || i == len(files)-1 {
				*at = files[i].Span(max(at.Start, 0), min(max(at.End, 0), length))
			} else {
				at.Start, at.End = at.Start-length-len(betweenFiles), at.End-length-len(betweenFiles)
			}
		}
	}
	for _, d := range slices.Concat(definition.Faults, definition.Warnings, definition.Gaps) {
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
}

// A blank line ends the last rule of a file.
const betweenFiles = "\n\n"
