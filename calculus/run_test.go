package calculus_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

func TestTrace(t *testing.T) {
	for _, test := range [][3]string{
		{"stlc", `(\x:?. x + 1) 2`, `
«(\x:?. (x :: ⟨Int⟩) + 1) :: ⟨Int -> Int⟩» 2  Cast  ⟨? -> Int⟩ ∘ ⟨Int -> Int⟩ = ⟨Int -> Int⟩
«(⟨Int -> Int⟩ (\x:?. (x :: ⟨Int⟩) + 1)) 2»  Beta
«2 :: ⟨Int⟩» + 1  Cast  ⟨Int⟩ ∘ ⟨Int⟩ = ⟨Int⟩
«2 + 1»  Add
3«»`},
		{"references", `!(ref 1 := 2)`, `
!(«ref 1» := 2)  Ref
!«a1 := 2»  Write  a1 ↦ 1
«!a1»  Read  a1 ↦ 2
2«»`},
	} {
		var got strings.Builder
		for step := range read(t, text(t, test[0])).Check(source.NewFile("p", test[1]), calculus.Config{}).Trace() {
			shot := calculus.Front.Snapshot(step)
			line := []string{fmt.Sprintf("%v«%v»%v", shot.Before, shot.Redex, shot.After), step.Rule}
			for _, c := range shot.Compositions {
				line = append(line, fmt.Sprintf("%v ∘ %v = %v", c.Left, c.Right, c.Result))
			}
			for _, cell := range shot.Cells {
				line = append(line, cell.String())
			}
			got.WriteString("\n" + strings.TrimSpace(strings.Join(line, "  ")))
		}
		if plain := strings.NewReplacer("(«", "«", "»)", "»"); plain.Replace(got.String()) != plain.Replace(test[2]) {
			t.Errorf("%s gives%s", test[1], got.String())
		}
	}
}

// sumOfList builds a list under "?" and adds it up, both by recursion that is not in tail position.
func sumOfList(length int) string {
	return fmt.Sprintf(`(fix sum:? -> Int. \l:?. match l with nil => 0 | cons x y => x - (0 - sum y))
		((fix build:Int -> ?. \k:Int. ifz k then nil[?] :: ? else cons(k, build (k - 1)) :: ?) %d)`, length)
}

func TestDeepRecursionDoesNotUseTheStack(t *testing.T) {
	if got, d := outcome(t, read(t, text(t, "lists")), sumOfList(20_000), calculus.Config{}); got != "200010000 : Int" {
		t.Errorf("got %s, %v", got, d)
	}
}

func TestARunIsChargedForWhatItHolds(t *testing.T) {
	lists := read(t, text(t, "lists"))
	for program, want := range map[string]string{
		// The casts that wait for a tail call merge, even if they cannot both succeed.
		`(fix f:Int -> ?. \k:Int. ifz k then 7 :: ? else (f (k - 1) :: Int) :: ?) 20000`:                               "7 : ?",
		`(fix f:Int -> ?. \k:Int. ifz k then 7 :: ? else ((f (k - 1) :: Int) :: ?) :: List ? :: ?) 20000`:              "cast error : ?",
		`(fix f:Int -> Int. \k:Int. 1 - f k) 0`:                                                                        "limit error : Int",
		`(fix f:List Int -> Int. \l:List Int. f cons(1, l)) nil[Int]`:                                                  "limit error : Int",
		`(fix f:Int -> ? -> ?. \k:Int. \g:?. ifz k then g 1 else f (k - 1) (g :: Int -> ? :: ?)) 20000 (\x:?. x :: ?)`: "1 : ?",
	} {
		if got, d := outcome(t, lists, program, calculus.Config{Memory: 1 << 20}); got != want {
			t.Errorf("%s\n got %s, %v", program, got, d)
		}
	}
}

func TestARunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var last error
	for _, last = range read(t, text(t, "lists")).Check(source.NewFile("p", "fix x:Int. x"), calculus.Config{}).Values(ctx) {
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("got %v", last)
	}
}

func TestTheLimitsOfAProgram(t *testing.T) {
	lists, doubled := read(t, text(t, "lists")), strings.Repeat("let x = (x, x) in ", 60)
	for name, program := range map[string]string{
		"parentheses":  strings.Repeat("(", 100_000),
		"a left chain": "1" + strings.Repeat(" - 1", 10_000),
		"binders":      strings.Repeat(`\x:Int. `, 10_000) + "x",
		"a type":       "let x = 1 in " + doubled + "1",
		"a value":      "let x = 1 in " + strings.ReplaceAll(doubled, " in", " :: ? in") + "x",
	} {
		if _, d := outcome(t, lists, program, calculus.Config{}); d == nil || d.Kind != source.Limit {
			t.Errorf("%s: got %v", name, d)
		}
	}
	if got, d := outcome(t, lists, strings.Repeat("(0 - ", 9_999)+"1"+strings.Repeat(")", 9_999), calculus.Config{}); got != "-1 : Int" {
		t.Errorf("at the limit: got %s, %v", got, d)
	}
}

// Without its memory of readings, the parser would take 2⁵⁰⁰ steps on each of these.
func TestSharedPrefixesAreReadOnce(t *testing.T) {
	lazy := read(t, text(t, "lazy"))
	for _, program := range []string{
		strings.Repeat("when 1 do ", 500) + "()",
		strings.Repeat("(", 500) + "()" + strings.Repeat(" : 1)", 500),
	} {
		if got, d := outcome(t, lazy, program, calculus.Config{}); got != "() : 1" {
			t.Errorf("got %s, %v", got, d)
		}
	}
}

func BenchmarkSumOfList(b *testing.B) {
	lists := read(b, text(b, "lists"))
	for _, length := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			for b.Loop() {
				outcome(b, lists, sumOfList(length), calculus.Config{})
			}
		})
	}
}

// BenchmarkCheck reads and checks a balanced term of about so many nodes. Its + has two rules.
func BenchmarkCheck(b *testing.B) {
	var term func(nodes int) string
	term = func(nodes int) string {
		const own = 8
		if nodes < own+2 {
			return "1" + strings.Repeat(" + 1", nodes/2)
		}
		return fmt.Sprintf(`(\x:?. x + (%[1]s)) (%[1]s :: Int)`, term((nodes-own)/2))
	}
	numbers := read(b, text(b, "numbers"))
	for _, nodes := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			file := source.NewFile("p", term(nodes))
			var p *calculus.Program
			for b.Loop() {
				p = numbers.Check(file, calculus.Config{})
			}
			b.ReportMetric(float64(p.Items[0].Term.Size()), "nodes")
		})
	}
}

// Each shape of a value looks at the same part, so a run that forgot the answer would take 2 to the 200th looks.
func TestANestedTermIsSoonSeenToBeStuck(t *testing.T) {
	c := read(t, `type T ::= Unit | T -> T %right 1
term e ::= unit | wait | both | e e %left 9
value v ::= unit | both | both v | both v v
context E ::= E e
rules
  unit : Unit
  wait : Unit
  both : Unit -> Unit -> Unit

  e1 : T1 -> T2    e2 : T1
  ---
  e1 e2 : T2
steps
  wait ~> unit
`)
	if _, d := outcome(t, c, strings.Repeat("both (", 200)+"wait"+strings.Repeat(") unit", 200), calculus.Config{}); d == nil || d.Kind != source.Stuck {
		t.Errorf("got %v", d)
	}
}
