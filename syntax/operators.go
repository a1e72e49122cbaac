package syntax

// An Op is an operator on integers or booleans, in its printed spelling.
type Op string

// The operators. Sub is also unary minus.
const (
	Add          Op = "+"
	Sub          Op = "-"
	Mul          Op = "*"
	Div          Op = "/"
	Rem          Op = "%"
	Less         Op = "<"
	LessEqual    Op = "<="
	Greater      Op = ">"
	GreaterEqual Op = ">="
	Equal        Op = "=="
	NotEqual     Op = "!="
	And          Op = "&&"
	Or           Op = "||"
	Not          Op = "not"
)

// IsComparison reports whether op takes integers and gives a boolean.
func (op Op) IsComparison() bool { return op.level() == comparisonLevel }

// IsLogical reports whether op takes booleans.
func (op Op) IsLogical() bool { return op == And || op == Or || op == Not }

// A level says how tightly a form binds.
type level int

const (
	openLevel level = iota // \, let, if and case, which reach as far right as they can
	ascriptionLevel
	orLevel
	andLevel
	comparisonLevel
	sumLevel
	productLevel
	negationLevel
	applicationLevel
	atomLevel
)

// level is openLevel unless op is a binary operator.
func (op Op) level() level {
	switch op {
	case Or:
		return orLevel
	case And:
		return andLevel
	case Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual:
		return comparisonLevel
	case Add, Sub:
		return sumLevel
	case Mul, Div, Rem:
		return productLevel
	}
	return openLevel
}
