package rules

// A Shortcut spells out the first steps of a form, if they are of a kind that long runs are made
// of. The form has one or two operands, which are counted in the order of its contexts. At most
// one field is set.
type Shortcut struct {
	Sum     *Sum
	Choices []Choice
	Call    *Call
}

// A Sum is a step such as n1 - n2 ~> $(n1 - n2), or succ n ~> $(n + 1).
type Sum struct {
	Result      *Template
	Operator    byte
	Left, Right Addend
}

// An Addend is the number of an operand, or a Number if Operand is -1.
type Addend struct {
	Operand int
	Number  int64
}

// A Choice is a step such as ifz 0 then e1 else e2 ~> e1.
type Choice struct {
	Number int64
	IsAny  bool
	Slot   int
}

// A Call is a step such as (\x:T. e) v ~> e[v/x]. Each of its casts is to the type of x, or to a
// part of the function's evidence.
type Call struct {
	Function             *Form
	Body                 int // the slot
	OnArgument, OnResult []Cast
}
