package typing

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// Casts are what a form asks of its subterms at run time. They always come from the
// derived rules, even where the form's type comes from a rule written by hand.
type Casts struct {
	// Type is the form's type by the derived rules, and Bound has for each slot the types
	// of the names bound in it.
	Type  Type
	Bound [][]Type

	// Own is nil, or says more of the form's value than its type does.
	Own Type

	// Demands has by slot the type that each subterm is cast to. Where several rules
	// apply, that is the ⊔ of their demands.
	Demands []Type

	// Guards, if there are any, are ways to go on. The evaluated subterms must be able to
	// pass all the casts of one of them.
	Guards []Guard

	// Rule is the static rule, if just one applies.
	Rule *rules.Rule
}

// A Guard is a list of casts that are tried, and leave no evidence behind.
type Guard struct {
	Rule  string
	Tests []Test
}

// A Test asks whether the subterm in a slot could be cast to a type.
type Test struct {
	Slot int
	Type Type
}

// Casts finds the casts of a term whose subterms have the given types. If no derived
// rule applies at those, it takes each subterm at "?".
func (s *Solver) Casts(term *notation.Tree, types []Type) Casts {
	casts := Casts{Bound: make([][]Type, len(types)), Demands: make([]Type, len(types))}
	var applied []Attempt
	for _, untyped := range []bool{false, true} {
		casts.Type, applied = s.Decide(Derived, term.Form, term.Parts, func(slot int, bound []Type) Type {
			if casts.Bound[slot] = bound; untyped {
				return s.Grammar.Types[0].Unknown
			}
			return types[slot]
		})
		if casts.Type != nil {
			break
		}
	}
	if casts.Type == nil {
		casts.Type, applied = s.Grammar.Types[0].Unknown, nil
	}
	for _, a := range applied {
		guard := Guard{Rule: a.Rule.Name}
		for slot, pattern := range a.Rule.Casts.Demands {
			if pattern == nil {
				continue
			}
			demand := s.Evaluate(&a, pattern)
			if casts.Demands[slot] = s.Gradual.Either(casts.Demands[slot], demand); len(applied) > 1 {
				guard.Tests = append(guard.Tests, Test{slot, demand})
			}
			if tests := a.Rule.Casts.Tests; tests != nil {
				guard.Tests = append(guard.Tests, Test{slot, s.Evaluate(&a, tests[slot])})
			}
		}
		if guard.Tests != nil {
			casts.Guards = append(casts.Guards, guard)
		}
	}
	if len(applied) == 1 {
		only := applied[0].Rule.Casts
		if casts.Rule = only.Static; only.Own != nil {
			casts.Own = s.Evaluate(&applied[0], only.Own)
		}
	}
	return casts
}
