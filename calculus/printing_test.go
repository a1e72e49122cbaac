package calculus_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

const brackets = `name x
number n
type T ::= Int
term e ::= x | n | \x:T. e | e e %left 9 | <e, e> | e > e %left 3 | "|"e"|"
rules
  n : Int

  x : T1 |- e : T2
  ---
  \x:T1. e : Int

  e1 : T1    e2 : T2
  --- NAME
  e1 e2 : Int

  e1 : T1    e2 : T2
  ---
  <e1, e2> : Int

  e1 : T1    e2 : T2
  ---
  e1 > e2 : Int

  e : T
  ---
  |e| : T
`

func TestParenthesesStayWhereAClosingTokenCouldGoOn(t *testing.T) {
	c := read(t, brackets)
	for written, want := range map[string]string{
		`|(|f|) 2|`:            `|(|f|) 2|`,
		`(f (<1, 2>) 3) > 4`:   `f (<1, 2>) 3 > 4`,
		`(|f|) 2`:              `|f| 2`,
		`f (<(1 > 2), (|3|)>)`: `f <1 > 2, |3| >`,
	} {
		if got := c.Check(source.NewFile("p", written), calculus.Config{}).Items[0].Term.String(); got != want {
			t.Errorf("%s is printed as %s", written, got)
		}
	}
}

func TestANegativeNumeralIsReadWhereNothingElseIs(t *testing.T) {
	c := read(t, text(t, "lists"))
	for program, want := range map[string]string{
		`5 - (-3)`:              "8 : Int",
		`5 - -3`:                "8 : Int",
		`5 -3`:                  "2 : Int",
		`(-1, 5 -3)`:            "(-1, 2) : Int * Int",
		`(\x:Int. x) -3`:        "type error",
		`(\x:Int. x) (-3)`:      "-3 : Int",
		`-9223372036854775808`:  "-9223372036854775808 : Int",
		`-9223372036854775809`:  "syntax error",
		`- 3`:                   "syntax error",
		`cons(0 - 4, nil[Int])`: "cons(-4, nil[Int]) : List Int",
	} {
		if got, _ := outcome(t, c, program, calculus.Config{}); got != want {
			t.Errorf("%s gives %s", program, got)
		}
	}
}

func TestARuleKeepsTheBracketsOfItsName(t *testing.T) {
	for written, want := range map[string]string{
		"Diff[left]": "Diff[left]", "(>>=)-E": "(>>=)-E", "[]-E": "[]-E", "()": "()", "(a)(b)": "(a)(b)", "Deref (ptr)": "Deref (ptr)",
		"(Pow)": "Pow", "[ T-App ]": "T-App", "(I(1))": "I(1)", "((e, e))": "(e, e)",
	} {
		c := read(t, read(t, strings.Replace(brackets, "NAME", written, 1)).Gradualize())
		if !slices.ContainsFunc(calculus.Front.Outline(c).Rules(), func(p outline.RulePair) bool { return p.Static[0].Name == want && p.Gradual[0].Name == want }) {
			t.Errorf("no rule is called %s in\n%s", want, c.Gradualize())
		}
	}
}
