package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A GradualStep is a step with its casts. It is derived when the file is read, and it is both what
// "agt gradualize --only steps" prints and what a run follows:
//
//	(\x:T. e) v ~> e[v/x]     becomes     ⟨ε⟩(\x:T. e) v ~> e[v :: ⟨ε.1⟩ :: ⟨T⟩/x] :: ⟨ε.2⟩
//
// Its left side is a [Pattern], its right side a [Template], and each [Cast] is a proof from one of
// its Arguments.
type GradualStep struct {
	Left  *Pattern
	Right *Template // nil for "error", and for a value

	// Under %read, Read matches the content of the Cell. Under %new and %write, Write makes it.
	Cell, Read *Pattern
	Write      *Template

	// Own is for a value such as "plus v": the evidence that it starts with.
	Own []*Cast

	Patterns []*Pattern // all of them, in the order in which they are matched

	// Arguments has one for each case in which the left side has a type, unless it HasMoreCases than are looked at.
	Arguments    []Argument
	HasMoreCases bool
}

// A PatternKind says what a pattern matches.
type PatternKind uint8

// The kinds of pattern. The last two are for slots that hold no term.
const (
	AnyTerm PatternKind = iota
	AnyValue
	AnyException
	AnyCell
	ANumeral
	AVariable
	AForm
	NumeralSlot
	OtherSlot // an annotation, a label, or a name
)

// A Pattern is a part of the left side of a step.
type Pattern struct {
	Kind  PatternKind
	Tree  *Tree
	Index int // among the step's Patterns

	// Slot is its place in the declared form of its Parent. Entry is set if that lists its entries.
	Parent      *Pattern
	Slot, Entry int
	UnderBinder bool // whether the term may have free variables

	Class *notation.TermClass // that the term must be in, or nil

	// Checks are casts that the term must be able to pass, if it is a value. They leave no evidence on it.
	Checks []*Cast
	// Afresh is what all values have in common, if this is a part of one. Its evidence is read without what it says of that.
	Afresh *Tree

	// For AForm, Parts are matched in this order. Then InRow are matched with one entry, or with each.
	Form         *Form
	Parts, InRow []*Pattern
}

// IsTerm reports whether p matches a term.
func (p *Pattern) IsTerm() bool { return p.Kind < NumeralSlot }

// Varies reports whether p is matched once for each entry of a row.
func (p *Pattern) Varies() bool {
	return p.Parent != nil && (p.Parent.Tree.Ranges() && slices.Contains(p.Parent.InRow, p) || p.Parent.Varies())
}

// Names lists the metavariables for the names that the form around p binds in it.
func (p *Pattern) Names() []*Tree {
	if p.Parent == nil {
		return nil
	}
	form := p.Parent.Tree
	return form.BoundIn(form.Form.Slot(p.Slot, p.Entry))
}

// BindsEach reports whether the index-th of p's Names stands for the names of all entries.
func (p *Pattern) BindsEach(index int) bool {
	return p.Parent.Tree.Ranges() && p.Parent.Tree.Form.Scopes[p.Slot][index].AllEntries
}

// NameAt returns where the index-th of p's Names is among those of a term that has matched. That has
// so many entries, of which one is at hand.
func (p *Pattern) NameAt(index, entries, entry int) (at int) {
	for earlier := range index {
		if p.BindsEach(earlier) {
			at += entries - 1
		}
	}
	if p.BindsEach(index) {
		at += entry
	}
	return at + index
}

// BinderOf finds the pattern, p or one around it, among whose Names a name is.
func (p *Pattern) BinderOf(name *Tree) (in *Pattern, index int) {
	for in = p; in != nil; in = in.Parent {
		index = slices.IndexFunc(in.Names(), name.Has)
		if index >= 0 {
			break
		}
	}
	return in, index
}

// A TemplateKind says how a part of the right side is made.
type TemplateKind uint8

// The kinds of template.
const (
	Use      TemplateKind = iota // of a term that has been matched
	Itself                       // a form that is substituted for its own name, as it was made
	Number                       // a numeral, perhaps computed
	Variable                     // of a binder that the step builds
	Build                        // a form, which gets the casts of its rule as if a program had it
)

// A Template is a part of the right side of a step. The step's substitutions have been carried down
// to the metavariables, where it is known which binders they are for.
type Template struct {
	Kind TemplateKind
	Tree *Tree

	// IsEvaluated is set if the step has the term as a value, and not by the luck of what an
	// unevaluated one holds. Only then may a cast of it be made at once: otherwise loosening an
	// annotation could bring a failure forward.
	IsEvaluated bool
	// Casts are made on the result: at once if IsEager, and else when a run comes to it.
	Casts   []*Cast
	IsEager bool

	// These are for Use and Itself. A Build such as {..., l = v, ...} has its other entries from the row that is matched by Of.
	Of           *Pattern
	Replacements []Replacement
	UnderBinder  bool // whether the term goes under a binder that the step builds, and may mention it

	Parts []*Template // for Build, with nil where a slot holds no term
}

// Updates reports whether t is a row that was matched, with another entry at one label.
func (t *Template) Updates() bool { return t.Kind == Build && t.Of != nil }

// A Replacement is what is put for one name that is bound around a term.
type Replacement struct {
	// The Name is the Index-th of the Names of In.
	Name  *Tree
	In    *Pattern
	Index int

	// Either a term is put for a name, or a type for a type name.
	Term *Template
	Type *Tree
}

// EachTemplate calls a function with every template of the step.
func (s *GradualStep) EachTemplate(do func(*Template)) {
	var visit func(t *Template)
	visit = func(t *Template) {
		if t == nil {
			return
		}
		do(t)
		for _, part := range t.Parts {
			visit(part)
		}
		for _, r := range t.Replacements {
			visit(r.Term)
		}
	}
	visit(s.Write)
	visit(s.Right)
}

// EachPlace calls a function with every list of casts in the step.
func (s *GradualStep) EachPlace(do func(*[]*Cast)) {
	for _, p := range s.Patterns {
		do(&p.Checks)
	}
	s.EachTemplate(func(t *Template) { do(&t.Casts) })
	do(&s.Own)
}
