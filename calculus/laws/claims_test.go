package laws_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/internal/outline"
	"example.com/agt/law"
	"example.com/agt/source"
)

// with reads some text as if it followed a calculus.
func with(t testing.TB, name, more string) (*calculus.Calculus, []*source.Diagnostic) {
	c, faults := calculus.Read(source.NewFile(name+".rules", text(t, name)))
	if c == nil {
		t.Fatal(faults[0])
	}
	return c.With(source.NewFile("claims.rules", more))
}

func claimsAbout(t testing.TB, name, claims string) []law.Law {
	c, faults := with(t, name, claims)
	if c == nil {
		t.Fatal(faults[0])
	}
	all, _ := laws.For(c)
	return slices.DeleteFunc(all, func(l law.Law) bool { return l.Group != "claims" })
}

// claim writes a section with one claim. A "⇒" stands for the bar.
func claim(text string) string {
	return "claims\n  " + strings.Replace(text, " ⇒ ", "\n  ---\n  ", 1) + "\n"
}

func TestEachClaimHasTheResultThatItSays(t *testing.T) {
	files, _ := filepath.Glob("../testdata/claims/*.rules")
	if len(files) == 0 {
		t.Fatal("there are no claims")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(file), ".rules")
		for i, l := range claimsAbout(t, name, string(data)) {
			if !long && !l.Refuted && !strings.HasPrefix(l.Name, "line-") && i%4 != 0 {
				continue // a true claim takes the whole search
			}
			seeds, cases := uint64(1), 60
			if l.Refuted {
				cases = 0
			} else if long {
				cases = 500
			}
			if l.Refuted && long {
				seeds = 3
			}
			for seed := range seeds {
				result := l.Check(t.Context(), law.Options{Seed: seed + 1, Cases: cases})
				if found := result.Counterexample; !result.OK() || found != nil && found.Size > 25 {
					t.Errorf("%s, seed %d: %v", name, seed+1, result)
				}
				if random := result.Random; !l.Refuted && random.Cases < random.Tried/2 {
					t.Errorf("%s: only %d of %d cases met the premises of %s", name, random.Cases, random.Tried, l.Name)
				}
			}
		}
	}
}

func TestACounterexampleGivesEachValueAndWhatIsSo(t *testing.T) {
	for _, c := range []struct{ claim, values, reason, command string }{
		{"T1 ~ T2    T2 ~ T3 ⇒ T1 ~ T3", "T1 = Bool,  T2 = ?,  T3 = Int", "Bool ~ Int does not hold", "relate Bool Int"},
		{"e : T ⇒ e : Int", "e = true,  T = Bool", "true has type Bool, and not Int", "check -e true"},
		{"n + n ~>* 74 ⇒ n = 0", "n = 37", "37 = 0 does not hold", "run -e 37 + 37"},
		{"e1 ~> e2 ⇒ e1 = e2", "e1 = 0 :: Int,  e2 = 0", "0 :: Int = 0 does not hold", "trace --precise -e 0 :: Int"},
		{"T1 [= ?    T2 [= ? ⇒ both(T1, T2) [= T1", "T1 = Bool,  T2 = Int", "both(Bool, Int) is undefined", ""},
		{"T [= ? ⇒ %precise T", "T = ?", "? has a ?", ""},
		{"%not 1 + 1 ~>* v", "%not 1 + 1 ~>* v", "1 + 1 runs to 2", "run -e 1 + 1"},
		{"true + 1 ~>* error", "true + 1 ~>* error", "true + 1 is ill typed: rule Add needs `e1 : Int`, but `e1` has type `Bool`", "check -e true + 1"},
		{`\x:Int. x = \x:T. e`, `\x:Int. x = \x:T. e`, "\\x:Int. x = \\x:T. e does not hold\ne stands for a closed term, even under a binder", ""},
	} {
		found := claimsAbout(t, "stlc", claim(c.claim))[0].Check(t.Context(), law.Options{Seed: 1}).Counterexample
		if found == nil || found.Text != c.values || found.Reason != c.reason || strings.Join(found.Command, " ") != c.command {
			t.Errorf("%s: got %+v", c.claim, found)
		}
	}
}

