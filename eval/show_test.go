package eval_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A crowd writes programs that compute an integer with only two names, so that
// they shadow each other all the time. A name is an Int or an Int -> Int.
type crowd struct {
	*rand.Rand
	isFunction map[string]bool
}

func (c crowd) choose(options ...string) string { return options[c.IntN(len(options))] }

func (c crowd) with(name string, isFunction bool) crowd {
	c.isFunction = maps.Clone(c.isFunction)
	c.isFunction[name] = isFunction
	return c
}

func (c crowd) term(function bool, depth int) string {
	x, y, other := c.choose("a", "b"), c.choose("a", "b"), c.IntN(2) == 0
	if kind, bound := c.isFunction[x]; bound && kind == function && c.IntN(depth+1) == 0 {
		return x
	}
	sub := max(depth-1, 0)
	switch choice := c.IntN(6); {
	case function && (depth == 0 || choice == 0):
		return fmt.Sprintf(`(\%s%s. %s)`, x, c.choose("", ":Int", ":N"), c.with(x, false).term(false, sub))
	case depth == 0:
		return fmt.Sprint(c.IntN(9))
	case choice == 0:
		return fmt.Sprintf("(%s %s + 2 * %s)", c.term(true, sub), c.term(false, sub), c.term(false, sub))
	case choice == 1:
		definition, inner := c.definition(sub)
		return fmt.Sprintf("(%s in %s)", definition, inner.term(function, sub))
	case choice == 2:
		return fmt.Sprintf("(case inr %s of inl %s => %s | inr %s => %s)", c.term(other, sub), y, c.with(y, false).term(function, 0), x, c.with(x, other).term(function, sub))
	}
	return fmt.Sprintf(`((\%s. %s) %s)`, x, c.with(x, other).term(function, sub), c.term(other, sub))
}

func (c crowd) definition(depth int) (string, crowd) {
	x, function := c.choose("a", "b"), c.IntN(2) == 0
	if c.IntN(3) > 0 {
		return fmt.Sprintf("let %s = %s", x, c.term(function, depth)), c.with(x, function)
	}
	unbound := c.with(x, true)
	delete(unbound.isFunction, x) // so that the one recursive call is the one that counts down
	return fmt.Sprintf("let rec %[1]s n%s = if n < 1 || n > 2 then %s else %[1]s (n - 1) + 1", x, c.choose("", " : N"), unbound.term(false, depth)), c.with(x, true)
}

func (c crowd) program() (definitions, last string) {
	definitions = "type N = Int; "
	for range 3 {
		var definition string
		definition, c = c.definition(2)
		definitions += definition + "; "
	}
	return definitions + "type N = ?; ", c.term(true, 2) + " " + c.term(false, 1)
}

var evidenceText = regexp.MustCompile(` :: ⟨[^⟩]*⟩|⟨[^⟩]*⟩ `)

// retype runs a printed term after some definitions. Without its casts a term may
// be ill typed, so then it runs as untyped code.
func retype(t *testing.T, text string, untyped bool) (string, gradual.Type) {
	items := syntax.Parse(source.NewFile("retyped", text))
	if untyped {
		items = typecheck.EmbedItems(items)
	}
	program := typecheck.Config{Derive: true}.CheckItems(items)
	return ending(eval.Config{Fuel: 10_000}.Run(t.Context(), program)), program.Items[len(program.Items)-1].Type
}

