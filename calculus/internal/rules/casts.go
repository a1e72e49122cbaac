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
	return casts
}

func (x *deriver) demand(pattern *Tree, way lifted.Variance, asTest bool) *Tree {
	if !pattern.Is(notation.Meta) {
		parts := make([]*Tree, len(pattern.Parts))
		for i, variance := range x.Order.Variances(pattern.Form) {
			parts[i] = x.demand(pattern.Parts[i], way*variance, asTest)
		}
		return pattern.With(parts...)
	}
	demand := x.final[pattern.Number]
	for _, p := range x.static.Premises {
		switch {
		case p.Relation == Subtype && p.Left.Text == pattern.Text:
			if x.Order.Trivial || way == lifted.Covariant && (asTest || !x.goesOn(pattern)) {
				return p.Right
			}
		case p.Relation == Equals && p.Right.Text == pattern.Text && !p.Left.Is(notation.Meta):
			// "T1 -> T2 = T" asks as much of a subterm of type T as a pattern in its premise would.
			demand = notation.New(x.Grammar.Sign(pattern.Form.Sort, notation.Both), demand, p.Left)
		}
	}
	return demand
}

// goesOn reports whether a rule uses a metavariable anywhere but on the left of a <:.
func (x *deriver) goesOn(meta *Tree) bool {
	uses := []*Tree{x.static.Conclusion.Right}
	for _, p := range x.static.Premises {
		if p.Relation == Subtype {
			uses = append(uses, p.Right)
		} else {
			uses = append(uses, p.Uses()...)
		}
	}
	return slices.ContainsFunc(uses, func(t *Tree) bool {
		return slices.ContainsFunc(t.Metas(), func(other *Tree) bool { return other.Text == meta.Text })
	})
}
