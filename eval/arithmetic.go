package eval

import (
	"math"

	"example.com/agt/source"
	"example.com/agt/syntax"
)

// Each arithmetic operator reports whether its result is defined and fits in 64 bits.
var arithmetic = map[syntax.Op]func(a, b int64) (int64, bool){
	syntax.Add: add, syntax.Sub: subtract, syntax.Mul: multiply, syntax.Div: divide, syntax.Rem: remainder,
}

func add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum > a) == (b > 0)
}

func subtract(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (difference < a) == (b > 0)
}

func multiply(a, b int64) (int64, bool) {
	product := a * b
	if a == int64(int32(a)) && b == int64(int32(b)) || b == 0 {
		return product, true
	}
	return product, product/b == a && (a != math.MinInt64 || b != -1)
}

func divide(a, b int64) (int64, bool) {
	if b == 0 || a == math.MinInt64 && b == -1 {
		return 0, false
	}
	return a / b, true
}

func remainder(a, b int64) (int64, bool) {
	if b == 0 {
		return 0, false
	}
	return a % b, true
}

// arithmeticError explains an operation whose right operand was b.
func arithmeticError(at source.Span, b int64) *source.Diagnostic {
	if b == 0 { // nothing overflows with a zero on the right
		return source.Errorf(source.Arithmetic, at, "division by zero")
	}
	return source.Errorf(source.Arithmetic, at, "overflow: the result does not fit in 64 bits")
}

// An ordering is a set of the three ways in which two integers can compare.
type ordering uint8

const (
	less ordering = 1 << iota
	equal
	greater
)

var orderings = map[syntax.Op]ordering{
	syntax.Less: less, syntax.LessEqual: less | equal, syntax.Equal: equal,
	syntax.Greater: greater, syntax.GreaterEqual: greater | equal, syntax.NotEqual: less | greater,
}

func (o ordering) holds(a, b int64) bool {
	actual := equal
	if a < b {
		actual = less
	}
	if a > b {
		actual = greater
	}
	return o&actual != 0
}

func (o ordering) complement() ordering { return o ^ (less | equal | greater) }

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
