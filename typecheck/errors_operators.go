package typecheck

import (
	"fmt"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// hintAtBooleans adds to the first error of "a == b" a way to compare two booleans.
func (r *rule[T]) hintAtBooleans(op syntax.Op, operands [2]judgement[T]) {
	if !r.failed || op != syntax.Equal && op != syntax.NotEqual || r.term.Span().File == nil {
		return
	}
	if RuleFor(operands[1].term) == "Bool" {
		return // "b == true" has a simpler mend, in the table of hints
	}
	var first source.Span
	for _, operand := range slices.Backward(operands[:]) {
		if t := r.toGradual(operand.typ); t == gradual.Bool {
			first = operand.term.Span()
		} else if t != gradual.Unknown {
			return
		}
	}
	left, right := operands[0].term.Span().Text(), operands[1].term.Span().Text()
	same, opposite := right, "not ("+right+")"
	if RuleFor(operands[1].term) == "Var" {
		opposite = "not " + right
	}
	if op == syntax.NotEqual {
		same, opposite = opposite, same
	}
	for _, d := range slices.Backward(r.diagnostics) {
		if d.Span == first {
			text := fmt.Sprintf("if %s then %s else %s", left, same, opposite)
			d.Fix("to compare two booleans, write "+source.Quote(text), source.Edit{Span: r.term.Span(), Text: "(" + text + ")"})
			return
		}
	}
}
