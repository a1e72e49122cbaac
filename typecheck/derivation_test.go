package typecheck_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// derived lists the terms in d whose judgements count as derived, outermost first.
func derived(d *typecheck.Derivation) []string {
	var terms []string
	if !d.Unfounded {
		terms = append(terms, syntax.Format(d.Term))
	}
	for _, premise := range d.Premises {
		terms = slices.Concat(terms, derived(premise))
	}
	return terms
}

func lastDerivation(config typecheck.Config, text string) *typecheck.Derivation {
	config.Derive = true
	items := check(config, text).Items
	return items[len(items)-1].Derivation
}

func TestNothingThatRestsOnAnErrorIsDerived(t *testing.T) {
	for text, want := range map[string]string{
		`\x:Int. x x`:                          "x, x",
		`(1 + true, 2)`:                        "1, true, 2",
		`if true then y else 2`:                "true, 2",
		`let a = 1 2 in (a, 3)`:                "1, 2, 3",
		`let a = 1 2; a + 3`:                   "3",
		`let a = 1 2; let b = a; b`:            "",
		`let a = ; a`:                          "",
		`\x:Nope. (x, 1)`:                      "1",
		`1 :: Nope`:                            "1",
		`type T = Nope; \x:T. x`:               "",
		`type T = ; type U = T * T; \x:U. 1`:   "1",
		`case 1 of inl a => a | inr b => 2`:    "1, 2",
		`case y of inl a => a | inr b => b`:    "",
		`let rec f (x: Nope) : Int = 1; f`:     "",
		`let a = 1 2; let a = 3; a`:            "a",
		`let rec f (x: Int) : Int = true; f 1`: "f 1, f, 1", // the type of f is declared, not guessed

		`let rec f (x: Int) : Int = y and f (x: Int) : Int = y in 1`: "1",
	} {
		for _, config := range []typecheck.Config{{}, {Precise: true}} {
			if got := strings.Join(derived(lastDerivation(config, text)), ", "); got != want {
				t.Errorf("%s, precise %t: derived are %q, want %q", text, config.Precise, got, want)
			}
		}
	}
}

func TestWhatThePreciseSystemRejectsIsNotDerivedInIt(t *testing.T) {
	for _, text := range []string{`\x. x`, `let id x = x; id`, `type T = ?; \x:T. x`, `let rec f x = f; f`} {
		if got := derived(lastDerivation(typecheck.Config{Precise: true}, text)); got != nil {
			t.Errorf("%s: derived are %q", text, got)
		}
	}
}

func TestAConditionOnAStandInIsLeftOut(t *testing.T) {
	for text, want := range map[string]int{`y + 1`: 1, `y 1`: 0, `if true then y else 1`: 1, `(\x:Int. y) + 1`: 2} {
		if got := lastDerivation(typecheck.Config{}, text).Conditions; len(got) != want {
			t.Errorf("%s has the conditions %v", text, got)
		}
	}
}
