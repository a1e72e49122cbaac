package read

import (
	"strings"

	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Extensions lists the names after a file's "extends". Its text has a comment in the place of each
// such line, so that it can follow theirs, and nothing in it has moved.
func Extensions(file *source.File) (names []source.Span, text string, faults []*source.Diagnostic) {
	const keyword, comment = "extends", "-- with"
	if len(file.Text()) > rules.MaxFileSize || !strings.Contains(file.Text(), keyword) {
		return nil, file.Text(), nil
	}
	r, edited := &reader{Definition: &rules.Definition{File: file}}, []byte(file.Text())
	for _, tokens := range r.cut() { // its faults come again when the file is read
		if tokens[0].Value != keyword {
			continue
		}
		head := r.span(tokens[0])
		copy(edited[head.Start:], comment)
		if last := r.span(tokens[len(tokens)-1]); len(tokens) != 2 || strings.Contains(head.Through(last).Text(), "\n") {
			faults = append(faults, source.Errorf(source.Syntax, last, "`extends` takes the name of a calculus, on the same line").
				Hintf("write it as `extends stlc` or `extends base.rules`, and start the next section in the first column"))
			continue
		}
		at := tokens[1].Pos.Offset
		for written := range strings.SplitSeq(tokens[1].Value, ",") {
			name := strings.Trim(written, "\" \t")
			start := at + strings.Index(written, name)
			names, at = append(names, file.Span(start, start+len(name))), at+len(written)+1
		}
	}
	return names, string(edited), faults
}