func TestOnlyCasesThatMeetThePremisesAndAreDecidedCount(t *testing.T) {
	for text, why := range map[string]string{
		"n + n ~>* (1, 2) ⇒ n = 0":                "every case was trivial, or did not meet the premise",
		"n = n    fix x:Int. x + n ~>* v ⇒ v = 0": "every case ran out of fuel",
		"n = n ⇒ %not fix x:Int. x + n ~>* error": "every case ran out of fuel",
		"T1 ~ T2    %not T2 ~ T1 ⇒ T1 = Int":      "every case was trivial, or did not meet the premise",
	} {
		if result := claimsAbout(t, "lists", claim(text))[0].Check(t.Context(), law.Options{Seed: 1, Cases: 20}); result.WhyUnchecked() != why {
			t.Errorf("%s: %v", text, result)
		}
	}
}

func TestAFaultyClaimSaysWhatToDo(t *testing.T) {
	for _, c := range []struct{ calculus, claim, at, advice string }{
		{"stlc", "T ~ T", "T", "add the premise `T [= ?` with a bar under it"},
		{"stlc", "T1 ~ T2 ⇒ T1 ~ T3", "T3", "add the premise `T3 [= ?` above the bar"},
		{"stlc", "e1 : T ⇒ e1 + e2 ~>* n", "e2", "add the premise `e2 : T1` above the bar"},
		{"stlc", "n + 0 ~>* n", "n", "add the premise `n = n`"},
		{"stlc", "%not e ~>* error    e : T ⇒ e ~>* v", "e", "move the premise `e : T` before the `%not`"},
		{"stlc", "%not T1 ~ T2 ⇒ %not T2 ~ T1", "T1", "add the premise `T1 [= ?` before the `%not`"},
		{"stlc", "e1 ~> e2    %not e1 : T ⇒ e2 : T", "T", "add the premise `T [= ?` before the `%not`"},
		{"stlc", "T1 ~ T2 T2 ~ T3 ⇒ T1 ~ T3", "T2", "put two or more spaces between premises"},
		{"stlc", "T1  ~ T2 ⇒ T2 ~ T1", "T1  ~ T2", "use single spaces"},
		{"stlc", "x + 1 : Int", "x", "a name stands for itself"},
		{"stlc", "x : Int |- x : Int", "|-", "closed terms"},
		{"stlc", "1 + 1", "1 + 1", "this is no judgement"},
		{"stlc", "Int ~ 1", "1", "expected a type"},
		{"stlc", "%not %not Int ~ Int", "%not", "only one"},
		{"stlc", "T [= ?    %false ⇒ T ~ T", "%false", "after the name"},
		{"stlc", "1 : Int    %points many", "%points many", "tags end the line"},
		{"stlc", "E : Int", "E", "cannot range over those"},
		{"references", "!a ~>* v", "a", "cannot range over those"},
		{"stlc-functions", "T [= ? ⇒ U = dom(T)", "U", "`U` is neither a metavariable"},
		{"records", "{l1: T1, ..., ln: Tn} <: {}", "ln", "a row cannot range"},
		{"records", "S <: {..., a: Int, ...} ⇒ S <: {}", "{..., a: Int, ...}", "can only be a pattern"},
		{"records", "{a = 1, a = 2} : T", "a", "given twice"},
		{"system-f", "Itn ~ Int", "Itn", "`Itn` is not bound"},
		{"system-f", `\x:X. x : T`, "X", "a type variable stands for itself"},
		{"system-f", "e : S ⇒ e : T[S/X]", "T", "add the premise `T [= ?`"},
		{"security", "? [= ?", "?", "`?` cannot stand for"},
	} {
		_, faults := with(t, c.calculus, claim(c.claim))
		if len(faults) != 1 {
			t.Errorf("%s: got the faults %v", c.claim, faults)
			continue
		}
		said := faults[0].Message + "\n" + strings.Join(faults[0].Hints, "\n")
		if at := faults[0].Span; at.File.Name() != "claims.rules" || at.Text() != c.at || !strings.Contains(said, c.advice) {
			t.Errorf("%s: at %q, got %s", c.claim, at.Text(), said)
		}
	}
}

