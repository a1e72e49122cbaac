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
		for _, p := range append(slices.Clip(a.Rule.Premises), a.Rule.Conclusion) {
			add := func() bool { return l.premise(d, p, p != a.Failed || p.Each && l.Entry != failedAt) }
			if p.Each && !l.ForEach(add) || !p.Each && !add() {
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

func (l *lister) add(left *notation.Tree, relation rules.Relation, right *notation.Tree, holds bool) {
	*l.conditions = append(*l.conditions, Condition{&rules.Premise{Left: left, Relation: relation, Right: right}, holds})
}

func (l *lister) premise(d *Derivation, p *rules.Premise, holds bool) bool {
	var unfound *rules.Premise
	if !holds {
		unfound = p
	}
	if p.Relation != rules.HasType {
		l.add(l.fill(p.Left, unfound), p.Relation, l.fill(p.Right, unfound), holds)
	} else if l.addComputed(p) && !holds && p != l.Rule.Conclusion {
		l.add(l.fill(p.Right, unfound), rules.Equals, d.Premises[l.Slot(p.Slot)].Type, false)
	}
	return holds
}

// addComputed adds an equation for each type that a judgement computes, and reports whether all exist.
func (l *lister) addComputed(p *rules.Premise) bool {
	types := p.Uses()
	if p == l.Rule.Conclusion && !l.lacksValue(p.Right) {
		types = append(types, p.Right)
	}
	for _, t := range types {
		for _, computed := range rules.Computed(t) {
			value := l.solver.Evaluate(&l.Attempt, computed)
			l.add(cmp.Or(value, notation.Literally("_")), rules.Equals, l.fill(computed, nil), value != nil)
			if value == nil {
				return false
			}
		}
	}
	return true
}

// fill puts values for metavariables. It leaves those that a failed premise should have found.
func (l *lister) fill(t *notation.Tree, failed *rules.Premise) *notation.Tree {
	fill := func(part *notation.Tree) *notation.Tree { return l.fill(part, failed) }
	switch {
	case t.Is(notation.Meta):
		if l.Value(t) != nil && l.isFoundBefore(t, failed) {
			return l.Value(t)
		}
	case t.Is(notation.Each):
		var members []*notation.Tree
		l.ForEach(func() bool {
			members = append(members, fill(t.Parts[0]))
			return true
		})
		return notation.List(members)
	case t.Ranges() && l.row != nil && l.isFoundBefore(t.Label(0), failed):
		var entries [][]*notation.Tree
		l.ForEach(func() bool {
			entries = append(entries, slices.Clone(t.Member(strconv.Itoa(l.Entry+1)).Entry(0)))
			for i, part := range t.Entry(0) {
				if filled := fill(part); !filled.Varies() {
					entries[l.Entry][i] = filled
				}
			}
			return true
		})
		spread := notation.Exact
		if t.Form.Spread.HasDots() || l.row.open {
			spread = notation.Among
		}
		return t.WithEntries(nil, spread).Map(fill).WithEntries(entries, spread)
	case t.Ranges():
		return t
	}
	return t.Map(fill)
}

func (l *lister) isFoundBefore(meta *notation.Tree, failed *rules.Premise) bool {
	gives := func(pattern *notation.Tree) bool {
		return slices.ContainsFunc(pattern.Metas(), func(other *notation.Tree) bool { return other.Number == meta.Number })
	}
	if failed == nil || gives(l.Rule.Conclusion.Left) {
		return true
	}
	earlier := l.Rule.Premises[:max(slices.Index(l.Rule.Premises, failed), 0)]
	return slices.ContainsFunc(earlier, func(p *rules.Premise) bool { return gives(p.Pattern()) })
}
