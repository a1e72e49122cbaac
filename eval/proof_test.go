package eval_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/eval/pairs"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// justifications lists the conditions of d that have evidence, premises first.
func justifications(d *typecheck.Derivation) (all []string) {
	for _, premise := range d.Premises {
		all = append(all, justifications(premise)...)
	}
	for _, c := range d.Conditions {
		if c.Evidence != nil {
			all = append(all, fmt.Sprintf("%v ⊢ %v <: %v", c.Evidence, c.Left, c.Right))
		}
	}
	return all
}

func TestEvidenceOnADerivation(t *testing.T) {
	for _, c := range []struct {
		text  string
		pairs bool
		want  string
	}{
		{`1 :: any :: ?`, false, "⟨Int <: any⟩ ⊢ Int <: any; ⟨any⟩ ⊢ any <: ?"},
		{`1 :: any :: ?`, true, "⟨Int, any⟩ ⊢ Int <: any; ⟨any, any⟩ ⊢ any <: ?"},
		{`\f. f 1`, false, "⟨? -> ?⟩ ⊢ ? <: ? -> ?; ⟨Int⟩ ⊢ Int <: ?"},
		{`\f. f 1`, true, "⟨?, ? -> ?⟩ ⊢ ? <: ? -> ?; ⟨Int, ?⟩ ⊢ Int <: ?"},
		{`if true then 1 else true`, true, "⟨Bool, Bool⟩ ⊢ Bool <: Bool; ⟨Int, any⟩ ⊢ Int <: any; ⟨Bool, any⟩ ⊢ Bool <: any"},
		{`true + 1`, false, "⟨Int⟩ ⊢ Int <: Int"},
		{`nope 1 + 2`, true, "⟨Int, Int⟩ ⊢ Int <: Int"},
	} {
		original := derive(c.text).Items[0].Derivation
		justified, err := eval.Config{Pairs: c.pairs}.Justify(original)
		if got := strings.Join(justifications(justified), "; "); err != nil || got != c.want || justifications(original) != nil {
			t.Errorf("%s, pairs %t: got %s, %v", c.text, c.pairs, got, err)
		}
	}
}

