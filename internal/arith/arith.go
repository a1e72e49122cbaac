// Package arith holds the operations on 64-bit integers that the evaluators share.
package arith

import (
	"math"

	"example.com/agt/source"
)

// Operators holds the arithmetic operators by their text. Each reports whether its result is defined and fits in 64 bits.
var Operators = map[string]func(a, b int64) (int64, bool){
	"+": Add, "-": Subtract, "*": multiply, "/": divide, "%": remainder,
}

// Add is a + b.
func Add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum > a) == (b > 0)
}

// Subtract is a - b.
func Subtract(a, b int64) (int64, bool) {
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

// Error explains an operation whose right operand was b.
func Error(at source.Span, b int64) *source.Diagnostic {
	if b == 0 { // nothing overflows with a zero on the right
		return source.Errorf(source.Arithmetic, at, "division by zero")
	}
	return source.Errorf(source.Arithmetic, at, "overflow: the result does not fit in 64 bits")
}

// An Ordering is a set of the three ways in which two integers can compare.
type Ordering uint8

// The three ways.
const (
	Less Ordering = 1 << iota
	Equal
	Greater
)

// Orderings holds the comparisons by their text.
var Orderings = map[string]Ordering{
	"<": Less, "<=": Less | Equal, "==": Equal,
	">": Greater, ">=": Greater | Equal, "!=": Less | Greater,
}

// Holds reports whether a and b compare in one of the ways of o.
func (o Ordering) Holds(a, b int64) bool {
	actual := Equal
	if a < b {
		actual = Less
	}
	if a > b {
		actual = Greater
	}
	return o&actual != 0
}

// Complement returns the negation of o.
func (o Ordering) Complement() Ordering { return o ^ (Less | Equal | Greater) }

// Bit is how a boolean is kept in a number.
func Bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
