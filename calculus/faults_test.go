package calculus_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

// Each faulty file is one edit away from a sound one. Its first diagnostic must mark the
// given text and give the cause.
var faultyFiles = []struct{ calculus, old, new, marked, cause string }{
	{"lists", "nil[T] : List T", "nil[T] : List T2", "T2", "has no source"},
	{"stlc", "e1 : T1 -> T2    e2 : T1", "e2 : T3    T3 <: T1    e1 : T1 -> T2", "T1", "used before it has a value"},
	{"paper", "  true : Bool\n", "  true : Bool\n\n  e : S    T <: S\n  --- Down\n  e : T\n", "e : T", "rests on itself"},
	{"book-lisp", "(e e1 ... en) | (+ e e)", "e e1 ... en %left 9 | [e]", "e e1 ... en", "cannot be told apart"},
	{"book-lisp", "| (+ e e)", "| e + e %left 1", "(e e1 ... en)", "with an empty row"},
	{"stlc", "number n\n", "number n\nΓ ::= ∅ | Γ, x:T\n", "Γ ::= ∅ | Γ, x:T", "must start a section"},
	{"lists", "\nrules", "\nsubtyping\n  T1 * T2 <: T1 + T2\n\nrules", "T1 * T2 <: T1 + T2", "two different constructors"},
	{"stlc", "  true : Bool\n", "", "true", "has no typing rule"},
	{"stlc", "number n\n", "", "n1", "neither a metavariable nor"},
	{"stlc", "name x, y\n", "", "x", "not a metavariable"},
	{"stlc", "e1 : Bool    e2 : T    e3 : T", "e1 : Bool    e2 : T", "e3", "has no premise"},
	{"stlc", "e1 : Bool    e2 : T    e3 : T", "e1 : Bool    e2 : T    e2 : T", "e2 : T", "two premises"},
	{"stlc", "e1 : Bool    e2 : T    e3 : T", "e1 : Bool    e2 : T    e4 : T", "e4", "not a part of the term"},
	{"stlc", "x : T1 |- e", "y : T1 |- e", "y", "not a part of the term"},
	{"stlc", "e + e     %left 5", "e + e", "e + e", "needs a level"},
	{"stlc", "%left 5", "%nonassoc 5", "%nonassoc", "there is no"},
	{"stlc", "%left 5", "%left", "%left", "needs a level"},
	{"stlc", "| true | false\n", "| true | false | true\n", "true", "cannot be told apart"},
	{"stlc", "| true | false\n", "| true | false | not e | not x\n", "not x", "cannot be told apart"},
	{"stlc", "| true | false\n", "| true | false | (e)\n", "(e)", "cannot be told apart"},
	{"stlc", "| true | false\n", "| true | false | pair e e\n", "pair e e", "cannot be read"},
	{"stlc", "| true | false\n", "| true | false |\n", "|", "no alternative"},
	{"stlc", "| Bool | Int", "| Bool | Int | ?", "?", "has no `?`"},
	{"stlc", "| Bool | Int", "| Bool | Int | Vec n", "n", "cannot have a numeral"},
	{"stlc", "  | Bool | Int\n", "", "type", "nothing finite"},
	{"stlc", "| Bool | Int", "| Bool | Int | T -- T", "T", "a slot alone"},
	{"stlc", "---------- Asc", "-- Asc", "--", "has no bar"},
	{"stlc", "e : T\n  ---------- Asc", "v : T\n  ---------- Asc", "v", "stands for a value"},
	{"lists", `inl x => e "|" inr`, "inl x => e | inr", "|", "found `|`"},
	{"references", "location a\n", "", "a", "neither a metavariable nor"},
	{"stlc", "type T ::=", "type T =", "=", "`::=`"},
	{"stlc", "number n", "number x", "x", "declared twice"},
	{"stlc", "\nrules", "\nrule", "rule", "must start a section"},
	{"stlc", "  true : Bool", "true : Bool", "true : Bool", "must start a section"},
	{"stlc", "name x, y\n", "name x, y\n------\n", "------", "bar of a rule"},
	{"security", "[U @ l]\n", "U @ l %left 0\n", "T -> T", "can each start with the other"},
	{"security", "gradual l", "gradual e", "e", "not a sort of types"},
	{"security", "  Low <: High\n", "  Low <: High\n  High <: Low\n", "High <: Low", "cycle"},
	{"paper", "  T <: any\n", "  T <: any\n  any <: Bool\n", "any <: Bool", "cycle"},
	{"paper", "  T <: any\n", "  T <: any\n  T <: Bool\n", "T <: Bool", "cycle"},
	{"paper", "  T <: any\n", "  Bool <: T -> S\n", "Bool <: T -> S", "cannot be given by this rule"},
	{"paper", "T1 <: S1    S2 <: T2", "T1 <: S2    S2 <: T2", "T1 <: S2", "does not relate"},
	{"stlc", "e1 : T1 -> T2    e2 : T1", "e1 : T1 -> T2 e2 : T1", "e2", "another premise"},
	{"stlc", "e1 : T1 -> T2    e2 : T1", "e1 : T1 -> T2, e2 : T1", "e2", "another premise"},
	{"paper", "e : S    S <: T", "e : S S <: T", "S", "another premise"},
	{"lists", "e1 : T1    x : T1 |- e2", "e1 : T1 x : T1 |- e2", "x", "another premise"},
	{"stlc", "x : T1 |- e : T2", "x : T1  |-  e : T2", "x : T1  |-  e : T2", "cut up"},
	{"stlc", "  false : Bool\n\n", "  false : Bool\n", "false", "about one subterm"},
	{"stlc", "  e :: T : T\n", "", "---------- Asc", "no conclusion"},
	{"stlc", "e : T\n  ----------", "e : T    x : T ∈ Γ\n  ----------", "x : T ∈ Γ", "cannot look a name up"},
	{"stlc", "  true : Bool", "  true : Boool", "Boool", "expected"},
	{"stlc", "  true : Bool", "  true : ?", "?", "cannot mention `?`"},
	{"stlc", "e : T\n  ----------", "e : T1    T1 ~ T\n  ----------", "T1 ~ T", "for gradual rules"},
	{"security", "[Bool @ join(l1, l2)]", "[Bool @ l1 ⊔ l2]", "l1 ⊔ l2", "about precision"},
	{"paper", "join(T1, T2)", "T1 -> T1 ∨ T2", "T1 -> T1 ∨ T2", "not clear how this groups"},
	{"paper", "e3 : T2\n", "e3 : join(T1, T1)\n", "join(T1, T1)", "cannot compute"},
	{"stlc", "  e :: T : T\n", "  true :: T : T\n", "true", "metavariable of the right sort"},
	{"stlc", "  n : Int\n", "  n : Int\n\n  x : T |- e : Int\n  ---\n  \\x:T. e : Int\n", `\x:T1. e : T1 -> T2`, "only one rule"},
	{"stlc", "::= E e", "::= \\x:T. E | E e", "E", "under a binder"},
	{"stlc", "::= E e", "::= E E | E e", "E E", "exactly one hole"},
	{"stlc", "::= E e", "::= E + 1 | E e", "1", "one form"},
	{"stlc", "value v ::= n | true | false | \\x:T. e\n", "", "v", "neither a metavariable nor"},
	{"stlc", "v :: T ~> v", "v :: T --> v", "v :: T", "`left ~> right`"},
	{"stlc", "v :: T ~> v", "v :: T ~> v2", "v2", "has no value"},
	{"stlc", "v :: T ~> v", "v :: ? ~> v", "?", "cannot be matched"},
	{"stlc", "v :: T ~> v", "E[v] ~> v", "E", "change its context"},
	{"stlc", "v :: T ~> v", "v ~> v", "v", "must be a form"},
	{"stlc", "%name Beta", "%nmae Beta", "%", "after a step may come"},
	{"stlc", "v :: T ~> v", "v :: T ~> v  %new a v", "%new", "metavariable for cells"},
	{"references", "n1 + n2 ~> $(n1 + n2)", "n1 + n2 ~> a  %new a n1", "n1 + n2", "one parameter"},

	// Judgements.
	{"bidirectional", "e ⇒ T    %finds T", "e ⇒ T", "T", "nothing determines"},
	{"bidirectional", "%finds T", "%finds e", "e", "the one that is being checked"},
	{"bidirectional", "  e ⇐ T                --", "  e ⇐ T ⊣ Δ --", "Δ", "linear types"},
	{"bidirectional", "  e ⇐ T                --", "  Γ; Δ ⊢ e ⇐ T --", "Δ", "a second one"},
	{"bidirectional", "  e ⇐ T                --", "  e ⇐ K --", "K", "no metavariable"},
	{"bidirectional", "  e ⇐ T                --", "  e1 ⇐ e2 --", "e2", "at most one place"},
	{"bidirectional", "  e ⇐ T                --", "  e ⇒ S --", "e ⇒ S", "told apart"},
	{"bidirectional", "  e ⇐ T                --", "  %finds T --", "%finds T", "a metavariable in each place"},
	{"bidirectional", "judgements\n", "judgements\n  T :: K\n", "K", "kinds"},
	{"bidirectional", "judgements\n", "judgements\n  S <: T\n", "S <: T", "every calculus has"},
	{"bidirectional", "judgements\n", "judgements\n  S ≈ T\n", "S ≈ T", "no rule concludes"},
	{"bidirectional", "e ⇒ T1 * T2\n  ----------- Fst", "e ⇐ T1 * T2\n  ----------- Fst", "T1", "has no source"},
	{"bidirectional", "  true ⇒ Bool\n", "  true ⇒ Bool\n\n  e ⇐ Int\n  ---\n  e ⇒ Int\n", "e ⇐ T", "form a cycle"},
	{"bidirectional", "  true ⇒ Bool\n", "  true : Bool\n", "true : Bool", "concludes `e ⇒ T` or `e ⇐ T`"},
	{"checked-forall", "judgements\n", "judgements\n  X <: T ⊢ e ⇒ S\n", "X", "bound on a type variable"},
	{"judged-cells", "  Γ, x : T ⊢ x : T ! Pure\n", "", "x", "variables have no rule"},
	{"pc", "    %start pc = Low", "", "pc", "nothing determines"},
	{"pc", "  flows(l1, l2)\n", "  flows(l1, l2)    %start l1 = Low\n", "flows(l1, l2)    %start l1 = Low", "only the first"},
	{"lengths", "S plus(N, M)", "plus(S N, S M)", "plus(S N, S M)", "may not end"},
	{"lengths", "  plus(Z, M) = M\n", "", "plus(S N, M) = S plus(N, M)", "defined nowhere"},
	{"lengths", "  Z ≤ M\n", "  Z ≤ M\n\n  M ≤ N\n  ---\n  N ≤ M\n", "M ≤ N", "may not end"},
	{"lengths", "  Z ≤ M\n", "  Z ≤ M\n\n  N ≤ K    K ≤ M\n  ---\n  N ≤ M\n", "K", "has no source"},
	{"relations", "  N even\n  ----------\n  Succ N odd", "  Succ N even\n  ----------\n  N odd", "N odd", "may not end"},

	// What calculus files cannot do.
	{"stlc", "e : T\n  ----------", "e <= T\n  ----------", "<=", "no judgement has the sign"},
	{"stlc", "  e :: T : T\n", "  Γ ⊢ e :: T ⇒ T\n", "⇒", "no judgement has the sign"},
	{"stlc", "e : T\n  ----------", "e : T ! f\n  ----------", "!", "no judgement has the sign"},
	{"references", "  n : Int", "  n : Int ! f", "!", "no judgement has the sign"},
	{"stlc", "  e1 e2 : T2", "  Γ1, Γ2 ⊢ e1 e2 : T2", "Γ1, Γ2", "split a context"},
	{"stlc", "x : T1 |- e", "Δ; Γ, x : T1 |- e", "Δ; Γ, x : T1", "a second one"},
	{"stlc", "e : T\n  ----------", "∅ ⊢ e : T\n  ----------", "∅", "empty context"},
	{"stlc", "e : T\n  ----------", "e : T    T != Int\n  ----------", "T != Int", "two types differ"},
	{"stlc", "e : T\n  ----------", "e : T1    T1 ≡ T\n  ----------", "T1 ≡ T", "equivalence"},
	{"lists", "nil[T] : List T", "nil[T] : List 3", "3", "expected a type"},
	{"stlc", "  n : Int\n", "  n : Int\n\n  Γ ⊢ x : Int\n", "Γ ⊢ x : Int", "have the usual rule"},
	{"stlc", "  n : Int\n", "  x : T ∈ Γ\n  ---\n  x : T -> T\n", "x : T ∈ Γ\n  ---\n  x : T -> T", "have the usual rule"},
	{"stlc", "  n : Int\n", "  y : T ∈ Γ\n  ---\n  x : T\n", "y : T ∈ Γ\n  ---\n  x : T", "have the usual rule"},
	{"system-f", "X |- e", "Γ, X <: S |- e", "Γ, X <: S", "bound on a type variable"},
	{"system-f", "typename X", "typename X <: T", "<:", "bound on a type variable"},
	{"system-f", "X |- e", "X :: * |- e", "X :: *", "type operators"},
	{"system-f", "typename X", "typename X\nkind K ::= * | K => K", "kind", "type operators"},
	{"system-f", "  e : forall X. T\n", "  e : forall X. T    Γ ⊢ S ok\n", "S ok", "a type alone"},
	{"system-f", "  e : forall X. T\n", "  e : forall X. T    X ∉ FV(S)\n", "X ∉ FV(S)", "fresh"},
	{"data", "\nrules", "\nsubtyping\n  Σ, X1 <: X2 |- S <: T\n  ---\n  mu X1. S <: mu X2. T\nrules", "X1 <: X2", "Amber"},
	{"data", "\nrules", "\nsubtyping\n  S <: T\n  ---\n  mu X1. S <: mu X2. T\nrules", "X2", "Amber"},
	{"data", "\nrules", "\nsubtyping\n  mu X. T <: T[mu X. T/X]\nrules", "mu X. T <: T[mu X. T/X]", "equi-recursive"},
	{"data", "  n : Int\n", "  e : mu X. T\n  ---\n  e : T[mu X. T/X]\n", "e : T[mu X. T/X]", "equi-recursive"},
	{"data", "e : {..., l: T, ...}", "e : {l: T | S}", "e : {l: T | S}", "rest of a row"},
	{"data", "label l\n", "", "{l1: T1, ..., ln: Tn}", "not the same"},
	{"system-f", "typename X\n", "", "X", "declares no type variables"},
	{"stlc-functions", "equate(T, T) = T", "equate(T1, T2) = T1 if T1 = T2", "if", "condition on a clause"},
	{"stlc-functions", "dom(T1 -> T2) = T1", "dom(T1 -> T2) = cod(T1)", "cod", "neither a metavariable nor"},
	{"paper", "T1 <: S1    S2 <: T2", "T1 ≤ S1    S2 <: T2", "T1 ≤ S1", "only the sign `<:`"},
	{"system-f", "X |- e : T\n", "Γ, X type ⊢ e : T\n", "type", "stands alone"},
	{"system-f", "  v :: T ~> v", "  forall X. T ~> T", "forall X. T ~> T", "type operators"},
	{"system-f", "v :: T ~> v", "v :: T | μ ~> v", "μ", "only one side"},
	{"system-f", "v :: T ~> v", "v :: T | μ ~> v | μ2", "μ2", "nothing says what the store"},
	{"system-f", "~> $(n1 + n2)", "~> n1 where n1 is even", "n1 is even", "this condition"},
	{"book-numbers", "s t ⟶ s t′", "s t ⟶ p t′", "t ⟶ t′\n  ──────────── (E-S)\n  s t ⟶ p t′", "just that subterm"},
	{"book-numbers", "| is t %prec 9", "| is b %prec 9", "b", "only some terms"},
	{"book-numbers", "Γ ⊢ z : Nat", "Γ ⊢ u : Nat", "u", "has a subterm"},
	{"book-numbers", "term b ::=", "term t ::= other\nterm b ::=", "t", "declared twice"},
	{"book-subtyping", "Γ ⊢ ref[T] t : Ref T", "Γ ⊢ ref[S] t : Ref T", "ref[S] t", "no least type"},
	{"book-subtyping", "Γ, x:T1 ⊢ t2 : T2", "Γ, x:T1 ⊢ t2 : T1", "let x = t1 in t2", "no least type"},
	{"book-subtyping", "  Bot <: T\n", "", "<li:Ti i∈1..n>", "no least one"},
	{"book-subtyping", "lj=v, lk=vk k∈j+1..n}    (E-With)", "k=v, lk=vk k∈j+1..n}", "{li=vi i∈1..j-1, k=v, lk=vk k∈j+1..n}", "only be a pattern"},
}

