package gen

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A plan holds what is wanted of each metavariable of a rule, as far as that is known. In a goal,
// "?" is a part that may be anything, and an open row may have any further entries.
//
// A plan only guesses. The solver has the last word on each form that is built from one.
type plan struct {
	Draw
	notation.Valuation
	rule      *recipe
	typeDepth int // names the next atom
}

func newPlan(d Draw, rule *recipe, s scope) *plan {
	d.Variables = s.atoms
	return &plan{Draw: d, rule: rule, Valuation: notation.NewValuation(len(rule.Metas)), typeDepth: s.typeDepth}
}

// atom returns the variable that a metavariable such as X stands for. Now and then it hides another.
func (p *plan) atom(meta *tree) Type {
	name := ""
	if p.Value(meta) == nil {
		name = p.typeName(p.typeDepth)
		if len(p.Variables) > 0 && p.oneIn(8) {
			name = pick(p.Draw, p.Variables).Text
		}
		p.typeDepth++
	}
	return p.Atom(meta, name)
}

// expect returns what is known of a type or a label of the rule.
func (p *plan) expect(t *tree) Type {
	unknown := t.Form.Sort.Unknown
	switch {
	case t.Is(notation.Meta) && t.Form.Sort.Kind == notation.TypeNames:
		return p.atom(t)
	case t.Is(notation.Meta):
		return cmp.Or(p.Value(t), unknown)
	case t.IsComputed() && !t.Is(notation.Substitute):
		return unknown
	case len(t.Parts) == 0:
		return t
	}
	switch built := p.Build(t, p.expect); {
	case built == nil:
		return p.Order.Ground(t.Form)
	case built.Is(notation.Substitute):
		return built.Parts[0].Substitute(built.Replacements()...)
	case built.Form.Spread.HasDots():
		return built.WithEntries(built.Entries(), notation.Open)
	case built.Form == p.Judgements[0].Tuple && notation.Equal(built, p.Judgements[0].Blank):
		return unknown
	default:
		return built
	}
}

// aim asks that a type of the rule should meet a goal, and reports whether it still can.
func (p *plan) aim(t *tree, goal Type) bool {
	switch {
	case goal.Is(notation.Unknown), t.Is(notation.Unknown):
		return true
	case t.Is(notation.Meta):
		both := both(p.expect(t), goal)
		if both != nil {
			p.Set(t, both)
		}
		return both != nil
	case t.Is(notation.Join):
		return p.aimBound(t, goal, lifted.Contravariant)
	case t.Is(notation.Meet):
		return p.aimBound(t, goal, lifted.Covariant)
	case t.Is(notation.Substitute) && len(t.Replacements()) == 1:
		return p.aimSubstitution(t, goal)
	case t.IsComputed():
		return true
	case goal.IsAlternatives():
		return slices.ContainsFunc(p.shuffled(lifted.Alternatives(goal)), func(goal Type) bool { return p.aim(t, goal) })
	case !lifted.SameHead(t, goal):
		return false
	}
	for slot, sort := range t.Form.Slots {
		if sort.Kind == notation.TypeNames {
			p.atom(t.Parts[slot])
		}
	}
	if t.Form.Row != nil {
		t = p.chooseLabels(t, goal)
	}
	return p.Pair(t, goal, true, p.aim)
}

// aimBound gives the goal to one argument of a join, and subtypes of it to the others. A meet goes the other way.
func (p *plan) aimBound(t *tree, goal Type, way lifted.Variance) bool {
	exact := p.Below(len(t.Parts))
	for i, argument := range t.Parts {
		aimArgument := func(argument *tree, isExact bool) bool {
			if isExact {
				return p.aim(argument, goal)
			}
			return p.aim(argument, p.Related(goal, way))
		}
		if !argument.Is(notation.Each) {
			if !aimArgument(argument, i == exact) {
				return false
			}
			continue
		}
		p.decideRow(1)
		if !p.forEntries(true, func() bool { return aimArgument(argument.Parts[0], i == exact && p.Entry == 0) }) {
			return false
		}
	}
	return true
}

// aimSubstitution solves T[S/X] = goal. If T is known, S is what the goal has in the place of X.
// Otherwise S is some part of the goal, and T is the goal with X for that part, here and there.
func (p *plan) aimSubstitution(t *tree, goal Type) bool {
	body, argument, x := t.Parts[0], t.Parts[1], p.atom(t.Parts[2])
	if known := p.expect(body); known.IsPrecise() || known.Mentions(x) {
		return p.aim(argument, opposite(x, known, goal)) && consistent(p.expect(t), goal)
	}
	var candidates []Type
	wanted := p.expect(argument)
	for part := range goal.All() {
		if part.Form.Sort == x.Form.Sort && part.IsPrecise() && !part.Dangles() && consistent(wanted, part) {
			candidates = append(candidates, part)
		}
	}
	if len(candidates) == 0 {
		return p.aim(body, goal)
	}
	instance := pick(p.Draw, candidates)
	var generalize func(Type) Type
	generalize = func(part Type) Type {
		if notation.Equal(part, instance) && !p.oneIn(6) {
			return x
		}
		return part.Map(generalize)
	}
	return p.aim(argument, instance) && p.aim(body, generalize(goal))
}

// opposite returns what a goal has where a type has a variable, or "?".
func opposite(x, t, goal Type) Type {
	switch {
	case t.Form == x.Form && !goal.Dangles():
		return goal
	case lifted.SameHead(t, goal):
		parts := lifted.Align(t, goal)
		for i := range parts.Left {
			if found := opposite(x, parts.Left[i], parts.Right[i]); !found.Is(notation.Unknown) {
				return found
			}
		}
	}
	return x.Form.Sort.Unknown
}

// equate passes what is known across the rule's equations, and reports whether they can still hold.
func (p *plan) equate() bool {
	for _, premise := range p.rule.equations {
		left, right := premise.Sides()
		if !p.forEntries(premise.Each, func() bool {
			return p.aim(left, p.expect(right)) && p.aim(right, p.expect(left))
		}) {
			return false
		}
	}
	return true
}

// ahead returns a plan that has also chosen how to meet each premise S <: T. The
// choices differ each time.
func (p *plan) ahead() *plan {
	if !slices.ContainsFunc(p.rule.Premises, func(premise *rules.Premise) bool { return premise.Judgement == rules.Subtype }) {
		return p
	}
	ahead := *p
	ahead.Valuation = p.Clone()
	for _, premise := range slices.Backward(p.rule.Premises) {
		if premise.Judgement == rules.Subtype {
			ahead.forEntries(premise.Each, func() bool {
				left, right := premise.Sides()
				sub, super := ahead.expect(left), ahead.expect(right)
				if !sub.IsPrecise() {
					ahead.aim(left, p.Related(super, lifted.Contravariant))
				}
				if !super.IsPrecise() {
					ahead.aim(right, p.Related(sub, lifted.Covariant))
				}
				return true
			})
		}
	}
	ahead.equate()
	return &ahead
}

// goalFor finds a goal for the subterm in a slot of the declared form, in the entry at hand.
func (p *plan) goalFor(slot int) Type { return p.ahead().expect(p.rule.PremiseOf(slot).Result()) }

// learn takes in the type that such a subterm has.
func (p *plan) learn(slot int, typ Type) bool {
	return p.aim(p.rule.PremiseOf(slot).Result(), typ) && p.equate()
}
