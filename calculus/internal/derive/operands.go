package derive

import (
	"maps"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// castOperands makes a constant act as the function that it stands for. The step for "succ n"
// looks at the operand succ, whose evidence ⟨ε1 -> ε2⟩ is matched against its premise in
//
//	e1 : T1 -> T2    e2 : T1
//	------------------------
//	       e1 e2 : T2
//
// So ε1 casts the other operand, and ε2 the result.
func (x *stepDeriver) castOperands(redex *rules.Pattern) {
	isFunction := func(p *rules.Pattern) bool {
		rule := x.ruleOfOperand(p)
		return rule != nil && slices.ContainsFunc(rule.Casts.Demands[p.Slot].Metas(), (*tree).StandsForType) && !isWhole(rule.Casts.Demands[p.Slot])
	}
	rank := func(p *rules.Pattern) int {
		return slices.Index([]bool{p.Kind >= rules.NumeralSlot, isFunction(p), true}, true)
	}
	slices.SortStableFunc(redex.Parts, func(a, b *rules.Pattern) int { return rank(a) - rank(b) })
	for i, operand := range redex.Parts {
		rule := x.ruleOfOperand(operand)
		if rule == nil {
			continue
		}
		f := x.flowFrom(operand, rule)
		for _, other := range redex.Parts[i+1:] {
			if c := f.gather(rule.Casts.Demands[other.Slot], lifted.Contravariant, nil); isSet(c) {
				other.Casts = append(other.Casts, c)
			}
		}
		if c := f.gather(rule.Result(), lifted.Covariant, nil); isSet(c) {
			x.step.Result = append(x.step.Result, c)
		}
	}
}

// isWhole reports whether a demand has no constructor, so that it takes no evidence apart.
func isWhole(demand *tree) bool {
	return !demand.Is(notation.Declared) && !slices.ContainsFunc(demand.Parts, func(part *tree) bool { return !isWhole(part) })
}

// ruleOfOperand returns the derived rule that types the form around an operand which the step
// looks at. Of several rules, that is the one that asks it for a constructor, if no other could.
func (x *stepDeriver) ruleOfOperand(operand *rules.Pattern) *rules.Rule {
	if operand.Kind != rules.AForm && operand.Kind != rules.ANumeral || operand.UnderBinder {
		return nil
	}
	all := x.Of(operand.Parent.Tree.Form).Casting
	rivals := slices.DeleteFunc(slices.Clone(all), func(rule *rules.Rule) bool {
		demand := rule.Casts.Demands[operand.Slot]
		return len(all) > 1 && demand.Is(notation.Declared) && len(demand.Parts) == 0
	})
	if len(rivals) != 1 {
		return nil
	}
	return rivals[0]
}

// flowFrom spreads the evidence of an operand over its demand, but for two kinds of metavariable.
// One is that whose evidence the operand passes to its own components, as a lambda does. The other
// is the type of a branch: in "nothing[T] or e", the T of the operand says nothing of e's value.
func (x *stepDeriver) flowFrom(operand *rules.Pattern, rule *rules.Rule) *flow {
	redex, static := operand.Parent, rule.Casts.Static
	f := newFlow(x.Order, func(meta *tree) *tree { return writtenFor(meta, static, redex, 0) })
	f.spread(rule.Casts.Demands[operand.Slot], found{cast: rules.Cast{Kind: rules.PartOfEvidence, Of: operand}}, lifted.Covariant)
	passedOn := x.pathsPassedOn(operand)
	maps.DeleteFunc(f.found, func(at foundAt, e found) bool {
		meta := []*tree{rule.Metas[at.meta]}
		isBranch := shareMeta(meta, rule.Result().Metas()) && slices.ContainsFunc(static.Premises, func(p *rules.Premise) bool {
			return p.Term() != nil && p.Slot != operand.Slot && !x.Of(redex.Tree.Form).Evaluates(p.Slot) && shareMeta(meta, rule.Casts.Demands[p.Slot].Metas())
		})
		return isBranch || e.cast.Path == nil && !x.Order.Trivial || slices.ContainsFunc(passedOn, func(path []rules.Turn) bool {
			shared := min(len(path), len(e.cast.Path))
			return slices.EqualFunc(path[:shared], e.cast.Path[:shared], func(a, b rules.Turn) bool {
				return a.Type.Form.Head() == b.Type.Form.Head() && a.Declared() == b.Declared()
			})
		})
	})
	return f
}

// pathsPassedOn lists the parts of a value's evidence that its components inherit.
func (x *stepDeriver) pathsPassedOn(value *rules.Pattern) (paths [][]rules.Turn) {
	var add func(rules.Cast)
	add = func(c rules.Cast) {
		if c.Kind == rules.PartOfEvidence && isSet(c) {
			paths = append(paths, c.Path)
		}
		for _, part := range c.Parts {
			add(part)
		}
	}
	for _, component := range slices.Concat(value.Parts, value.InRow) {
		if heir := x.inherited[component]; heir != nil {
			for _, c := range slices.Concat(append(slices.Collect(maps.Values(heir.names)), heir.own)...) {
				add(c.Cast)
			}
		}
	}
	return paths
}