func TestAClaimIsNamedAfterItsBarOrItsLineInItsOwnFile(t *testing.T) {
	var names []string
	for _, l := range claimsAbout(t, "stlc", "claims\n  1 : Int\n\n  --- (A)  %false\n  1 : Bool\n\n  --- A\n  1 : Int\n\n  --- fat\n  1 : Int\n\n  ---\n  1 : Int\n") {
		names = append(names, l.Name+" "+string(l.Expected()))
	}
	if want := []string{"line-2 holds", "A refuted", "A-2 holds", "fat-2 holds", "line-13 holds"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestAClaimAboutRunsIsLeftOutWithoutSteps(t *testing.T) {
	c, faults := with(t, "security", claim("e : T ⇒ e ~>* error"))
	if c == nil {
		t.Fatal(faults[0])
	}
	if _, leftOut := laws.For(c); leftOut[len(leftOut)-1] != (laws.LeftOut{Name: "line-3", Group: "claims", Reason: "the calculus has no steps"}) {
		t.Errorf("left out %v", leftOut)
	}
}

func TestGradualizeKeepsTheClaimsAndTheEditorKnowsThem(t *testing.T) {
	const claims = "claims\n  %precise e    e ~>* v\n  --- Mine\n  e [= v\n"
	c, _ := with(t, "stlc", claims)
	if !strings.Contains(c.Gradualize(), claims) || len(lawsOf(t, c.Gradualize(), "Mine")) != 1 {
		t.Errorf("the claim is lost in\n%s", c.Gradualize())
	}
	kinds := map[string]outline.WordKind{}
	for _, word := range calculus.Front.FileWords(calculus.Input{File: c.File()}) {
		kinds[word.Span.Text()] = word.Kind
	}
	for text, want := range map[string]outline.WordKind{"claims": outline.Keyword, "%precise": outline.Keyword, "~>*": outline.Sign, "[=": outline.Sign} {
		if got, found := kinds[text]; !found || got != want {
			t.Errorf("%s is a %v, and not a %v", text, got, want)
		}
	}
}

// A calculus could write these signs side by side before there were claims.
func TestTheSignsOfClaimsCutNoOtherSection(t *testing.T) {
	const file = `number n
type T ::= Int
term e ::= n | * e  %prec 9 | [ = e ] | e % not  %left 1
rules
  n : Int

  e : T
  ---
  *e : T

  e : T
  ---
  [=e] : T

  e : T
  ---
  e %not : T
value v ::= n
steps
  [=e] ~>*e
claims
  [ =1] ~> *1
`
	if result := lawsOf(t, file, "claims")[0].Check(t.Context(), law.Options{}); !result.OK() {
		t.Error(result)
	}
}

func TestAClaimMayEndInTags(t *testing.T) {
	c, faults := with(t, "stlc", "claims\n  1 : Bool %points 3 %false\n\n  T [= ?\n  --- fat %hidden\n  T ~ T  %name one type\n")
	if c == nil {
		t.Fatal(faults[0])
	}
	written, _ := laws.ClaimsIn(c.Files()[1])
	var got []string
	for _, claim := range written {
		got = append(got, fmt.Sprintf("%s|%s|%s|%v %v %v", laws.ClaimNames(c)[claim.Place], claim.Conclusion.Text(), claim.Title, claim.Points, claim.Hidden, claim.False))
	}
	if want := []string{"line-2|1 : Bool||3 false true", "fat-2|T ~ T|one type|1 true false"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestARemainderIsNoTag(t *testing.T) {
	withRemainder := strings.NewReplacer("e < e ", "e % e ", "e1 < e2", "e1 % e2", "E < e | v < E", "E % e | v % E", "n1 < n2 ~>", "n1 % n2 ~>").Replace(text(t, "stlc"))
	c, faults := calculus.Read(source.NewFile("", withRemainder+"claims\n  (\\points:Int. 7 %points + 1) 2 ~>* false\n  1 % 2 ~>* true %hidden\n"))
	if c == nil {
		t.Fatal(faults[0])
	}
	all, _ := laws.For(c)
	for _, l := range all[len(all)-2:] {
		if result := l.Check(t.Context(), law.Options{}); l.Group != "claims" || !result.OK() {
			t.Error(result)
		}
	}
}
