package reduce

import (
	"math"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// compute works out a numeral, a metavariable for one, or a $(…).
func (x *match) compute(t *tree) int64 {
	switch t.Form.Role {
	case notation.Numeral:
		return t.Number
	case notation.Meta:
		return x.numbers[t.Number]
	case notation.Compute:
		return x.compute(t.Parts[0])
	}
	a, operator, b := x.compute(t.Parts[0]), t.Form.Items[1].Text, x.compute(t.Parts[1])
	result, exists := calculate(a, operator[0], b)
	switch at := x.redex().code.tree.Span; {
	case exists || x.err != nil:
	case b == 0:
		x.err = source.Errorf(source.Arithmetic, at, "division by zero: %d %s 0", a, operator)
	default:
		x.err = source.Errorf(source.Arithmetic, at, "overflow: %d %s %d does not fit in 64 bits", a, operator, b)
	}
	return result
}

// calculate reports whether the result exists among the integers of 64 bits.
func calculate(a int64, operator byte, b int64) (_ int64, exists bool) {
	switch {
	case operator == '+':
		return a + b, a+b >= a == (b >= 0)
	case operator == '-':
		return a - b, a-b <= a == (b >= 0)
	case b == 0:
		return 0, operator != '/' && operator != '%'
	case operator == '%':
		return a % b, true
	case a == math.MinInt64 && b == -1:
		return 0, false
	case operator == '/':
		return a / b, true
	}
	return a * b, a*b/b == a
}

// passes reports whether a %when holds.
func (x *match) passes(test *tree) bool {
	a, b := x.compute(test.Parts[0]), x.compute(test.Parts[1])
	switch test.Form.Items[2].Text {
	case "<":
		return a < b
	case "<=", "≤":
		return a <= b
	case ">":
		return a > b
	case ">=", "≥":
		return a >= b
	case "=", "==":
		return a == b
	}
	return a != b
}
