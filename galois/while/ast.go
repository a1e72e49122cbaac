package while

import (
	"math/big"

	"example.com/agt/source"
)

// A Node is an [Arith], a [Bool] or a [Command]. Nothing in this package
// changes a tree. A tree built by hand may leave its spans zero, but no child
// may be nil.
type Node interface{ span() source.Span }

// SpanOf returns the text that a node was parsed from.
func SpanOf(n Node) source.Span { return n.span() }

// An Arith is an arithmetic expression.
type Arith interface {
	Node
	isArith()
}

// The arithmetic expressions.
type (
	// A Number is an integer literal, which may be negative.
	Number struct {
		Span  source.Span
		Value *big.Int
	}

	// A Variable reads a name.
	Variable struct {
		Span source.Span
		Name string
	}

	// Rand is "rand", which may be any integer.
	Rand struct{ Span source.Span }

	// Range is "rand(Low, High)", which may be any integer from Low to High, both included.
	Range struct {
		Span      source.Span
		Low, High Arith
	}

	// Negate is "-Operand".
	Negate struct {
		Span    source.Span
		Operand Arith
	}

	// Binary is "Left Op Right" on integers.
	Binary struct {
		Span        source.Span
		Op          ArithOp
		Left, Right Arith
	}
)

// A Bool is a boolean expression.
type Bool interface {
	Node
	isBool()
}

// The boolean expressions.
type (
	// A Constant is "true" or "false".
	Constant struct {
		Span  source.Span
		Value bool
	}

	// Compare is "Left Op Right", for a comparison of integers.
	Compare struct {
		Span        source.Span
		Op          CompareOp
		Left, Right Arith
	}

	// Not is "not Operand".
	Not struct {
		Span    source.Span
		Operand Bool
	}

	// Logic is "Left && Right" or "Left || Right". Right is evaluated only if
	// Left does not settle the result.
	Logic struct {
		Span        source.Span
		Op          LogicOp
		Left, Right Bool
	}
)

// A Command is a statement. It also names a program point, the one just before
// it; for a [While], that is before each test of the condition.
type Command interface {
	Node
	isCommand()
}

// The commands.
type (
	// Skip is "skip".
	Skip struct{ Span source.Span }

	// Assign is "Name := Value".
	Assign struct {
		Span  source.Span
		Name  string
		Value Arith
	}

	// A Seq is a program or a group in braces or parentheses. It may be empty.
	Seq struct {
		Span     source.Span
		Commands []Command
	}

	// If is "if Cond then Then else Else".
	If struct {
		Span       source.Span
		Cond       Bool
		Then, Else Command
	}

	// While is "while Cond do Body".
	While struct {
		Span source.Span
		Cond Bool
		Body Command
	}
)

func (n *Number) span() source.Span   { return n.Span }
func (n *Variable) span() source.Span { return n.Span }
func (n *Rand) span() source.Span     { return n.Span }
func (n *Range) span() source.Span    { return n.Span }
func (n *Negate) span() source.Span   { return n.Span }
func (n *Binary) span() source.Span   { return n.Span }
func (n *Constant) span() source.Span { return n.Span }
func (n *Compare) span() source.Span  { return n.Span }
func (n *Not) span() source.Span      { return n.Span }
func (n *Logic) span() source.Span    { return n.Span }
func (n *Skip) span() source.Span     { return n.Span }
func (n *Assign) span() source.Span   { return n.Span }
func (n *Seq) span() source.Span      { return n.Span }
func (n *If) span() source.Span       { return n.Span }
func (n *While) span() source.Span    { return n.Span }

func (*Number) isArith()   {}
func (*Variable) isArith() {}
func (*Rand) isArith()     {}
func (*Range) isArith()    {}
func (*Negate) isArith()   {}
func (*Binary) isArith()   {}
func (*Constant) isBool()  {}
func (*Compare) isBool()   {}
func (*Not) isBool()       {}
func (*Logic) isBool()     {}
func (*Skip) isCommand()   {}
func (*Assign) isCommand() {}
func (*Seq) isCommand()    {}
func (*If) isCommand()     {}
func (*While) isCommand()  {}
