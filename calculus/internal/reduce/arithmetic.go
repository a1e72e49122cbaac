package reduce

import (
	"math"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// compute works out a numeral, a metavariable for one, or a $(…). Integers have 64 bits.
func (x *match) compute(t *tree) int64 {
	if t.Is(notation.Compute) {
		t = t.Parts[0]
	}
	if t.Parts == nil {
		return x.operand(t)
	}
	a, b, operator := x.operand(t.Parts[0]), x.operand(t.Parts[1]), t.Form.Items[1].Text
	var result int64
	var exact bool
	switch operator {
	case "+":
		result = a + b
		exact = result >= a == (b >= 0)
	case "-":
		result = a - b
		exact = result <= a == (b >= 0)
	case "/", "%":
		if b == 0 {
			if x.err == nil {
				x.err = source.Errorf(source.Arithmetic, x.redex().code.tree.Span, "division by zero: %d %s 0", a, operator)
			}
			return 0
		}
		if result, exact = a%b, true; operator == "/" {
			result, exact = a/b, a != math.MinInt64 || b != -1
		}
	default:
		result = a * b
		exact = a == 0 || result/a == b && (a != -1 || b != math.MinInt64)
	}
	if !exact && x.err == nil {
		x.err = source.Errorf(source.Arithmetic, x.redex().code.tree.Span, "overflow: %d %s %d does not fit in 64 bits", a, operator, b)
	}
	return result
}

func (x *match) operand(t *tree) int64 {
	switch t.Form.Role {
	case notation.Numeral:
		return t.Number
	case notation.Meta:
		return x.numbers[t.Number]
	}
	return x.compute(t)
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
