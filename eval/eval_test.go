package eval_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/eval/internal/machine"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func derive(text string) *typecheck.Program {
	return typecheck.Config{Derive: true}.Check(source.NewFile("f", text))
}

func smallStep(config eval.Config, _ context.Context, program *typecheck.Program) (eval.Value, error) {
	var last eval.Step
	for last = range config.Trace(program) {
	}
	return last.Value, last.Err
}

var evaluators = map[string]func(eval.Config, context.Context, *typecheck.Program) (eval.Value, error){
	"machine": eval.Config.Run, "small-step": smallStep,
}

func ending(value eval.Value, err error) string {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return string(d.Kind) + " error"
	} else if err != nil {
		return err.Error()
	}
	return value.String()
}

func TestCases(t *testing.T) {
	data, err := os.ReadFile("testdata/cases.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range strings.Split(strings.TrimSpace(string(data)), "\n\n")[1:] {
		text, want, _ := strings.Cut(entry, "\n==> ")
		checker := typecheck.Config{Derive: true}
		if rest, optimal := strings.CutPrefix(want, "optimal "); optimal {
			want, checker.Operators = rest, gradual.Optimal
		}
		program := checker.Check(source.NewFile("f", text))
		for name, run := range evaluators {
			got := ending(run(eval.Config{}, t.Context(), program))
			if program.Err() == nil {
				got += " : " + program.Items[len(program.Items)-1].Type.String()
			}
			if got != want {
				t.Errorf("%s, %s:\n got %s\nwant %s", text, name, got, want)
			}
		}
	}
}

// These aim at the machine's shortcuts, which random terms seldom reach.
func TestBothEvaluatorsGive(t *testing.T) {
	for text, want := range map[string]string{
		`let f (x: Int) = 0; (f :: ? -> ?) true`:                                                               "cast error",
		`let f : ? -> ? = \x:Int. 0; f true`:                                                                   "cast error",
		`let f x : ? -> ? = \y:Int. 0; f 1 true`:                                                               "cast error",
		`let f x = (\y:Int. 0) :: ?; f 1 true`:                                                                 "cast error",
		`let f a b c = a * 100 + b * 10 + c; let g = f 1; (g 2 3, g 4 5)`:                                      "(123, 145)",
		`let f a b = \c. a - b - c; (f :: ? -> Int -> ? -> Int) 9 2 3`:                                         "4",
		`let f a b = true; let g = (f :: ? :: ? -> ? -> Int) 1; g 2`:                                           "cast error",
		`let f a b c d e f g h i j = a - j + e; f 1 2 3 4 5 6 7 8 9 10`:                                        "-4",
		`(\k. let rec a n = if n < 1 then k else b (n - 1) and b n = a n in a) 7 3`:                            "7",
		`let rec f a b n = if n < 1 then (a, b) else f b a (n - 1); f 1 2 3`:                                   "(2, 1)",
		`let s x = inl x; (s 1, s (inr true), s (s (s {})), s (1, 2))`:                                         "(inl 1, (inl (inr true), (inl (inl (inl {})), inl (1, 2))))",
		`let k = 5 in case inr (\x. x + k) of inl a => a | inr f => f 1`:                                       "6",
		`case inl (\x. x) :: (Int -> ?) + ? :: ? of inl f => f true | inr b => b`:                              "cast error",
		`let s = inl (1, 2); let t = s :: (any * ?) + ?; case s of inl p => fst p + 1 | inr b => 0`:            "2",
		`case inl (inr 1) :: (? + any) + ? :: ? of inl s => (case s of inl a => a | inr n => -n) | inr b => b`: "cast error",
		`case inl 1 :: any :: ? of inl a => a | inr b => b`:                                                    "cast error",
		`let x = 1; let f y = x; let x = 2; f x`:                                                               "1",
		`let y r = r.y; (y {y = 1}, y {a = 0, y = 2}, y {y = 3, z = 0})`:                                       "(1, (2, 3))",
		`let p = (1, 2); let q = p :: any * any; fst p + 1`:                                                    "2",
		`let f (x: Int) = x; let g = f :: Int -> any; (f :: ?) 1 + 1`:                                          "2",
		`{b = 1 / 0, a = true :: ? :: Int}`:                                                                    "arithmetic error",
		`let t a b = if not (a || b) || a && b then 1 else 0; (t true true, t true false, t false false)`:      "(1, (0, 1))",
		`let rec f n : Int = g n and g n : ? = h n and h n : Bool = i n and i n : ? = 1 / n; f 0`:              "arithmetic error",
		`let rec f n : Int = g n and g n : ? = h n and h n : Bool = i n and i n : ? = 1 / n; f 1`:              "cast error",
		`(-9223372036854775807 - 1) % -1`:                                                                      "0",
		`-(-9223372036854775807 - 1)`:                                                                          "arithmetic error",
		`(-9223372036854775807 - 1) * -1`:                                                                      "arithmetic error",
		`-1 * (-9223372036854775807 - 1)`:                                                                      "arithmetic error",
		`3037000500 * 3037000500`:                                                                              "arithmetic error",
		`3037000499 * -3037000499`:                                                                             "-9223372030926249001",
		`-9223372036854775807 - 2`:                                                                             "arithmetic error",
	} {
		for name, run := range evaluators {
			if got := ending(run(eval.Config{}, t.Context(), derive(text))); got != want {
				t.Errorf("%s, %s: got %s, want %s", text, name, got, want)
			}
		}
	}
}

