// Package calculate tabulates best abstract operators. Package galois computes
// each from the concrete operator, η and μ; the one written by hand is only set
// beside it.
package calculate

import (
	"fmt"
	"slices"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/galois/parity"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/gradual"
)

// A Table is an operator that can be calculated.
type Table struct {
	Name, Summary string
	Specification string
	Universe      string // the concrete values that stand in for an infinite μ
	Rows          func() []report.Calculation
}

// Tables lists the operators, with the given gradual join and meet.
func Tables(joins gradual.Joins) []Table {
	const largest, radius = 9, 4
	numbers, naturals := parity.Universe{Largest: largest, WithAny: true}, fmt.Sprintf("the numbers from 0 to %d", largest)
	integers := fmt.Sprintf("the integers from -%d to %[1]d", radius)
	arithmetic := func(name, summary string, d while.Domain[domain.Sign], op while.ArithOp) Table {
		return Table{name, summary, binarySpecification(string(op), "a", "b", "i", "j"), integers, binary(while.Arithmetic(d, op, radius))}
	}
	comparison := func(name string, op while.CompareOp) Table {
		return Table{name, string(op) + " on signs", binarySpecification(string(op), "a", "b", "i", "j"), integers,
			binary(while.Comparison(domain.Signs{}, op, radius))}
	}

	return slices.Concat([]Table{
		{"succ", "the successor on parities", "succ♯(p) = ⊔ { η(n + 1) | n ∈ μ(p) }", naturals, unary(numbers.Succ(parity.Succ))},
		{"max", "the maximum on parities", "max♯(p, q) = ⊔ { η(max(m, n)) | m ∈ μ(p), n ∈ μ(q) }", naturals, binary(numbers.Max(parity.Max))},
		arithmetic("add", "+ on signs", domain.Signs{}, while.Add),
		arithmetic("add-as-printed", "+ on signs, as the paper prints it", domain.PrintedSigns{}, while.Add),
		arithmetic("subtract", "- on signs", domain.Signs{}, while.Subtract),
		arithmetic("multiply", "* on signs", domain.Signs{}, while.Multiply),
		arithmetic("divide", "/ on signs", domain.Signs{}, while.Divide),
		comparison("less", while.Less),
		comparison("equal", while.Equal),
	}, typeTables(joins), evidenceTables())
}

// binarySpecification is given the operator, two abstract variables and two concrete ones.
func binarySpecification(symbol, a, b, i, j string) string {
	return fmt.Sprintf("%[2]s %[1]s♯ %[3]s = ⊔ { η(%[4]s %[1]s %[5]s) | %[4]s ∈ μ(%[2]s), %[5]s ∈ μ(%[3]s) }", symbol, a, b, i, j)
}
