package laws

import (
	"testing"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/law"
)

func TestInstantiatingEvidenceInstantiatesItsChain(t *testing.T) {
	for _, name := range []string{"bounds", "corners"} {
		result := subjectOf(t, name).composer().instantiate().Check(t.Context(), law.Options{Seed: 1, Cases: 1000})
		if !result.OK() || result.Random.Cases < 200 {
			t.Errorf("%s: %v", name, result)
		}
	}
}

// The terms of the laws seldom have types so large that a Composer takes its shorter way.
func TestAComposerAgreesOnLargeTypes(t *testing.T) {
	s := subjectOf(t, "bounds")
	composer, absorbed, changed := lifted.Composer{Order: s.Order}, 0, 0
	for seed := range 5000 {
		draw := s.Seeded(seed)
		precise := draw.Type(s.Grammar.Types[0], 60)
		first, second := draw.Loosen(precise, 20), draw.Loosen(draw.Vary(precise), 20)
		if seed%2 == 0 {
			second = draw.Loosen(first, 20)
		}
		a, b := lifted.Of(first, nil), lifted.Of(second, nil)
		found, conflict := composer.Compose(a, b)
		wanted, wantedConflict := s.Order.Compose(lifted.Of(first, nil), lifted.Of(second, nil))
		switch {
		case (conflict == nil) != (wantedConflict == nil) || !s.Order.Same(found, wanted):
			t.Fatalf("%s ∘ %s is %s, not %s", s.Order.Show(a), s.Order.Show(b), s.Order.Show(wanted), s.Order.Show(found))
		case min(a.Size(), b.Size()) < 16:
		case found == a:
			absorbed++
		default:
			changed++
		}
	}
	if absorbed < 100 || changed < 100 {
		t.Errorf("of the large cases, %d added nothing and %d did", absorbed, changed)
	}
}

// instantiate takes a row as a type T and then a chain, in which the variable X takes the place of a
// constant. It puts T for X in both ways that a run does: as an atom, and as a bound variable.
func (s composer) instantiate() law.Law {
	return law.Law{Name: "evidence-instantiate", Group: "types", Statement: "⟨S₁, …, Sₙ⟩[T/X] = ⟨S₁[T/X], …, Sₙ[T/X]⟩",
		Search: s.rows(3, 5, 25, func([]*tree) bool { return true }, func(row []*tree) law.Verdict {
			with, sort := row[0], row[0].Form.Sort
			x := notation.NewAtom(s.Grammar.TypeNames[0].Ranges, s.Grammar.NthTypeName(0))
			open := s.withVariable(row[1:], x)
			before := s.along(open)
			if sort != x.Form.Sort || before.failed || !before.HasVariables() {
				return law.Vacuous()
			}
			substitute := func(t *tree) *tree { return t.Substitute(notation.Replacement{With: with, Name: x}) }
			var closed, instantiated []*tree
			for _, t := range open {
				closed, instantiated = append(closed, t.Closed(x)), append(instantiated, substitute(t))
			}
			wanted := s.along(instantiated)
			for _, found := range []lifted.Evidence{s.Order.Substitute(before.Evidence, substitute), s.Order.Open(s.along(closed).Evidence, []lifted.Evidence{s.of(with)})} {
				if wanted.failed || !s.Order.Same(found, wanted.Evidence) {
					return law.Fail("%s becomes %s, but the chain with %s for %s gives %s", s.describe(before), s.Order.Show(found), s.Grammar.Quote(with), x.Text, s.describe(wanted))
				}
			}
			return outcome(wanted)
		})}
}

// withVariable puts a variable for the first constant of its sort in some types. It leaves the top and the
// bottom alone, and returns nil if both occur: evidence forgets a variable between them, where no value goes.
func (s subject) withVariable(types []*tree, x *tree) (open []*tree) {
	var constant *notation.Form
	extremes := map[*notation.Form]bool{}
	var replace func(*tree) *tree
	replace = func(t *tree) *tree {
		switch f := t.Form; {
		case f.Sort != x.Form.Sort || f.Role != notation.Declared || f.Row != nil || len(t.Parts) > 0:
		case s.Order.Below(f, x.Form) || s.Order.Below(x.Form, f):
			extremes[f] = true
		case constant == nil || constant == f:
			constant = f
			return x
		}
		return t.Map(replace)
	}
	for _, t := range types {
		open = append(open, replace(t))
	}
	if len(extremes) > 1 {
		return nil
	}
	return open
}
