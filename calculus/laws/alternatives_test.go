package laws

import (
	"os"
	"slices"
	"testing"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
	"example.com/agt/source"
)

func withUnions(t *testing.T, name string) subject {
	return gallerySubject(t, name, source.NewFile("", "gradual T ::= ? | T ⊕ T %left 2\n  γ(T1 ⊕ T2) = T1 | T2"))
}

func TestTheLawsHoldOfUnionsAndChoices(t *testing.T) {
	subjects := map[string]subject{
		"choices": subjectOf(t, "choices"), "gradual-sums": subjectOf(t, "gradual-sums"),
		"intervals": gallerySubject(t, "intervals"), "paper": withUnions(t, "paper"),
	}
	cases := 100
	if os.Getenv("AGT_LONG_TESTS") != "" {
		cases = 400
		for _, name := range []string{"records", "system-f", "references", "secure"} {
			subjects[name] = withUnions(t, name)
		}
	}
	for name, s := range subjects {
		for _, l := range []law.Law{
			s.connectionLaw((*lifted.Precision).Leq, (*lifted.Precision).Either), s.subtypeSpec((*lifted.Gradual).Subtype), s.optimal(s.join()), s.optimal(s.meet()),
			s.composer().exact(), s.composer().associative(), s.castsExact(s.programs(gen.Gradual, 500)), s.language().DynamicGuarantee(s.programs(gen.Gradual, 500)),
		} {
			if result := l.Check(t.Context(), law.Options{Seed: 1, Cases: cases}); !result.OK() || result.Random.Cases < cases/2 {
				t.Errorf("%s: %v", name, result)
			}
		}
	}
}

// merged rounds a union of one constructor, as Int * Int ⊕ Bool * Bool is to (Int ⊕ Bool) * (Int ⊕ Bool).
func merged(t *tree) *tree {
	if t.Is(notation.Union) && t.Parts[0].Is(notation.Declared) && lifted.SameHead(t.Parts[0], t.Parts[1]) {
		return new(lifted.Precision).Merge(t.Parts[0], t.Parts[1])
	}
	return t
}

func firstAlternative(t *tree) *tree { return lifted.Alternatives(t)[0] }

func TestFaultsInTheEvidenceOfAlternativesAreCaught(t *testing.T) {
	for _, fault := range []struct {
		name, calculus string
		misread        func(*tree) *tree
	}{
		{"a union is rounded to ?", "unions", lifted.Coarsen},
		{"a choice is rounded to ?", "intervals", lifted.Coarsen},
		{"a union is its first alternative", "unions", firstAlternative},
		{"a choice is its first alternative", "intervals", firstAlternative},
		{"the parts of a union are kept apart", "unions", merged},
	} {
		casts := gallerySubject(t, fault.calculus).composer()
		casts.of = func(t *tree) lifted.Evidence { return lifted.Of(everywhere(t, fault.misread), nil) }
		exact := casts.exact()
		exact.Cases = 600
		expectRefuted(t, fault.name, exact)
	}
	s := gallerySubject(t, "unions")
	casts := s.composer()
	casts.compose = func(a, b lifted.Evidence) (lifted.Evidence, *lifted.Conflict) {
		composed, conflict := s.Order.Compose(a, b)
		return composed.Alternatives()[0], conflict
	}
	expectRefuted(t, "a cast commits to the first alternative that fits", casts.exact())
}

func TestFaultsInRoundingAreCaught(t *testing.T) {
	for _, fault := range []struct {
		name  string
		s     subject
		wrong func(*tree) *tree
	}{
		{"a choice is rounded to ?", gallerySubject(t, "intervals"), lifted.Coarsen},
		{"a choice with parts is rounded to ?", subjectOf(t, "choices"), lifted.Coarsen},
		{"a union is rounded to ?", withUnions(t, "paper"), lifted.Coarsen},
		{"a union is rounded part by part", withUnions(t, "secure"), merged},
		{"an alternative is lost", gallerySubject(t, "intervals"), firstAlternative},
	} {
		s := fault.s
		expectRefuted(t, fault.name, s.connectionLaw((*lifted.Precision).Leq, func(p *lifted.Precision, a, b *tree) *tree { return everywhere(p.Either(a, b), fault.wrong) }))
		join := s.join()
		join.gradual = func(solver *typing.Solver, pair []*tree) *tree {
			return everywhere(solver.Gradual.Join(pair[0], pair[1]), fault.wrong)
		}
		expectRefuted(t, fault.name, s.optimal(join))
	}
}

func TestAPrecisionThatTriesOneAlternativeAtATimeIsCaught(t *testing.T) {
	oneAtATime := func(p *lifted.Precision, a, b *tree) bool {
		return !slices.ContainsFunc(lifted.Alternatives(a), func(x *tree) bool {
			return !slices.ContainsFunc(lifted.Alternatives(b), func(y *tree) bool { return p.Leq(x, y) })
		})
	}
	expectRefuted(t, "? is not within LowOrMid ⊕ High", gallerySubject(t, "intervals", source.NewFile("", "gradual l ::= l ⊕ l %left 1\n  γ(l1 ⊕ l2) = l1 | l2")).
		connectionLaw(oneAtATime, (*lifted.Precision).Either))
}
