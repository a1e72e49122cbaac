package derive

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// Steps lays each step out as a pattern and a template, for package argue to put the casts in. It
// does the same for the alternatives of the values and the exceptions, which have no right side.
func Steps(d *rules.Definition) {
	for _, step := range d.AllSteps() {
		x := stepDeriver{Definition: d, static: step, step: &rules.GradualStep{}, first: make([]*rules.Pattern, len(step.Metas))}
		step.Gradual = x.derive()
	}
}

type stepDeriver struct {
	*rules.Definition
	static *rules.Step
	step   *rules.GradualStep
	first  []*rules.Pattern // by metavariable, where it gets its value
}

func (x *stepDeriver) derive() *rules.GradualStep {
	static, step := x.static, x.step
	step.Left = x.list(x.pattern(static.Left, nil, 0))
	switch static.Effect {
	case "%new":
		step.Cell = x.list(x.pattern(static.Cell, nil, 0))
	case "%read", "%write":
		step.Cell = x.first[static.Cell.Number]
	}
	if static.Effect == "%read" {
		step.Read = x.list(x.pattern(static.Content, nil, 0))
	} else if static.Effect != "" {
		step.Write = x.template(static.Content, place{})
		step.Write.IsEager = true // only a value can go into a cell
	}
	if static.Right != nil && !static.Right.Is(notation.Raise) {
		step.Right = x.template(static.Right, place{})
		step.Right.IsEager = step.Right.IsEvaluated && step.Right.Kind != rules.Build
	}
	return step
}

// pattern makes the pattern for a part of the left side, which is in a slot of its parent's tree.
func (x *stepDeriver) pattern(t *tree, parent *rules.Pattern, slot int) *rules.Pattern {
	p := &rules.Pattern{Kind: x.kindOf(t), Tree: t, Parent: parent, Class: x.Grammar.ClassOf(t)}
	if parent != nil {
		form := parent.Tree.Form
		p.Slot, p.Entry = form.DeclaredSlot(slot)
		p.UnderBinder = parent.UnderBinder || len(form.BoundIn(slot)) > 0
		if sort := form.Slots[slot]; sort == x.Grammar.Number {
			p.Kind = rules.NumeralSlot
		} else if sort != x.Grammar.Term {
			p.Kind = rules.OtherSlot
		}
	}
	if p.Kind != rules.AForm {
		return p
	}
	p.Form = x.Of(t.Form)
	for slot, part := range t.Parts {
		if inner := x.pattern(part, p, slot); t.Form.InEntry(inner.Slot) && t.Form.Spread != notation.Exact {
			p.InRow = append(p.InRow, inner)
		} else {
			p.Parts = append(p.Parts, inner)
		}
	}
	byTurn := func(a, b *rules.Pattern) int { return turnOf(a) - turnOf(b) }
	slices.SortStableFunc(p.Parts, byTurn)
	slices.SortStableFunc(p.InRow, byTurn)
	return p
}

// turnOf orders the parts of a form, so that what says something of another comes before it. A label
// is needed to find an entry. The evidence of a function says what its argument must be.
func turnOf(p *rules.Pattern) int {
	switch {
	case !p.IsTerm():
		return 0
	case p.Kind < rules.AnyCell:
		return 3
	case slices.ContainsFunc(p.Parent.Form.Cases, func(rule *rules.Rule) bool { return len(rule.Asks[p.Slot].Parts) > 0 }):
		return 1
	}
	return 2
}

func (x *stepDeriver) kindOf(t *tree) rules.PatternKind {
	switch g := x.Grammar; t.Form {
	case g.Term.Meta:
		return rules.AnyTerm
	case g.Value.Meta:
		return rules.AnyValue
	case g.Exception.Meta:
		return rules.AnyException
	case g.Location.Meta:
		return rules.AnyCell
	case g.Number.Meta, g.Numeral:
		return rules.ANumeral
	case g.Name.Meta:
		return rules.AVariable
	}
	return rules.AForm
}

// list adds a pattern and its parts to the step's, in the order of matching.
func (x *stepDeriver) list(p *rules.Pattern) *rules.Pattern {
	p.Index, x.step.Patterns = len(x.step.Patterns), append(x.step.Patterns, p)
	if p.Tree.Is(notation.Meta) && x.first[p.Tree.Number] == nil {
		x.first[p.Tree.Number] = p
	}
	for _, part := range slices.Concat(p.Parts, p.InRow) {
		x.list(part)
	}
	return p
}
