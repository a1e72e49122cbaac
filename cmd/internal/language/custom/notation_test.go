package custom_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/source"
)

// notationOf is that of a calculus with these forms of types.
func notationOf(t *testing.T, types string) language.Notation {
	t.Helper()
	c, faults := calculus.Read(source.NewFile("a.rules", "type T ::= Int | "+types+"\nterm e ::= u\nrules\n  u : Int\n"))
	if c == nil {
		t.Fatal(faults[0])
	}
	return custom.Language{Calculus: c}.Notation()
}

func TestWholeTokensAreSpelledByTheirRole(t *testing.T) {
	for _, test := range []struct{ forms, text, want string }{
		{`T >= T %left 1 | T >>= T %left 2`, `T >= T >>= T`, `T ≥ T >>= T`},
		{`T <= T %left 1 | T <=> T %left 2 | T <==> T %left 3`, `T <= T <=> T <==> T`, `T ≤ T ⇔ T <==> T`},
		{`T * T %left 1 | T ** T %left 2`, `T * T ** T`, `T × T ** T`},
		{`T \ T %left 1 | T /\ T %left 2`, `T \ T /\ T`, `T \ T ∧ T`},
		{`T * %prec 1`, `T * *`, `T * *`},
		{`T * T %left 1 | *T %prec 2`, `*T * T`, `*T × T`},
		{`T * T %left 1 | * T %prec 2`, `* T * T`, `* T * T`}, // nothing tells the two apart
		{`T -> T %right 1 | T → T %right 2`, `T -> T → T`, `T -> T → T`},
		{`Unit => T | Some T => T | Ptr * T`, `Unit => Some T => Ptr * T`, `Unit ⇒ Some T ⇒ Ptr * T`},
		{`T->T %right 1`, `T->T`, `T→T`},
	} {
		if got := notationOf(t, test.forms).Spell(test.text); got != test.want {
			t.Errorf("with %s: got %s, want %s", test.forms, got, test.want)
		}
	}
}

func TestABinderIsNoOperator(t *testing.T) {
	c, faults := calculus.Read(source.NewFile("a.rules", `name x
type T ::= Int | T \ T %left 1 | T /\ T %left 2
term e ::= x | \x:T. e | /\x. e
rules
  x : T |- e : T1
  ---
  \x:T. e : T \ T1

  x : Int |- e : T
  ---
  /\x. e : Int /\ T
`))
	if c == nil {
		t.Fatal(faults[0])
	}
	const text, want = `/\y. \x:Int \ Int /\ Int. x`, `Λy. λx:Int \ Int ∧ Int. x`
	if got := (custom.Language{Calculus: c}).Notation().Spell(text); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCallsKeepTheirMeaningAsOperators(t *testing.T) {
	notation := notationOf(t, `T -> T %right 1 | Ref T %prec 2 | <T, T>`)
	for text, want := range map[string]string{
		"T = both(T1, T2)":                  "T = T1 ⊓ T2",
		"both(? -> Int, Int -> ?) ~ T":      "(? → Int) ⊓ (Int → ?) ∼ T",
		"e : Ref either(T1, T2)":            "e : Ref (T1 ⊔ T2)",
		"both(T1, T2) -> T <~ T":            "(T1 ⊓ T2) → T ≲ T",
		"T = both(either(T1, T2), T3)":      "T = (T1 ⊔ T2) ⊓ T3",
		"T = both(<T1, T2>, join(T1, T2))":  "T = <T1, T2> ⊓ join♯(T1, T2)",
		"meet(both(T1, T2), T3) |> Ref T":   "meet♯(T1 ⊓ T2, T3) ▷ Ref T",
		"T = both(T1, this was cut short …": "T = both(T1, this was cut short …",
	} {
		if got := notation.SpellCondition(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := notationOf(t, `T ⊓ T %left 1`).SpellCondition("T = both(T1 ⊓ T2, T3)"); got != "T = both(T1 ⊓ T2, T3)" {
		t.Errorf("the calculus has a ⊓ of its own, but got %s", got)
	}
}

func TestAPhraseHoldsAWholeType(t *testing.T) {
	notation := builtin.Language{}.Notation()
	for _, marked := range []string{
		`(\f:(Int -> ?) -> Int * Bool. ¦f ¦1 ¦* ¦2) ¦(x ¦:: ⟨Int <: any⟩)`,
		`\r:{a: Int, b: ?, ?}. ¦{a ¦= ¦1, ¦b ¦= ¦r}`,
		`f: ? -> Int, ¦x: Bool ¦⊢ ¦f ¦x ¦: Int + Bool`,
	} {
		for _, want := range []string{marked, notation.Spell(marked)} {
			if got := notation.Phrases(strings.ReplaceAll(want, "¦", "")); !slices.Equal(got, strings.Split(want, "¦")) {
				t.Errorf("got  %s\nwant %s", strings.Join(got, "¦"), want)
			}
		}
	}
}
