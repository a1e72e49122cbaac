package eval_test

import (
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

const list = "type List = Nil | Cons Int List; "

func TestDataTypes(t *testing.T) {
	for text, want := range map[string]string{
		list + "Cons (1 - 2) (Cons 3 Nil)":                                        "Cons (-1) (Cons 3 Nil)",
		list + "(Cons, Cons 1, inl Nil, inr (Cons 1 Nil))":                        "(<fun>, (<fun>, (inl Nil, inr (Cons 1 Nil))))",
		`type T = | T ? ? ? ?; T (inl 1) (1, 2) {a = T} true`:                     "T (inl 1) (1, 2) {a = <fun>} true",
		list + "let one = Cons 1; (one Nil, one (one Nil))":                       "(Cons 1 Nil, Cons 1 (Cons 1 Nil))",
		list + "(Cons :: ?) true":                                                 "cast error", // before it has all its fields
		list + "(Cons :: ? :: Int -> ? -> Bool)":                                  "cast error",
		list + "(Cons :: Int -> List -> any) 1 Nil :: ? :: List":                  "cast error",
		list + "case Nil :: any :: ? of Nil => 1 | _ => 2":                        "cast error",
		list + "type T = | Nil; case Cons 1 (Nil :: ?) of Cons h _ => h | _ => 0": "cast error",
		list + "let Nil = 5; case Cons Nil (1 :: ?) of Nil => 1 | _ => 2":         "cast error",
		list + "let a = Nil; let Nil = 5; case a of Nil => Nil | _ => 2":          "5",
		list + "case Cons 1 Nil of Cons x x => x | Nil => Cons 2 Nil":             "Nil",
		"type T = | T {x: Int}; case T {x = 1, y = 2} of T r => (r :: ?).y":       "cast error",
		"type T = | T ?; case T (1 :: any) of T n => n + 1":                       "cast error",
		// Each arm is cast straight to the last join, and not through the any before it.
		`type T = A | C | D; (case A of A => 1 | C => true | D => 0 :: ?) + 1`:            "2",
		list + "case inr Nil of inl s => case s of Nil => 1 | _ => 2 | inr s => 3":        "3",
		list + "case Cons 1 Nil of Nil => case inl 1 of inl a => a | inr b => b | _ => 4": "4",
	} {
		for name, run := range evaluators {
			if got := ending(run(eval.Config{}, t.Context(), derive(text))); got != want {
				t.Errorf("%s, %s: got %s, want %s", text, name, got, want)
			}
		}
	}
}

func TestAnArmIsFoundAmongManyConstructors(t *testing.T) {
	declaration := "type T = C0"
	for i := 1; i < 100; i++ {
		declaration += fmt.Sprint(" | C", i)
	}
	program := derive(declaration + "; let f t = case t of C90 => 1 | C2 => 2 | _ => 3; (f C90, f C2, f C3, f C91)")
	if got := ending(eval.Config{}.Run(t.Context(), program)); got != "(1, (2, (3, 3)))" {
		t.Errorf("got %s", got)
	}
}

func TestAListOfAMillionCellsNeedsNoDeepRecursion(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	var endings []string
	for value, err := range (eval.Config{}).NewMachine().Values(t.Context(), derive(list+`
		let rec upTo n rest = if n == 0 then rest else upTo (n - 1) (Cons n rest)
		let rec sum (s: List) : Int = case s of Nil => 0 | Cons h t => h + sum t
		let long = upTo 1000000 Nil :: List :: any;
		sum (upTo 1000000 Nil)`)) {
		text, whole := value.Abbreviate(source.MaxNodes)
		endings = append(endings, fmt.Sprint(text[:min(len(text), 22)], " ", whole, " ", err))
	}
	if want := []string{"Cons 1 (Cons 2 (Cons 3 false <nil>", "500000500000 true <nil>"}; !slices.Equal(endings[2:], want) {
		t.Errorf("got %q", endings)
	}
}

func TestAConstructorKeepsItsNameApartInAStep(t *testing.T) {
	for text, want := range map[string]string{
		list + `(\x. \Nil. (x, Nil)) Nil 1`:                                             `(\Nil'. (Nil, Nil')) 1`,
		list + `let a = Nil; type List = Nil | One; (a, Nil)`:                           `(Nil', Nil)`,
		list + `let a = Nil; let Nil = 1; (a, Nil)`:                                     `(Nil', Nil)`,
		list + `let a = Nil; type T = Nil | One; let b = Nil; let Nil = 1; (a, b, Nil)`: `(Nil'', (Nil', Nil))`,
		list + `let y = 1; (\f. case Nil of Cons y _ => f y | _ => 0) (\z. y)`:          `case Nil of Cons y' _ => ((\z. y) :: ⟨? -> ?⟩) y' | _ => 0`,
	} {
		var steps []string
		for step := range (eval.Config{}).Trace(derive(text)) {
			term, _, _ := step.Term()
			steps = append(steps, term)
		}
		if !slices.Contains(steps, want) {
			t.Errorf("%s has no step %s:\n%s", text, want, strings.Join(steps, "\n"))
		}
		checkProofs(t, eval.Config{}, derive(text))
	}
}

func TestAStepWithDataTypesHasADerivationAndEndsAsItsBareTerm(t *testing.T) {
	matches := 0
	for seed := range scaled(120) {
		l := gen.Language{Operators: gradual.Joins(seed % 2)}
		l.Declared = l.Declarations().Example(seed)
		declared := syntax.Format(l.Declared.Item) + "; "
		checker, config := typecheck.Config{Operators: l.Operators, Derive: true}, eval.Config{Fuel: 50}
		program := checker.Check(source.NewFile("f", declared+syntax.Format(l.WellTyped().Example(seed).Term)))
		last, stepsLeft := checkProofs(t, config, program), 20
		for step := range config.Trace(program) {
			bare, _, _ := step.BareTerm()
			if stepsLeft--; stepsLeft < 0 || strings.Contains(bare, "…") || ending(last.Value, last.Err) == "limit error" {
				break
			}
			if step.Rule == "Match" {
				matches++
			}
			if got := ending(config.Run(t.Context(), checker.Check(source.NewFile("f", declared+bare)))); got != ending(last.Value, last.Err) {
				t.Fatalf("%s%s gives %s, and not %s", declared, bare, got, ending(last.Value, last.Err))
			}
		}
	}
	if matches < scaled(120)/10 {
		t.Errorf("only %d steps were matches", matches)
	}
}