func TestOtherSpellingsOfRowsClausesAndSubstitutions(t *testing.T) {
	for _, test := range []struct{ calculus, old, new, program, want string }{
		{"data", "e1 : T1  ...  en : Tn", "e1 : T1, ..., en : Tn", "{a = 1, b = {}}", "{a = 1, b = {}} : {a: Int, b: {}}"},
		{"stlc-functions", "  cod(", "  dom(T) undefined otherwise\n  cod(", `(\x:?. x) 1`, "1 : ?"},
		{"lists", "e2[v1/x][v2/y]", "e2[v1/x, v2/y]", "match cons(1, nil[Int]) with nil => (0, nil[Int]) | cons h t => (h, t)", "(1, nil[Int]) : Int * List Int"},
		{"lists", "e2[v1/x][v2/y]", "[x ↦ v1, y ↦ v2]e2", "match cons(1, nil[Int]) with nil => (0, nil[Int]) | cons h t => (h, t)", "(1, nil[Int]) : Int * List Int"},
		{"system-f", "e[S/X][v/x]", "[X |-> S]e[x := v]", "unpack [Y, y] = pack [Int, 1, exists X. Int] in (y, \\z:Y. 2) :: Int * ?", "(1, \\z:Int. 2) : Int * ?"},
		{"lists", "$(n1 - n2)", "$(n1 / n2 * 10 + n1 % n2)", "17 - 5", "32 : Int"},
		{"lists", "$(n1 - n2)", "$(n1 % n2)", "17 - 0", "arithmetic error : Int"},
	} {
		plain := text(t, test.calculus)
		variant := strings.Replace(plain, test.old, test.new, 1)
		if got, _ := outcome(t, read(t, variant), test.program, calculus.Config{}); got != test.want || variant == plain {
			t.Errorf("with %s, %s gives %s", test.new, test.program, got)
		}
	}
}

