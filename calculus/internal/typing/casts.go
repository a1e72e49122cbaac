package typing

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Casts are what a form asks of its subterms at run time. They always come from the
// derived rules, even where the form's type comes from a rule written by hand.
type Casts struct {
	// Type is the form's result, and Bound has for each slot the types that the derived rules
	// give the names bound in it.
	Type  Type
	Bound [][]Type

	// Own is what the evidence of the form starts from. It may say more than the type does, and more than a program can write.
	Own Type

	// Demands has by slot the type that each subterm is cast to. Where several rules
	// apply, that is the ⊔ of their demands.
	Demands []Type

	// Guards, if there are any, are ways to go on. The evaluated subterms must be able to
	// pass all the casts of one of them.
	Guards []Guard

	// Rule is the one of its Cases that applies, if there is just one.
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

// CastsOf returns those of the form at the root of a derivation.
func (s *Solver) CastsOf(d *Derivation) Casts {
	return s.casts(d.Question, d.Term.Form, d.Parts, d.Types(), d.Type)
}

// Casts finds those of a form that a step builds, whose subterms have the given types. The parts are as for
// [Solver.Decide].
func (s *Solver) Casts(f *notation.Form, parts []*notation.Tree, types []Type) Casts {
	return s.casts(s.VagueFor(f), f, parts, types, nil)
}

// casts takes each subterm at "?" if no derived rule applies at its type. It is given the form's result if that has been checked.
func (s *Solver) casts(q Question, f *notation.Form, parts []*notation.Tree, types []Type, checked Type) Casts {
	unknown := s.Unknown()
	casts := Casts{Bound: make([][]Type, len(types)), Demands: make([]Type, len(types))}
	typ, applied := s.Decide(Casting, q, f, parts, func(slot int, _ []Type, q Question) Type {
		if q.Given != nil && !s.Gradual.Consistent(q.Blank(), types[slot]) { // it has been given its type by another rule
			return nil
		}
		return types[slot]
	})
	if typ == nil {
		typ, applied = s.Decide(Casting, q, f, parts, func(int, []Type, Question) Type { return unknown })
	}
	if typ == nil {
		applied = nil
	}
	casts.Type = cmp.Or(checked, typ, unknown)
	for i := range applied {
		s.addCasts(&casts, &applied[i], len(applied) > 1)
	}
	isOfAnother := func(a Attempt) bool { return a.Rule.Casts.Case != applied[0].Rule.Casts.Case }
	if len(applied) > 0 && !slices.ContainsFunc(applied, isOfAnother) {
		casts.Rule = applied[0].Rule.Casts.Case
	}
	casts.Own = s.own(casts.Type, applied)
	return casts
}

// own keeps apart what each rule says of a value, since evidence is never rounded.
func (s *Solver) own(typ Type, applied []Attempt) (own Type) {
	if !slices.ContainsFunc(applied, func(a Attempt) bool { return a.Rule.Casts.Own != nil }) {
		return typ
	}
	var alternatives []Type
	for i, a := range applied {
		said := cmp.Or(s.Evaluate(&applied[i], cmp.Or(a.Rule.Casts.Own, a.Rule.Result())), typ)
		alternatives = append(alternatives, cmp.Or(s.Gradual.Both(typ, said), typ))
		own = s.Gradual.Either(own, alternatives[i])
	}
	if exact := lifted.AnyOf(alternatives); s.Of(applied[0].Form).Values != nil && !s.Gradual.Leq(own, exact) {
		return exact
	}
	return own
}

// addCasts adds what one rule asks. If it has rivals, its demands are also a guard.
func (s *Solver) addCasts(casts *Casts, a *Attempt, hasRivals bool) {
	guard, asked := Guard{Rule: a.Rule.Name}, a.Rule.Casts
	for slot, sort := range a.Form.Slots {
		if sort != s.Grammar.Term {
			continue
		}
		var declared int
		declared, a.Entry = a.Form.DeclaredSlot(slot)
		demand := s.Evaluate(a, asked.Demands[declared])
		casts.Demands[slot] = s.Gradual.Either(casts.Demands[slot], demand)
		if hasRivals {
			guard.Tests = append(guard.Tests, Test{slot, demand})
		}
		if asked.Tests != nil {
			guard.Tests = append(guard.Tests, Test{slot, s.Evaluate(a, asked.Tests[declared])})
		}
		bound := s.context(a, a.Rule.PremiseOf(declared))
		for i, other := range casts.Bound[slot] {
			bound[i] = s.Gradual.Either(other, bound[i])
		}
		casts.Bound[slot] = bound
	}
	if guard.Tests != nil {
		casts.Guards = append(casts.Guards, guard)
	}
}

// Applied returns the evidence for a join, a meet or a call of a table, from that for its arguments.
func (s *Solver) Applied(call *notation.Form, arguments []lifted.Evidence, origin *source.Span) lifted.Evidence {
	switch call.Role {
	case notation.Join:
		return s.Order.Bound(lifted.Covariant, arguments[0], arguments[1])
	case notation.Meet:
		return s.Order.Bound(lifted.Contravariant, arguments[0], arguments[1])
	}
	return s.Order.Apply(func(constants []Type) Type { return s.Call(Static, s.FunctionOf(call), constants) }, call.Slots, arguments, origin)
}
