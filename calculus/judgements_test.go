package calculus_test

import (
	"strings"
	"testing"

	"example.com/agt/calculus"
)

// Each of these would take 2¹⁰⁰⁰ steps if a subterm were checked again for each way to come to it.
func TestNestedTermsWhoseOwnRuleFailsAreCheckedOnce(t *testing.T) {
	c := read(t, text(t, "both-modes"))
	for _, test := range []struct{ before, leaf, after, want string }{
		{"let x = 1 in ", "y", "", "scope error"},
		{"(", "neg true", ", 1)", "type error"},
		{"fun x:Int. ", "neg true", "", "type error"},
		{"(", "true", " + 1)", "type error"},
		{"(", "(1 :: ?)", " + 1)", "1001 : ?"},
		{"(", "(1 :: Int)", " + 1)", "1001 : ?"},
	} {
		program := "(" + strings.Repeat(test.before, 1000) + test.leaf + strings.Repeat(test.after, 1000) + ") :: ?"
		if got, _ := outcome(t, c, program, calculus.Config{}); got != test.want {
			t.Errorf("%s…%s…%s gives %s", test.before, test.leaf, test.after, got)
		}
	}
}

func TestWorkThatMemoryCannotSaveMeetsALimit(t *testing.T) {
	// The two rules for let now bind x at different types, so no two ways to a subterm have the same scope.
	rules := strings.Replace(text(t, "both-modes"), "e1 => S    x : S |- e2 => T\n  --------------------------- Let\n  let x = e1 in e2 => T", "e1 => S    x : Top |- e2 <= Top\n  --- Let\n  let x = e1 in e2 => Top", 1)
	if got, _ := outcome(t, read(t, rules), "("+strings.Repeat("let x = 1 in ", 40)+"y) :: ?", calculus.Config{}); got != "limit error" {
		t.Errorf("nested lets give %s", got)
	}
	const towers = "type T ::= Z | S T %prec 2\nterm e ::= big[T]\nfunctions\n  tower(Z, T) = S T\n  tower(S T1, T) = tower(T1, tower(T1, T))\nrules\n  big[T] : tower(T, Z)\n"
	for levels, want := range map[int]string{2: "_ : S (S (S (S Z)))", 40: "limit error"} {
		if got, _ := outcome(t, read(t, towers), "big["+strings.Repeat("S (", levels)+"Z"+strings.Repeat(")", levels)+"]", calculus.Config{}); got != want {
			t.Errorf("a tower of %d gives %s", levels, got)
		}
	}
}