// checkSteps retypes each step of the last item, and returns the steps as printed.
func checkSteps(t *testing.T, definitions, last string) (printed []string) {
	t.Helper()
	program := derive(definitions + last)
	want, wantType := retype(t, definitions+last, false)
	if strings.HasSuffix(want, "error") {
		t.Fatalf("%s%s: %v", definitions, last, want)
	}
	for step := range (eval.Config{}).Trace(program) {
		term, _, _ := step.Term()
		bare, _, _ := step.BareTerm()
		if step.Item < len(program.Items)-1 || strings.Contains(term, "…") {
			continue
		}
		if got, _ := retype(t, definitions+evidenceText.ReplaceAllString(term, ""), true); got != want {
			t.Fatalf("%s%s gives %s, but its step\n%s\ngives %s", definitions, last, want, term, got)
		}
		if got, gotType := retype(t, definitions+bare, false); got != want || !gradual.Equal(gotType, wantType) {
			t.Fatalf("%s%s gives %s : %v, but its step\n%s\ngives %s : %v", definitions, last, want, wantType, bare, got, gotType)
		}
		printed = append(printed, term)
	}
	return printed
}

func TestNamesAreKeptApart(t *testing.T) {
	for _, c := range []struct{ definitions, last, step string }{
		{`let y = 1;`, `(\x. \y. x 0) (\z. y) 2`, `(\y'. ((\z. y) :: ⟨? -> ?⟩) 0) 2`},
		{`let y = 1;`, `(\x. \y'. \y. (x, y', y)) (\z. y) 2 3`, `(\y'. \y''. (\z. y, (y', y''))) 2 3`},
		{`let y = 1;`, `let f z = y in let y = 2 in f y`, `let y' = 2 in (\z. y) y'`},
		{`let y = 1;`, `let f z = y in case inl 2 of inl y => f y | inr y => y`, `case inl 2 of inl y' => (\z. y) y' | inr y => y :: ⟨Int⟩`},
		{`let x = 1 let f y = x let x = 2;`, `f x`, `let x' = 1 in (\y. x') x`},
		{`let rec f n = g n and g n = n let g = 3;`, `f g`, `let rec g' n = n in (\n. g' n) g`},
		{`type T = Int let f (x: T) = x type T = Bool;`, `f 1`, `(\x:Int. x) 1`},
		{`let f = 1;`, `(let rec f n = n in f 0, f)`, `let rec f' n = n in (f' 0, f)`},
		{``, `let rec f (n: Int) : Int = n in 1 + f 0`, `let rec f (n: Int) : Int = n in 1 + f 0`},
		{`let k x = let rec f n = x in \u. f u;`, `(\a b. a 0 - b 0) (k 1) (k 2)`, `let rec f n = 1 and f' n = 2 in`},
		{``, `-9223372036854775807 - 1 + 1`, `-9223372036854775807 - 1 + 1`},
	} {
		steps := checkSteps(t, c.definitions, c.last)
		if !slices.ContainsFunc(steps, func(step string) bool { return strings.HasPrefix(step, c.step) }) {
			t.Errorf("%s %s has no step %s:\n%s", c.definitions, c.last, c.step, strings.Join(steps, "\n"))
		}
	}
}

func TestAStepMayBeRenumbered(t *testing.T) {
	var terms []string
	for step := range (eval.Config{}).Trace(derive(`let x = 1 let f y = x let x = true; f x`)) {
		step.Item = 0
		text, _, _ := step.BareTerm()
		terms = append(terms, text)
	}
	if !slices.Contains(terms, `let x' = 1 in x'`) {
		t.Errorf("got %q", terms)
	}
}

func TestEachPrintedStepMeansWhatTheStepDoes(t *testing.T) {
	programs, steps, primed := scaled(60), 0, 0
	for seed := range uint64(programs) {
		definitions, last := crowd{rand.New(rand.NewPCG(seed, 0)), map[string]bool{}}.program()
		for _, step := range checkSteps(t, definitions, last) {
			if steps++; strings.Contains(step, "'") {
				primed++
			}
		}
	}
	if t.Logf("%d steps, %d with a new name", steps, primed); primed < steps/20 {
		t.Error("too few of the steps need a new name to show anything")
	}
}

// scaled returns how many random cases to try.
func scaled(usual int) int {
	if os.Getenv("AGT_LONG_TESTS") != "" {
		return 5 * usual
	}
	return usual / 3
}
