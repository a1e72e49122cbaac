package source

import (
	"cmp"
	"fmt"
	"slices"
)

// A Kind is the stable code of a diagnostic. Messages may be reworded; kinds stay.
type Kind string

// The kinds of diagnostic.
const (
	Syntax     Kind = "syntax"     // grammar, encoding, a literal out of range, a label given twice
	Scope      Kind = "scope"      // an unknown name, or one name twice in a let rec
	Type       Kind = "type"       // a typing rule fails
	Cast       Kind = "cast"       // a run-time check fails
	Arithmetic Kind = "arithmetic" // overflow or division by zero
	Limit      Kind = "limit"      // a limit on size, depth, memory or fuel
	Raised     Kind = "raised"     // a calculus of the user's own takes a step to "error"
	Stuck      Kind = "stuck"      // such a calculus has no step for a term that is no value
)

// A Diagnostic says what is wrong with a program, and where.
type Diagnostic struct {
	Kind    Kind
	Span    Span
	Message string
	Notes   []Note   // the explanation, and the other places involved
	Hints   []string // what to try
	Fixes   []Fix    // those of the hints that are edits, for an editor to make
}

// A Note adds a fact to a diagnostic. Its Span is zero unless the fact has a
// place of its own.
type Note struct {
	Span    Span
	Message string
}

// Errorf returns a diagnostic with a formatted message.
func Errorf(kind Kind, span Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Kind: kind, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Notef adds a note to d and returns d.
func (d *Diagnostic) Notef(span Span, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{span.Origin(), fmt.Sprintf(format, args...)})
	return d
}

// Hintf adds a hint to d and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hints = append(d.Hints, fmt.Sprintf(format, args...))
	return d
}

// Error returns "file:line:column: kind error: message".
func (d *Diagnostic) Error() string {
	text := fmt.Sprintf("%s error: %s", d.Kind, d.Message)
	if d.Span.File == nil {
		return text
	}
	start, _ := d.Span.Positions()
	return fmt.Sprintf("%s:%d:%d: %s", d.Span.File.name, start.Line, start.Column, text)
}

// Sort puts the diagnostics of one file in source order.
func Sort(diagnostics []*Diagnostic) {
	slices.SortStableFunc(diagnostics, func(a, b *Diagnostic) int {
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
}
