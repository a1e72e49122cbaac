package while

import "math/big"

// An ArithOp is an arithmetic operator, spelt as it prints.
type ArithOp string

// The arithmetic operators.
const (
	Add      ArithOp = "+"
	Subtract ArithOp = "-"
	Multiply ArithOp = "*"
	Divide   ArithOp = "/"
)

// Apply is the denotation ⟦op⟧a : ℤ × ℤ ⇀ ℤ. Division truncates toward zero,
// and is undefined when b is zero.
func (op ArithOp) Apply(a, b *big.Int) (result *big.Int, defined bool) {
	switch {
	case op == Add:
		return new(big.Int).Add(a, b), true
	case op == Subtract:
		return new(big.Int).Sub(a, b), true
	case op == Multiply:
		return new(big.Int).Mul(a, b), true
	case op == Divide && b.Sign() != 0:
		return new(big.Int).Quo(a, b), true
	}
	return nil, false
}

// A CompareOp is a comparison, spelt as it prints.
type CompareOp string

// The comparisons. The paper has the first two, and a [Domain] need know no other.
const (
	Less         CompareOp = "<"
	Equal        CompareOp = "="
	Greater      CompareOp = ">"
	LessEqual    CompareOp = "<="
	GreaterEqual CompareOp = ">="
	NotEqual     CompareOp = "!="
)

// Apply is the denotation ⟦op⟧c : ℤ × ℤ → 𝔹.
func (op CompareOp) Apply(a, b *big.Int) bool {
	switch order := a.Cmp(b); op {
	case Less:
		return order < 0
	case Greater:
		return order > 0
	case LessEqual:
		return order <= 0
	case GreaterEqual:
		return order >= 0
	case NotEqual:
		return order != 0
	default:
		return order == 0
	}
}

// A LogicOp is a connective, spelt as it prints.
type LogicOp string

// The connectives.
const (
	And LogicOp = "&&"
	Or  LogicOp = "||"
)

// How tightly operators bind. The binary ones associate to the left.
const (
	orLevel = iota
	andLevel
	compareLevel
	addLevel
	multiplyLevel
	unaryLevel
)

var precedence = map[string]int{
	"||": orLevel, "&&": andLevel,
	"<": compareLevel, "=": compareLevel, ">": compareLevel, "<=": compareLevel, ">=": compareLevel, "!=": compareLevel,
	"+": addLevel, "-": addLevel, "*": multiplyLevel, "/": multiplyLevel,
}
