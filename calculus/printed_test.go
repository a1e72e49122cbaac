package calculus_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/internal/formula"
)

func TestAFigureHasTheStaticHalfAsItWasTyped(t *testing.T) {
	all := calculus.Front.Outline(read(t, text(t, "book-subtyping")))
	var shown []string
	rule := func(name string, premises []formula.Formula, conclusion formula.Formula) {
		shown = append(shown, name+": "+formula.Join(premises, "; ").String()+" / "+conclusion.String())
	}
	for _, r := range all.Subtyping() {
		rule(r.Name, r.Premises, r.Conclusion)
	}
	for _, pair := range all.Rules() {
		for _, r := range pair.Static {
			rule(r.Name, r.Premises, r.Conclusion)
		}
	}
	for _, pair := range all.Steps() {
		rule(pair.Static.Name, pair.Static.Premises, pair.Static.Left)
	}
	for _, want := range []string{
		"S-TupleWidth:  / {Ti i∈1..n+k} <: {Ti i∈1..n}",
		"T-Sub: Γ; Σ ⊢ t : S; S <: T / Γ; Σ ⊢ t : T",
		"T-Loc: Σ(a) = T / Γ | Σ ⊢ a : Ref T",
		"T-App: Γ ⊢ t1 : T1 → T2; Γ ⊢ t2 : T1 / Γ ⊢ t1 t2 : T2",
		"E-Assign: μ′ = μ[a ↦ v] / a := v | μ ⟶ unit | μ′",
		"E-Tuple: t ⟶ t′ / {v1, ..., t, ..., tn} ⟶ {v1, ..., t′, ..., tn}",
	} {
		if !slices.Contains(shown, want) {
			t.Errorf("%q is not among\n%s", want, strings.Join(shown, "\n"))
		}
	}
	if slices.ContainsFunc(shown, func(line string) bool { return strings.HasPrefix(line, "T-App-Bot") }) {
		t.Error("the static half has a rule that nobody typed")
	}
}

func TestGradualizeShowsATranslationThatIsACalculusOfItsOwn(t *testing.T) {
	_, comment, _ := strings.Cut(read(t, text(t, "book-subtyping")).Gradualize(), "reads the above.\n")
	for _, want := range []string{"--   t1 : T1 → T2    t2 : S2    S2 <: T1\n", "--   | {..., lj=E, ...}\n", "a := v ~> unit    %write a v", "--   t1 : Bot    t2 : T1\n"} {
		if !strings.Contains(comment, want) {
			t.Errorf("%q is not in\n%s", want, comment)
		}
	}
	if strings.Contains(read(t, text(t, "records")).Gradualize(), "reads the above") {
		t.Error("a file that needs no translation gets one")
	}
}

func TestAnErrorSpeaksOfWhatWasTyped(t *testing.T) {
	for _, test := range []struct{ calculus, program, want string }{
		{"book-subtyping", "(λx:Unit. x) {}", "rule T-App needs `t2 : T1`, but `t2` has type `{}` and `T1` is `Unit`"},
		{"book-subtyping", "unit unit", "rule T-App needs `t1 : T1 → T2`, but `t1` has type `Unit`"},
		{"book-subtyping", "<a=unit> as <b:Unit>", "has no entry `a`"},
		{"book-arguments", "tuple(1)#2", "rule Get needs `e : [T1, ..., Tn]`"},
		{"book-arguments", "(fn(x:Int). x)[1, 2]", "`Fn(Int) -> Int` has 1 entry, and the term has 2"},
		{"book-arguments", `(\f:Fn(Int, Int) -> Int. f) (fn(x:Int). x)`, "`Fn(Int) -> Int` has 1 entry, and `Fn(Int, Int) -> Int` has 2 entries"},
		{"book-arguments", `(\f. f[1, 2]) (fn(x). x)`, "with fewer than 2 entries cannot be used as one with at least 2 entries"},
		{"by-name", "(fn {a x}. x) {b = 1}", "has no entry `b`"},
	} {
		written := `name x
label l
number n
type T, S ::= Int | {l1: T1, ..., ln: Tn} -> T %right 1
term e ::= x | n | fn {l1 x1:T1, ..., ln xn:Tn}. e | e {l1 = e1, ..., ln = en} %left 9
rules
  n : Int

  x1 : T1, ..., xn : Tn |- e : S
  ---
  fn {l1 x1:T1, ..., ln xn:Tn}. e : {l1: T1, ..., ln: Tn} -> S

  e : {l1: T1, ..., ln: Tn} -> S    e1 : T1  ...  en : Tn
  ---
  e {l1 = e1, ..., ln = en} : S
`
		if test.calculus != "by-name" {
			written = text(t, test.calculus)
		}
		_, d := outcome(t, read(t, written), test.program, calculus.Config{})
		if d == nil || !strings.Contains(fmt.Sprint(d.Message, d.Notes), test.want) {
			t.Errorf("%s: got %v, want %s", test.program, d, test.want)
		}
	}
}

// Each of these was a calculus before agt read books, and must keep its meaning.
func TestTheSignsOfABookStayFreeForAUsersOwnForms(t *testing.T) {
	const loops = `name x, i
label l
number n
type T ::= Int
term e ::= x | n | for x in 1 .. n do e | e ⟼ e %right 1 | e where e %left 2 | □ | ⟦e⟧ | j | e.l %left 9
value v ::= n
context E ::= E ⟼ e | □
rules
  n : Int
  □ : Int
  j : Int

  i : Int |- e : Int
  ---
  for i in 1 .. n do e : Int

  e1 : Int    e2 : Int
  ---
  e1 ⟼ e2 : Int

  e1 : Int    e2 : Int
  ---
  e1 where e2 : Int

  e : Int
  ---
  ⟦e⟧ : Int

  e : Int
  ---
  e.l : Int
steps
  for i in 1 .. n do e ~> e[n/i]
  v ⟼ e ~> ⟦e⟧ where v
  ⟦e⟧ where v ~> e
  j ~> 3
`
	if got, d := outcome(t, read(t, loops), "for k in 1..2 do j ⟼ k", calculus.Config{}); got != "2 : Int" {
		t.Errorf("got %s: %v", got, d)
	}
}