func TestAFailedCastPointsAtBothEnds(t *testing.T) {
	for _, c := range []struct{ text, later, earlier, words string }{
		{`(\x. x + 1) true`, "x", "true", "a `Bool` cannot be used as an `Int`"},
		{`(\f. f 1) (2 * 3)`, "f", "2 * 3", "an `Int` cannot be used as a function"},
		{`(\x. x) :: ? :: Bool`, "Bool", `\x. x`, "a function cannot be used as a `Bool`"},
		{`((\x:Int. x) :: ?) true`, "Int", "true", "in the argument of this function"},
		{`(\x:Int. x) :: ? :: Bool -> ?`, "Bool -> ?", "Int", "in the argument of this function"},
		{`((\x. x) :: ? -> Int) true`, "? -> Int", "true", "in the result of this function"},
		{`(1, {x = true}) :: ? :: ? * {x: Int}`, "? * {x: Int}", "true", "in the field `x` of the second component of this pair"},
		{`(1 :: any :: ?) + 1`, "1 :: any :: ?", "any", "cast to `any`"},
		{`(\r. r.y) {x = 1}`, "r.y", "{x = 1}", "has no field `y`"},
		{`(\r. r.y) ({y = 1} :: {})`, "r.y", "{}", "has been hidden"},
		{`let rec f n : Bool = g n :: ? and g n : Int = n; f 1`, "Bool", "1", "an `Int` cannot be used as a `Bool`"},
	} {
		for name, run := range evaluators {
			_, err := run(eval.Config{}, t.Context(), derive(c.text))
			d, ok := errors.AsType[*source.Diagnostic](err)
			if !ok || d.Kind != source.Cast {
				t.Errorf("%s, %s: got %v", c.text, name, err)
			} else if d.Span.Text() != c.later || d.Notes[0].Span.Text() != c.earlier || !strings.Contains(d.Message, c.words) {
				t.Errorf("%s, %s: got %v at `%s`, against `%s`", c.text, name, d, d.Span.Text(), d.Notes[0].Span.Text())
			}
		}
	}
}

func TestFuelCountsCalls(t *testing.T) {
	program := derive(`let rec f n k = if n == 0 then k 0 else f (n - 1) k; f 10 (\x. x)`) // 11 × 2 + 1 calls
	for name, run := range evaluators {
		for fuel, want := range map[int64]string{23: "0", 22: "limit error", 1: "limit error"} {
			if got := ending(run(eval.Config{Fuel: fuel}, t.Context(), program)); got != want {
				t.Errorf("%s with fuel %d: got %s, want %s", name, fuel, got, want)
			}
		}
	}
}

const (
	evenOdd = `let rec even (n: Int) : ? = if n == 0 then true else odd (n - 1)
		and odd (n: Int) : Bool = if n == 0 then false else even (n - 1); even %d`
	evenOddWithContinuations = `let rec even (n: Int) (k: ? -> ?) : ? = if n == 0 then k true else odd (n - 1) k
		and odd (n: Int) (k: Bool -> Bool) : Bool = if n == 0 then k false else even (n - 1) k; even %d (\b. b)`
	sumOfList = `let rec build n = if n == 0 then inl {} else inr (n, build (n - 1))
		let rec sum (l: {} + Int * ?) : Int = case l of inl _ => 0 | inr c => fst c + sum (snd c); sum (build %d)`
)

