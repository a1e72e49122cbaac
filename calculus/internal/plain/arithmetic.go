package plain

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// Arithmetic is done on integers of any size, and only then held to 64 bits.

var operators = map[string]func(z, a, b *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
}

func (m *match) compute(t *tree) int64 {
	switch t.Form.Role {
	case notation.Numeral:
		return t.Number
	case notation.Meta:
		return m.leaves.Value(t).Number
	case notation.Compute:
		return m.compute(t.Parts[0])
	}
	a, b, operator := big.NewInt(m.compute(t.Parts[0])), big.NewInt(m.compute(t.Parts[1])), t.Form.Items[1].Text
	if b.Sign() == 0 && (operator == "/" || operator == "%") || !operators[operator](a, a, b).IsInt64() {
		m.fail(source.Arithmetic)
	}
	return a.Int64()
}

// comparisons has for each order of two numbers the signs that hold.
var comparisons = [][]string{{"<", "<=", "≤", "!=", "≠"}, {"=", "==", "<=", "≤", ">=", "≥"}, {">", ">=", "≥", "!=", "≠"}}

func (m *match) passes(test *tree) bool {
	return slices.Contains(comparisons[1+cmp.Compare(m.compute(test.Parts[0]), m.compute(test.Parts[1]))], test.Form.Items[2].Text)
}
