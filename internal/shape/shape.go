// Package shape describes the type constructors once, for precise types,
// gradual types, evidence and annotations alike.
//
// Each of those is a tree whose nodes have a [Head] and a sorted list of
// labelled parts. An arrow is a node with the parts Dom and Cod, just as a
// record is a node with a part for each field. So one recursion serves every
// constructor, and a new constructor is a new row in one table.
package shape

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Head is the outermost constructor of a type.
type Head uint8

// The heads. Unknown is the zero Head, so that an empty tree reads as "?".
const (
	Unknown Head = iota
	None
	Any
	Bool
	Int
	Arrow
	Sum
	Pair
	Record
	Data // a declared type, which also has a [Name]
)

type constructor struct {
	symbol     string   // the name of a base type, or an infix operator
	noun       string   // what messages call a value of such a type
	precedence int      // of the infix operator; all associate to the right
	parts      []string // the names of the parts, if they are fixed
}

var constructors = [...]constructor{
	Unknown: {symbol: "?", noun: "a value of unknown type"},
	None:    {symbol: "none", noun: "`none`"},
	Any:     {symbol: "any", noun: "`any`"},
	Bool:    {symbol: "Bool", noun: "a `Bool`"},
	Int:     {symbol: "Int", noun: "an `Int`"},
	Arrow:   {symbol: "->", noun: "a function", precedence: 1, parts: []string{"argument", "result"}},
	Sum:     {symbol: "+", noun: "a sum", precedence: 2, parts: []string{"`inl` side", "`inr` side"}},
	Pair:    {symbol: "*", noun: "a pair", precedence: 3, parts: []string{"first component", "second component"}},
	Record:  {symbol: "{}", noun: "a record"},
	Data:    {symbol: "data type", noun: "a value of a data type"},
}

// String returns the head's printed spelling.
func (h Head) String() string { return constructors[h].symbol }

// Noun names a value with the given head, for use in a sentence.
func Noun(h Head) string { return constructors[h].noun }

// Precedence is positive for an infix head, and greater if it binds tighter.
func Precedence(h Head) int { return constructors[h].precedence }

// Spelled returns the head with the given printed spelling.
func Spelled(symbol string) (Head, bool) {
	i := slices.IndexFunc(constructors[:], func(c constructor) bool { return c.symbol == symbol })
	return Head(i), i >= 0
}

// A Part selects one child of a constructor.
type Part struct {
	head  Head
	index uint8
	label string
}

// Nth returns a part of a constructor whose parts are fixed.
func Nth(h Head, index int) Part { return Part{head: h, index: uint8(index)} }

// Field returns the part of a record with the given label.
func Field(label string) Part { return Part{head: Record, label: label} }

// FixedParts returns the parts that every type with this head has.
func FixedParts(h Head) []Part {
	parts := make([]Part, len(constructors[h].parts))
	for i := range parts {
		parts[i] = Nth(h, i)
	}
	return parts
}

// Head returns the constructor that p is a part of.
func (p Part) Head() Head { return p.head }

// Label returns the label of a record's field, and "" for any other part.
func (p Part) Label() string { return p.label }

// Contravariant reports whether subtyping runs backwards in p.
func (p Part) Contravariant() bool { return p.head == Arrow && p.index == 0 }

// String names the part for use in a sentence, after "the".
func (p Part) String() string {
	if names := constructors[p.head].parts; len(names) > 0 {
		return names[p.index]
	}
	return "field `" + p.label + "`"
}

func compareParts(a, b Part) int {
	if a.index != b.index {
		return cmp.Compare(a.index, b.index)
	}
	return strings.Compare(a.label, b.label)
}

// Describe turns a path from the root into words: "the result of the field `f`".
func Describe(path []Part) string {
	const longest = 6
	var words []string
	for i, part := range slices.Backward(path) {
		if len(words) == longest {
			words = append(words, fmt.Sprintf("a part %d levels down", i+1))
			break
		}
		words = append(words, "the "+part.String())
	}
	return strings.Join(words, " of ")
}