func TestTailCallsThroughCastsTakeNoRoom(t *testing.T) {
	for _, loop := range []string{
		evenOdd,
		evenOddWithContinuations,
		`let rec a n : Bool * ? = if n == 0 then (true, 1) else b (n - 1) and b n : ? * Int = a n :: ?; fst (a %d)`,
		`let rec a n : ? = n == 0 || b (n - 1) and b n = (a :: ? :: Int -> Bool) n; a %d`,
	} {
		allocations := func(turns int) float64 {
			program := derive(fmt.Sprintf(loop, turns))
			return testing.AllocsPerRun(1, func() {
				if got := ending(eval.Config{}.Run(t.Context(), program)); got != "true" {
					t.Errorf("%s: got %s", loop, got)
				}
			})
		}
		if short, long := allocations(100), allocations(machine.MaxPendingCalls+2); long > short+10 {
			t.Errorf("%s: %v allocations for a short loop, %v for a long one", loop, short, long)
		}
	}
}

func TestDeepRecursionFits(t *testing.T) {
	if got := ending(eval.Config{}.Run(t.Context(), derive(fmt.Sprintf(sumOfList, 1_000_000)))); got != "500000500000" {
		t.Errorf("got %s", got)
	}
}

func TestEndlessGrowthMeetsALimit(t *testing.T) {
	if os.Getenv("AGT_LONG_TESTS") == "" {
		t.Skip("fills the heap; set AGT_LONG_TESTS=1")
	}
	for _, c := range []struct {
		text   string
		memory int64
	}{
		{`let rec f n = 1 + f n; f 0`, 0},
		{`let rec f n = ` + strings.Repeat("1 + (", 4000) + "f n" + strings.Repeat(")", 4000) + `; f 0`, 32 << 20},
		{`let rec f l = f (inr (1, l)); f 0`, 32 << 20},
		{`let rec f n = f (inl n); f 0`, 32 << 20},
		{`let rec f k = f (\x. k x); f 0`, 32 << 20},
	} {
		if got := ending(eval.Config{Memory: c.memory}.Run(t.Context(), derive(c.text))); got != "limit error" {
			t.Errorf("%.40s: got %s", c.text, got)
		}
	}
}

func TestGarbageDoesNotCountAgainstMemory(t *testing.T) {
	program := derive(`let rec f n p = if n == 0 then 0 else f (n - 1) (n, n); f 2000000 0`)
	if got := ending(eval.Config{Memory: 32 << 20}.Run(t.Context(), program)); got != "0" {
		t.Errorf("got %s", got)
	}
}

func TestCancellingKeepsEarlierDefinitions(t *testing.T) {
	machine, first := eval.Config{}.NewMachine(), derive(`let x = 41; let rec loop n = loop n; let y = loop 0`)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	values := 0
	for _, last = range machine.Values(ctx, first) {
		if values++; values == 2 {
			cancel()
		}
	}
	if !errors.Is(last, context.Canceled) {
		t.Fatalf("got %v", last)
	}
	for text, want := range map[string]string{"x + 1": "42", "y": "eval: the program uses a definition that has not been run"} {
		program := typecheck.Config{Derive: true, Scope: first.Scope}.Check(source.NewFile("g", text))
		for value, err := range machine.Values(t.Context(), program) {
			if got := ending(value, err); got != want {
				t.Errorf("%s: got %s", text, got)
			}
		}
	}
}

func TestStoppingInsideALetRecLeavesItWhole(t *testing.T) {
	machine, first := eval.Config{}.NewMachine(), derive(`let rec f n = g n and g n = n + 1`)
	for range machine.Values(t.Context(), first) {
		break
	}
	for value, err := range machine.Values(t.Context(), typecheck.Config{Derive: true, Scope: first.Scope}.Check(source.NewFile("g", "f 1"))) {
		if got := ending(value, err); got != "2" {
			t.Errorf("got %s", got)
		}
	}
}

func TestAProgramNeedsItsDerivations(t *testing.T) {
	for name, run := range evaluators {
		if _, err := run(eval.Config{}, t.Context(), typecheck.Config{}.Check(source.NewFile("f", "1"))); err == nil {
			t.Errorf("%s ran it", name)
		}
	}
}

func TestHugeValuesAreAbbreviated(t *testing.T) {
	value, _ := eval.Config{}.Run(t.Context(), derive(`let rec f n v = if n == 0 then v else f (n - 1) (v, v); f 100 0`))
	if text, whole := value.Abbreviate(3); whole || text != "(((…" {
		t.Errorf("got %s, %t", text, whole)
	}
}
