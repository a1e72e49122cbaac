package laws_test

import (
	"os"
	"path/filepath"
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
		sound, options.Cases = append(sound, "objects", "stlc", "paper", "numbers", "references", "security", "effects", "lazy", "diamond", "streams"), 0
	}
	for _, name := range sound {
		for _, l := range lawsOf(t, text(t, name)) {
			result := l.Check(t.Context(), options)
			if !result.OK() || result.Random.Cases < result.Random.Tried/4 {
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

// Each fault is one edit to a calculus, with the law that must object.
var faults = []struct{ calculus, old, new, law string }{
	{"lists", "e1 : T1 -> T2    e2 : T1", "e1 : T1 -> T2    e2 : T2", "preservation"},
	{"lists", "e1 : T1 -> T2    e2 : T1", "e1 : T2 -> T1    e2 : T1", "preservation"},
	{"lists", "| E e | v E", "| E e", "progress"},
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
	{"exact-references", "", "", "static-guarantee"},
	{"covariant-references", "", "", "preservation"},
	{"covariant-references", "", "", "safety"},
	{"covariant-references", "", "", "fat-runtime"},
	{"typecase", "", "", "dynamic-guarantee"},
}

func TestFaultyCalculiAreRefutedWithSmallCounterexamples(t *testing.T) {
	seeds := uint64(1)
	if long {
		seeds = 20
	}
	for i, fault := range faults {
		if testing.Short() && i%4 != 0 {
			continue
		}
		sound := text(t, fault.calculus)
		if !strings.Contains(sound, fault.old) {
			t.Fatalf("%s has no %q", fault.calculus, fault.old)
		}
		l := lawsOf(t, strings.Replace(sound, fault.old, fault.new, 1), fault.law)[0]
		for seed := range seeds {
			result := l.Check(t.Context(), law.Options{Seed: seed + 1})
			if found := result.Counterexample; found == nil || found.Panicked || found.Size > 20 {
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
	if want := "step Snd takes snd (0, nil[Int])\nof type List Int\nto 0\nof type Int"; found.Reason != want {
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

func TestALawThatDoesNotApplyIsLeftOut(t *testing.T) {
	file, _ := calculi.File("security")
	c, _ := calculus.Read(file)
	_, leftOut := laws.For(c)
	var names []string
	for _, l := range leftOut {
		names = append(names, l.Name)
	}
	if want := []string{"progress", "preservation", "function-sound", "function-optimal", "edl", "safety", "dynamic-guarantee", "fat-runtime"}; !slices.Equal(names, want) {
		t.Errorf("left out %v, want %v", leftOut, want)
	}
}

// BenchmarkStaticGuarantee counts well-typed random cases. Run it with -cpu 1.
func BenchmarkStaticGuarantee(b *testing.B) {
	result := lawsOf(b, text(b, "lists"), "static-guarantee")[0].Check(b.Context(), law.Options{Cases: b.N, Seed: 1})
	b.ReportMetric(float64(result.Random.Cases)/b.Elapsed().Seconds(), "cases/s")
	b.ReportMetric(result.Random.MeanSize(), "nodes/case")
}
