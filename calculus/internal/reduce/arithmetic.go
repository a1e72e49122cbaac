package reduce

import (
	"math"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// compute works out a numeral, a metavariable for one, or a $(…). Integers have 64 bits.
func (m *match) compute(t *tree) int64 {
	switch t.Form.Role {
	case notation.Numeral:
		return t.Number
	case notation.Meta:
		return m.pieces[t.Number].tree.Number
	case notation.Compute:
		return m.compute(t.Parts[0])
	}
	a, b, operator := m.compute(t.Parts[0]), m.compute(t.Parts[1]), t.Form.Items[1].Text
	var result int64
	var exact bool
	switch operator {
	case "+":
		result = a + b
		exact = result >= a == (b >= 0)
	case "-":
		result = a - b
		exact = result <= a == (b >= 0)
	default:
		result = a * b
		exact = a == 0 || result/a == b && (a != -1 || b != math.MinInt64)
	}
	if !exact && m.err == nil {
		m.err = source.Errorf(source.Arithmetic, m.redex.tree.Span, "overflow: %d %s %d does not fit in 64 bits", a, operator, b)
	}
	return result
}

// passes reports whether a %when holds.
func (m *match) passes(test *tree) bool {
	a, b := m.compute(test.Parts[0]), m.compute(test.Parts[1])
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
