package derive

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// shortcut returns nil if the form has none.
func shortcut(f *rules.Form) *rules.Shortcut {
	if f.Steps == nil || f.Values != nil || f.Exceptions != nil || f.Contexts == nil || len(f.Contexts) > 2 ||
		slices.ContainsFunc(f.Contexts, func(context rules.Shape) bool { return !context.Unconditional }) {
		return nil
	}
	s := &rules.Shortcut{Sum: sum(f, f.Steps[0]), Choices: choices(f), Call: call(f, f.Steps[0])}
	if s.Sum == nil && s.Choices == nil && s.Call == nil {
		return nil
	}
	return s
}

// operandsOf returns the patterns for the operands, if a step looks at all of them and at nothing else.
func operandsOf(f *rules.Form, step *rules.Step) (operands []*rules.Pattern) {
	derived := step.Gradual
	if !derived.Left.IsPlain || step.When != nil || step.Effect != "" || derived.Right == nil || derived.KeepsLeaves || len(derived.Left.LooksAt) != len(f.Contexts) {
		return nil
	}
	for _, context := range f.Contexts {
		i := slices.IndexFunc(derived.Left.LooksAt, func(p *rules.Pattern) bool { return p.Slot == context.Hole })
		if i < 0 {
			return nil
		}
		operands = append(operands, derived.Left.LooksAt[i])
	}
	return operands
}

func resultCasts(s *rules.GradualStep) []rules.Cast { return slices.Concat(s.Right.Casts, s.Result) }

func sum(f *rules.Form, step *rules.Step) *rules.Sum {
	operands, right := operandsOf(f, step), step.Gradual.Right
	if operands == nil || !right.Tree.Is(notation.Compute) || resultCasts(step.Gradual) != nil ||
		slices.ContainsFunc(operands, func(p *rules.Pattern) bool { return p.Kind != rules.ANumeral || p.Gives == nil }) {
		return nil
	}
	operation := right.Tree.Parts[0]
	if len(operation.Parts) != 2 || operation.Size() != 3 {
		return nil
	}
	addend := func(t *tree) rules.Addend {
		return rules.Addend{Operand: slices.IndexFunc(operands, func(p *rules.Pattern) bool { return notation.Equal(p.Tree, t) }), Number: t.Number}
	}
	return &rules.Sum{Result: right, Operator: operation.Form.Items[1].Text[0], Left: addend(operation.Parts[0]), Right: addend(operation.Parts[1])}
}

func choices(f *rules.Form) (all []rules.Choice) {
	for _, step := range f.Steps {
		operands, right := operandsOf(f, step), step.Gradual.Right
		if len(operands) != 1 || operands[0].Kind != rules.ANumeral || right.Kind != rules.Use || right.Of.Kind != rules.AnyTerm ||
			right.Replacements != nil || resultCasts(step.Gradual) != nil {
			break
		}
		all = append(all, rules.Choice{Number: operands[0].Tree.Number, IsAny: operands[0].Gives != nil, Slot: right.Of.Slot})
	}
	return all
}

func call(f *rules.Form, step *rules.Step) *rules.Call {
	operands, right := operandsOf(f, step), step.Gradual.Right
	if len(operands) != 2 || right.Kind != rules.Use || len(right.Replacements) != 1 {
		return nil
	}
	function, argument := operands[0], right.Replacements[0].Term
	if right.Of.Parent != function || !function.IsPlain || function.LooksAt != nil || len(function.Form.BoundIn(right.Of.Slot)) != 1 ||
		argument.Kind != rules.Use || argument.Of != operands[1] || argument.Of.Kind != rules.AnyValue {
		return nil
	}
	made := &rules.Call{Function: function.Form, Body: right.Of.Slot, OnArgument: argument.Casts, OnResult: resultCasts(step.Gradual)}
	if slices.ContainsFunc(slices.Concat(made.OnArgument, made.OnResult), func(c rules.Cast) bool {
		return c.Kind != rules.OfName && (c.Kind != rules.PartOfEvidence || c.Of != function || len(c.Path) != 1 || c.Path[0].Label != nil)
	}) {
		return nil
	}
	return made
}
