package laws

import (
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
)

// upcastFinal knows nothing of how casts are derived. A value that has been cast up must do no more
// than one that was made at the greater type: true[Low] :: [Bool @ High] is as secret as true[High].
func (s subject) upcastFinal(terms law.Cases[*tree]) law.Law {
	return law.Law{Name: "upcast-final", Group: "runtime",
		Statement: "if a term fails a cast, it gives no value either when one of its values is made at a subtype and cast up",
		Search: law.ForAll(terms, func(term *tree) law.Verdict {
			verdict := law.Vacuous()
			for _, first := range s.failing(term) {
				for _, second := range s.withUpcasts(first, true) {
					switch ending, err := s.run(second, typing.Gradual); {
					case err != nil || ending.Error == theorem.OutOfFuel:
					case ending.Error == "":
						return law.Fail("%v\nfails a cast, but with a value cast up,\n%v\ngives %s", s.show(first), s.show(second), ending.Value)
					default:
						verdict = law.Pass()
					}
				}
			}
			return verdict
		})}
}

// failing returns a term that fails a cast. If it gives a value and has a gradual type, it is
// cast to types that are just too small for that value.
func (s subject) failing(term *tree) (terms []*tree) {
	const most = 2
	derivation, err := s.derive(term, typing.Gradual)
	if err != nil {
		return nil
	}
	result := s.resultOf(derivation, reduce.Config{Fuel: fuel})
	if result.Error == source.Cast {
		return []*tree{term}
	}
	if result.Error != "" || derivation.Type.IsPrecise() || result.Value.First(func(t *tree) bool { return t.Is(notation.Cell) }) != nil {
		return nil
	}
	own, err := s.derive(result.Value, typing.Gradual)
	if err != nil {
		return nil
	}
	for smaller := range s.Neighbours(s.Order.Least(own.Type)) {
		cast := s.Cast(term, smaller)
		if ending, _ := s.run(cast, typing.Gradual); ending.Error == theorem.Cast && len(terms) < most {
			terms = append(terms, cast)
		}
	}
	return terms
}

// withUpcasts lists a term with one closed value narrowed and cast back up. It takes only those that a
// context evaluates: anywhere else, a step might tell a value from its cast.
func (s subject) withUpcasts(term *tree, isEvaluated bool) (others []*tree) {
	if isEvaluated && s.IsValue(term) && term.IsClosed() {
		others = s.upcastsOf(term)
	}
	for slot, sort := range term.Form.Slots {
		if declared, _ := term.Form.DeclaredSlot(slot); sort == s.Grammar.Term {
			for _, other := range s.withUpcasts(term.Parts[slot], s.Of(term.Form).Evaluates(declared)) {
				others = append(others, term.WithPart(slot, other))
			}
		}
	}
	return others
}

func (s subject) upcastsOf(value *tree) (upcasts []*tree) {
	before, err := s.derive(value, typing.Gradual)
	for slot, annotation := range value.Parts {
		if err != nil || !annotation.IsType() {
			continue
		}
		for changed := range s.Neighbours(annotation) {
			narrowed := value.WithPart(slot, changed)
			after, err := s.derive(narrowed, typing.Gradual)
			if err != nil || !s.isOnlyNarrower(after, before) {
				continue
			}
			if cast := s.Cast(narrowed, before.Type); cast != narrowed {
				upcasts = append(upcasts, cast)
			}
		}
	}
	return upcasts
}

// isOnlyNarrower reports whether a value has a smaller type than before, and none of its names has. A
// recursive function that returns itself would give that smaller type away, and rightly so.
func (s subject) isOnlyNarrower(after, before *typing.Derivation) bool {
	static := typing.NewSolver(s.Definition).Static
	widens := func(was, is *typing.Assumption) bool { return was.Name.IsType() || static.Subtype(was.Type, is.Type) }
	for slot, premise := range before.Premises {
		if premise != nil && !slices.EqualFunc(before.Bound(slot), after.Bound(slot), widens) {
			return false
		}
	}
	return !notation.Equal(after.Type, before.Type) && static.Subtype(after.Type, before.Type)
}

// whyNoUpcasts returns "" if some small value can be narrowed and cast back up.
func (s subject) whyNoUpcasts() string {
	if s.Order.Trivial {
		return "the calculus has no subtyping"
	}
	for term := range s.Small(gen.Static, s.SizeFor(false, 2000)) {
		if s.IsValue(term) && s.upcastsOf(term) != nil {
			return ""
		}
	}
	return "no small value has an annotation that can be narrowed, and a form that casts it back up"
}
