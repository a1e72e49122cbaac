package calculus_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/examples/calculi"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

func TestTheDerivedStepsShowTheirCasts(t *testing.T) {
	for _, test := range [][3]string{
		{"stlc", "Beta", `⟨ε⟩(\x:T. e) v ~> e[v :: ⟨ε.1⟩ :: ⟨T⟩/x] :: ⟨ε.2⟩`},
		{"lists", "Fst", `fst ⟨ε⟩(v1, v2) ~> v1 :: ⟨ε.1⟩`},
		{"references", "Read", `!⟨ε⟩a ~> v :: ⟨ε.1⟩, %read a v`},
		{"references", "Write", `⟨ε⟩a := v ~> a, %write a (v :: ⟨ε.1⟩)`},
		{"constants", "Plus", `⟨ε1⟩(⟨ε2⟩plus n1) n2 ~> $(n1 + n2) :: ⟨ε1.2⟩, n1 passes ⟨ε2.1⟩, n2 passes ⟨ε1.1⟩`},
		{"constants", "Handle", `try raise[T] v with e ~> (e :: ⟨? -> ?⟩) v`},
		{"system-f", "Inst", `⟨ε⟩(/\X. e) [T] ~> e[T/X] :: ⟨ε.1[T/X]⟩`},
		{"system-f", "Unpack", `unpack [X, x] = ⟨ε⟩pack [S, v, T] in e ~> e[S/X][v :: ⟨ε.1[S/X]⟩ :: ⟨Γ(x)⟩/x]`},
		{"data", "Unfold", `unfold ⟨ε⟩(fold[T] v) ~> v :: ⟨ε.1[ε/X]⟩`},
		{"records", "Field", `⟨ε⟩{..., l = v, ...}.l ~> v :: ⟨ε.l⟩`},
		{"corners", "Copy", `copy ⟨ε⟩{l1 = v1, ..., ln = vn} ~> ⌈{l1 = v1, ..., ln = vn}⌉ :: ⟨ε⟩`},
		{"objects", "Repack-1", `repack ⟨ε⟩(pack[T] v) ~> ⌈pack[T] v⌉ :: ⟨ε⟩`},
	} {
		steps := calculus.Front.Outline(read(t, text(t, test[0]))).Steps()
		step := steps[slices.IndexFunc(steps, func(pair outline.StepPair) bool { return pair.Gradual.Name == test[1] })].Gradual
		got := fmt.Sprint(step.Left, " ~> ", step.Right)
		for _, condition := range step.Conditions {
			got += ", " + condition.String()
		}
		if got != test[2] {
			t.Errorf("%s of %s\n got %s\nwant %s", test[1], test[0], got, test[2])
		}
	}
}

// What a constant's evidence says of a type does not cast a branch of that type. Such a branch may be
// of another type than the operand, for all that the program has promised.
func TestAnOperandDoesNotCastABranch(t *testing.T) {
	withAscription := strings.NewReplacer("| e e", "| e as T %left 0 | e e", "\nrules\n", "\nrules\n  e : T\n  ---\n  e as T : T\n\n",
		"E e |", "E e | E as T |", "\nsteps\n", "\nsteps\n  v as T ~> v\n").Replace(text(t, "option"))
	if got, d := outcome(t, read(t, withAscription), `(nothing[Int] as ?) or (some 1 as ?)`, calculus.Config{}); got != "some 1 : ?" {
		t.Errorf("got %s, %v", got, d)
	}
}

func TestAFailedCastNamesTheLabel(t *testing.T) {
	for program, want := range map[string]string{
		`({a = 1, b = 2} :: {a: Int} :: ?).b`: "a '{...}' of a type without the label 'b' cannot be used as one with it",
		`<a = 1> :: ? :: <b: Int>`:            "a '<...>' of a type with the label 'a' cannot be used as one without it",
		`{a = 1} :: ? :: {a: Int -> Int}`:     "at the □ in '{..., a: □, ...}', 'Int' cannot be used as '… -> …'",
	} {
		if _, d := outcome(t, read(t, text(t, "records")), program, calculus.Config{}); d == nil || strings.ReplaceAll(d.Message, "`", "'") != want {
			t.Errorf("%s: got %v", program, d)
		}
	}
}

