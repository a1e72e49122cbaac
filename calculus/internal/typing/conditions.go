package typing

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A Condition is a side condition with its types filled in.
type Condition struct {
	*rules.Premise
	Holds bool
}

// Conditions lists the side conditions that were tried at the root of a derivation. A
// bound that a judgement computes, and a pattern that does not fit, are shown as equations.
func (s *Solver) Conditions(d *Derivation) (conditions []Condition) {
	for _, a := range d.Attempts {
		add := func(left *notation.Tree, relation rules.Relation, right *notation.Tree, holds bool) {
			conditions = append(conditions, Condition{&rules.Premise{Left: left, Relation: relation, Right: right}, holds})
		}
		for _, p := range append(slices.Clip(a.Rule.Premises), a.Rule.Conclusion) {
			holds, fill := p != a.Failed, s.filler(a, p)
			if p.Relation != rules.HasType {
				add(fill(p.Left), p.Relation, fill(p.Right), holds)
			} else if s.addBounds(&a, p, add) && !holds && p != a.Rule.Conclusion {
				add(fill(p.Right), rules.Equals, d.Premises[p.Slot].Type, false)
			}
			if !holds {
				break
			}
		}
	}
	return conditions
}

// addBounds adds an equation for each bound in a judgement, and reports whether all exist.
func (s *Solver) addBounds(a *Attempt, p *rules.Premise, add func(*notation.Tree, rules.Relation, *notation.Tree, bool)) bool {
	types := p.Uses()
	if p == a.Rule.Conclusion && !a.lacksValue(p.Right) {
		types = append(types, p.Right)
	}
	for _, t := range types {
		for _, bound := range rules.Bounds(t) {
			value := s.Evaluate(a, bound)
			if value == nil {
				add(notation.Literally("_"), rules.Equals, s.filler(*a, nil)(bound), false)
				return false
			}
			add(value, rules.Equals, s.filler(*a, nil)(bound), true)
		}
	}
	return true
}

// filler returns a function that puts values for metavariables. In a premise that failed
// it leaves those that the premise itself should have found.
func (s *Solver) filler(a Attempt, p *rules.Premise) func(*notation.Tree) *notation.Tree {
	found := make([]bool, len(a.Values))
	for _, t := range a.Rule.Conclusion.Left.Metas() {
		found[t.Number] = true
	}
	for _, earlier := range a.Rule.Premises {
		if earlier == p && p == a.Failed {
			break
		}
		for _, meta := range earlier.Pattern().Metas() {
			found[meta.Number] = true
		}
	}
	var fill func(*notation.Tree) *notation.Tree
	fill = func(t *notation.Tree) *notation.Tree {
		if t.Is(notation.Meta) && found[t.Number] && a.Values[t.Number] != nil {
			return a.Values[t.Number]
		}
		return t.Map(fill)
	}
	return fill
}