func TestTheUsualRuleForVariablesGivesOnlyItsName(t *testing.T) {
	for _, rule := range []string{
		"x : T ∈ Γ / Γ ⊢ x : T", "(y:T1) in G / G |- y : T1", "Γ(x) = T / Γ ⊢ x : T", "T = Γ(x) / x : T", "x ∈ dom(Γ) / Γ ⊢ x : Γ(x)",
		" / Γ, x : T ⊢ x : T", " / Γ1, x:T, Γ2 ⊢ x : T", " / x : T |- x : T", "x ↦ T ∈ E / E ⊢ x : T",
	} {
		c := read(t, strings.Replace(text(t, "stlc"), "\nrules\n", "\nrules\n  "+strings.Replace(rule, " / ", "\n  --- (T-Var)\n  ", 1)+"\n\n", 1))
		p := read(t, c.Gradualize()).Check(source.NewFile("p", `\z:Int. z`), calculus.Config{Derive: true})
		if d := p.Items[0].Derivation.Premises[0]; d.Rule != "T-Var" || d.Type.String() != "Int" {
			t.Errorf("%s gives %s by %s", rule, d.Type, d.Rule)
		}
	}
}

func TestAnAxiomOrAStepMayHaveItsNameAfterIt(t *testing.T) {
	named := strings.NewReplacer("  true : Bool\n", "  true : Bool    (T-True)\n", "v :: T ~> v", "v :: T ~> v    (E-Ascribe)", "T <: any", "T <: any    [S-Top]")
	c := read(t, read(t, named.Replace(text(t, "paper"))).Gradualize())
	var names []string
	for _, pair := range calculus.Front.Outline(c).Rules() {
		names = append(names, pair.Gradual[0].Name)
	}
	for _, step := range calculus.Front.Outline(c).Steps() {
		names = append(names, step.Static.Name)
	}
	if !slices.Contains(names, "T-True") || !slices.Contains(names, "E-Ascribe") {
		t.Errorf("the names are %q", names)
	}
}

