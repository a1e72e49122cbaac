package calculus_test

import (
	"strings"
	"testing"
)

// boxes returns a calculus whose rules for functions are written in one style, and that has the given rule for pairs.
func boxes(style *strings.Replacer, pair string) string {
	return `name x
type T, S ::= T -> T %right 1 | T * T %left 3 | Unit
term e ::= x | unit | \x:T. e | e e %left 9 | (e, e)
rules
` + style.Replace(`  Γ ⊢ unit : Unit

  Γ, x : T1 ⊢ e : T2
  ---
  Γ ⊢ \x:T1. e : T1 -> T2

  Γ ⊢ e1 : T1 -> T2    Γ ⊢ e2 : T1
  ---
  Γ ⊢ e1 e2 : T2

  `) + strings.Replace(pair, " / ", "\n  ---\n  ", 1) + " (e1, e2) : T1 * T2\n"
}

func TestAContextThatIsIgnoredGetsAWarning(t *testing.T) {
	always, never, bare := strings.NewReplacer(), strings.NewReplacer("Γ ⊢ ", "", "Γ, ", ""), strings.NewReplacer("Γ ", "", "Γ, ", "")
	for _, test := range []struct {
		style        *strings.Replacer
		pair, marked string
		cause        string
	}{
		{always, "Γ ⊢ e1 : T1    Γ ⊢ e2 : T2 / Γ ⊢", "", ""},
		{always, "Δ ⊢ e1 : T1    Δ ⊢ e2 : T2 / Δ ⊢", "", ""},
		{always, "e1 : T1    Γ ⊢ e2 : T2    ⊢ T1 <: T2 / ", "", ""},
		{never, "e1 : T1    e2 : T2 / ", "", ""},
		{never, "Γ ⊢ e1 : T1    Γ ⊢ e2 : T2 / ", "", ""},
		{bare, "⊢ e1 : T1    |- e2 : T2 / ⊢", "", ""},
		{always, "⊢ e1 : T1    Γ ⊢ e2 : T2 / Γ ⊢", "⊢", "an empty context"},
		{always, "⊢ e1 : T1    e2 : T2 / ", "⊢", "an empty context"},
		{never, "e1 : T1    |- e2 : T2 / Γ |-", "|-", "an empty context"},
		{never, "⊢ e1 : T1    e2 : T2 / ", "⊢", "an empty context"},
		{never, "ε ⊢ e1 : T1    e2 : T2 / ", "ε ⊢", "an empty context"},
		{always, "Γ1 ⊢ e1 : T1    Γ2 ⊢ e2 : T2 / Γ ⊢", "Γ1;Γ2", "the whole context"},
		{never, "Γ1 ⊢ e1 : T1    Γ2 ⊢ e2 : T2 / ", "Γ2", "the whole context"},
		{always, "Γ ⊢ e1 : T1    Γ' ⊢ e2 : T2 / Γ ⊢", "Γ'", "the whole context"},
		{always, "Γ ⊢ e1 : T1    Γ ⊢ e2 : T2 / ⊢", "⊢", "in every context"},
		{always, "⊢ e1 : T1    ⊢ e2 : T2 / ⊢", "⊢", "in every context"},
		{never, "e1 : T1    T1 ⊢ e2 : T2 / ", "T1", "ignored"},
		{always, "Γ ⊢ e1 : T1    Γ, x ⊢ e2 : T2 / Γ ⊢", "x", "binds nothing"},
		{never, "e1 : T1    e2 : T2    x : T1 ⊢ T1 <: T2 / ", "x : T1 ⊢", "has no context"},
		{strings.NewReplacer("Γ, ", ""), "e1 : T1    e2 : T2 / ", "x : T1 ⊢", "only the names that it binds"},
	} {
		c := read(t, boxes(test.style, test.pair))
		var marked []string
		for _, w := range c.Warnings() {
			if marked = append(marked, w.Span.Text()); !strings.Contains(w.Message, test.cause) || len(w.Hints) == 0 {
				t.Errorf("%s: %v, with the hints %q", test.pair, w, w.Hints)
			}
		}
		if got := strings.Join(marked, ";"); got != test.marked {
			t.Errorf("%s: marks %q, and not %q", test.pair, got, test.marked)
		}
		if again := read(t, c.Gradualize()).Warnings(); len(again) != len(marked) {
			t.Errorf("%s: the gradualized file gets %v", test.pair, again)
		}
	}
}

func TestAParameterThatNoPremiseRelatesGetsAWarning(t *testing.T) {
	warnings := read(t, strings.Replace(text(t, "paper"), "T1 <: S1    S2 <: T2", "S2 <: T2", 1)).Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0].Message, "`S1` and `T1`") {
		t.Errorf("got %v", warnings)
	}
}

func TestANameThatIsGivenTwiceGetsAWarning(t *testing.T) {
	for old, twice := range map[string]string{
		"e[v/x]": "e[v/x, v/x]", "e[S/X][v/x]": "e[S/X][v/x][T/X]", "T[S/X]": "T[S/X, Int/X]", "X |- e": "X, X |- e", "x : T1 |- e :": "x : Int, x : T1 |- e :",
	} {
		warnings := read(t, strings.Replace(text(t, "system-f"), old, twice, 1)).Warnings()
		if len(warnings) != 1 || !strings.Contains(warnings[0].Message, "twice") {
			t.Errorf("%s: got %v", twice, warnings)
		}
	}
}

func TestOurCalculiGetNoWarning(t *testing.T) {
	for _, name := range everyCalculus() {
		if warnings := read(t, read(t, text(t, name)).Gradualize()).Warnings(); len(warnings) > 0 {
			t.Errorf("%s: %v", name, warnings)
		}
	}
}