func TestAStepComposesTheEvidenceOfTwoPremises(t *testing.T) {
	var got []string
	for step := range (eval.Config{Pairs: true}).Trace(derive(`true :: ? :: Bool`)) {
		d, _ := step.Derivation()
		got = append(got, syntax.Format(d.Term)+" by "+strings.Join(justifications(d), ", "))
	}
	want := []string{
		"true :: ? :: Bool by ⟨Bool, ?⟩ ⊢ Bool <: ?, ⟨?, Bool⟩ ⊢ ? <: Bool",
		"true :: ? :: Bool by ⟨Bool, ?⟩ ⊢ Bool <: ?, ⟨?, Bool⟩ ⊢ ? <: Bool",
		"true :: Bool by ⟨Bool, Bool⟩ ⊢ Bool <: Bool",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

// checkProofs holds the first steps of a run to preservation, in the words of the checker.
func checkProofs(t *testing.T, config eval.Config, program *typecheck.Program) (last eval.Step) {
	t.Helper()
	stepsLeft := 40
	for last = range config.Trace(program) {
		if stepsLeft--; stepsLeft < 0 {
			continue
		}
		text, start, end := last.BareTerm()
		d, redex := last.Derivation()
		switch {
		case d == nil:
		case d.Unfounded || !gradual.Equal(d.Type, program.Items[last.Item].Type) || last.WellTyped() != nil:
			t.Fatalf("%s steps to %s, whose type is %v", syntax.Format(program.Items[last.Item].Derivation.Term), text, d.Type)
		case (redex == nil) != (last.Rule == ""), redex != nil && !strings.Contains(text, "…") && syntax.Format(redex.Term) != text[start:end]:
			t.Fatalf("the derivation of %s has the redex %v", text, redex)
		default:
			checkPairs(t, d)
		}
	}
	return last
}

// checkPairs holds evidence for S <:♯ T to its definition: no less precise than their interior.
func checkPairs(t *testing.T, d *typecheck.Derivation) {
	for _, premise := range d.Premises {
		checkPairs(t, premise)
	}
	for _, c := range d.Conditions {
		if (c.Kind == typecheck.SubtypeCondition) != (c.Evidence != nil) {
			t.Fatalf("in %s, %v has the wrong evidence", syntax.Format(d.Term), c)
		}
		if e, ok := c.Evidence.(pairs.Evidence); ok {
			if most, _ := pairs.Interior(c.Left, c.Right); !gradual.Leq(e.Sub, most.Sub) || !gradual.Leq(e.Super, most.Super) {
				t.Fatalf("in %s, %v is no evidence for %v <: %v", syntax.Format(d.Term), e, c.Left, c.Right)
			}
		}
	}
}

func TestEachStepHasADerivationOfTheSameType(t *testing.T) {
	for seed := range scaled(200) {
		join := gradual.Joins(seed % 2)
		term := gen.Language{Operators: join}.WellTyped().Example(seed).Term
		checkProofs(t, eval.Config{Fuel: 20}, typecheck.Config{Operators: join, Derive: true}.CheckExpr(term))
	}
	checkProofs(t, eval.Config{}, derive(`let x = 1 let rec f n : Int = if n < 1 then x else f (n - 1) let x = true let g = f let f = x; (g 1, f)`))
}

// A value's evidence decides which later casts fail, so the term must say all of it.
func TestABareTermEndsAsItsStepDoes(t *testing.T) {
	texts := []string{
		`(\x. x + 1) (1 :: any)`, `({a = 1, b = 2} :: {a: Int} :: ?).b`, `((\x. x) :: Bool -> Bool :: ?) 1`,
		`(if true then 1 else true) :: ? :: Int`, `((\x. x) :: ? -> any :: ?) 1 + 1`, `((\r. r.y) :: {} -> ? :: ?) {y = 1}`,
		`((\x. x) :: any -> ? :: Int -> ? :: ?) 1 + 1`, `(inl 1 :: Int + Bool :: ?) :: Int + Int`,
		`((\x. x) :: ? -> {y: Int, ?} :: ? -> {} :: ?) {z = 1}`,
	}
	for seed := range scaled(200) {
		texts = append(texts, syntax.Format(gen.Language{}.WellTyped().Example(seed).Term))
	}
	for _, text := range texts {
		config, stepsLeft := eval.Config{Fuel: 20}, 30
		want := ending(smallStep(config, t.Context(), derive(text)))
		for step := range config.Trace(derive(text)) {
			bare, _, _ := step.BareTerm()
			if stepsLeft--; stepsLeft < 0 || want == "limit error" || strings.Contains(bare, "…") {
				break
			}
			if got := ending(smallStep(config, t.Context(), derive(bare))); got != want {
				t.Fatalf("%s gives %s, but its step\n%s\ngives %s", text, want, bare, got)
			}
		}
	}
}

// Pairs know less than chains do, so they may pass a cast that a chain fails, and no more.
func TestPairsAgreeWithChainsUnlessTheyForget(t *testing.T) {
	castErrors := 0
	for seed := range scaled(300) {
		program := typecheck.Config{Derive: true}.CheckExpr(gen.Language{Level: gen.Ints}.WellTyped().Example(seed).Term)
		last := checkProofs(t, eval.Config{Fuel: 20, Pairs: true}, program)
		got, want := ending(last.Value, last.Err), ending(smallStep(eval.Config{Fuel: 20}, t.Context(), program))
		if errors.Is(last.Err, eval.ErrStuck) || got != want && want != "cast error" {
			t.Errorf("%s: pairs give %s, chains %s", syntax.Format(program.Items[0].Derivation.Term), got, want)
		}
		if got == "cast error" {
			castErrors++
		}
	}
	if castErrors == 0 {
		t.Error("no cast failed")
	}
}

func TestPairsForget(t *testing.T) {
	for text, want := range map[string]string{
		`((\x. x) :: Bool -> Bool :: ?) (\y. y)`: "<fun>",
		`true :: ? :: none`:                      "cast error",
		`true :: ? :: Int`:                       "cast error",
		`true :: any :: ? :: Bool`:               "cast error",
		`((\x:Bool. x) :: ?) 1`:                  "cast error",
	} {
		if got := ending(smallStep(eval.Config{Pairs: true}, t.Context(), derive(text))); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func TestPairsRefuseData(t *testing.T) {
	for text, place := range map[string]string{`1; fst (1, 2)`: "(1, 2)", `\x:Int -> {}. 1`: `\x:Int -> {}. 1`, `\p. case p of inl a => a | inr b => b.x`: "b.x", `\p. fst p`: "fst p"} {
		program, config := derive(text), eval.Config{Pairs: true}
		_, ofTrace := smallStep(config, t.Context(), program)
		_, ofJustify := config.Justify(program.Items[len(program.Items)-1].Derivation)
		for _, err := range []error{ofTrace, ofJustify} {
			if d, ok := errors.AsType[*source.Diagnostic](err); !ok || d.Span.Text() != place {
				t.Errorf("%s: got %v", text, err)
			}
		}
	}
}

func TestALargeTermHasNoDerivation(t *testing.T) {
	for step := range (eval.Config{}).Trace(derive("1" + strings.Repeat(" + 1", 1500))) {
		if d, _ := step.Derivation(); d != nil {
			t.Error("it has one")
		}
		break
	}
}
