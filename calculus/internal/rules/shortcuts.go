package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A Shortcut spells out the first steps of a form, if they are of a kind that long runs are made
// of. The form has one or two operands, which are counted in the order of its contexts. At most
// one field is set.
type Shortcut struct {
	Sum     *Sum
	Choices []Choice
	Call    *Call
}

// A Sum is a step such as n1 - n2 ~> $(n1 - n2), or succ n ~> $(n + 1).
type Sum struct {
	Result      *Template
	Operator    byte
	Left, Right Addend
}

// An Addend is the number of an operand, or a Number if Operand is -1.
type Addend struct {
	Operand int
	Number  int64
}

// A Choice is a step such as ifz 0 then e1 else e2 ~> e1.
type Choice struct {
	Number int64
	IsAny  bool
	Slot   int
}

// A Call is a step such as (\x:T. e) v ~> e[v/x]. Each of its casts is to the type of x, or to a
// part of the function's evidence.
type Call struct {
	Function             *Form
	Body                 int // the slot
	OnArgument, OnResult []Cast
}

// shortcut returns nil if the form has none.
func (f *Form) shortcut() *Shortcut {
	if f.Steps == nil || f.Values != nil || f.Exceptions != nil || f.Contexts == nil || len(f.Contexts) > 2 ||
		slices.ContainsFunc(f.Contexts, func(context Shape) bool { return !context.Unconditional }) {
		return nil
	}
	s := &Shortcut{Sum: f.sum(f.Steps[0]), Choices: f.choices(), Call: f.call(f.Steps[0])}
	if s.Sum == nil && s.Choices == nil && s.Call == nil {
		return nil
	}
	return s
}

// operandsOf returns the patterns for the operands, if a step looks at all of them and at nothing else.
func (f *Form) operandsOf(step *Step) (operands []*Pattern) {
	derived := step.Gradual
	if !derived.Left.IsPlain || step.When != nil || step.Effect != "" || derived.Right == nil || derived.KeepsLeaves || len(derived.Left.LooksAt) != len(f.Contexts) {
		return nil
	}
	for _, context := range f.Contexts {
		i := slices.IndexFunc(derived.Left.LooksAt, func(p *Pattern) bool { return p.Slot == context.Hole })
		if i < 0 {
			return nil
		}
		operands = append(operands, derived.Left.LooksAt[i])
	}
	return operands
}

func (s *GradualStep) resultCasts() []Cast { return slices.Concat(s.Right.Casts, s.Result) }

func (f *Form) sum(step *Step) *Sum {
	operands, right := f.operandsOf(step), step.Gradual.Right
	if operands == nil || !right.Tree.Is(notation.Compute) || step.Gradual.resultCasts() != nil ||
		slices.ContainsFunc(operands, func(p *Pattern) bool { return p.Kind != ANumeral || p.Gives == nil }) {
		return nil
	}
	operation := right.Tree.Parts[0]
	if len(operation.Parts) != 2 || operation.Size() != 3 {
		return nil
	}
	addend := func(t *Tree) Addend {
		return Addend{slices.IndexFunc(operands, func(p *Pattern) bool { return notation.Equal(p.Tree, t) }), t.Number}
	}
	return &Sum{right, operation.Form.Items[1].Text[0], addend(operation.Parts[0]), addend(operation.Parts[1])}
}

func (f *Form) choices() (choices []Choice) {
	for _, step := range f.Steps {
		operands, right := f.operandsOf(step), step.Gradual.Right
		if len(operands) != 1 || operands[0].Kind != ANumeral || right.Kind != Use || right.Of.Kind != AnyTerm ||
			right.Replacements != nil || step.Gradual.resultCasts() != nil {
			break
		}
		choices = append(choices, Choice{operands[0].Tree.Number, operands[0].Gives != nil, right.Of.Slot})
	}
	return choices
}

func (f *Form) call(step *Step) *Call {
	operands, right := f.operandsOf(step), step.Gradual.Right
	if len(operands) != 2 || right.Kind != Use || len(right.Replacements) != 1 {
		return nil
	}
	function, argument := operands[0], right.Replacements[0].Term
	if right.Of.Parent != function || !function.IsPlain || function.LooksAt != nil || len(function.Form.Binds[right.Of.Slot]) != 1 ||
		argument.Kind != Use || argument.Of != operands[1] || argument.Of.Kind != AnyValue {
		return nil
	}
	call := &Call{function.Form, right.Of.Slot, argument.Casts, step.Gradual.resultCasts()}
	if slices.ContainsFunc(slices.Concat(call.OnArgument, call.OnResult), func(c Cast) bool {
		return c.Kind != OfName && (c.Kind != PartOfEvidence || c.Of != function || len(c.Path) != 1 || c.Path[0].Label != nil)
	}) {
		return nil
	}
	return call
}
