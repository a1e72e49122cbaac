package laws

import (
	"os"
	"testing"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/law"
	"example.com/agt/source"
)

func subjectOf(t *testing.T, name string) subject {
	data, err := os.ReadFile("../testdata/" + name + ".rules")
	definition := load.Files(source.NewFile(name, string(data)))
	faults := definition.Faults
	if err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	return newSubject(definition)
}

// No calculus file can make the laws about types fail, since agt derives those operations. So
// these faults are planted in the operations.
func TestTheLawsAboutTypesCatchPlantedFaults(t *testing.T) {
	s := subjectOf(t, "objects")
	joinBy := func(gradual func(*lifted.Gradual, *tree, *tree) *tree) law.Law {
		return s.optimal(s.bound("join", "∨", (*lifted.Static).Join, gradual))
	}
	// Evidence that keeps only its last link forgets what came before.
	forgetful := composer{s, s.composer().of, func(a, b lifted.Evidence) (lifted.Evidence, *lifted.Conflict) {
		_, conflict := s.Order.Compose(a, b)
		return b, conflict
	}}
	for fault, l := range map[string]law.Law{
		"<:♯ is consistency": s.subtypeSpec(func(g *lifted.Gradual, a, b *tree) bool { return g.Consistent(a, b) }),
		"<:♯ ignores parts":  s.subtypeSpec(func(g *lifted.Gradual, a, b *tree) bool { return g.Subtype(a, b) || a.Form == b.Form }),
		"? absorbs the top": joinBy(func(g *lifted.Gradual, a, b *tree) *tree {
			if a.Is(notation.Unknown) {
				return a
			}
			return g.Join(a, b)
		}),
		"cells that may differ join to a cell": joinBy(func(g *lifted.Gradual, a, b *tree) *tree {
			if notation.Equal(a, b) {
				return a
			}
			return g.Join(a, b)
		}),
		"forgetful evidence is inexact":         forgetful.exact(),
		"forgetful evidence is not associative": forgetful.associative(),
	} {
		if result := l.Check(t.Context(), law.Options{Seed: 1}); result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Errorf("%s: %v", fault, result)
		}
	}
}

// join-optimal trusts the static join, so this holds that to the definition.
func TestTheStaticJoinIsTheLeastUpperBound(t *testing.T) {
	for _, name := range []string{"objects", "diamond"} {
		s := subjectOf(t, name)
		static := lifted.Static{Order: s.Order}
		for _, sort := range s.Grammar.Types {
			var types []*tree
			for member := range s.Order.Members(sort.Unknown) {
				types = append(types, member)
				if len(types) == 400 {
					break
				}
			}
			for _, a := range types[:30] {
				for _, b := range types[:30] {
					checkJoin(t, s, &static, a, b, types)
				}
			}
		}
	}
}

func checkJoin(t *testing.T, s subject, static *lifted.Static, a, b *tree, universe []*tree) {
	found := static.Join(a, b)
	var least *tree
	var bounds []*tree
	for _, c := range append(universe[:len(universe):len(universe)], a, b, found) {
		if c != nil && static.Subtype(a, c) && static.Subtype(b, c) {
			bounds = append(bounds, c)
			if least == nil || static.Subtype(c, least) {
				least = c
			}
		}
	}
	for _, c := range bounds {
		if least != nil && !static.Subtype(least, c) {
			least = nil
		}
	}
	if (found == nil) != (least == nil) || found != nil && !static.Equal(found, least) {
		t.Errorf("the join of %v and %v is wrong", s.show(a), s.show(b))
	}
}

// A counterexample is only of use if it can be pasted back.
func TestEveryTermPrintsAsTextThatReadsBack(t *testing.T) {
	for _, name := range []string{"objects", "lazy", "diamond", "streams"} {
		s := subjectOf(t, name)
		readsBack := law.Law{Name: "reads-back", Search: law.ForAll(s.terms(gen.Annotated, 2000), func(term *tree) law.Verdict {
			for read, problem := range s.Grammar.Terms(source.NewFile("", s.Grammar.Print(term))) {
				if problem != nil || !notation.Equal(read, term) {
					return law.Fail("it reads as another term, or not at all: %v", problem)
				}
			}
			return law.Pass()
		})}
		if result := readsBack.Check(t.Context(), law.Options{Seed: 1, Cases: 500}); !result.OK() {
			t.Errorf("%s: %v", name, result)
		}
	}
}
