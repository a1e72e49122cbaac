package language

import (
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// An Annotated program can be checked again with other types in its annotations.
type Annotated struct {
	Annotations []Annotation // in source order

	// Check and Load take a type for each annotation, or nil to keep it as
	// written. Their diagnostics point into the text as written.
	Check func(types []Type) Report
	Load  func(types []Type) Program
}

// An Annotation is a type written in a program.
type Annotation struct {
	Owner string // what it is the type of, such as "x" or "result of f"
	Span  source.Span
	Shape *Shape
}

// FieldOwner starts the Owner of a constructor's field, which stands beside others.
const FieldOwner = "field "

// A Shape is a type as a tree, with what it takes to loosen each node.
type Shape struct {
	Type Type

	// Unknown is the "?" that may replace this node. It is nil if the node is "?"
	// already, or if its sort is not gradual.
	Unknown Type

	// Wider lists the unions and choices that may replace it on the way there, each after those that it covers.
	// Widen adds what one of them has to a type that has been made of the node.
	Wider []Type
	Widen func(t, wider Type) Type

	Parts []Part
	Row   Row

	// Tokens is the text before each part, and after the last, in a type that With
	// has built. That includes any parentheses around a part. A row has RowTokens instead.
	Tokens    func(Type) []string
	RowTokens func(Type) formula.Formula // with a hole for each part

	// With builds the node over other parts. A row leaves out those that are nil,
	// and ends in "?" if open is set.
	With func(parts []Type, open bool) Type
}

// A Part is a child of a Shape.
type Part struct {
	*Shape
	Label string // if it is an entry of a row
}

// A Row is a node with labelled parts, such as {x: Int} or {x: Int, ?}.
type Row int

// The kinds of row.
const (
	NoRow Row = iota
	ClosedRow
	OpenRow
)
