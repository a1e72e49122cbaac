package laws

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/examples/calculi"
	"example.com/agt/law"
	"example.com/agt/source"
)

// The derived steps are data, so a fault is planted by taking a cast out of one.
func TestCastsExactCatchesASkippedCast(t *testing.T) {
	replacement := func(step *rules.GradualStep) *rules.Template {
		return step.Right.Replacements[len(step.Right.Replacements)-1].Term
	}
	noResult := func(step *rules.GradualStep) { step.Right.Casts, step.Result = nil, nil }
	noArgument := func(step *rules.GradualStep) { replacement(step).Casts = replacement(step).Casts[1:] }
	for i, fault := range []struct {
		calculus, step string
		plant          func(*rules.GradualStep)
	}{
		{"references", "Write", func(step *rules.GradualStep) { step.WriteCasts = nil }},
		{"references", "Read", func(step *rules.GradualStep) { step.Read.Casts = nil }},
		{"stlc", "Beta", noArgument},
		{"stlc", "Beta", noResult},
		{"paper", "App", noArgument},
		{"lists", "Fst", noResult},
		{"stlc", "Beta", func(step *rules.GradualStep) { replacement(step).Eager = false }},
		{"constants", "Plus", func(step *rules.GradualStep) { step.Left.Parts[1].Casts = nil }},
		{"system-f", "Inst", noResult},
		{"system-f", "Unpack", noArgument},
		{"data", "Unfold", noResult},
		{"data", "Case", noArgument},
		{"records", "Field", noResult},
	} {
		if i >= 4 && os.Getenv("AGT_LONG_TESTS") == "" {
			break
		}
		file, _ := calculi.File(fault.calculus)
		d := load.Files(file)
		fault.plant(d.Steps[slices.IndexFunc(d.Steps, func(step *rules.Step) bool { return step.Name == fault.step })].Gradual)
		s := subject{gen.New(d)}
		result := s.castsExact(s.programs(gen.Gradual, 15_000, "trace")).Check(t.Context(), law.Options{Seed: 1, Cases: 2000})
		if result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Errorf("fault %d, in %s of %s: %v", i, fault.step, fault.calculus, result)
		}
	}
}

func TestASoundCalculusThatTheRunTimeDoesNotCoverIsNotBlamed(t *testing.T) {
	const effectsInTypes = `name x
type C ::= [T ! f]
type T ::= T -> C %right 1 | Unit
type f ::= Pure | Reads
gradual f
term e ::= x | unit | read | \x:T. e | e e %left 9
subtyping
  Pure <: Reads

  f1 <: f2
  ---
  [T ! f1] <: [T ! f2]
rules
  unit : [Unit ! Pure]

  read : [Unit ! Reads]

  x : [T ! Pure] |- e : C
  ---
  \x:T. e : [T -> C ! Pure]

  e1 : [T1 -> [T2 ! f] ! f1]    e2 : [T1 ! f2]
  ---
  e1 e2 : [T2 ! join(f, join(f1, f2))]
value v ::= unit | \x:T. e
context E ::= E e | v E
steps
  (\x:T. e) v ~> e[v/x]
  read ~> unit
`
	c, faults := calculus.Read(source.NewFile("effects.rules", effectsInTypes))
	if c == nil {
		t.Fatal(faults[0])
	}
	all, _ := For(c)
	chosen, _ := law.Select(all, "safety", "fat-runtime")
	for _, l := range chosen {
		if found := l.Check(t.Context(), law.Options{Seed: 1}).Counterexample; found == nil || !strings.Contains(found.Reason, "does not cover") {
			t.Errorf("%s: got %v", l.Name, found)
		}
	}
}