// Fuel counts each of the user's steps, whether the run takes a shortcut, merges an ascription, or is watched.
func TestFuelCountsTheStepsOfATrace(t *testing.T) {
	lists := read(t, text(t, "lists"))
	const program = `(fix f:Int -> ?. \k:Int. ifz k then 0 :: ? else (f (k - 1) :: Int) :: ?) 40`
	var steps int64
	for step := range lists.Check(source.NewFile("p", program), calculus.Config{}).Trace() {
		if step.Rule != "" && step.Rule != "Cast" && step.Rule != "Merge" {
			steps++
		}
	}
	for fuel, want := range map[int64]string{steps: "0 : ?", steps - 1: "limit error : ?"} {
		if got, _ := outcome(t, lists, program, calculus.Config{Fuel: fuel}); got != want {
			t.Errorf("with %d of %d steps: got %s", fuel, steps, got)
		}
	}
}

// A closure holds only what it uses, and a function that is built again for each call does not grow.
func TestLoopsThatMakeClosuresRunInConstantSpace(t *testing.T) {
	for _, test := range [][3]string{
		{"lists", `(fix f:Int -> (Int -> Int) -> Int. \k:Int. \g:Int -> Int. ifz k then g 5 else f (k - 1) (\x:Int. x - k)) 50000 (\x:Int. x)`, "4 : Int"},
		{"objects", `(fun f(x:Int):Int = if x / 50000 then 7 else f(sum {x, 1}))(0)`, "7 : Int"},
		{"objects", `let c:Cell Int = new[Int] 0 in (while (if get c / 20000 then 0 else 1) do c <- sum {get c, 1}); get c`, "20000 : Int"},
	} {
		if got, d := outcome(t, read(t, text(t, test[0])), test[1], calculus.Config{Memory: 1 << 20, Fuel: 1 << 30}); got != test[2] {
			t.Errorf("%s: got %s, %v", test[1], got, d)
		}
	}
}

func TestOnlyAnUnsoundStepHasAGap(t *testing.T) {
	for _, name := range calculi.Names() {
		if gaps := read(t, text(t, name)).Gaps(); (gaps != nil) != (name == "covariant-references") {
			t.Errorf("%s has the gaps %v", name, gaps)
		}
	}
	for _, test := range [][4]string{
		{"lists", "snd (v1, v2) ~> v2", "snd (v1, v2) ~> v1", "step Snd has no proof of"},
		{"lists", "e2[v1/x][v2/y]", "e2[v2/x][v1/y]", "for `x`"},
		{"lists", "e2[v1/x][v2/y]", "e2[v1/x]", "without `y`"},
		{"stlc", "e1 : T1 -> T2    e2 : T1", "e1 : T1 -> T2    e2 : T2", "step Beta has no proof of"},
		{"records", "T1 <: S1    S2 <: T2", "S1 <: T1    S2 <: T2", "for `x`"},
		{"system-f", "e [S] : T[S/X]", "e [S] : T[Int/X]", "for the result"},
		{"secure", "true[l1] && true[l2] ~> true[join(l1, l2)]", "true[l1] && true[l2] ~> true[High]", "for the result"},
	} {
		sound := text(t, test[0])
		if !strings.Contains(sound, test[1]) {
			t.Fatalf("%s has no %q", test[0], test[1])
		}
		if gaps := read(t, strings.Replace(sound, test[1], test[2], 1)).Gaps(); !strings.Contains(fmt.Sprint(gaps), test[3]) {
			t.Errorf("%s with %s has the gaps %v", test[0], test[2], gaps)
		}
	}
}

// The replacements in one pair of brackets are made at once, so X is still free in T[S/X, X/Y].
func TestAVariableThatIsPutForAnotherMayEscape(t *testing.T) {
	const file = `typename X, Y
type T, S ::= X | Int | forall X. T
term e ::= zero | use[S] e
rules
  zero : Int

  e : forall X. forall Y. T
  ---
  use[S] e : `
	for result, want := range map[string]string{
		"T[S/X, S/Y]": "[]",
		"T[S/X, X/Y]": "[X ∉ FV(T[S/X, X/Y])]",
		"T[X/Y, S/X]": "[X ∉ FV(T[X/Y, S/X])]",
	} {
		rule := calculus.Front.Outline(read(t, file+result)).Rules()[1].Static[0]
		if got := fmt.Sprint(rule.Implicit); got != want {
			t.Errorf("%s has the conditions %s, want %s", result, got, want)
		}
	}
}
