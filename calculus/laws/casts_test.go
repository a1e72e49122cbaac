package laws

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law"
)

// The compiled steps are data, so a fault is planted in the machine by taking a cast out of one.
func TestCastsExactCatchesASkippedCast(t *testing.T) {
	replacement := func(step *compile.Step) *compile.Template {
		return step.Right.Replacements[len(step.Right.Replacements)-1].Term
	}
	noResult := func(step *compile.Step) { step.Right.Casts = nil }
	noArgument := func(step *compile.Step) { replacement(step).Casts = replacement(step).Casts[1:] }
	for i, fault := range []struct {
		calculus, step string
		plant          func(*compile.Step)
	}{
		{"references", "Write", func(step *compile.Step) { step.Write.Casts = nil }},
		{"references", "Read", noResult},
		{"stlc", "Beta", noArgument},
		{"stlc", "Beta", noResult},
		{"paper", "App", noArgument},
		{"lists", "Fst", noResult},
		{"stlc", "Beta", func(step *compile.Step) { replacement(step).IsEager = false }},
		{"secure", "Call", noResult},
		{"system-f", "Inst", noResult},
		{"system-f", "Unpack", noArgument},
		{"data", "Unfold", noResult},
		{"data", "Case", noArgument},
		{"records", "Field", noResult},
	} {
		if i >= 4 && os.Getenv("AGT_LONG_TESTS") == "" {
			break
		}
		s := gallerySubject(t, fault.calculus)
		steps := s.compiled.Form(s.stepNamed(fault.step).Left.Form).Steps
		fault.plant(steps[slices.IndexFunc(steps, func(step *compile.Step) bool { return step.Name == fault.step })])
		result := s.castsExact(s.programs(gen.Gradual, 15_000, "trace")).Check(t.Context(), law.Options{Seed: 1, Cases: 2000})
		if result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Errorf("fault %d, in %s of %s: %v", i, fault.step, fault.calculus, result)
		}
	}
}

func (s subject) stepNamed(name string) *rules.Step {
	return s.Steps[slices.IndexFunc(s.Steps, func(step *rules.Step) bool { return step.Name == name })]
}

// Both evaluators follow the derived steps, so only a law that knows nothing of those can miss a cast in them.
func TestUpcastFinalCatchesADroppedJoinOfEvidence(t *testing.T) {
	for _, form := range []string{"And", "If", "Stamp"} {
		s := gallerySubject(t, "secure")
		for _, step := range s.Steps {
			if strings.HasPrefix(step.Name, form) {
				step.Gradual.Right.Casts = nil
			}
		}
		s = newSubject(s.Definition)
		result := s.upcastFinal(s.programs(gen.Gradual, 15_000, "run")).Check(t.Context(), law.Options{Seed: 1, Cases: 1200})
		if result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Errorf("without the casts of %s: %v", form, result)
		}
	}
}
