// Package syntax turns text into terms and terms back into text.
//
// [Parse] reads a program, a list of items: type aliases, data types, bindings
// and expressions. Every node knows its place in the source. An item that cannot
// be read becomes a [Broken] one and parsing goes on with the next, so one run
// finds the errors of all. [Format] prints a node so that it parses back to
// the same node.
//
// The one tree serves precise, gradual and untyped programs. They differ only
// in their annotations.
package syntax

import (
	"example.com/agt/source"
	"example.com/agt/types"
)

// A Node is an [Item], an [Expr] or a [Type]. Nodes are not changed once
// built, so trees may share them.
type Node interface {
	Span() source.Span
}

// Place is embedded in every node. It is zero in terms that were not parsed.
type Place struct{ At source.Span }

// Span returns the node's text, without the parentheses around it.
func (p Place) Span() source.Span { return p.At }

// An Item is a top-level [*Alias], [*Data], [*Binding], [Expr] or [*Broken].
type Item interface {
	Node
	item()
}

// An Expr is a term.
type Expr interface {
	Item
	expr()
}

// A Type is an annotation as written: a [*TypeForm] or a [*TypeName]. One that
// was made by [Annotation] may also hold a [*DataName].
type Type interface {
	Node
	annotation()
}

// A Name is an identifier where it is bound, or a label.
type Name struct {
	Place
	Text string
}

// The items other than expressions.
type (
	// Alias is "type Name = Type".
	Alias struct {
		Place
		Name Name
		Type Type
	}

	// Data is "type def and def …", which declares data types.
	Data struct {
		Place
		Defs []DataDef
	}

	// Binding is "let def" or "let rec def and def …".
	Binding struct {
		Place
		Rec  bool
		Defs []Def
	}

	// Broken stands for an item that could not be read. So that later uses need
	// not be reported as unknown, it lists the Names and Aliases that the item
	// seems to define, and the Inner names that it may have meant to.
	Broken struct {
		Place
		Err                   *source.Diagnostic
		Names, Aliases, Inner []Name
	}
)

// A DataDef is "Name = Variant | Variant …".
type DataDef struct {
	Name     Name
	Variants []Variant
}

// A Variant is a constructor with the types of its fields.
type Variant struct {
	Name   Name
	Fields []Type
}

// A Def is "Name Params : Result = Body". Result is nil if it was left out.
type Def struct {
	Name   Name
	Params []Param
	Result Type
	Body   Expr
}

// A Param is a parameter. Its Type is nil if it was left out, which means "?".
type Param struct {
	Name Name
	Type Type
}

// The expressions.
type (
	// Var is the use of a name.
	Var struct {
		Place
		Name string
	}

	// Bool is true or false.
	Bool struct {
		Place
		Value bool
	}

	// Int is an integer literal. It is never negative: -1 is a [Unary].
	Int struct {
		Place
		Value int64
	}

	// Lambda is "\Param. Body". One with several parameters is read as several.
	Lambda struct {
		Place
		Param Param
		Body  Expr
	}

	// App is "Func Arg".
	App struct {
		Place
		Func, Arg Expr
	}

	// If is "if Cond then Then else Else".
	If struct {
		Place
		Cond, Then, Else Expr
	}

	// Ascribe is "Operand :: Type". Type is nil, meaning "?", only where
	// [Binding.Term] supplies a result type that was left out.
	Ascribe struct {
		Place
		Operand Expr
		Type    Type
	}

	// Unary is "-Operand" or "not Operand".
	Unary struct {
		Place
		Op      Op
		Operand Expr
	}

	// Binary is "Left Op Right".
	Binary struct {
		Place
		Op          Op
		Left, Right Expr
	}

	// Let is "Binding in Body".
	Let struct {
		Place
		Binding *Binding
		Body    Expr
	}

	// Pair is "(Fst, Snd)".
	Pair struct {
		Place
		Fst, Snd Expr
	}

	// Record is "{label = value, …}", with its fields in the order written.
	Record struct {
		Place
		Fields []Field
	}

	// Project is "fst Operand", "snd Operand" or "Operand.label".
	Project struct {
		Place
		Part    types.Part
		Operand Expr
	}

	// Inject is "inl Operand" or "inr Operand", as Side is [types.Left] or [types.Right].
	Inject struct {
		Place
		Side    types.Part
		Operand Expr
	}

	// Case is "case Operand of inl Left | inr Right".
	Case struct {
		Place
		Operand     Expr
		Left, Right Branch
	}

	// Match is "case Operand of Arm | Arm …", on a data type. It has at least one arm.
	Match struct {
		Place
		Operand Expr
		Arms    []Arm
	}
)

