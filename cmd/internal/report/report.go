// Package report defines the JSON that describes diagnostics and laws. The
// command line and the playground both speak it, and its keys are frozen.
package report

import (
	"example.com/agt/source"
)

// An Item is a top-level name or expression.
type Item struct {
	Name  string `json:"name,omitempty"`
	Type  string `json:"type"`
	Value string `json:"value,omitempty"`
}

// A Place counts lines and columns from 1, in code points. Its end is exclusive.
type Place struct {
	Line      int `json:"line,omitempty"`
	Column    int `json:"column,omitempty"`
	EndLine   int `json:"end_line,omitempty"`
	EndColumn int `json:"end_column,omitempty"`
}

// A Diagnostic is an error with its place.
type Diagnostic struct {
	Kind    source.Kind `json:"kind"`
	Message string      `json:"message"`
	Place
	Notes []Note   `json:"notes,omitempty"`
	Hints []string `json:"hints,omitempty"`
}

// A Note adds to a diagnostic, with a place if it has one.
type Note struct {
	Message string `json:"message"`
	Place
}

// NewPlace converts a span.
func NewPlace(span source.Span) Place {
	start, end := span.Positions()
	return Place{start.Line, start.Column, end.Line, end.Column}
}

// NewDiagnostics converts diagnostics. The result is never nil, so that it is
// written as a list.
func NewDiagnostics(diagnostics ...*source.Diagnostic) []Diagnostic {
	converted := make([]Diagnostic, len(diagnostics))
	for i, d := range diagnostics {
		converted[i] = Diagnostic{Kind: d.Kind, Message: d.Message, Place: NewPlace(d.Span), Hints: d.Hints}
		for _, note := range d.Notes {
			converted[i].Notes = append(converted[i].Notes, Note{note.Message, NewPlace(note.Span)})
		}
	}
	return converted
}
