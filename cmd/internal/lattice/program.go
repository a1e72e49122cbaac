package lattice

import (
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

// A Program is a parsed program, with the steps that loosen its annotations.
type Program struct {
	// Annotations are those that can be loosened, in source order.
	Annotations []*Annotation

	// Diagnostics are the type errors of the program as written.
	Diagnostics, Warnings []*source.Diagnostic

	config    Config
	annotated *language.Annotated
	needs     [][]step // for each step, those that must come before it
}

// An Annotation is a type written in the program.
type Annotation struct {
	Owner string // such as "x", "result of f" or "ascription"
	Span  source.Span

	program *Program
	index   int // among all those written, whether they can be loosened or not
	root    *part
}

// Under returns the type that a has in a version.
func (a *Annotation) Under(v Version) language.Type { return a.root.under(v) }

// LoosenedIn reports whether a is less precise in v than it was written.
func (a *Annotation) LoosenedIn(v Version) bool { return a.root.loosenedIn(v) }

// Load reads a program. It returns diagnostics instead if there are any but type
// errors, since no loosening would mend those.
func (c Config) Load(file *source.File) (*Program, []*source.Diagnostic) {
	annotated, tooLarge := c.Language.Annotations(file, MaxNodes)
	if tooLarge != nil {
		return nil, []*source.Diagnostic{tooLarge}
	}
	asWritten := annotated.Check(nil)
	if slices.ContainsFunc(asWritten.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind != source.Type }) {
		return nil, asWritten.Diagnostics
	}
	p := &Program{Diagnostics: asWritten.Diagnostics, Warnings: asWritten.Warnings, config: c, annotated: annotated}
	for i, a := range annotated.Annotations {
		if root := p.newPart(a.Shape); root.first < root.end {
			p.Annotations = append(p.Annotations, &Annotation{a.Owner, a.Span, p, i, root})
		}
	}
	return p, nil
}

// Runs reports whether the versions can be run, or only checked.
func (p *Program) Runs() bool { return p.config.Language.Traits().Runs }

// Notation is that of the program's language.
func (p *Program) Notation() language.Notation { return p.config.Language.Notation() }

// replacements lists the new types of a version, as the language wants them.
func (p *Program) replacements(v Version) []language.Type {
	types := make([]language.Type, len(p.annotated.Annotations))
	for _, a := range p.Annotations {
		if a.LoosenedIn(v) {
			types[a.index] = a.Under(v)
		}
	}
	return types
}

func (p *Program) checks(v Version) bool { return p.annotated.Check(p.replacements(v)).Accepted() }
