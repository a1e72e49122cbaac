// Package load takes a calculus file through its passes, in order.
package load

import (
	"slices"

	"example.com/agt/calculus/internal/argue"
	"example.com/agt/calculus/internal/check"
	"example.com/agt/calculus/internal/derive"
	"example.com/agt/calculus/internal/read"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Files loads several files as if each followed the one before, as a [Gathering] lists them. The definition is of
// use only if it has no faults. A fault or a warning points into the file that it is about.
func Files(files ...*source.File) *rules.Definition {
	d := read.File(Join(files))
	d.Files = files
	d.Stages(func() { check.Definition(d) }, func() { derive.Rules(d) }, func() { derive.Steps(d) }, func() { argue.Steps(d) })
	source.Sort(d.Faults)
	source.Sort(d.Warnings)
	relocate(d)
	return d
}

// Join returns the one text that is read. It extends nothing, so it means the same in any folder.
func Join(files []*source.File) *source.File {
	own, text := files[0], map[*source.File]string{}
	for _, file := range files {
		_, text[file], _ = read.Extensions(file)
		if text[file] != file.Text() {
			own = file
		}
	}
	if len(files) == 1 && text[own] == own.Text() {
		return own
	}
	return source.Join(own.Name(), files, func(file *source.File) string { return text[file] })
}

func relocate(definition *rules.Definition) {
	for _, d := range slices.Concat(definition.Faults, definition.Warnings, definition.Gaps) {
		d.Span = d.Span.Origin()
		for _, fix := range d.Fixes {
			for i, edit := range fix.Edits {
				fix.Edits[i].Span = edit.Span.Origin()
			}
		}
	}
	for _, claim := range definition.Claims {
		claim.Place = claim.Place.Origin()
	}
}
