package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// The limits on a calculus file.
const (
	maxFileSize = 1 << 20
	maxForms    = 1000
	maxRules    = 1000 // of each kind
	maxNodes    = 1000 // in one form, rule or step
	maxFaults   = 100
)

type reader struct {
	*Definition
	sections map[string][]*section // by keyword
	faults   []*source.Diagnostic
}

// Read reads a calculus file. If that has faults, the definition is only good for
// [Definition.Words].
//
// It goes in stages, and stops after one with a fault, since the later ones would
// mostly report what follows from it.
func Read(file *source.File) (*Definition, []*source.Diagnostic) {
	r := &reader{Definition: &Definition{File: file, Files: []*source.File{file}, Grammar: notation.NewGrammar()}}
	for _, stage := range []func(){r.readOutline, r.readGrammar, r.checkGrammar, r.readFunctions, r.readRules, r.checkCoverage, r.readReduction, r.derive, r.deriveSteps, r.readClaims} {
		if stage(); len(r.faults) > 0 {
			break
		}
	}
	source.Sort(r.faults)
	source.Sort(r.Warnings)
	return r.Definition, r.faults
}

// fault reports a fault, and returns it so that a mend can be added.
func (r *reader) fault(kind source.Kind, at source.Span, format string, args ...any) *source.Diagnostic {
	return r.report(source.Errorf(kind, at, format, args...))
}

func (r *reader) report(d *source.Diagnostic) *source.Diagnostic {
	if len(r.faults) < maxFaults {
		r.faults = append(r.faults, d)
	}
	return d
}

// warn reports something that is not read as it is written. It is no fault, since stored files may have it.
func (r *reader) warn(kind source.Kind, at source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(kind, at, format, args...)
	if len(r.Warnings) < maxFaults {
		r.Warnings = append(r.Warnings, d)
	}
	return d
}

// within reports whether there are few enough things, and otherwise blames the given one.
func (r *reader) within(limit, count int, at source.Span, what string) bool {
	if count > limit && !slices.ContainsFunc(r.faults, func(d *source.Diagnostic) bool { return d.Kind == source.Limit }) {
		r.fault(source.Limit, at, "there can be at most %d %s", limit, what)
	}
	return count <= limit
}

func (r *reader) readRules() {
	r.readSubtyping()
	r.eachRule("rules", func(rule *Rule) { r.addTypingRule(rule, false) })
	r.eachRule("gradual rules", func(rule *Rule) { r.addTypingRule(rule, true) })
	for _, s := range r.sections["gradual rules"] {
		r.byHandEnd = s.end
	}
}

func quote(t *Tree) string { return source.Quote(t.Span.Text()) }

func insert(file *source.File, at int, text string) source.Edit {
	return source.Edit{Span: file.Span(at, at), Text: text}
}
