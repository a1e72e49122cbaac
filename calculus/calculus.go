// Package calculus turns a static calculus into a gradual one, by the method of
// Abstracting Gradual Typing. It knows nothing of agt's built-in language.
//
// [Read] takes a .rules file, which gives a grammar, typing rules, and perhaps subtyping
// and reduction steps, as a paper would. From those come
//
//   - the lifted operations on types, such as [Calculus.Subtype] and [Calculus.Join];
//   - the gradual typing rules, which [Calculus.Gradualize] prints and [Calculus.Check] follows;
//   - a run time with casts, behind [Program.Values] and [Program.Trace].
//
// Package example.com/agt/calculus/laws checks the metatheory of the result. The file
// format is described in docs/calculi-file.md.
package calculus

import (
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A Calculus is a static calculus together with its gradual version. It is safe for
// concurrent use.
type Calculus struct {
	definition *rules.Definition
	compiled   *compile.Calculus
}

// Read reads a calculus file. It returns the calculus, or else the file's faults, in
// source order.
func Read(file *source.File) (*Calculus, []*source.Diagnostic) { return fromFiles(file) }

// With returns the calculus that c's file gives if the others follow it. They may add claims, or any other section.
func (c *Calculus) With(files ...*source.File) (*Calculus, []*source.Diagnostic) {
	return fromFiles(slices.Concat(c.definition.Files, files)...)
}

func fromFiles(files ...*source.File) (*Calculus, []*source.Diagnostic) {
	definition := load.Files(files...)
	if len(definition.Faults) > 0 {
		return nil, definition.Faults
	}
	return &Calculus{definition, compile.Steps(definition)}, nil
}

// Warnings point at what the file says, but agt reads in another way. The calculus is
// then not quite the one that was written.
func (c *Calculus) Warnings() []*source.Diagnostic { return slices.Clone(c.definition.Warnings) }

// Gaps are warnings about the steps whose argument for preservation has a goal without a proof.
// Such a step gets no cast for that goal.
func (c *Calculus) Gaps() []*source.Diagnostic { return slices.Clone(c.definition.Gaps) }

// File returns the file that c was read from. After [Calculus.With], that has the text of them all.
func (c *Calculus) File() *source.File { return c.definition.File }

// Files returns the file that was given to [Read], and then those given to [Calculus.With].
func (c *Calculus) Files() []*source.File { return slices.Clone(c.definition.Files) }

// Gradualize returns the text of the file with a "gradual rules" section. That has the
// derived rule for each form that has none written by hand. The text means what the file does.
func (c *Calculus) Gradualize() string { return c.definition.Gradualized() }

// HasSteps reports whether programs can be run.
func (c *Calculus) HasSteps() bool { return len(c.definition.Steps) > 0 }
