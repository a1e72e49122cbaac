package gen_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func Example() {
	typed := gen.Language{Level: gen.Core}.WellTyped().Example(1) // in a rapid test: Draw(t, "term")
	program := typecheck.Config{}.CheckExpr(typed.Term)
	fmt.Println(program.Err(), gradual.Equal(program.Items[0].Type, typed.Type))
	// Output: <nil> true
}

func ExampleLooserTypes() {
	fmt.Println(gen.LooserTypes(gradual.Record(map[string]gradual.Type{"x": gradual.Int})))
	// Output: [{x: ?} {x: Int, ?}]
}

func TestPreciseTermsAreWellTypedInThePreciseSystem(t *testing.T) {
	for _, level := range []gen.Level{gen.Core, gen.Ints, gen.Data} {
		terms := gen.Language{Level: level, Precise: true}.WellTyped()
		for seed := range 500 {
			typed := terms.Example(seed)
			if program := (typecheck.Config{Precise: true}).CheckExpr(typed.Term); program.Err() != nil || !gradual.Equal(program.Items[0].Type, typed.Type) {
				t.Fatalf("%s : %v, but got %v, %v", syntax.Format(typed.Term), typed.Type, program.Items[0].Type, program.Err())
			}
		}
	}
}

func TestLessPreciseTermsAreLessPrecise(t *testing.T) {
	const cases = 500
	pairs, strictly := rapid.Custom(func(t *rapid.T) [2]syntax.Expr {
		e := gen.Language{}.WellTyped().Draw(t, "term").Term
		return [2]syntax.Expr{e, gen.LessPrecise(e).Draw(t, "looser")}
	}), 0
	for seed := range cases {
		pair := pairs.Example(seed)
		if !(typecheck.Config{}).Leq(pair[0], pair[1]) {
			t.Fatalf("%s ⋢ %s", syntax.Format(pair[0]), syntax.Format(pair[1]))
		}
		if !(typecheck.Config{}).Leq(pair[1], pair[0]) {
			strictly++
		}
	}
	if strictly < cases*2/3 {
		t.Errorf("only %d of %d were strictly less precise", strictly, cases)
	}
}

// The laws of monotonicity try single steps only, which is enough if steps reach all.
func TestLooserTypesReachEveryLessPreciseType(t *testing.T) {
	for _, family := range gen.Data.Families(2) {
		for _, s := range family.Gradual {
			reached := map[string]bool{}
			for queue := []gradual.Type{s}; len(queue) > 0; queue = queue[1:] {
				if !reached[queue[0].String()] {
					reached[queue[0].String()] = true
					queue = append(queue, gen.LooserTypes(queue[0])...)
				}
			}
			for _, other := range family.Gradual {
				if gradual.Leq(s, other) != reached[other.String()] {
					t.Fatalf("%v ⊑ %v is %t, but the steps disagree", s, other, gradual.Leq(s, other))
				}
			}
		}
	}
}

func TestTermsAreDistinctAndSmallestFirst(t *testing.T) {
	seen, size := map[string]bool{}, 0
	for e := range (gen.Language{}).Terms(8) {
		text := syntax.Format(e)
		if seen[text] || syntax.Size(e) < size {
			t.Fatalf("%s is repeated or comes too late", text)
		}
		seen[text], size = true, syntax.Size(e)
	}
	// true; four annotations on each of \x. true, \x. x and true :: S; true true.
	if core := slices.Collect(gen.Language{Level: gen.Core}.Terms(3)); len(core) != 1+3*4+1 {
		t.Errorf("the core has %d terms of at most 3 nodes", len(core))
	}
}

func failsACast(e syntax.Expr) bool {
	program := typecheck.Config{Derive: true}.CheckExpr(e)
	_, err := eval.Config{Fuel: 100}.Run(context.Background(), program)
	d, failed := errors.AsType[*source.Diagnostic](err)
	return failed && d.Kind == source.Cast
}

func ExampleShrink() {
	for seed := 0; ; seed++ { // in a rapid test: Draw(t, "term")
		if e := (gen.Language{Level: gen.Core}).WellTyped().Example(seed).Term; failsACast(e) {
			fmt.Println(syntax.Size(gen.Shrink(e, failsACast)) <= 6)
			return
		}
	}
	// Output: true
}

func TestFailingCastsShrinkToAFewNodes(t *testing.T) {
	var sizes []int
	for seed := 0; len(sizes) < 41; seed++ {
		if e := (gen.Language{}).WellTyped().Example(seed).Term; failsACast(e) {
			sizes = append(sizes, syntax.Size(gen.Shrink(e, failsACast)))
		}
	}
	slices.Sort(sizes)
	if t.Log(sizes); sizes[len(sizes)/2] > 6 || sizes[len(sizes)-1] > 16 {
		t.Errorf("sizes: %v", sizes)
	}
}

// Each of these shapes once hid a fault from every law.
func TestTermsHaveTheShapesOfRealPrograms(t *testing.T) {
	const cases = 1000
	shapes := map[string]*regexp.Regexp{
		"a definition with two parameters": regexp.MustCompile(`let [a-e] (\([a-e]: [^=]*\)|[a-e]) (\([a-e]:|[a-e] )`),
		"mutual recursion":                 regexp.MustCompile(` and g `),
		"a second view of a value":         regexp.MustCompile(`let [a-e] = [a-e] ::`),
		"a large integer":                  regexp.MustCompile(`\d{10}`),
		"a statement":                      regexp.MustCompile(`let _ =`),
	}
	found := map[string]int{}
	for seed := range cases {
		text := syntax.Format(gen.Language{}.WellTyped().Example(seed).Term)
		for name, shape := range shapes {
			if shape.MatchString(text) {
				found[name]++
			}
		}
	}
	for name := range shapes {
		if found[name] < cases/25 {
			t.Errorf("%d of %d terms have %s", found[name], cases, name)
		}
	}
}