func TestAFaultyFileGetsItsPlaceItsCauseAndAMend(t *testing.T) {
	for _, test := range faultyFiles {
		sound := text(t, test.calculus)
		if !strings.Contains(sound, test.old) {
			t.Fatalf("%s has no %q", test.calculus, test.old)
		}
		file := source.NewFile("test.rules", strings.Replace(sound, test.old, test.new, 1))
		c, faults := calculus.Read(file)
		if c != nil {
			t.Errorf("%q is accepted", test.new)
			continue
		}
		d := faults[0]
		if d.Span.Text() != test.marked || !strings.Contains(d.Message, test.cause) || len(d.Hints) == 0 {
			t.Errorf("%q for %q: marks %q with %v, and hints %q", test.new, test.old, d.Span.Text(), d, d.Hints)
		}
		for _, fix := range d.Fixes {
			_, after := calculus.Read(file.Apply(fix.Edits...))
			if slices.ContainsFunc(after, func(other *source.Diagnostic) bool { return other.Message == d.Message }) {
				t.Errorf("%q: the hint %q does not remove %v", test.new, fix.Hint, d)
			}
		}
	}
}

func TestWhatPeopleTypeMeansTheSame(t *testing.T) {
	rulesOf := func(c *calculus.Calculus) (all []string) {
		for _, pair := range calculus.Front.Outline(c).Rules() {
			for _, rule := range pair.Gradual {
				all = append(all, fmt.Sprint(rule.Name, rule.Premises, rule.Conclusion))
			}
		}
		return all
	}
	plain := read(t, text(t, "paper")).Gradualize()
	want := rulesOf(read(t, plain))
	for _, pairs := range [][]string{
		{"|-", "⊢"}, {"x : T1 |-", "Γ, x : T1 ⊢", "  e1 : ", "  Γ ⊢ e1 : ", "  true : ", "  ⊢ true : "}, {"x : T1 |-", "G,x:T1|-"},
		{"---", "───"}, {"--- Lam", "--- (Lam) -- a comment"}, {"    ", "\t", "\n  ", "\n\t"}, {"\n  ", "\n\u00a0"}, {"\n", "  \r\n"},
		{"<~", "≲", " ~ ", " ∼ ", "|>", "▷"}, {"::= E e", "::= [] | E e"}, {"T2    e2", "T2\n  e2"}, {"~>", "⟶"},
	} {
		variant := strings.NewReplacer(pairs...).Replace(plain)
		if got := rulesOf(read(t, variant)); variant == plain || !slices.Equal(got, want) {
			t.Errorf("with %q the rules are %q", pairs, got)
		}
	}
	data := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(plain, "|-", "⊢"))) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	if file, err := source.Decode("a.rules", data); err != nil || !slices.Equal(rulesOf(read(t, file.Text())), want) {
		t.Errorf("UTF-16 reads differently: %v", err)
	}
}