// A Field is "Label = Value" in a record.
type Field struct {
	Label Name
	Value Expr
}

// A Branch is "Name => Body" in a case.
type Branch struct {
	Name Name
	Body Expr
}

// An Arm is "Constructor Names => Body".
type Arm struct {
	Constructor Name
	Names       []Name
	Body        Expr
}

// IsWildcard reports whether the arm is "_ => Body".
func (a Arm) IsWildcard() bool { return a.Constructor.Text == "_" && len(a.Names) == 0 }

// The annotations.
type (
	// TypeName is the use of an alias or of a data type.
	TypeName struct {
		Place
		Name string
	}

	// DataName is one particular data type, even where a later one has taken its
	// name. It prints as a TypeName does, and the parser never makes one.
	DataName struct {
		Place
		Name types.Name
	}

	// TypeForm is "?", a base type, or a constructor with its parts in the
	// order written. Open marks a record that ends in "?".
	TypeForm struct {
		Place
		Head  types.Head
		Parts []TypePart
		Open  bool
	}
)

// A TypePart is one child of a [TypeForm].
type TypePart struct {
	Part types.Part
	Type Type
}

func (*Alias) item()   {}
func (*Data) item()    {}
func (*Binding) item() {}
func (*Broken) item()  {}
func (*Var) item()     {}
func (*Bool) item()    {}
func (*Int) item()     {}
func (*Lambda) item()  {}
func (*App) item()     {}
func (*If) item()      {}
func (*Ascribe) item() {}
func (*Unary) item()   {}
func (*Binary) item()  {}
func (*Let) item()     {}
func (*Pair) item()    {}
func (*Record) item()  {}
func (*Project) item() {}
func (*Inject) item()  {}
func (*Case) item()    {}
func (*Match) item()   {}

func (*Var) expr()     {}
func (*Bool) expr()    {}
func (*Int) expr()     {}
func (*Lambda) expr()  {}
func (*App) expr()     {}
func (*If) expr()      {}
func (*Ascribe) expr() {}
func (*Unary) expr()   {}
func (*Binary) expr()  {}
func (*Let) expr()     {}
func (*Pair) expr()    {}
func (*Record) expr()  {}
func (*Project) expr() {}
func (*Inject) expr()  {}
func (*Case) expr()    {}
func (*Match) expr()   {}

func (*TypeName) annotation() {}
func (*DataName) annotation() {}
func (*TypeForm) annotation() {}

// With these, %#v prints a node as a program. That is how rapid shows what it drew.

func (n *Alias) GoString() string    { return Format(n) }
func (n *Data) GoString() string     { return Format(n) }
func (n *Binding) GoString() string  { return Format(n) }
func (n *Var) GoString() string      { return Format(n) }
func (n *Bool) GoString() string     { return Format(n) }
func (n *Int) GoString() string      { return Format(n) }
func (n *Lambda) GoString() string   { return Format(n) }
func (n *App) GoString() string      { return Format(n) }
func (n *If) GoString() string       { return Format(n) }
func (n *Ascribe) GoString() string  { return Format(n) }
func (n *Unary) GoString() string    { return Format(n) }
func (n *Binary) GoString() string   { return Format(n) }
func (n *Let) GoString() string      { return Format(n) }
func (n *Pair) GoString() string     { return Format(n) }
func (n *Record) GoString() string   { return Format(n) }
func (n *Project) GoString() string  { return Format(n) }
func (n *Inject) GoString() string   { return Format(n) }
func (n *Case) GoString() string     { return Format(n) }
func (n *Match) GoString() string    { return Format(n) }
func (n *DataName) GoString() string { return Format(n) }
func (n *TypeName) GoString() string { return Format(n) }
func (n *TypeForm) GoString() string { return Format(n) }
