// Package gradual defines the gradual types and what they mean.
//
//	S ::= ? | none | any | Bool | Int | D | S -> S | S + S | S * S | {l: S, …} | {l: S, …, ?}
//
// A gradual type stands for a set of precise types, its interpretation [Mu]:
// "?" for all of them, and a record ending in "?" for those with any further
// fields. With the extraction [Eta] and the precision order [Leq], that is a
// constructive Galois connection:
//
//	τ ∈ μ(S)  ⇔  η(τ) ⊑ S
//
// The connection says what [Subtype], [Joins] and [Type.Part] ought to be, given
// their twins in package types. Here they are defined directly, without μ, and
// package metatheory checks that the two agree.
//
// Two orders are in play. any is the top of subtyping: it holds every value
// and allows no use. "?" is the top of precision: it allows every use, to be
// checked at run time with [Evidence].
//
// The operators recurse over a type. Go's default stack is enough for a depth of
// 500,000; for the full [source.MaxNodes], call debug.SetMaxStack(1 << 30).
package gradual

import (
	"iter"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/types"
)

// UnknownHead is the head of "?". The other heads are those of package types.
const UnknownHead types.Head = shape.Unknown

// A Type is a gradual type. Types are immutable and share structure; compare
// them with [Equal], since == only tells whether two are the very same tree.
// The zero Type is "?".
type Type struct{ node *node }

type node struct {
	head    types.Head
	open    bool
	precise bool
	size    int32
	parts   shape.Children[Type]
	name    *types.Name // of a data type
}

// The types without parts.
var (
	Unknown = Type{}
	None    = Type{&node{head: types.NoneHead, precise: true, size: 1}}
	Any     = Type{&node{head: types.AnyHead, precise: true, size: 1}}
	Bool    = Type{&node{head: types.BoolHead, precise: true, size: 1}}
	Int     = Type{&node{head: types.IntHead, precise: true, size: 1}}
)

func build(head types.Head, parts shape.Children[Type], open bool) Type {
	switch head { // there is one copy of each of these, so == recognises them
	case UnknownHead:
		return Unknown
	case types.NoneHead:
		return None
	case types.AnyHead:
		return Any
	case types.BoolHead:
		return Bool
	case types.IntHead:
		return Int
	case types.DataHead:
		panic("gradual.New: a data type needs a name; use Data")
	}
	precise := !open
	for _, part := range parts {
		precise = precise && part.Value.IsPrecise()
	}
	return Type{&node{head, open, precise, shape.Size(parts), parts, nil}}
}

// with returns the constructor of s over other parts.
func (s Type) with(parts shape.Children[Type], open bool) Type {
	if s.Head() == types.DataHead {
		return s
	}
	return build(s.Head(), parts, open)
}

// New returns the type with the given head and parts. It panics if the head
// takes another number of parts, or is that of a data type. For fields, use
// [Record] or [OpenRecord].
func New(head types.Head, parts ...Type) Type { return build(head, shape.Fixed(head, parts...), false) }

// Arrow returns dom -> cod.
func Arrow(dom, cod Type) Type { return New(types.ArrowHead, dom, cod) }

// Sum returns left + right.
func Sum(left, right Type) Type { return New(types.SumHead, left, right) }

// Pair returns fst * snd.
func Pair(fst, snd Type) Type { return New(types.PairHead, fst, snd) }

// Record returns the closed record type with the given fields.
func Record(fields map[string]Type) Type { return build(types.RecordHead, shape.Fields(fields), false) }

// OpenRecord returns the gradual row {fields, ?}.
func OpenRecord(fields map[string]Type) Type {
	return build(types.RecordHead, shape.Fields(fields), true)
}

// Data returns the data type with the given name. It is precise even if a field of
// its declaration is not, since the fields are no part of the type.
func Data(name types.Name) Type {
	return Type{&node{head: types.DataHead, precise: true, size: 1, name: &name}}
}

// Name returns the name of a data type, and the zero Name for any other type.
func (s Type) Name() types.Name {
	if s.Head() != types.DataHead {
		return types.Name{}
	}
	return *s.node.name
}

// sameConstructor reports whether s and t can differ only in their parts and rows.
func sameConstructor(s, t Type) bool {
	return s.Head() == t.Head() && (s.Head() != types.DataHead || s.Name() == t.Name())
}

// Ground returns the least precise type that has the part p and is not "?"
// itself, such as ? -> ? or {l: ?, ?}. Taking a part of a value casts it to that.
func Ground(p types.Part) Type {
	if p.Head() == types.RecordHead {
		return OpenRecord(map[string]Type{p.Label(): Unknown})
	}
	return New(p.Head(), make([]Type, len(shape.FixedParts(p.Head())))...)
}

// Head returns the outermost constructor.
func (s Type) Head() types.Head {
	if s.node == nil {
		return UnknownHead
	}
	return s.node.head
}

// Parts lists the parts that s is written with, fields in the order of their labels.
func (s Type) Parts() iter.Seq2[types.Part, Type] { return s.parts().All() }

func (s Type) parts() shape.Children[Type] {
	if s.node == nil {
		return nil
	}
	return s.node.parts
}

// MapParts returns s with each part replaced by what f makes of it.
func (s Type) MapParts(f func(types.Part, Type) Type) Type {
	return s.with(shape.Map(s.parts(), f), s.IsOpen())
}

// WithPart returns s with one part replaced. If s does not list p, it is unchanged.
func (s Type) WithPart(p types.Part, replacement Type) Type {
	return s.MapParts(func(q types.Part, part Type) Type {
		if q == p {
			return replacement
		}
		return part
	})
}

// Fields returns a new map of the fields that s lists: none, unless s is a record.
func (s Type) Fields() map[string]Type {
	fields := map[string]Type{}
	if s.Head() == types.RecordHead {
		for p, field := range s.Parts() {
			fields[p.Label()] = field
		}
	}
	return fields
}

// IsOpen reports whether s is a record type that ends in "?".
func (s Type) IsOpen() bool { return s.node != nil && s.node.open }

// IsPrecise reports whether there is no "?" anywhere in s.
func (s Type) IsPrecise() bool { return s.node != nil && s.node.precise }

// Size counts the nodes of s written out, up to 2³¹ − 1.
func (s Type) Size() int {
	if s.node == nil {
		return 1
	}
	return int(s.node.size)
}

// String prints s as the parser reads it. Past [source.MaxNodes] it abbreviates.
func (s Type) String() string { return s.Abbreviate(source.MaxNodes) }

// GoString is String, so that rapid shows a drawn type as it is written.
func (s Type) GoString() string { return s.String() }

// Abbreviate prints the first nodes of s, and "…" for the rest.
func (s Type) Abbreviate(nodes int) string {
	return shape.Print(s, nodes, func(s Type) shape.View[Type] {
		return shape.View[Type]{Head: s.Head(), Children: s.parts(), Open: s.IsOpen(), Name: s.Name().Text}
	})
}

// Equal reports whether s and t are the same type.
func Equal(s, t Type) bool { return s == t || s.Size() == t.Size() && Leq(s, t) && Leq(t, s) }
