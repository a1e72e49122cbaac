package custom_test

import (
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/examples/calculi"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

func read(t *testing.T, text string) custom.Language {
	t.Helper()
	c, faults := calculus.Read(source.NewFile("a.rules", text))
	if c == nil {
		t.Fatal(faults[0])
	}
	return custom.Language{Calculus: c}
}

func fromGallery(t *testing.T, name string) custom.Language {
	file, _ := calculi.File(name)
	return read(t, file.Text())
}

// typeIn typesets a type of a calculus that has these forms.
func typeIn(t *testing.T, forms, text string) formula.Formula {
	t.Helper()
	l := read(t, "type T ::= A | "+forms+"\nterm e ::= u\nrules\n  u : A\n")
	types, faults := l.ParseTypes(source.NewFile("t", text))
	if faults != nil {
		t.Fatal(faults[0])
	}
	return l.Notation()(types[0], 100)
}

func TestWholeTokensAreSpelledByTheirRole(t *testing.T) {
	for _, test := range []struct{ forms, text, want string }{
		{`T >= T %left 1 | T >>= T %left 2`, `A >= A >>= A`, `A ≥ A >>= A`},
		{`T <= T %left 1 | T <=> T %left 2 | T <==> T %left 3`, `A <= A <=> A <==> A`, `A ≤ A ⇔ A <==> A`},
		{`T * T %left 1 | T ** T %left 2`, `A * A ** A`, `A × A ** A`},
		{`T \ T %left 1 | T /\ T %left 2`, `A \ A /\ A`, `A \ A ∧ A`},
		{`T * %prec 1`, `A * *`, `A * *`},
		{`T * T %left 1 | *T %prec 2`, `*A * A`, `*A × A`},
		{`T * T %left 1 | * T %prec 2`, `* A * A`, `* A × A`},
		{`T -> T %right 1 | T → T %right 2`, `A -> A → A`, `A -> A → A`},
		{`Unit => T | Some T => T | Ptr * T`, `Unit => Some A => Ptr * A`, `Unit ⇒ Some A ⇒ Ptr * A`},
		{`T->T %right 1`, `A->A`, `A→A`},
	} {
		f := typeIn(t, test.forms, test.text)
		if got := f.OnPaper().String(); got != test.want || f.String() != test.text {
			t.Errorf("with %s: got %s for %s, want %s", test.forms, got, f, test.want)
		}
	}
}

func TestABinderIsNoOperator(t *testing.T) {
	l := read(t, `name x
type T ::= Int | T \ T %left 1 | T /\ T %left 2
term e ::= x | \x:T. e | /\x. e
rules
  x : T |- e : T1
  ---
  \x:T. e : T \ T1

  x : Int |- e : T
  ---
  /\x. e : Int /\ T
`)
	const text, want = `/\y. \x:Int \ Int /\ Int. x`, `Λy. λx:Int \ Int ∧ Int. x`
	if got := l.Load(source.NewFile("p", text)).Derivation(0).Term.OnPaper().String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCallsKeepTheirMeaningAsOperators(t *testing.T) {
	const forms = `T -> T %right 1 | Ref T %prec 2 | <T, T>`
	for _, test := range []struct{ forms, text, want string }{
		{forms, "both(T1, T2)", "T₁ ⊓ T₂"},
		{forms, "both(? -> T1, T2 -> ?)", "(? → T₁) ⊓ (T₂ → ?)"},
		{forms, "Ref either(T1, T2)", "Ref (T₁ ⊔ T₂)"},
		{forms, "both(T1, T2) -> T1", "(T₁ ⊓ T₂) → T₁"},
		{forms, "both(either(T1, T2), T1)", "(T₁ ⊔ T₂) ⊓ T₁"},
		{forms, "both(<T1, T2>, join(T1, T2))", "<T₁, T₂> ⊓ join♯(T₁, T₂)"},
		{forms, "meet(both(T1, T2), T1)", "meet♯(T₁ ⊓ T₂, T₁)"},
		{`T ⊓ T %left 1`, "both(T1, T2)", "both(T₁, T₂)"},
	} {
		const rule = "  e1 : T1    e2 : T2\n  ---\n  f e1 e2 : "
		l := read(t, "type T ::= A | "+test.forms+"\nterm e ::= u | f e e %prec 1\nrules\n  u : A\n\n"+rule+"A\ngradual rules\n"+rule+test.text+"\n")
		if _, got, _ := strings.Cut(l.Sheet().Rules[1].Gradual[0].Conclusion.String(), " : "); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestALineMayEndOnlyOutsideTypesAndFields(t *testing.T) {
	for _, test := range []struct {
		language language.Language
		marked   string
	}{
		{builtin.Language{}, `(\f:(Int -> ?) -> Int * Bool. ¦f ¦1 ¦* ¦2) ¦(\x. ¦x)`},
		{builtin.Language{}, `\r:{a: Int, b: ?, ?}. ¦{a = 1, ¦b = r}`},
		{builtin.Language{}, `if ¦true ¦then ¦1 ¦:: ? ¦else ¦2 ¦+ ¦3`},
		{fromGallery(t, "records"), `\r:{a: Int, b: Int -> ?, ?}. ¦{a = 1, ¦b = r}`},
	} {
		var got strings.Builder
		for _, token := range test.language.Load(source.NewFile("p", strings.ReplaceAll(test.marked, "¦", ""))).Derivation(0).Term {
			if got.WriteString(token.Text); token.Kind == formula.Space {
				got.WriteString("¦")
			}
		}
		if got.String() != test.marked {
			t.Errorf("got  %s\nwant %s", got.String(), test.marked)
		}
	}
}
