package derive

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// casts works out the demands. A subterm is cast to its premise's pattern, with the
// metavariables' final values, and with B for one that a condition puts <: B.
//
// An upcast is final, so B cannot stand in for an S that the rule goes on to use, as in
//
//	e : S    S <: Int
//	-----------------
//	    abs e : S
//
// or a Nat would be cast up to Int and then fail to be a Nat. There B is only a test.
func (x *deriver) casts() *rules.Casts {
	slots := len(x.static.Inputs())
	casts, tests := &rules.Casts{Static: x.static, Demands: make([]*tree, slots)}, make([]*tree, slots)
	for _, p := range x.static.Premises {
		if p.Term() != nil {
			casts.Demands[p.Slot] = x.demand(p.Found(), lifted.Covariant, false)
			if tests[p.Slot] = x.demand(p.Found(), lifted.Covariant, true); !notation.Equal(tests[p.Slot], casts.Demands[p.Slot]) {
				casts.Tests = tests
			}
		}
	}
	if own := x.refined(x.static.Result()); own != x.static.Result() {
		casts.Own = own
	}
	return casts
}

// refined adds to each metavariable of a type what a premise such as "T1 -> T2 = T" says of it.
// That asks as much of a subterm of type T as a pattern in its own premise would.
func (x *deriver) refined(t *tree) *tree {
	if t.IsComputed() && !t.IsBound() {
		return t
	}
	if !t.StandsForType() {
		return t.Map(x.refined)
	}
	refined := t
	for _, p := range x.static.Premises {
		if pattern, computed := p.Sides(); p.Judgement == rules.Equals && computed.Text == t.Text && !pattern.Is(notation.Meta) && p.Each == t.Family {
			refined = notation.New(x.Grammar.Sign(t.Form.Sort, notation.Both), refined, pattern)
		}
	}
	return refined
}

func (x *deriver) demand(pattern *tree, way lifted.Variance, asTest bool) *tree {
	if pattern.Is(notation.Declared) {
		parts := make([]*tree, len(pattern.Parts))
		for slot, part := range pattern.Parts {
			parts[slot] = x.demand(part, way*x.Order.SlotVariance(pattern.Form, slot), asTest)
		}
		return pattern.With(parts...)
	}
	if !pattern.StandsForType() {
		return pattern
	}
	for _, p := range x.static.Premises {
		if sub, super := p.Sides(); p.Judgement == rules.Subtype && sub.Text == pattern.Text && p.Each == pattern.Family && (x.Order.Trivial || way == lifted.Covariant && (asTest || !x.goesOn(pattern))) {
			return super
		}
	}
	if !x.used[pattern.Number] {
		return x.final[pattern.Number]
	}
	return x.refined(pattern)
}

// goesOn reports whether a rule uses a metavariable anywhere but on the left of a <:.
func (x *deriver) goesOn(meta *tree) bool {
	uses := []*tree{x.static.Result()}
	for _, p := range x.static.Premises {
		if p.Judgement == rules.Subtype {
			uses = append(uses, p.Arguments[1])
		} else {
			uses = slices.Concat(uses, p.Uses(), p.Found().Computed())
		}
	}
	return notation.List(uses).Has(meta)
}
