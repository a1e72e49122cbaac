package typing

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A Condition is a side condition with its types filled in.
type Condition struct {
	*rules.Premise
	Holds bool
}

// Conditions lists the side conditions that were tried at the root of a derivation. A type
// that a judgement computes, and a pattern that does not fit, are shown as equations.
func (s *Solver) Conditions(d *Derivation) (conditions []Condition) {
	for _, a := range d.Attempts {
		l, failedAt := lister{s, a, &conditions}, a.Entry
		for _, p := range a.Rule.Lines() {
			add := func() bool { return l.premise(d, p, p != a.Failed || p.Each && l.Entry != failedAt) }
			if !l.For(p.Each, add) {
				break
			}
		}
	}
	return conditions
}

type lister struct {
	solver *Solver
	Attempt
	conditions *[]Condition
}

func (l *lister) add(p *rules.Premise, holds bool) {
	*l.conditions = append(*l.conditions, Condition{p, holds})
}

func (l *lister) premise(d *Derivation, p *rules.Premise, holds bool) bool {
	var unfound *rules.Premise
	if !holds {
		unfound = p
	}
	if p.Term() == nil {
		l.add(p.Map(func(t *notation.Tree) *notation.Tree { return l.fill(t, unfound) }), holds)
		return holds
	}
	allExist := l.addComputed(p)
	if q, _ := l.solver.QuestionOf(&l.Attempt, p); allExist && p.Judgement.IsTyping && p != l.Rule.Conclusion && !l.solver.SameQuestion(q, d.Premises[l.Slot(p.Slot)].Question) {
		asked := p.Map(func(t *notation.Tree) *notation.Tree { return l.fill(t, unfound) }) // by one of several rules
		asked.Arguments[slices.Index(p.Arguments, p.Term())] = d.Term.Parts[l.Slot(p.Slot)]
		l.add(asked, holds)
		return holds
	}
	var actual *rules.Premise
	switch {
	case holds || !allExist:
	case p == l.Rule.Conclusion:
		actual = d.Question.Answered(d.Term, nil)
	case p.Judgement == rules.Lookup:
		actual = p.Judgement.Of(d.Term, d.Refers.Type)
	default:
		actual = d.Premises[l.Slot(p.Slot)].Question.Answered(d.Term, d.Premises[l.Slot(p.Slot)].Type)
	}
	for i, place := range p.Judgement.Places {
		if isPattern := place.Takes != rules.Term && (place.Mode == rules.Found) != (p == l.Rule.Conclusion); actual != nil && isPattern {
			l.add(rules.Equals.Of(l.fill(p.Arguments[i], unfound), actual.Arguments[i]), false)
		}
	}
	return holds
}

// addComputed adds an equation for each type that a judgement computes, and reports whether all exist.
func (l *lister) addComputed(p *rules.Premise) bool {
	types := p.Uses()
	if p == l.Rule.Conclusion && !l.lacksValue(p.Found()) {
		types = append(types, p.Found())
	}
	for _, t := range types {
		for _, computed := range t.Computed() {
			value := l.solver.Evaluate(&l.Attempt, computed)
			l.add(rules.Equals.Of(cmp.Or(value, notation.Literally("_")), l.fill(computed, nil)), value != nil)
			if value == nil {
				return false
			}
		}
	}
	return true
}

// fill puts values for metavariables, and computes nothing. It leaves those that a failed premise should have found.
func (l *lister) fill(t *notation.Tree, failed *rules.Premise) *notation.Tree {
	fill := func(part *notation.Tree) *notation.Tree { return l.fill(part, failed) }
	switch {
	case t.Is(notation.Meta) && t.Form.Sort.Kind == notation.TypeNames:
		return l.Atom(t, t.Text)
	case t.Is(notation.Meta) && l.Value(t) != nil && l.isFoundBefore(t, failed):
		return l.Value(t)
	case t.Is(notation.Meta):
		return t.Member(strconv.Itoa(l.Entry + 1))
	case t.Is(notation.Each):
		return notation.List(l.Members(fill, t))
	case len(t.Parts) == 0, t.Ranges() && !(l.HasRow() && l.isFoundBefore(t.Label(0), failed)):
		return t
	}
	return cmp.Or(l.Build(t, fill), t)
}

func (l *lister) isFoundBefore(meta *notation.Tree, failed *rules.Premise) bool {
	if failed == nil || l.Rule.Conclusion.Term().Has(meta) || failed != l.Rule.Conclusion && notation.List(l.Rule.Patterns()).Has(meta) {
		return true
	}
	earlier := l.Rule.Premises[:max(slices.Index(l.Rule.Premises, failed), 0)]
	return slices.ContainsFunc(earlier, func(p *rules.Premise) bool { return p.Found().Has(meta) })
}
