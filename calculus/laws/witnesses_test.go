package laws_test

import (
	"slices"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/law"
)

const folding = `extends lists
term e ::= ... | fold(e, e, e)
context E ::= ... | fold(E, e, e) | fold(v, E, e) | fold(v, v, E)
rules
  e1 : T1 -> T2 -> T2    e2 : T2    e3 : List T1
  ---
  fold(e1, e2, e3) : T2
steps
  fold(v1, v2, nil[T]) ~> v2
  fold(v1, v2, cons(v3, v4)) ~> v1 v3 fold(v1, v2, v4)
`

// Each step of the form has something that chance would hardly ever give it.
const choosy = `extends stlc
term e ::= ... | pick[T](e, e)
context E ::= ... | pick[T](E, e) | pick[T](v, E)
rules
  e1 : Int    e2 : Int
  ---
  pick[T](e1, e2) : Int
steps
  pick[(Int -> Bool) -> Int](n1, n2) ~> 0    %name Annotation
  pick[T](417, n) ~> 1                       %name Numeral
  pick[T](n1, n2) ~> 2                       %name Guards    %when n1 < -30    %when n2 = 99
  pick[T](n1, n2) ~> 3                       %name Rest
`

func checkWithoutChance(t *testing.T, c *calculus.Calculus, name string) law.Result {
	all, _ := laws.For(c)
	chosen, err := law.Select(all, name)
	if err != nil {
		t.Fatal(err)
	}
	return chosen[0].Check(t.Context(), law.Options{Cases: -1})
}

func TestEveryStepThatCanBeTakenIsTakenWithoutRandomCases(t *testing.T) {
	c := edited(t, "choosy", choosy+"  pick[T](0, 0) ~> 4    %name Hidden\n")
	if _, steps := checkWithoutChance(t, c, "preservation").Unused(); !slices.Equal(steps, []string{"Hidden"}) {
		t.Errorf("the steps that were never taken are %v", steps)
	}
}

func TestAFaultInARareStepIsFoundWithoutRandomCases(t *testing.T) {
	for _, fault := range []struct{ old, new, law string }{
		{"", "", "dynamic-guarantee"},
		{"~> 1 ", "~> true ", "preservation"},
		{"~> 2 ", "~> true ", "preservation"},
	} {
		if result := checkWithoutChance(t, edited(t, "choosy", choosy, fault.old, fault.new), fault.law); result.Status != law.Refuted {
			t.Errorf("with %q: %v", fault.new, result)
		}
	}
}

func TestNumeralsMayBeNegativeThoughNothingSubtracts(t *testing.T) {
	c := edited(t, "signs", choosy, "%name Rest", "%when n2 >= 0")
	all, _ := laws.For(c)
	wantRefuted(t, all[0], 4, "-1")
}

func TestAFoldThatIgnoresItsTailDoesNotAgree(t *testing.T) {
	right, wrong := edited(t, "right", folding), edited(t, "wrong", folding, "fold(v1, v2, v4)", "v2")
	for _, l := range []law.Law{laws.Agrees(right, wrong), laws.Agrees(wrong, right)} {
		if result := l.Check(t.Context(), law.Options{Cases: -1}); result.Status != law.Refuted {
			t.Error(result)
		}
	}
}
