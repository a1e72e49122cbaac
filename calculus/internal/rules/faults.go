package rules

import (
	"slices"
	"strings"
	"unicode"

	"example.com/agt/source"
)

// The limits on a calculus file.
const (
	MaxFileSize = 1 << 20
	MaxForms    = 1000
	MaxRules    = 1000 // of each kind
	MaxNodes    = 1000 // in one form, rule or step
	maxFaults   = 100
)

// Findings are what the passes over a file have to say of it.
type Findings struct {
	Faults []*source.Diagnostic
	// Warnings are about what is read in a way that its author may not have meant. They are no
	// faults, since stored files may have them.
	Warnings []*source.Diagnostic
}

// Fault reports a fault, and returns it so that a mend can be added.
func (f *Findings) Fault(kind source.Kind, at source.Span, format string, args ...any) *source.Diagnostic {
	return f.Report(source.Errorf(kind, at, format, args...))
}

// Report is [Findings.Fault] for one that has been worded.
func (f *Findings) Report(d *source.Diagnostic) *source.Diagnostic {
	if len(f.Faults) < maxFaults {
		f.Faults = append(f.Faults, d)
	}
	return d
}

// FaultsSince reports whether there may be more faults than so many.
func (f *Findings) FaultsSince(earlier int) bool {
	return len(f.Faults) > earlier || earlier == maxFaults
}

// Warn adds a warning, and returns it.
func (f *Findings) Warn(kind source.Kind, at source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(kind, at, format, args...)
	if len(f.Warnings) < maxFaults {
		f.Warnings = append(f.Warnings, d)
	}
	return d
}

// Within reports whether there are few enough things, and otherwise blames the given one.
func (f *Findings) Within(limit, count int, at source.Span, what string) bool {
	if count > limit && !slices.ContainsFunc(f.Faults, func(d *source.Diagnostic) bool { return d.Kind == source.Limit }) {
		f.Fault(source.Limit, at, "there can be at most %d %s", limit, what)
	}
	return count <= limit
}

// Stages runs one after another, and stops after one with a fault: the later ones would mostly
// report what follows from it.
func (f *Findings) Stages(stages ...func()) {
	for _, stage := range stages {
		if len(f.Faults) == 0 {
			stage()
		}
	}
}

// Quote quotes a tree as the file has it.
func Quote(t *Tree) string { return source.Quote(t.Span.Text()) }

// Printable returns a name on one line, with single spaces.
func Printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }), " ")
}

// UnboundInClaim is the fault of a name that a claim does not bind.
func (d *Definition) UnboundInClaim(name *Tree) *source.Diagnostic {
	return source.Errorf(source.Scope, name.Span, "the name %s is not bound", Quote(name)).
		Hintf("in a claim a name stands for itself; to range over terms, write a metavariable such as %s", source.Quote(d.Grammar.Term.Roots[0]))
}

// NoLookup is the fault of a premise that looks in the context, outside the rule for variables.
func NoLookup(premise source.Span) *source.Diagnostic {
	return source.Errorf(source.Syntax, premise, "a premise cannot look a name up, or test membership").
		Hintf("only the rule for variables looks in the context, so give the form a subterm `e` for the name; an entry of a row is found by the pattern `{..., l: T, ...}`")
}
