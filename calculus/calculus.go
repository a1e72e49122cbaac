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
	inputs     []Input
}

// Read reads a calculus file. It returns the calculus, or else the file's faults, in
// source order. It opens no other file, so this one can extend only the calculi of the gallery.
func Read(file *source.File) (*Calculus, []*source.Diagnostic) { return ReadInputs(Input{File: file}) }

// An Input is a calculus file, with the way to the files that it extends.
type Input struct {
	File *source.File

	// Open, if set, reads the file at a path, which starts with the folder of the file that names it.
	// Its error wraps [io/fs.ErrNotExist] if there is none.
	Open func(path string) (*source.File, error)
}

// ReadInputs is like [Read], for a file and any others that follow it.
func ReadInputs(first Input, others ...Input) (*Calculus, []*source.Diagnostic) {
	inputs := append([]Input{first}, others...)
	var all load.Gathering
	for _, input := range inputs {
		all.Add(input.File, input.Open)
	}
	if len(all.Faults) > 0 {
		return nil, all.Faults
	}
	definition := load.Files(all.Files...)
	if len(definition.Faults) > 0 {
		return nil, definition.Faults
	}
	definition.Warnings = append(all.Warnings, definition.Warnings...)
	return &Calculus{definition, compile.Steps(definition), inputs}, nil
}

// With returns the calculus that c's file gives if the others follow it. They may add claims, or any other
// section. What they extend is opened as for c's file.
func (c *Calculus) With(files ...*source.File) (*Calculus, []*source.Diagnostic) {
	others := slices.Clone(c.inputs[1:])
	for _, file := range files {
		others = append(others, Input{file, c.inputs[0].Open})
	}
	return ReadInputs(c.inputs[0], others...)
}

// Warnings point at what the file says, but agt reads in another way. The calculus is
// then not quite the one that was written.
func (c *Calculus) Warnings() []*source.Diagnostic { return slices.Clone(c.definition.Warnings) }

// Gaps are warnings about the steps whose argument for preservation has a goal without a proof.
// Such a step gets no cast for that goal.
func (c *Calculus) Gaps() []*source.Diagnostic { return slices.Clone(c.definition.Gaps) }

// File returns the file that c was read from. If there were several, it has the text of them all, and extends nothing.
func (c *Calculus) File() *source.File { return c.definition.File }

// Files returns the file that was given to [Read], and then those given to [Calculus.With]. Each comes after those that it extends.
func (c *Calculus) Files() []*source.File { return slices.Clone(c.definition.Files) }

// Gradualize returns the text of the file with a "gradual rules" section. That has the
// derived rule for each form that has none written by hand. The text means what the file does.
func (c *Calculus) Gradualize() string { return c.definition.Gradualized() }

// HasSteps reports whether programs can be run.
func (c *Calculus) HasSteps() bool { return len(c.definition.Steps) > 0 }
