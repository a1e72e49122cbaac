package gen

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A plan holds what is wanted of each metavariable of a rule, as far as that is known.
type plan struct {
	*drawing
	rule  *rules.Rule
	goals []Type
}

func newPlan(w *drawing, rule *rules.Rule) *plan {
	return &plan{w, rule, make([]Type, len(rule.Metas))}
}

// aim asks that a type of the rule should meet a goal, and reports whether it still can.
func (p *plan) aim(t *tree, goal Type) bool {
	switch {
	case goal.Is(notation.Unknown):
		return true
	case t.Is(notation.Meta):
		both := p.solver.Gradual.Both(p.expect(t), goal)
		if both != nil {
			p.goals[t.Number] = both
		}
		return both != nil
	case t.Is(notation.Join), t.Is(notation.Meet):
		way, exact := lifted.Contravariant, p.Below(2)
		if t.Is(notation.Meet) {
			way = lifted.Covariant
		}
		return p.aim(t.Parts[exact], goal) && p.aim(t.Parts[1-exact], p.Related(goal, way))
	}
	return t.Form == goal.Form && slices.EqualFunc(t.Parts, goal.Parts, p.aim)
}

// expect returns what is known of a type of the rule.
func (p *plan) expect(t *tree) Type {
	switch {
	case t.Is(notation.Meta) && p.goals[t.Number] != nil:
		return p.goals[t.Number]
	case t.Is(notation.Declared):
		return t.Map(p.expect)
	}
	return t.Form.Sort.Unknown
}

// goalFor finds a goal for the subterm in a slot. It looks ahead to the conditions, with
// choices that hold for this one try.
func (p *plan) goalFor(slot int) Type {
	ahead := plan{p.drawing, p.rule, slices.Clone(p.goals)}
	var pattern *tree
	for _, premise := range slices.Backward(p.rule.Premises) {
		switch premise.Relation {
		case rules.HasType:
			if premise.Slot == slot {
				pattern = premise.Right
			}
		case rules.Equals:
			ahead.aim(premise.Right, ahead.expect(premise.Left))
			ahead.aim(premise.Left, ahead.expect(premise.Right))
		default:
			ahead.aim(premise.Left, p.Related(ahead.expect(premise.Right), lifted.Contravariant))
			ahead.aim(premise.Right, p.Related(ahead.expect(premise.Left), lifted.Covariant))
		}
	}
	return ahead.expect(pattern)
}

// learn takes in the type that the subterm in a slot has turned out to have.
func (p *plan) learn(slot int, typ Type) {
	for _, premise := range p.rule.Premises {
		if premise.Relation == rules.HasType && premise.Slot == slot {
			p.aim(premise.Right, typ)
		}
	}
}
