package calculus

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Type is a gradual type of one calculus. The zero Type is none at all: it has no members, no
// parts and no place, prints as "", and is what an operation gives where it is undefined.
//
// The operations of a [Calculus] take its own types, of one sort. They panic on others.
type Type struct {
	grammar *notation.Grammar
	tree    *notation.Tree
}

func (c *Calculus) typ(t *notation.Tree) Type {
	if t == nil {
		return Type{}
	}
	return Type{c.definition.Grammar, t}
}

// ParseTypes reads each file as one type. They are all of one sort: the first that fits.
func (c *Calculus) ParseTypes(files ...*source.File) ([]Type, *source.Diagnostic) {
	return c.parseTypes(nil, files)
}

func (c *Calculus) parseTypes(in *scope, files []*source.File) ([]Type, *source.Diagnostic) {
	g := c.definition.Grammar
	var best *source.Diagnostic
	bestRead := -1
	for _, sort := range g.Types {
		var types []Type
		for i, file := range files {
			t, problem := g.ReadTypeAfter(sort, file, new(in.defined()))
			if problem != nil {
				if i > bestRead || i == bestRead && problem.Span.Start > best.Span.Start {
					best, bestRead = problem, i
				}
				break
			}
			types = append(types, c.typ(t))
		}
		if len(types) == len(files) {
			return types, nil
		}
	}
	return nil, best
}

// String prints t in the notation of its calculus.
func (t Type) String() string { return t.Abbreviate(source.MaxNodes) }

// Abbreviate prints about as many nodes of t as given.
func (t Type) Abbreviate(nodes int) string {
	if t.tree == nil {
		return ""
	}
	return t.grammar.Print(t.tree.Abbreviate(nodes))
}

// Span returns where t is written in a program, if it is.
func (t Type) Span() source.Span {
	if t.tree == nil {
		return source.Span{}
	}
	return t.tree.Span
}

// Parts returns the types in the slots of t's constructor. Those of a row come in the order of
// their labels. A label or a bound name is no part, and a variable that t binds is free in its part.
func (t Type) Parts() []Type {
	if t.tree == nil {
		return nil
	}
	parts := []Type{}
	for _, part := range t.tree.Parts {
		if part.IsType() {
			parts = append(parts, Type{t.grammar, part})
		}
	}
	return parts
}

// With returns t with another type for each of its [Type.Parts]. If t has a row, an entry
// whose part is the zero Type is left out, and open says whether the row ends in "?". In a row
// without labels, one that others come after becomes "?" instead.
func (t Type) With(parts []Type, open bool) Type {
	if own := t.Parts(); len(parts) != len(own) {
		panic(fmt.Sprintf("calculus: `%s` has %d parts, and With was given %d", t, len(own), len(parts)))
	}
	if t.tree == nil {
		return t
	}
	trees := slices.Clone(t.tree.Parts)
	for slot, tree := range trees {
		if tree.IsType() {
			if declared, _ := t.tree.Form.DeclaredSlot(slot); parts[0].tree != nil || !t.tree.Form.InEntry(declared) {
				parts[0].mustFit(Type{t.grammar, tree})
			}
			trees[slot], parts = parts[0].tree, parts[1:]
		}
	}
	if t.tree.Form.Row == nil {
		return Type{t.grammar, t.tree.With(trees...)}
	}
	draft, spread := &notation.Tree{Form: t.tree.Form, Parts: trees, Span: t.tree.Span}, notation.Exact
	if open {
		spread = notation.Open
	}
	kept := slices.DeleteFunc(draft.Entries(), func(entry []*notation.Tree) bool { return slices.Contains(entry, nil) })
	changed := draft.WithEntries(kept, spread)
	for changed.HasGap() {
		changed = changed.WithEntry(nil, changed.EntryType(0).Form.Sort.Unknown)
	}
	return Type{t.grammar, changed}
}

// mustFit panics unless t can take the place of another type.
func (t Type) mustFit(old Type) {
	if t.tree == nil || t.tree.Sort() != old.tree.Sort() {
		panic(fmt.Sprintf("calculus: `%s` cannot take the place of `%s`, which is of another sort or another Calculus", t, old))
	}
}

// IsUnknown reports whether t is "?".
func (t Type) IsUnknown() bool { return t.tree != nil && t.tree.Is(notation.Unknown) }

// IsPrecise reports whether t is a static type: whether it holds no "?", no union and no choice.
func (t Type) IsPrecise() bool { return t.tree != nil && t.tree.IsPrecise() }

// Equal reports whether two types are the same. Those of two calculi never are.
func (t Type) Equal(other Type) bool {
	return t.tree == other.tree || t.tree != nil && other.tree != nil && notation.Equal(t.tree, other.tree)
}

// Loosenable reports whether a program could have "?" in the place of t.
func (t Type) Loosenable() bool { return t.tree != nil && t.tree.Form.Sort.Gradual }

// IsUnion reports whether t is a union, whose two [Type.Parts] are its alternatives.
func (t Type) IsUnion() bool { return t.tree != nil && t.tree.Is(notation.Union) }

// Loosen puts "?" in the place of each loosenable part of t that is chosen, t included. A
// chosen row whose sort has no "?" is opened instead, and loses its entries.
func (t Type) Loosen(chosen func(part Type) bool) Type {
	if t.tree == nil {
		return t
	}
	return Type{t.grammar, t.tree.Loosen(func(part *notation.Tree) bool { return chosen(Type{t.grammar, part}) })}
}
