package calculus

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Term is a term of one calculus: part of a program, or a value that one has made. The zero
// Term is none at all: it has no nodes and no place, and prints as "".
type Term struct {
	grammar *notation.Grammar
	tree    *notation.Tree
	isCut   bool // whether it is only the top of a value
}

// String prints e in the notation of its calculus.
func (e Term) String() string {
	text, _ := e.Abbreviate(source.MaxNodes)
	return text
}

// Abbreviate prints the top of e, in about as many nodes as given, and reports whether that is all of it.
func (e Term) Abbreviate(nodes int) (text string, whole bool) {
	if e.tree == nil {
		return "", true
	}
	top := e.tree.Abbreviate(nodes)
	return e.grammar.Print(top), top == e.tree && !e.isCut
}

// Span returns where e is written.
func (e Term) Span() source.Span {
	if e.tree == nil {
		return source.Span{}
	}
	return e.tree.Span
}

// Size counts the nodes of e, with its names and annotations.
func (e Term) Size() int {
	if e.tree == nil {
		return 0
	}
	return e.tree.Size()
}

// Annotations lists the types that are written in e, in source order.
func (e Term) Annotations() (types []Type) {
	if e.tree == nil {
		return nil
	}
	for _, t := range e.tree.Annotations() {
		types = append(types, Type{e.grammar, t})
	}
	return types
}

// MapAnnotations returns e with what f makes of each of its annotations, in source order.
func (e Term) MapAnnotations(f func(written Type) Type) Term {
	if e.tree == nil {
		return e
	}
	return Term{grammar: e.grammar, tree: e.tree.MapAnnotations(func(written *notation.Tree) *notation.Tree {
		mapped := f(Type{e.grammar, written})
		mapped.mustFit(Type{e.grammar, written})
		return mapped.tree
	})}
}

// Loosen loosens each annotation of e, as [Type.Loosen] does. Every part keeps its place.
func (e Term) Loosen(chosen func(part Type) bool) Term {
	if e.tree == nil {
		return e
	}
	return Term{e.grammar, e.tree.Loosen(func(part *notation.Tree) bool { return chosen(Type{e.grammar, part}) }), e.isCut}
}
