package derive

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A subterm is cast to what its premise asks for: the pattern, with B for a metavariable that a
// condition puts <: B.
//
// An upcast is final, so B cannot stand in for an S that the rule goes on to use, as in
//
//	e : S    S <: Int
//	-----------------
//	    abs e : S
//
// or a Nat would be cast up to Int and then fail to be a Nat. There B is only a test.

// findAsks sets the Asks and the Conditions of a static rule.
func findAsks(order *lifted.Order, rule *rules.Rule) {
	a := asker{order: order, rule: rule}
	rule.Asks = a.askAll()
	for _, p := range rule.Premises {
		if p.Term() == nil && !slices.Contains(a.absorbed, p) {
			rule.Conditions = append(rule.Conditions, p)
		}
	}
}

type asker struct {
	order    *lifted.Order
	rule     *rules.Rule
	asTest   bool
	absorbed []*rules.Premise
}

func (a *asker) askAll() []*tree {
	asks := make([]*tree, len(a.rule.Inputs()))
	for _, p := range a.rule.Premises {
		if p.Judgement.IsTyping {
			asks[p.Slot] = a.ask(p.Result(), lifted.Covariant)
		}
	}
	return asks
}

func (a *asker) ask(pattern *tree, way lifted.Variance) *tree {
	if pattern.Is(notation.Declared) {
		parts := make([]*tree, len(pattern.Parts))
		for slot, part := range pattern.Parts {
			parts[slot] = a.ask(part, way*a.order.SlotVariance(pattern.Form, slot))
		}
		return pattern.With(parts...)
	}
	for _, p := range a.rule.Premises {
		sub, super := p.Sides()
		isItsBound := p.Judgement == rules.Subtype && pattern.StandsForType() && sub.Text == pattern.Text && p.Each == pattern.Family
		if isItsBound && way == lifted.Covariant && (a.asTest || !a.goesOn(pattern)) {
			a.absorbed = append(a.absorbed, p)
			return super
		}
	}
	return pattern
}

// goesOn reports whether a rule has a metavariable anywhere but in patterns and on the left of a <:.
func (a *asker) goesOn(meta *tree) bool {
	uses := append(slices.Clip(a.rule.Patterns()), a.rule.Result())
	for _, p := range a.rule.Premises {
		if p.Judgement == rules.Subtype {
			uses = append(uses, p.Arguments[1])
		} else {
			uses = slices.Concat(uses, p.Uses(), p.Found().Computed())
		}
	}
	return notation.List(uses).Has(meta)
}

// casts says what the static rule asks in the metavariables of the derived one.
func (x *deriver) casts() *rules.Casts {
	casts := &rules.Casts{Static: x.static}
	demands, tests := (&asker{order: x.Order, rule: x.static}).askAll(), (&asker{order: x.Order, rule: x.static, asTest: true}).askAll()
	for slot, demand := range demands {
		if demand == nil {
			continue
		}
		demands[slot], tests[slot] = x.finally(demand), x.finally(tests[slot])
		if !notation.Equal(demands[slot], tests[slot]) {
			casts.Tests = tests
		}
	}
	casts.Demands, casts.Own = demands, x.finally(x.static.Result())
	return casts
}

// finally returns a type with the last values of its metavariables. It adds to each what an equation
// such as "{..., l: S, ...} = T" says of it, which asks as much as a pattern in its own premise would.
func (x *deriver) finally(t *tree) *tree {
	if t.Is(notation.Call) {
		return t
	}
	if !t.StandsForType() {
		return t.Map(x.finally)
	}
	final := t
	if !x.used[t.Number] {
		final = x.final[t.Number]
	}
	for _, p := range x.static.Premises {
		if pattern, computed := p.Sides(); p.Judgement == rules.Equals && computed.Text == t.Text && !pattern.Is(notation.Meta) && p.Each == t.Family {
			final = notation.New(x.Grammar.Sign(t.Form.Sort, notation.Both), final, pattern)
		}
	}
	return final
}
