package laws_test

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/examples/calculi"
	"example.com/agt/law"
	"example.com/agt/source"
)

var long = os.Getenv("AGT_LONG_TESTS") != ""

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // the laws make much garbage and keep little
	m.Run()
}

// text returns a calculus of the gallery, or one of those that are only for tests.
func text(t testing.TB, name string) string {
	if file, ok := calculi.File(name); ok {
		return file.Text()
	}
	data, err := os.ReadFile(filepath.Join("..", "testdata", name+".rules"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func lawsOf(t testing.TB, text string, names ...string) []law.Law {
	c, faults := calculus.Read(source.NewFile("test.rules", text))
	if c == nil {
		t.Fatal(faults[0])
	}
	all, _ := laws.For(c)
	if len(names) == 0 {
		return all
	}
	selected, err := law.Select(all, names...)
	if err != nil {
		t.Fatal(err)
	}
	return selected
}

func TestNoSoundCalculusRaisesAnAlarm(t *testing.T) {
	sound, options := []string{"lists"}, law.Options{Seed: 1, Cases: 400}
	if long {
		sound, options.Cases = append(sound, "objects", "stlc", "paper", "numbers", "references", "security", "effects", "lazy", "diamond", "streams",
			"system-f", "data", "records", "stlc-functions", "constants", "poly-stlc", "bidirectional"), 0
	}
	for _, name := range sound {
		for _, l := range lawsOf(t, text(t, name)) {
			result := l.Check(t.Context(), options)
			enough := result.Random.Tried / 4
			if l.Name == "upcast-final" { // few terms both fail a cast and have a value to narrow
				enough = 10
			}
			if !result.OK() || result.Random.Cases < enough {
				t.Errorf("%s: %v", name, result)
			}
			if rules, steps := result.Unused(); len(rules) > 0 || len(steps) > 0 && options.Cases == 0 {
				t.Errorf("%s: %s never used the rules %v or the steps %v", name, l.Name, rules, steps)
			}
			if size := result.Random.MeanSize(); l.Name == "static-guarantee" && size < 15 {
				t.Errorf("%s: the random terms have a mean size of only %.1f", name, size)
			}
		}
	}
}

// These calculi have rules and steps too rare for every law to use them all.
func TestTheLawsHoldInTheCorners(t *testing.T) {
	for _, name := range []string{"corners", "numerals", "bounds", "oddities"} {
		for _, l := range lawsOf(t, text(t, name)) {
			if !long && l.Name != "casts-exact" {
				continue
			}
			if result := l.Check(t.Context(), law.Options{Seed: 1, Cases: 300}); !result.OK() {
				t.Errorf("%s: %v", name, result)
			}
		}
	}
}

func TestTheLawsHoldUnderOtherJudgementsAndTranslations(t *testing.T) {
	for _, name := range []string{"both-modes", "checked-forall", "checked-effects", "judged-cells", "pc", "lengths", "relations", "book-numbers", "book-subtyping", "book-arguments", "book-lisp"} {
		if c, _ := calculus.Read(source.NewFile(name, text(t, name))); c.Gaps() != nil || c.Warnings() != nil {
			t.Errorf("%s: %v %v", name, c.Gaps(), c.Warnings())
		}
		for _, l := range lawsOf(t, text(t, name)) {
			if !long && l.Name != "dynamic-guarantee" {
				continue
			}
			if result := l.Check(t.Context(), law.Options{Seed: 1, Cases: 300}); !result.OK() {
				t.Errorf("%s: %v", name, result)
			}
		}
	}
}

// Each fault is one edit to a calculus, with the law that must object.
var faults = []struct{ calculus, old, new, law string }{
	{"lists", "e1 : T1 -> T2    e2 : T1", "e1 : T1 -> T2    e2 : T2", "preservation"},
	{"lists", "e1 : T1 -> T2    e2 : T1", "e1 : T2 -> T1    e2 : T1", "preservation"},
	{"lists", "| E e | v E", "| E e", "progress"},
	{"book-numbers", "value u ::= z | s u", "value u ::= z | s z", "progress"},
	{"book-numbers", "p (s u) ⟶ u", "p (s z) ⟶ z", "progress"},
	{"book-numbers", "count n ⟶ z if n ≤ 0", "count n ⟶ n if n ≤ 0", "preservation"},
	{"book-subtyping", "{Ti i∈1..n+k} <: {Ti i∈1..n}", "{Ti i∈1..n} <: {Ti i∈1..n+k}", "progress"},
	{"book-subtyping", "Γ ⊢ t1 : Ref T    Γ ⊢ t2 : T", "Γ ⊢ t1 : Ref T    Γ ⊢ t2 : S", "preservation"},
	{"book-arguments", "e : Fn(T1, ..., Tn) -> T    e1 : T1  ...  en : Tn", "e : Fn(T1, ..., Tn) -> T    e1 : T1'  ...  en : Tn'", "preservation"},
	{"book-arguments", "[e2, e1/x1, x2]e", "[e1, e2/x1, x2]e", "preservation"},
	{"lists", "cons(e1, e2) : List T", "cons(e1, e2) : Int", "progress"},
	{"lists", " | cons(v, v)", "", "progress"},
	{"lists", "snd (v1, v2) ~> v2", "snd (v1, v2) ~> v1", "preservation"},
	{"lists", "e2[v1/x][v2/y]", "e2[v2/x][v1/y]", "preservation"},
	{"lists", "e2[v1/x][v2/y]", "e2[v1/x]", "preservation"},
	{"lists", "  head nil[T] ~> error\n", "", "progress"},
	{"lists", "y : T2 |- e2", "y : T1 |- e2", "preservation"},
	{"lists", "x : T |- e : T\n", "x : T |- e : T2\n", "preservation"},
	{"paper", "T1 <: S1    S2 <: T2", "S1 <: T1    S2 <: T2", "preservation"},
	{"paper", "join(T1, T2)", "meet(T1, T2)", "preservation"},
	{"references", "e1 : Ref T    e2 : T", "e1 : Ref T    e2 : S", "preservation"},
	{"effects", "Cmd join(f1, f2)", "Cmd f1", "preservation"},
	{"numbers", "  n1 + -n2 ~> -$(n2 - n1)       %name GoBelowZero\n", "", "progress"},
	{"stlc", "\nvalue", "\ngradual rules\n  e1 : T1    T1 ~ Bool    e2 : T2    e3 : T3\n  ---\n  if e1 then e2 else e3 : either(T2, T3)\n\nvalue", "fat"},
	{"stlc", "\nvalue", "\ngradual rules\n  e1 : Int    e2 : Int\n  ---\n  e1 + e2 : Int\n\nvalue", "edl"},
	{"streams", "(head (cons e1 e2)) ~> e1", "(head (cons e1 e2)) ~> e2", "preservation"},
	{"system-f", "e [S] : T[S/X]", "e [S] : T[Int/X]", "preservation"},
	{"system-f", "e : T1[S/X]", "e : T1[Int/X]", "preservation"},
	{"system-f", "~> e[T/X]", "~> e[Int/X]", "preservation"},
	{"system-f", "~> e[S/X][v/x]", "~> e[T/X][v/x]", "preservation"},
	{"system-f", "x : T1 |- e2", "x : T1[Int/X] |- e2", "preservation"},
	{"system-f", "| pack [T, E, T]", "", "progress"},
	{"data", "unfold e : T[mu X. T/X]", "unfold e : T[Int/X]", "preservation"},
	{"data", "e : T[S/X]", "e : T[T[S/X]/X]", "preservation"},
	{"data", "e : <l1: T1, ..., ln: Tn>", "e : <l1: T1, ..., ln: Tn, ...>", "progress"},
	{"data", "= T    e : S", "= T    e : S1", "preservation"},
	{"records", "{l1: S1, ..., ln: Sn, ...} <: {l1: T1, ..., ln: Tn}", "{l1: S1, ..., ln: Sn} <: {l1: T1, ..., ln: Tn, ...}", "preservation"},
	{"records", "S <: <l1: T1, ..., ln: Tn>", "<l1: T1, ..., ln: Tn> <: S", "preservation"},
	{"records", "T1 <: S1    S2 <: T2", "S1 <: T1    S2 <: T2", "preservation"},
	{"records", "join(S1, ..., Sn)", "meet(S1, ..., Sn)", "preservation"},
	{"records", "{..., l = E, ...}", "[]", "progress"},
	{"stlc-functions", "cod(T1 -> T2) = T2", "cod(T1 -> T2) = T1", "preservation"},
	{"stlc-functions", "equate(T, T) = T", "equate(T1, T2) = T1", "preservation"},
	{"stlc-functions", "  n1 < n2 ~> false", "  n1 < n2 ~> false %when n1 + 7 < 507\n  n1 < n2 ~> false %when n1 + 7 > 507", "progress"},
	{"constants", "with e ~> e v", "with e ~> v", "preservation"},
	{"constants", "~> v1 (v1 v2)", "~> v1 v1", "preservation"},
	{"constants", "try v with e ~> v", "try n with e ~> n", "progress"},
	{"poly-stlc", "v2)) ⟶ v2", "v2)) ⟶ v1", "preservation"},
	{"poly-stlc", "v2)) ⟶ v1", "v2)) ⟶ v2", "preservation"},
	{"poly-stlc", "  ([tl @ τ] (([cons @ σ] v1) v2)) ⟶ v2\n", "", "progress"},
	{"stlc", "  n1 + n2 ~>", "  n1 + n2 ~> true %when n1 = 123 %when n2 = 456\n  n1 + n2 ~>", "preservation"},
	{"paper", "  e1 : none    e2 : T\n  ------------------- AppNone\n  e1 e2 : none\n", "", "preservation"},
	{"objects", "  T <: Top\n", "  T <: Top\n\n  Unit <: Nat\n", "progress"},
	{"bidirectional", "  e ⇐ T2\n  --------------- Inr", "  e ⇐ T1\n  --------------- Inr", "progress"},
	{"bidirectional", "x : T1 |- e ⇐ T2", "x : T2 |- e ⇐ T2", "progress"},
	{"bidirectional", "e2 ⇐ T    e3 ⇐ T", "e2 ⇐ T    e3 ⇒ S", "progress"},
	{"bidirectional", "e ⇒ S    S = T", "e ⇒ S", "progress"},
	{"bidirectional", "snd (v1, v2) ~> v2", "snd (v1, v2) ~> v1", "progress"},
	{"bidirectional", "\nvalue", "\ngradual rules\n  e ⇒ T\n  ---\n  e ⇐ T\n\nvalue", "static-guarantee"},
	{"bidirectional", "\nvalue", "\ngradual rules\n  x : T1 |- e ⇐ T2\n  ---\n  \\x. e ⇐ T1 -> T2\n\nvalue", "static-guarantee"},
	{"both-modes", "e => S    S <: T", "e => S", "progress"},
	{"both-modes", "T1 <: S    x : S", "S <: T1    x : S", "safety"},
	{"checked-forall", "e [S] ⇒ T[S/X]", "e [S] ⇒ T[Unit/X]", "safety"},
	{"checked-effects", "io ~> unit", "io ~> \\x. x", "fat-runtime"},
	{"judged-cells", "T2 ! join(f, join(f1, f2))", "T2 ! join(f1, f2)", "preservation"},
	{"judged-cells", "T1 -[f]-> T2 ! Pure", "T1 -[Pure]-> T2 ! Pure", "preservation"},
	{"judged-cells", "e : T ! f1    f1 <: f", "e : T ! f1    f <: f1", "preservation"},
	{"lengths", "= S plus(N, M)", "= plus(N, M)", "preservation"},
	{"lengths", "plus(Z, M) = M", "plus(Z, M) = Z", "preservation"},
	{"lengths", "  N ≤ M\n  --------- Less", "  --------- Less", "preservation"},
	{"lengths", "S M - S N = K", "S M - S N = S K", "preservation"},
	{"lengths", "\nvalue", "\ngradual rules\n  Z ≤ M\n\n  N ≤ M\n  ---\n  S N ≤ S M\n\nvalue", "function-sound"},
	{"lengths", "\nvalue", "\ngradual rules\n  N |> N1\n  ---\n  N ≤ M\n\nvalue", "function-optimal"},
	{"exact-references", "", "", "static-guarantee"},
	{"covariant-references", "", "", "preservation"},
	{"covariant-references", "", "", "safety"},
	{"covariant-references", "", "", "fat-runtime"},
	{"typecase", "", "", "dynamic-guarantee"},
}

func TestFaultyCalculiAreRefutedWithSmallCounterexamples(t *testing.T) {
	seeds := uint64(1)
	if long {
		seeds = 3
	}
	for i, fault := range faults {
		if testing.Short() && i%4 != 0 {
			continue
		}
		sound := text(t, fault.calculus)
		if !strings.Contains(sound, fault.old) {
			t.Errorf("%s has no %q", fault.calculus, fault.old)
			continue
		}
		l := lawsOf(t, strings.Replace(sound, fault.old, fault.new, 1), fault.law)[0]
		for seed := range seeds {
			result := l.Check(t.Context(), law.Options{Seed: seed + 1})
			if found := result.Counterexample; found == nil || found.Panicked || found.Size > 25 {
				t.Errorf("%s with %q for %q, seed %d: %v", fault.calculus, fault.new, fault.old, seed+1, result)
			}
			if result.Random.Tried == 0 {
				break // no other seed could change it
			}
		}
	}
}

func TestACounterexampleShowsTheStepWithItsTypes(t *testing.T) {
	faulty := strings.Replace(text(t, "lists"), "snd (v1, v2) ~> v2", "snd (v1, v2) ~> v1", 1)
	found := lawsOf(t, faulty, "preservation")[0].Check(t.Context(), law.Options{}).Counterexample
	if want := "step Snd takes snd (nil[Int], 0)\nof type Int\nto nil[Int]\nof type List Int"; found.Reason != want {
		t.Errorf("got\n%s\nwant\n%s", found.Reason, want)
	}
}

func TestARuleOrAStepThatNeverFiresIsNamed(t *testing.T) {
	idle := strings.NewReplacer(
		"  true : Bool\n", "  true : Bool\n\n  e1 : T1    e2 : T2    Int = Bool\n  --- Never\n  e1 + e2 : Int\n",
		"  v :: T ~> v\n", "  v :: T ~> v\n  true :: T ~> true  %name Hidden\n",
	).Replace(text(t, "stlc"))
	rules, steps := lawsOf(t, idle, "progress")[0].Check(t.Context(), law.Options{Cases: 200}).Unused()
	if !slices.Equal(rules, []string{"Never"}) || !slices.Equal(steps, []string{"Hidden"}) {
		t.Errorf("the unused rules are %v, and the steps %v", rules, steps)
	}
}

// withBottom has a rule for taking the bottom apart, for each form that takes something apart.
const withBottom = `
name x
type T, S ::= T -> T %right 1 | T * T %right 2 | Box T %prec 3 | Unit | Bot | Top
term e ::= x | unit | \x:T. e | e e %left 9 | (e, e) | fst e %prec 9 | box e %prec 9 | open e %prec 9
subtyping
  Bot <: T

  T <: Top

  T1 <: S1    S2 <: T2
  ---
  S1 -> S2 <: T1 -> T2

  S1 <: T1    S2 <: T2
  ---
  S1 * S2 <: T1 * T2

  S <: T
  ---
  Box S <: Box T
rules
  unit : Unit

  x : T1 |- e : T2
  ---
  \x:T1. e : T1 -> T2

  e1 : T1    e2 : T2
  ---
  (e1, e2) : T1 * T2

  e : T
  ---
  box e : Box T

  e1 : T1 -> T2    e2 : S    S <: T1
  ---
  e1 e2 : T2

  e : T1 * T2
  ---
  fst e : T1

  e : Box T
  ---
  open e : T
` + appBot + fstBot + openBot + `
value v ::= unit | \x:T. e | (v, v) | box v
context E ::= E e | v E | (E, e) | (v, E) | fst E | box E | open E
steps
  (\x:T. e) v ~> e[v/x]
  fst (v1, v2) ~> v1
  open (box v) ~> v
`

const (
	appBot  = "\n  e1 : Bot    e2 : T\n  ---\n  e1 e2 : Bot\n"
	fstBot  = "\n  e : Bot\n  ---\n  fst e : Bot\n"
	openBot = "\n  e : Bot\n  ---\n  open e : Bot\n"
)

func TestEachFormMustBeAbleToTakeTheBottomApart(t *testing.T) {
	if result := lawsOf(t, withBottom, "preservation")[0].Check(t.Context(), law.Options{Seed: 1, Cases: 300}); !result.OK() {
		t.Error(result)
	}
	for _, rule := range []string{appBot, fstBot, openBot} {
		l := lawsOf(t, strings.Replace(withBottom, rule, "", 1), "preservation")[0]
		if result := l.Check(t.Context(), law.Options{Seed: 1}); result.Counterexample == nil || result.Counterexample.Size > 25 {
			t.Errorf("without %s%v", rule, result)
		}
	}
}

func TestNarrowingUnderAnInvariantConstructorGetsAHint(t *testing.T) {
	reason := func(old, new string) string {
		faulty := strings.Replace(withBottom, old, new, 1)
		return lawsOf(t, faulty, "preservation")[0].Check(t.Context(), law.Options{Seed: 1}).Counterexample.Reason
	}
	if got := reason("  S <: T\n  ---\n  Box S <: Box T\n", ""); !strings.Contains(got, "narrows Top to Unit inside `Box T`") || !strings.Contains(got, "let `box e` say") {
		t.Errorf("with an invariant Box:\n%s", got)
	}
	if got := reason("open (box v) ~> v", "open (box v) ~> box v"); strings.Contains(got, "hint") {
		t.Errorf("with a wrong step:\n%s", got)
	}
}

func TestTypesThatFunctionsBuildRaiseNoAlarmAtRunTime(t *testing.T) {
	withCalls := strings.NewReplacer(
		"mu X. T = S    e : T[S/X]", "e : unroll(S)",
		"  | e.l ", "  | thunks e %prec 9\n  | e.l ", "| fold[T] v\n", "| fold[T] v | thunks v\n", "| unfold E", "| unfold E | thunks E",
	).Replace(text(t, "data")) + `
  (thunks v).l ~> \x:{}. v.l
functions
  unroll(mu X. T) = T[mu X. T/X]
  delay({l1: T1, ..., ln: Tn}) = {l1: {} -> T1, ..., ln: {} -> Tn}
rules
  e : T
  ---
  thunks e : delay(T)
`
	if result := lawsOf(t, withCalls, "casts-exact")[0].Check(t.Context(), law.Options{Seed: 1, Cases: 600}); !result.OK() {
		t.Error(result)
	}
}

func TestAStepThatPassesAnExceptionOutwardsGetsAHint(t *testing.T) {
	asInTextbooks := strings.Replace(text(t, "constants"), "exception r ::= raise[T] v", "steps\n  (raise[T] v) e ~> raise[T] v", 1)
	found := lawsOf(t, asInTextbooks, "preservation")[0].Check(t.Context(), law.Options{Seed: 1}).Counterexample
	if found == nil || !strings.Contains(found.Reason, "if `raise[T] v` is an exception") {
		t.Errorf("got %v", found)
	}
}

func TestARunThatDoesNotEndCountsOnlyForItsSteps(t *testing.T) {
	options := law.Options{Seed: 1, Cases: 200}
	selected := lawsOf(t, text(t, "loops"), "progress", "safety")
	progress, safety := selected[0].Check(t.Context(), options), selected[1].Check(t.Context(), options)
	if !progress.OK() || progress.Random.Cases != options.Cases || progress.Exhaustive.Steps["Fix"] == 0 {
		t.Errorf("%v, with the steps %v", progress, progress.Exhaustive.Steps)
	}
	if _, steps := safety.OnlyOutOfFuel(); !slices.Equal(steps, []string{"Fix"}) || safety.Random.OutOfFuel > options.Cases/5 {
		t.Errorf("%d runs were cut short, and only those took the steps %v", safety.Random.OutOfFuel, steps)
	}
}

func TestOnlyAnEmptyRowIsExcusedFromTheDynamicLanguage(t *testing.T) {
	options := law.Options{Seed: 1, Cases: 50}
	if result := lawsOf(t, text(t, "records"), "edl")[0].Check(t.Context(), options); !result.OK() {
		t.Error(result)
	}
	strict := strings.Replace(text(t, "records"), "\nvalue", "\ngradual rules\n  e : {..., l: T, ...}\n  ---\n  e.l : T\n\nvalue", 1)
	if result := lawsOf(t, strict, "edl")[0].Check(t.Context(), options); result.Counterexample == nil {
		t.Error(result)
	} else if found := result.Counterexample; found.Command != nil || found.Program != "" {
		t.Errorf("no program is the embedding of %s, but it is shown by %v", found.Text, found.Command)
	}
}

func TestALawThatDoesNotApplyIsLeftOut(t *testing.T) {
	file, _ := calculi.File("security")
	c, _ := calculus.Read(file)
	_, leftOut := laws.For(c)
	var names []string
	for _, l := range leftOut {
		names = append(names, l.Name)
	}
	if want := []string{"progress", "preservation", "function-sound", "function-optimal", "edl", "safety", "casts-exact", "upcast-final", "dynamic-guarantee", "fat-runtime"}; !slices.Equal(names, want) {
		t.Errorf("left out %v, want %v", leftOut, want)
	}
}

// BenchmarkStaticGuarantee counts well-typed random cases. Run it with -cpu 1.
func BenchmarkStaticGuarantee(b *testing.B) {
	result := lawsOf(b, text(b, "lists"), "static-guarantee")[0].Check(b.Context(), law.Options{Cases: b.N, Seed: 1})
	b.ReportMetric(float64(result.Random.Cases)/b.Elapsed().Seconds(), "cases/s")
	b.ReportMetric(result.Random.MeanSize(), "nodes/case")
}
