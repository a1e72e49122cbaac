// Package types defines the precise types, which are the ones without "?":
//
//	τ ::= none | any | Bool | Int | D | τ -> τ | τ + τ | τ * τ | {l: τ, …}
//
// D is a data type that a program declares. Like Int, it has no parts.
//
// They form a lattice under subtyping, with none at the bottom and any at the
// top. This is the concrete side of the Galois connection. Package gradual is
// the abstract side, and has a twin of each definition here, in the same order.
//
// A type is a [Head] with labelled parts: a function type has [Dom] and [Cod]
// just as a record type has fields. Each operator therefore has one case for
// "the same constructor", which goes part by part.
package types

import (
	"iter"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
)

// A Head is the outermost constructor of a type. Its String method gives the
// printed spelling.
type Head = shape.Head

// The heads of precise types.
const (
	NoneHead   Head = shape.None
	AnyHead    Head = shape.Any
	BoolHead   Head = shape.Bool
	IntHead    Head = shape.Int
	ArrowHead  Head = shape.Arrow
	SumHead    Head = shape.Sum
	PairHead   Head = shape.Pair
	RecordHead Head = shape.Record
	DataHead   Head = shape.Data // of every data type; a [Name] tells them apart
)

// A Name is the identity of a data type. Names are comparable, and have two fields:
//
//	Text string   what the type prints as
//	Earlier int   how many data types the program had declared with that text before
type Name = shape.Name

// A Part selects a child of a constructor. Parts are comparable, and have
// these methods:
//
//	Head() Head           the constructor that it is a part of
//	Label() string        the label of a field, else ""
//	Contravariant() bool  whether subtyping runs backwards in it, as in Dom
//	String() string       its name in a sentence, such as "argument"
type Part = shape.Part

// The parts of functions, sums and pairs.
var (
	Dom, Cod    Part = shape.Nth(ArrowHead, 0), shape.Nth(ArrowHead, 1)
	Left, Right Part = shape.Nth(SumHead, 0), shape.Nth(SumHead, 1)
	Fst, Snd    Part = shape.Nth(PairHead, 0), shape.Nth(PairHead, 1)
)

// Field returns the part of a record that has the given label.
func Field(label string) Part { return shape.Field(label) }

// A Type is a precise type. Types are immutable and share structure; compare
// them with [Equal], since == only tells whether two are the very same tree.
// The zero Type is none.
type Type struct{ node *node }

type node struct {
	head  Head
	size  int32
	parts shape.Children[Type]
	name  *Name // of a data type
}

// The types without parts.
var (
	None = Type{}
	Any  = build(AnyHead, nil)
	Bool = build(BoolHead, nil)
	Int  = build(IntHead, nil)
)

func build(head Head, parts shape.Children[Type]) Type {
	return Type{&node{head, shape.Size(parts), parts, nil}}
}

// New returns the type with the given head and parts. It panics if the head
// takes another number of parts or is that of "?" or of a data type. For fields,
// use [Record].
func New(head Head, parts ...Type) Type {
	children := shape.Fixed(head, parts...)
	switch head {
	case shape.Unknown:
		panic("types.New: ? is not a precise type")
	case DataHead:
		panic("types.New: a data type needs a name; use Data")
	case NoneHead:
		return None
	}
	return build(head, children)
}

// Arrow returns dom -> cod.
func Arrow(dom, cod Type) Type { return New(ArrowHead, dom, cod) }

// Sum returns left + right.
func Sum(left, right Type) Type { return New(SumHead, left, right) }

// Pair returns fst * snd.
func Pair(fst, snd Type) Type { return New(PairHead, fst, snd) }

// Record returns the record type with the given fields.
func Record(fields map[string]Type) Type { return build(RecordHead, shape.Fields(fields)) }

// Data returns the data type with the given name.
func Data(name Name) Type { return Type{&node{head: DataHead, size: 1, name: &name}} }

// Name returns the name of a data type, and the zero Name for any other type.
func (t Type) Name() Name {
	if t.Head() != DataHead {
		return Name{}
	}
	return *t.node.name
}

// sameConstructor reports whether s and t can differ only in their parts.
func sameConstructor(s, t Type) bool {
	return s.Head() == t.Head() && (s.Head() != DataHead || s.Name() == t.Name())
}

// Head returns the outermost constructor.
func (t Type) Head() Head {
	if t.node == nil {
		return NoneHead
	}
	return t.node.head
}

// Parts lists the parts that t is written with, fields in the order of their labels.
func (t Type) Parts() iter.Seq2[Part, Type] { return t.parts().All() }

func (t Type) parts() shape.Children[Type] {
	if t.node == nil {
		return nil
	}
	return t.node.parts
}

// Size counts the nodes of t written out, up to 2³¹ − 1.
func (t Type) Size() int {
	if t.node == nil {
		return 1
	}
	return int(t.node.size)
}

// String prints t as the parser reads it. Past [source.MaxNodes] it abbreviates.
func (t Type) String() string {
	return shape.Print(t, source.MaxNodes, func(t Type) shape.View[Type] {
		return shape.View[Type]{Head: t.Head(), Children: t.parts(), Name: t.Name().Text}
	})
}

// Equal reports whether s and t are the same type.
func Equal(s, t Type) bool { return s.Size() == t.Size() && Subtype(s, t) && Subtype(t, s) }
