package rules

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// Casts are what the run time takes from a rule. The types in them are written in the
// metavariables of the derived rule, and go by the slot of the subterm.
type Casts struct {
	Static *Rule

	// Demands has the type that each subterm is cast to.
	Demands []*Tree

	// Own, if set, says more of the term than the conclusion does. Under "T1 + T2 = T", a term
	// of type T is a sum even where T is "?", and its value must start with that evidence.
	Own *Tree

	// Tests is nil, or has types that the subterms must also be able to pass. A test
	// leaves no evidence behind.
	Tests []*Tree
}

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
func (x *deriver) casts() *Casts {
	slots := len(x.static.Conclusion.Left.Parts)
	casts, tests := &Casts{Static: x.static, Demands: make([]*Tree, slots)}, make([]*Tree, slots)
	for _, p := range x.static.Premises {
		if p.Relation == HasType {
			casts.Demands[p.Slot] = x.demand(p.Right, lifted.Covariant, false)
			if tests[p.Slot] = x.demand(p.Right, lifted.Covariant, true); !notation.Equal(tests[p.Slot], casts.Demands[p.Slot]) {
				casts.Tests = tests
			}
		}
	}
	if own := x.refined(x.static.Conclusion.Right); own != x.static.Conclusion.Right {
		casts.Own = own
	}
	return casts
}

// refined adds to each metavariable of a type what a premise such as "T1 -> T2 = T" says of it.
// That asks as much of a subterm of type T as a pattern in its own premise would.
func (x *deriver) refined(t *Tree) *Tree {
	if t.IsComputed() && !isBound(t) {
		return t
	}
	if !standsForType(t) {
		return t.Map(x.refined)
	}
	refined := t
	for _, p := range x.static.Premises {
		if p.Relation == Equals && p.Right.Text == t.Text && !p.Left.Is(notation.Meta) && p.Each == t.Family {
			refined = notation.New(x.Grammar.Sign(t.Form.Sort, notation.Both), refined, p.Left)
		}
	}
	return refined
}

func (x *deriver) demand(pattern *Tree, way lifted.Variance, asTest bool) *Tree {
	if pattern.Is(notation.Declared) {
		parts := make([]*Tree, len(pattern.Parts))
		for slot, part := range pattern.Parts {
			parts[slot] = x.demand(part, way*x.Order.SlotVariance(pattern.Form, slot), asTest)
		}
		return pattern.With(parts...)
	}
	if !standsForType(pattern) {
		return pattern
	}
	for _, p := range x.static.Premises {
		if p.Relation == Subtype && p.Left.Text == pattern.Text && p.Each == pattern.Family && (x.Order.Trivial || way == lifted.Covariant && (asTest || !x.goesOn(pattern))) {
			return p.Right
		}
	}
	if !x.used[pattern.Number] {
		return x.final[pattern.Number]
	}
	return x.refined(pattern)
}

// goesOn reports whether a rule uses a metavariable anywhere but on the left of a <:.
func (x *deriver) goesOn(meta *Tree) bool {
	uses := []*Tree{x.static.Conclusion.Right}
	for _, p := range x.static.Premises {
		if p.Relation == Subtype {
			uses = append(uses, p.Right)
		} else {
			uses = slices.Concat(uses, p.Uses(), Computed(p.Pattern()))
		}
	}
	return slices.ContainsFunc(uses, func(t *Tree) bool {
		return slices.ContainsFunc(t.Metas(), func(other *Tree) bool { return other.Text == meta.Text })
	})
}