func TestTheInfixBoundsAreTheNamedOnes(t *testing.T) {
	for sign, want := range map[string]string{"∨": "? -> any", "∧": "? -> Bool", "⊓": "type error", "⊔": "? -> ?"} {
		c := read(t, text(t, "paper")+"gradual rules\n  e1 : S    e2 : T\n  ---\n  e1 e2 : S "+sign+" T\n")
		p := c.Check(source.NewFile("p", `(\x:?. true) (\x:Bool. x :: any)`), calculus.Config{})
		if got := p.Items[0].Type.String(); p.Err() == nil && got != want || p.Err() != nil && want != "type error" {
			t.Errorf("%s gives %s, %v", sign, got, p.Err())
		}
	}
}

func TestTheLimitsOfAFile(t *testing.T) {
	stlc := text(t, "stlc")
	var forms strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&forms, " | C%dx", i)
	}
	for name, big := range map[string]string{
		"size":   stlc + strings.Repeat("-- a comment\n", 1<<17),
		"forms":  strings.Replace(stlc, "| Int", "| Int"+forms.String(), 1),
		"rules":  strings.Replace(stlc, "  true : Bool\n", strings.Repeat("  true : Bool\n", 1000), 1),
		"a rule": strings.Replace(stlc, "true : Bool", "true : "+strings.Repeat("(", 100_000), 1),
	} {
		if _, faults := calculus.Read(source.NewFile("test.rules", big)); len(faults) != 1 || faults[0].Kind != source.Limit {
			t.Errorf("%s: got %v", name, faults)
		}
	}
}
