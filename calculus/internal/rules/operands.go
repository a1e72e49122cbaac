package rules

import (
	"maps"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// castOperands makes a constant act as the function that it stands for. The step for "succ n"
// looks at the operand succ, whose evidence ⟨ε1 -> ε2⟩ is matched against its premise in
//
//	e1 : T1 -> T2    e2 : T1
//	------------------------
//	       e1 e2 : T2
//
// So ε1 casts the other operand, and ε2 the result.
func (x *stepDeriver) castOperands(redex *Pattern) {
	isFunction := func(p *Pattern) bool {
		rule := x.ruleOfOperand(p)
		return rule != nil && slices.ContainsFunc(rule.Casts.Demands[p.Slot].Metas(), standsForType) && !isWhole(rule.Casts.Demands[p.Slot])
	}
	rank := func(p *Pattern) int { return slices.Index([]bool{p.Kind >= NumeralSlot, isFunction(p), true}, true) }
	slices.SortStableFunc(redex.Parts, func(a, b *Pattern) int { return rank(a) - rank(b) })
	for i, operand := range redex.Parts {
		rule := x.ruleOfOperand(operand)
		if rule == nil {
			continue
		}
		f := x.flowFrom(operand, rule)
		for _, other := range redex.Parts[i+1:] {
			if c := f.gather(rule.Casts.Demands[other.Slot], lifted.Contravariant, nil); c.isSet() {
				other.Casts = append(other.Casts, c)
			}
		}
		if c := f.gather(rule.Conclusion.Right, lifted.Covariant, nil); c.isSet() {
			x.step.Result = append(x.step.Result, c)
		}
	}
}

// isWhole reports whether a demand has no constructor, so that it takes no evidence apart.
func isWhole(demand *Tree) bool {
	return !demand.Is(notation.Declared) && !slices.ContainsFunc(demand.Parts, func(part *Tree) bool { return !isWhole(part) })
}

// ruleOfOperand returns the derived rule that types the form around an operand which the step
// looks at. Of several rules, that is the one that asks it for a constructor, if no other could.
func (x *stepDeriver) ruleOfOperand(operand *Pattern) *Rule {
	if operand.Kind != AForm && operand.Kind != ANumeral || operand.UnderBinder {
		return nil
	}
	all := x.Of(operand.Parent.Tree.Form).Casting
	rivals := slices.DeleteFunc(slices.Clone(all), func(rule *Rule) bool {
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
func (x *stepDeriver) flowFrom(operand *Pattern, rule *Rule) *flow {
	redex, static := operand.Parent, rule.Casts.Static
	f := newFlow(x.Order, func(meta *Tree) *Tree { return writtenFor(meta, static, redex, 0) })
	f.spread(rule.Casts.Demands[operand.Slot], found{cast: Cast{Kind: PartOfEvidence, Of: operand}}, lifted.Covariant)
	passedOn := x.pathsPassedOn(operand)
	maps.DeleteFunc(f.found, func(at foundAt, e found) bool {
		meta := []*Tree{rule.Metas[at.meta]}
		isBranch := shareMeta(meta, rule.Conclusion.Right.Metas()) && slices.ContainsFunc(static.Premises, func(p *Premise) bool {
			return p.Relation == HasType && p.Slot != operand.Slot && !x.Of(redex.Tree.Form).Evaluates(p.Slot) && shareMeta(meta, rule.Casts.Demands[p.Slot].Metas())
		})
		return isBranch || e.cast.Path == nil && !x.Order.Trivial || slices.ContainsFunc(passedOn, func(path []Turn) bool {
			shared := min(len(path), len(e.cast.Path))
			return slices.EqualFunc(path[:shared], e.cast.Path[:shared], func(a, b Turn) bool { return a.Type.Form.Head() == b.Type.Form.Head() && a.Declared() == b.Declared() })
		})
	})
	return f
}

// pathsPassedOn lists the parts of a value's evidence that its components inherit.
func (x *stepDeriver) pathsPassedOn(value *Pattern) (paths [][]Turn) {
	var add func(Cast)
	add = func(c Cast) {
		if c.Kind == PartOfEvidence && c.isSet() {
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
